package divide

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Step is a reduction step (Definition 4.4) from V to V − c·t'·G_j.
type Step[E any] struct {
	// Term is t'·b_j, which the step removes from V.
	Term term.ModuleTerm
	// Rule is j.
	Rule int
	// Multiplier is t'.
	Multiplier term.Term
	// Coefficient is c, that of Term in V.
	Coefficient E
}

var (
	// ErrNoStep is wrapped by the error for a step that does not apply.
	ErrNoStep = errors.New("not a reduction step")
	// ErrStepBound is wrapped by the error of a [Rewrite] that has used up its
	// steps.
	ErrStepBound = errors.New("the bound on steps is reached")
)

// Steps yields every reduction step that applies to v: by descending term, and
// for each term by ascending rule. None applies to a vector of another free
// module.
func Steps[E any](g *border.Prebasis[E], v module.Vector[E]) iter.Seq[Step[E]] {
	stairs := bridge.Table(g).Stairs()
	return func(yield func(Step[E]) bool) {
		if g.Free().Check(v) != nil {
			return
		}
		for t := range v.All() {
			if stairs.Contains(t) {
				continue
			}
			for j, b := range stairs.Border() {
				if multiplier, ok := t.Div(b); ok && !yield(Step[E]{t, j, multiplier, v.Coefficient(t)}) {
					return
				}
			}
		}
	}
}

// Irreducible reports whether no step applies to v (Definition 4.6), which
// means that all its terms lie in the order module. For a vector of another
// free module it is false.
func Irreducible[E any](g *border.Prebasis[E], v module.Vector[E]) bool {
	for t := range v.All() {
		if !g.OrderModule().Contains(t) {
			return false
		}
	}
	return g.Free().Check(v) == nil
}

// Apply returns what some steps, one after the other, make of v. If one is not
// among the [Steps] of the vector it meets, the error wraps [ErrNoStep].
func Apply[E any](g *border.Prebasis[E], v module.Vector[E], steps ...Step[E]) (module.Vector[E], error) {
	if err := g.Free().Check(v); err != nil {
		return module.Vector[E]{}, err
	}
	k, heads := g.Free().Ring().Field(), bridge.Table(g).Stairs().Border()
	v = g.Free().Zero().Add(v)
	for i, s := range steps {
		applies, c := s.Rule >= 0 && s.Rule < len(heads), v.Coefficient(s.Term)
		if applies {
			multiplier, divides := s.Term.Div(heads[s.Rule])
			applies = divides && multiplier == s.Multiplier && !k.IsZero(c) && field.Equal(k, c, s.Coefficient)
		}
		if !applies {
			return module.Vector[E]{}, fmt.Errorf("%w: step %d, with vector %d on %s", ErrNoStep, i+1, s.Rule+1, g.Free().FormatTerm(s.Term))
		}
		v = v.Sub(g.At(s.Rule).MulTerm(s.Multiplier).Scale(c))
	}
	return v, nil
}

// Rewrite takes steps from v until it is irreducible, and returns the vector it
// ends at and the steps. At each turn, choose picks among the steps that apply;
// nil picks the first.
//
// Rewriting need not terminate (Remark 4.7). After bound steps, Rewrite returns
// where it is, the steps so far, and an error that wraps [ErrStepBound].
func Rewrite[E any](ctx context.Context, g *border.Prebasis[E], v module.Vector[E], bound int, choose func(iter.Seq[Step[E]]) Step[E], options ...border.Option) (module.Vector[E], []Step[E], error) {
	run := rules.Start(ctx, g.Free().Ring(), options)
	if choose == nil {
		choose = first[E]
	}
	memory := run.Account()
	defer memory.Close()
	var chain []Step[E]
	for {
		if err := check(run, bridge.Table(g), v); err != nil || Irreducible(g, v) {
			return v, chain, err
		}
		if len(chain) >= bound {
			return v, chain, fmt.Errorf("%w: the vector is still reducible after %d steps", ErrStepBound, len(chain))
		}
		step := choose(Steps(g, v))
		next, err := Apply(g, v, step)
		if err != nil {
			return v, chain, err
		}
		v, chain = next, append(chain, step)
		if err := charge(run, memory, g.Free().Ring().Field(), step); err != nil {
			return v, chain, err
		}
	}
}

func first[E any](steps iter.Seq[Step[E]]) (step Step[E]) {
	for step = range steps {
		break
	}
	return step
}
