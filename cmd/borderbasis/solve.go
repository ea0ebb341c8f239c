package main

import (
	"errors"
	"math/big"

	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/answer"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
)

func (j *job[E]) solve() error {
	if overQ, ok := any(j).(*job[*big.Rat]); ok {
		return solveOverQ(overQ)
	}
	if j.onlyReal {
		return errRealModuloPrime
	}
	r, err := j.result()
	if err != nil {
		return err
	}
	points, err := solve.OverPrimeField(j.ctx, r.basis, j.options()...)
	if err != nil {
		return err
	}
	return j.print(answer.Points(j.field, r.basis.Free().Ring().Variables(), points, r.basis.Codimension()))
}

var errRealModuloPrime = errors.New("-real needs the characteristic 0")

// solveOverQ lifts a basis only where the file asks for more than an ideal.
func solveOverQ(j *job[*big.Rat]) error {
	ofEquations, ofBasis := solve.Complex, solve.OverQ
	if j.onlyReal {
		ofEquations, ofBasis = solve.Real, solve.RealOverQ
	}
	show := func(ring *poly.Ring[*big.Rat], solutions []solve.Solution, err error) error {
		if err != nil {
			return err
		}
		return j.print(answer.Complex(ring.Variables(), solutions, j.onlyReal))
	}
	p, err := j.problem()
	if err != nil {
		return err
	}
	if equations, ok := p.Equations(); ok {
		solutions, err := ofEquations(j.ctx, p.Free.Ring(), equations, j.digits, j.options()...)
		return show(p.Free.Ring(), solutions, err)
	}
	r, err := j.resultOf(p)
	if err != nil {
		return err
	}
	solutions, err := ofBasis(j.ctx, r.basis, j.digits, j.options()...)
	return show(r.basis.Free().Ring(), solutions, err)
}
