package main

import (
	"cmp"
	"errors"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/answer"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/problem"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/quotient"
)

func (j *job[E]) check() error {
	p, err := problem.Read(j.run, j.header, j.field, problem.Prebasis)
	if err != nil {
		return err
	}
	m, err := j.classes(p)
	if err != nil {
		return err
	}
	g, err := quotient.NewPrebasis(j.ctx, m, p.Vectors, j.options()...)
	if errors.Is(err, quotient.ErrNoCharacterizing) {
		return j.count(m, p.Vectors)
	}
	if err != nil {
		return p.Locate(err)
	}
	var verdicts []quotient.Verdict[E]
	var outcome error
	for _, criterion := range charz.Criteria() {
		verdict, err := quotient.Test(j.ctx, g, criterion, j.options()...)
		if err != nil {
			return err
		}
		verdicts = append(verdicts, verdict)
		if !verdict.IsBasis {
			outcome = &border.DependenceError[E]{Witness: verdict.Witness}
		}
	}
	return cmp.Or(j.print(answer.NewCheck(verdicts)), outcome)
}

// count decides a prebasis to which the six criteria do not apply. Like theirs,
// its answer is proved.
func (j *job[E]) count(m *quotient.OrderModule[E], vectors []module.Vector[E]) error {
	outcome := quotient.CheckBasis(j.ctx, m, vectors, append(j.options(), border.WithProof())...)
	var dependence *border.DependenceError[E]
	switch {
	case errors.As(outcome, &dependence):
		return cmp.Or(j.print(answer.Counted(dependence.Witness)), outcome)
	case outcome != nil:
		return outcome
	}
	return j.print(answer.Counted(module.Vector[E]{}))
}

// classes returns the terms of a file in P^r/S, where S is the section modulo:,
// the syzygies of the section within:, or zero.
func (j *job[E]) classes(p *problem.Problem[E]) (_ *quotient.OrderModule[E], err error) {
	q := p.Modulo
	if p.Within != nil {
		q, err = p.Within.Quotient(j.ctx, j.options()...)
	} else if q == nil {
		q, err = quotient.New(p.Free, nil)
	}
	if err != nil {
		return nil, err
	}
	return quotient.NewOrderModule(j.ctx, q, p.Terms, j.options()...)
}
