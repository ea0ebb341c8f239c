package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/cmd/borderbasis/internal/problem"
	"github.com/borderbasis/borderbasis/internal/text/stored"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/render"
	"github.com/borderbasis/borderbasis/subideal"
)

// A result is a basis in P^r, and what it stands for.
type result[E any] struct {
	basis  *border.Basis[E]
	modulo *quotient.Module[E]
	within *subideal.Ideal[E]

	// If no order module characterizes the terms of the file, basis is on other
	// terms, and vectors is the one on those.
	terms   *border.OrderModule
	vectors []module.Vector[E]
}

func (r result[E]) section() stored.Section {
	switch {
	case r.modulo != nil:
		return stored.NewSection(stored.Modulo, r.modulo.Relations())
	case r.within != nil:
		return stored.NewSection(stored.Within, r.within.Generators())
	}
	return stored.Section{}
}

func fromQuotient[E any](b *quotient.Basis[E], err error) (result[E], error) {
	if err != nil {
		return result[E]{}, err
	}
	return result[E]{basis: b.Characterizing(), modulo: b.Module()}, nil
}

func fromSubideal[E any](b *subideal.Basis[E], err error) (result[E], error) {
	if err != nil {
		return result[E]{}, err
	}
	return result[E]{basis: b.Characterizing(), within: b.Ideal()}, nil
}

// problem reads a problem file. It returns nil for a saved result.
func (j *job[E]) problem() (*problem.Problem[E], error) {
	if j.header == nil {
		return nil, nil
	}
	p, err := problem.Read(j.run, j.header, j.field, problem.Generators)
	if err == nil {
		j.generators = len(p.Vectors) + len(p.Polys)
	}
	return p, err
}

// result computes the basis of a problem file, or loads a saved one.
func (j *job[E]) result() (result[E], error) {
	p, err := j.problem()
	if err != nil {
		return result[E]{}, err
	}
	if p == nil {
		return j.load()
	}
	if j.format == "svg" {
		if err := j.canDraw(p.Free.Ring()); err != nil {
			return result[E]{}, err
		}
	}
	if p.Terms == nil {
		return j.compute(p, j.options())
	}
	r, err := j.compute(p, append(j.options(), border.WithOrdering(order.DegRevLex)))
	if err != nil {
		return r, err
	}
	return j.onTerms(r, p)
}

// onTerms moves a result to the terms of a file. It counts those that are equal
// modulo S as one.
func (j *job[E]) onTerms(r result[E], p *problem.Problem[E]) (result[E], error) {
	b, err := algo.ForOrderModule(j.ctx, r.basis, p.Terms, j.options()...)
	if !errors.Is(err, border.ErrNotBasis) || p.Modulo == nil && p.Within == nil {
		r.basis = b
		return r, err
	}
	m, err := j.classes(p)
	if err != nil {
		return r, err
	}
	if m.Len() != r.basis.Codimension() {
		return r, &algo.SizeError{Terms: m.Len(), Codimension: r.basis.Codimension()}
	}
	chosen, err := m.Characterizing(j.ctx, j.options()...)
	if errors.Is(err, quotient.ErrNoCharacterizing) {
		return j.onClasses(r, p, m, err)
	}
	if err == nil {
		r.basis, err = algo.ForOrderModule(j.ctx, r.basis, chosen, j.options()...)
	}
	return r, err
}

// onClasses is onTerms for classes that no order module characterizes, for the
// given reason. Only text can show a basis on them, and solutions do not depend on
// them.
func (j *job[E]) onClasses(r result[E], p *problem.Problem[E], m *quotient.OrderModule[E], reason error) (result[E], error) {
	b, err := quotient.FromCharacterizing(j.ctx, m.Module(), r.basis, j.options()...)
	if err != nil {
		return r, err
	}
	r.terms = p.Terms
	r.vectors, err = quotient.ForOrderModule(j.ctx, b, m, j.options()...)
	if err != nil || j.command == "solve" || j.command == "basis" && j.format == "text" {
		return r, err
	}
	return r, p.Locate(fmt.Errorf("%w; the classes are a basis, but only basis -format text, check and solve can work on them", reason))
}

func (j *job[E]) compute(p *problem.Problem[E], options []border.Option) (r result[E], err error) {
	switch {
	case p.Modulo != nil:
		return fromQuotient(quotient.BorderBasis(j.ctx, p.Modulo, p.Vectors, options...))
	case p.Within != nil:
		return fromSubideal(subideal.BorderBasis(j.ctx, p.Within, p.Polys, options...))
	}
	r.basis, err = algo.BorderBasis(j.ctx, p.Free, p.Vectors, options...)
	return r, err
}

// load reads a saved result, and converts it if another ordering is asked for.
func (j *job[E]) load() (r result[E], err error) {
	switch text := strings.NewReader(j.text); j.section {
	case stored.Modulo:
		r, err = fromQuotient(quotient.ReadJSON(j.ctx, j.field, text, j.options()...))
	case stored.Within:
		r, err = fromSubideal(subideal.ReadJSON(j.ctx, j.field, text, j.options()...))
	default:
		r.basis, err = border.ReadJSON(j.ctx, j.field, text, j.options()...)
	}
	if err == nil && j.ordering != nil && j.ordering != r.basis.Ordering() {
		r.basis, err = algo.Convert(j.ctx, r.basis, j.ordering, j.options()...)
	}
	return r, err
}

// canDraw draws an empty picture, to refuse the variables before the work.
func (j *job[E]) canDraw(ring *poly.Ring[E]) error {
	empty, err := border.NewOrderModule(module.NewFree(ring, 0), nil)
	if err != nil {
		return err
	}
	return render.SVG(j.ctx, io.Discard, empty)
}
