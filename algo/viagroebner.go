package algo

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/groebner"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
)

// ViaGroebner returns what [BorderBasis] does, by the route of Remark 3.4: it
// computes a Gröbner basis with a plain Buchberger algorithm, reads off the
// order module, and takes the normal form of each border term. It is slow, and
// exact over every field.
func ViaGroebner[E any](ctx context.Context, free *module.Free[E], generators []module.Vector[E], options ...border.Option) (*border.Basis[E], error) {
	return byDegree(rules.Start(ctx, free.Ring(), options), free, generators, viaGroebner[E])
}

func viaGroebner[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (*rules.Table[E], error) {
	h, stairs, err := standardTerms(run, free, generators)
	if err != nil {
		return nil, err
	}
	a, rows := linalg.For(free.Ring().Field()), make([]*linalg.Row[E], len(stairs.Border()))
	for j, b := range stairs.Border() {
		normalForm, err := h.NormalForm(run, free.Term(b))
		if err != nil {
			return nil, err
		}
		rows[j] = rules.Inner(a, stairs, normalForm)
	}
	return rules.NewTable(free, stairs, rows), nil
}

// standardTerms returns a Gröbner basis of U and O_σ(U), if that is finite.
func standardTerms[E any](run *work.Run, free *module.Free[E], generators []module.Vector[E]) (*groebner.Basis[E], *staircase.Staircase, error) {
	h, err := groebner.New(run, free, generators)
	if err != nil {
		return nil, nil, err
	}
	notation := staircase.NotationOf(free)
	if !staircase.Finite(notation, h.Leads()) {
		return nil, nil, infinite(run, notation, h.Leads())
	}
	stairs, err := staircase.FromCorners(run, notation, h.Leads())
	return h, stairs, err
}
