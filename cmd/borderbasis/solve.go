package main

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/answer"
	"github.com/borderbasis/borderbasis/solve"
)

// solve takes a plain system as it is written, and anything else by its basis.
func (j *job[E]) solve() error {
	if j.onlyReal && j.name.IsFinite() {
		return usageError{errors.New("-real needs the characteristic 0")}
	}
	if j.header != nil {
		system, err := solve.Parse(j.ctx, j.text, j.options()...)
		if err == nil {
			return j.solveSystem(system)
		}
		if !errors.Is(err, solve.ErrModule) {
			return err
		}
	}
	r, err := j.result()
	if err != nil {
		return err
	}
	return j.solveBasis(r.basis)
}

func (j *job[E]) solveSystem(s *solve.System) error {
	j.generators = s.Len()
	if j.name.IsFinite() {
		points, more, err := s.Points(j.ctx, j.options()...)
		if err != nil {
			return err
		}
		return j.print(answer.Points(fmt.Sprint(j.field), s.Variables(), points, s.Format, more))
	}
	find := s.Complex
	if j.onlyReal {
		find = s.Real
	}
	solutions, err := find(j.ctx, j.digits, j.options()...)
	if err != nil {
		return err
	}
	return j.print(answer.Complex(s.Variables(), solutions, j.onlyReal))
}

func (j *job[E]) solveBasis(b *border.Basis[E]) error {
	names := b.Free().Ring().Variables()
	overQ, ok := any(b).(*border.Basis[*big.Rat])
	if !ok {
		points, err := solve.OverFiniteField(j.ctx, b, j.options()...)
		if err != nil {
			return err
		}
		more := b.Codimension()
		for _, p := range points {
			more -= p.Multiplicity
		}
		return j.print(answer.Points(fmt.Sprint(j.field), names, points, j.field.Format, more))
	}
	find := solve.OverQ
	if j.onlyReal {
		find = solve.RealOverQ
	}
	solutions, err := find(j.ctx, overQ, j.digits, j.options()...)
	if err != nil {
		return err
	}
	return j.print(answer.Complex(names, solutions, j.onlyReal))
}
