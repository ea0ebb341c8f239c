package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/answer"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/problem"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/render"
	"github.com/borderbasis/borderbasis/subideal"
)

func (j *job[E]) groebner() error {
	free, generators, err := j.submodule()
	if err != nil {
		return err
	}
	g, err := algo.Groebner(j.ctx, free, generators, j.options()...)
	if err != nil {
		return err
	}
	if j.format == "latex" {
		return render.GroebnerLaTeX(j.ctx, j.out, g, j.options()...)
	}
	dimension, err := g.Dimension(j.ctx, j.options()...)
	if err != nil {
		return err
	}
	summary := fmt.Sprintf("dimension %d, corners %d", dimension, g.Len())
	if j.format == "summary" {
		_, err := fmt.Fprintln(j.out, summary)
		return err
	}
	return answer.Groebner(j.run, j.out, summary, g)
}

// submodule returns generators of the submodule of P^r whose border basis the
// command basis would give, whatever its codimension.
func (j *job[E]) submodule() (*module.Free[E], []module.Vector[E], error) {
	if j.header == nil {
		r, err := j.load()
		if err != nil {
			return nil, nil, err
		}
		if j.ordering == nil {
			j.ordering = r.basis.Ordering()
		}
		generators, err := bridge.Rules(r.basis).Generators(j.ctx)
		return r.basis.Free(), generators, err
	}
	p, err := j.problem()
	switch {
	case err != nil:
		return nil, nil, err
	case p.Modulo != nil:
		return p.Free, slices.Concat(p.Vectors, p.Modulo.Relations()), nil
	case p.Within != nil:
		generators, err := j.preimage(p)
		return p.Free, generators, err
	}
	return p.Free, p.Vectors, nil
}

// preimage returns generators of the vectors that stand for elements of I ∩ J.
func (j *job[E]) preimage(p *problem.Problem[E]) ([]module.Vector[E], error) {
	b, err := subideal.BorderBasis(j.ctx, p.Within, p.Polys, append(j.options(), border.WithOrdering(order.DegRevLex))...)
	if errors.As(err, new(*algo.InfiniteError)) {
		return p.Within.Preimage(j.ctx, p.Polys, j.options()...)
	}
	if err != nil {
		return nil, err
	}
	return b.Characterizing().GroebnerBasis()
}
