// Package problem reads the rest of a problem file after its header: the generators, and
// the sections modulo:, within: and terms:. docs/equations.md describes them.
package problem

import (
	"errors"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/header"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/subideal"
	"github.com/borderbasis/borderbasis/term"
)

// Problem is the contents of a file.
type Problem[E any] struct {
	// Free is the module in which results are written.
	Free *module.Free[E]
	// Vectors is the generators, unless they are those of I under within:.
	Vectors []module.Vector[E]
	// Polys is the generators of I under within:.
	Polys []poly.Poly[E]
	// Modulo, Within and Terms are nil if the file lacks their section.
	Modulo *quotient.Module[E]
	Within *subideal.Ideal[E]
	Terms  *border.OrderModule

	sections map[string]*section[E]
}

// The labels of the sections. The generators have none.
const (
	generators = ""
	modulo     = "modulo"
	within     = "within"
	terms      = "terms"
)

type section[E any] struct {
	expr.Place
	values []expr.Value[E]
}

// Role is what the generators of a file are.
type Role int

const (
	// Generators generate a submodule, or the ideal I under within:.
	Generators Role = iota
	// Prebasis is a prebasis on the terms, written in e_k under within:.
	Prebasis
)

// Read reads the rest of a file over the field of its header.
func Read[E any](run *work.Run, h *header.Header, k field.Field[E], role Role) (*Problem[E], error) {
	ring, err := poly.NewRing(k, h.Names.List()...)
	if err != nil {
		return nil, err
	}
	r := &reader[E]{Parser: header.Parser(run, h, k), ring: ring.WithLimits(poly.Limits(run.Limits))}
	if err := r.readSections(h.Body); err != nil {
		return nil, err
	}
	if role == Prebasis && r.sections[terms] == nil {
		return nil, r.sections[generators].Errorf("the section terms: is missing, which gives the order module of the prebasis")
	}
	if r.sections[within] != nil {
		err = r.readSubideal(role)
	} else {
		err = r.readModule()
	}
	if err == nil && r.sections[terms] != nil {
		err = r.readTerms()
	}
	if err != nil {
		return nil, err
	}
	return &r.Problem, nil
}

type reader[E any] struct {
	*expr.Parser[E]
	Problem[E]
	ring *poly.Ring[E]
}

func (r *reader[E]) readSections(at expr.Place) error {
	r.sections = map[string]*section[E]{}
	for label, found := generators, true; found; label, at, found = r.Label() {
		switch {
		case !slices.Contains([]string{generators, modulo, within, terms}, label):
			return at.Errorf("unknown section %s: the sections are modulo:, within: and terms:", expr.Excerpt(label))
		case r.sections[label] != nil:
			return at.Errorf("the section %s: is repeated", label)
		}
		values, err := r.List()
		if err != nil {
			return err
		}
		if r.sections[label] = (&section[E]{at, values}); r.sections[modulo] != nil && r.sections[within] != nil {
			return at.Errorf("modulo: and within: cannot stand in one file")
		}
	}
	return nil
}

// values returns the contents of some sections in the order of the file.
func (r *reader[E]) values(labels ...string) (values []expr.Value[E]) {
	for _, label := range labels {
		if s := r.sections[label]; s != nil {
			values = append(values, s.values...)
		}
	}
	slices.SortStableFunc(values, func(a, b expr.Value[E]) int { return a.Line - b.Line })
	return values
}

func (r *reader[E]) readModule() error {
	all := r.values(generators, modulo, terms)
	shape, err := r.Common(all)
	if err != nil {
		return err
	}
	if r.Free = module.FromRing(r.ring); shape.IsVector {
		r.Free = module.NewFree(r.ring, shape.Rank)
	}
	if err := r.CheckVectors(all, staircase.NotationOf(r.Free)); err != nil {
		return err
	}
	if r.Vectors, err = vectors(r.Free, r.values(generators)); err != nil || r.sections[modulo] == nil {
		return err
	}
	relations, err := vectors(r.Free, r.values(modulo))
	if err == nil {
		r.Modulo, err = quotient.New(r.Free, relations)
	}
	return err
}

func (r *reader[E]) readSubideal(role Role) error {
	f, err := r.polys(r.values(within))
	if err != nil {
		return err
	}
	if err := r.Run.Check(limit.Rank, float64(len(f))); err != nil {
		return r.sections[within].Wrap(err)
	}
	if r.Within, err = subideal.New(r.ring, f); err != nil {
		return err
	}
	r.Free = r.Within.Free()

	inUnits := r.values(terms)
	if role == Prebasis {
		inUnits = r.values(generators, terms)
	}
	for _, v := range inUnits {
		if !v.IsVector && len(v.Sum) > 0 {
			return v.Errorf("under within:, write this in e1, e2, ..., which stand for the polynomials of that section")
		}
	}
	if err := r.CheckVectors(inUnits, staircase.NotationOf(r.Free)); err != nil {
		return err
	}
	if role == Prebasis {
		r.Vectors, err = vectors(r.Free, r.values(generators))
	} else {
		r.Polys, err = r.polys(r.values(generators))
	}
	return err
}

func (r *reader[E]) readTerms() error {
	listed, err := r.Parser.Terms(r.values(terms))
	if err != nil {
		return err
	}
	r.Problem.Terms, err = bridge.OrderModule(staircase.Listed(r.Run, staircase.NotationOf(r.Free), listed))
	return r.Locate(err)
}

func (r *reader[E]) polys(values []expr.Value[E]) ([]poly.Poly[E], error) {
	if err := expr.CheckPolynomials(values); err != nil {
		return nil, err
	}
	wrapped, err := vectors(module.FromRing(r.ring), values)
	polys := make([]poly.Poly[E], len(wrapped))
	for i, v := range wrapped {
		polys[i] = v.Entries()[0]
	}
	return polys, err
}

func vectors[E any](free *module.Free[E], values []expr.Value[E]) ([]module.Vector[E], error) {
	vectors := make([]module.Vector[E], len(values))
	for i, v := range values {
		var err error
		if vectors[i], err = vector(free, v.Sum); err != nil {
			return nil, v.Wrap(err)
		}
	}
	return vectors, nil
}

// vector returns a parsed sum as a vector.
func vector[E any](free *module.Free[E], sum lincomb.Sum[E]) (module.Vector[E], error) {
	terms, coefficients := make([]term.ModuleTerm, len(sum)), make([]E, len(sum))
	for i, m := range sum {
		terms[i], coefficients[i] = m.Term, m.Coefficient
	}
	return free.FromTerms(terms, coefficients)
}

// Locate gives an error about the terms or the prebasis its place in the file.
// It returns any other error as it is.
func (p *Problem[E]) Locate(err error) error {
	var fault *border.TermError
	switch {
	case errors.As(err, &fault) && fault.Index >= 0 && fault.Err == border.ErrNotOrderModule:
		return p.sections[terms].values[fault.Index].Wrap(err)
	case fault != nil && fault.Index >= 0:
		return p.sections[generators].values[fault.Index].Wrap(err)
	case fault != nil || errors.Is(err, quotient.ErrNoCharacterizing):
		return p.sections[terms].Wrap(err)
	}
	return err
}
