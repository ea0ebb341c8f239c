package stored

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/record"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Basis checks that a document holds a border basis over k, and returns it. A
// nil k means the built-in field for E.
func Basis[E any](run *work.Run, d *Document, k field.Field[E]) (*rules.Basis[E], error) {
	free, err := freeModule(run, d, k)
	if err != nil {
		return nil, err
	}
	stairs, err := d.stairs(run, staircase.NotationOf(free))
	if err != nil {
		return nil, err
	}
	rows, a := make([]*linalg.Row[E], len(d.basis)), linalg.For(free.Ring().Field())
	for j, rule := range d.basis {
		if rows[j], err = row(run, d, a, stairs, rule); err != nil {
			return nil, err
		}
	}
	table := rules.NewTable(free, stairs, rows)

	var ordering order.Ordering
	if d.ordering != noOrdering {
		if ordering, err = order.Parse(d.ordering); err != nil {
			return nil, d.Place("ordering").Errorf("%v", err)
		}
		if !table.LedBy(ordering) {
			return nil, d.Place("ordering").Errorf("the border terms are not the leading terms in the ordering %s", expr.Excerpt(d.ordering))
		}
		run = run.With(func(s *work.Settings) { s.Ordering = ordering })
	}
	_, conflict, err := table.Verify(run)
	if err != nil {
		return nil, err
	}
	if conflict != nil {
		return nil, d.Place("basis").Wrap(fmt.Errorf("%w: %s is rewritten in two ways, so the file is damaged or was edited", rules.ErrNotBasis, free.FormatTerm(conflict.Term)))
	}
	return rules.Trust(table, ordering), nil
}

func freeModule[E any](run *work.Run, d *Document, k field.Field[E]) (_ *module.Free[E], err error) {
	if k == nil || d.Field.Degree > 1 && builtin.Extension(k) != "" {
		named, err := builtin.Field[E](d.Field)
		switch {
		case err != nil:
			return nil, d.FieldPlace().Errorf("%v", err)
		case k == nil:
			k = named
		case !field.Same(k, named):
			return nil, d.FieldPlace().Wrap(fmt.Errorf("%w: the result is over %v, and not over %v", poly.ErrMismatch, named, k))
		}
	}
	if d.Field.Degree > 1 && builtin.Extension(k) == "" {
		return nil, d.FieldPlace().Wrap(fmt.Errorf("%w: the result is over a built-in extension field", poly.ErrMismatch))
	}
	if k.Characteristic().Cmp(d.Field.Characteristic) != 0 {
		return nil, d.Place("characteristic").Wrap(fmt.Errorf("%w: the result has characteristic %v, and the field %v", poly.ErrMismatch, d.Field.Characteristic, k.Characteristic()))
	}
	ring, err := poly.NewRing(k, d.variables...)
	if err != nil {
		return nil, d.Place("variables").Errorf("%v", err)
	}
	if ring = ring.WithLimits(poly.Limits(run.Limits)); d.rank == 1 && d.Section.Key != Within {
		return module.FromRing(ring), nil
	}
	return module.NewFree(ring, d.rank), d.Place("rank").Wrap(run.Check(limit.Rank, float64(d.rank)))
}

// stairs returns the order module and the border in the order of the document.
func (d *Document) stairs(run *work.Run, notation lincomb.Notation) (*staircase.Staircase, error) {
	heads := make([]storedTerm, len(d.basis))
	for j, rule := range d.basis {
		heads[j] = rule.border
	}
	terms, err := d.convert(run, d.terms)
	if err != nil {
		return nil, err
	}
	border, err := d.convert(run, heads)
	if err != nil {
		return nil, err
	}
	stairs, err := staircase.Listed(run, notation, terms)
	if err != nil {
		return nil, d.locate(err, "terms", d.terms)
	}
	stairs, err = stairs.WithBorder(border)
	return stairs, d.locate(err, "basis", heads)
}

// locate gives a fault in a list the place of the item.
func (d *Document) locate(err error, key string, items []storedTerm) error {
	var fault *staircase.Fault
	switch {
	case !errors.As(err, &fault):
		return err
	case fault.Index < 0:
		return d.Place(key).Wrap(err)
	}
	return place(d.text, items[fault.Index].offset).Wrap(err)
}

func (d *Document) convert(run *work.Run, items []storedTerm) ([]term.ModuleTerm, error) {
	terms, n := make([]term.ModuleTerm, len(items)), len(d.variables)
	for i, item := range items {
		if item.exponents != n || item.position < 1 || item.position > d.rank {
			return nil, place(d.text, item.offset).Errorf("a term needs %d exponents in range and a position from 1 to %d", n, d.rank)
		}
		terms[i] = item.term.At(item.position - 1)
		if err := run.Err(); err != nil {
			return nil, err
		}
	}
	return terms, nil
}

func row[E any](run *work.Run, d *Document, a linalg.Algebra[E], stairs *staircase.Staircase, rule storedRule) (*linalg.Row[E], error) {
	fail := func(format string, arguments ...any) (*linalg.Row[E], error) {
		return nil, place(d.text, rule.offset).Errorf(format, arguments...)
	}
	if len(rule.indices) != len(rule.coefficients) {
		return fail("an entry has %d indices and %d coefficients", len(rule.indices), len(rule.coefficients))
	}
	k, columns, values := a.Field(), make([]int32, len(rule.indices)), make([]E, len(rule.indices))
	for i, index := range rule.indices {
		if index >= len(stairs.Terms()) {
			return fail("the index %d is out of range for %d terms", index, len(stairs.Terms()))
		}
		text := rule.coefficients[i]
		above, below, _ := strings.Cut(text, "/")
		if err := run.Check(limit.NumberBits, decimal.Bits(float64(max(len(above), len(below))-2))); err != nil {
			return nil, place(d.text, rule.offset).Wrap(err)
		}
		c, err := k.Parse(text)
		if err != nil || k.IsZero(c) || k.Format(c) != text {
			return fail("the coefficient %q is not a non-zero element in lowest terms", expr.Excerpt(text))
		}
		columns[i], values[i] = stairs.Column(staircase.Place(index)), c
		if err := run.Err(); err != nil {
			return nil, err
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(columns)))) < len(columns) {
		return fail("an entry repeats an index")
	}
	return linalg.Pack(a, columns, values), nil
}

// Items reads the items of a section, which must have the given key.
func Items[T any](d *Document, key string, parse func(string) (T, error)) ([]T, error) {
	if d.Section.Key != key {
		return nil, &poly.SyntaxError{Line: 1, Column: 1, Message: record.Missing(key).Error()}
	}
	items := make([]T, len(d.Section.Items))
	for i, text := range d.Section.Items {
		var err error
		if items[i], err = parse(text); err != nil {
			return nil, d.Place(key).Wrap(fmt.Errorf("item %d of %q: %w", i+1, key, err))
		}
	}
	return items, nil
}
