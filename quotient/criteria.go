package quotient

import (
	"context"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/module"
)

// Failure says which half of Theorem 6.10 fails.
type Failure int

const (
	// NoFailure means that the prebasis is a basis.
	NoFailure Failure = iota
	// NotBasis means that the characterizing prebasis G is no basis of ⟨G⟩.
	// Whether S ⊆ ⟨G⟩ is then left open.
	NotBasis
	// NotContained means that G is a basis of ⟨G⟩, but S ⊆ ⟨G⟩ fails.
	NotContained
)

// String describes the failure.
func (f Failure) String() string {
	switch f {
	case NoFailure:
		return "no failure"
	case NotBasis:
		return "the characterizing prebasis is no basis"
	case NotContained:
		return "S does not lie in the span of the characterizing prebasis"
	}
	return fmt.Sprintf("Failure(%d)", int(f))
}

// Verdict is the answer of [Test].
type Verdict[E any] struct {
	// IsBasis says whether the prebasis is the quotient module border basis of
	// the submodule that it generates.
	IsBasis bool
	// Failure says why it is not.
	Failure Failure
	// Witness is then a non-zero vector of ⟨G⟩ + S whose terms all lie in the
	// characterizing order module.
	Witness module.Vector[E]
	// Outside, for [NotContained], is a vector outside ⟨G⟩, with Witness as its
	// normal form. It is a generator of S, or else a vector of the prebasis that
	// differs from all of G modulo S.
	Outside module.Vector[E]
}

// Test decides whether g is a basis by one of Corollaries 6.16 to 6.21: the
// characterizing prebasis G must pass the criterion, and S must lie in ⟨G⟩
// (Theorem 6.10). For the full evidence of a criterion, pass
// [Prebasis.Characterizing] to its function in package charz.
func Test[E any](ctx context.Context, g *Prebasis[E], c charz.Criterion, options ...border.Option) (Verdict[E], error) {
	verdict, err := charz.Test(ctx, g.characterizing, c, options...)
	if err != nil {
		return Verdict[E]{}, err
	}
	if !verdict.IsBasis {
		return Verdict[E]{Failure: NotBasis, Witness: verdict.Witness}, nil
	}
	return g.containment(ctx, options)
}

// containment tests S ⊆ ⟨G⟩ for a characterizing prebasis that is a basis.
func (g *Prebasis[E]) containment(ctx context.Context, options []border.Option) (Verdict[E], error) {
	q, t := g.orderModule.quotient, bridge.Table(g.characterizing)
	// A vector that gave one of G is congruent to it modulo S.
	vectors, gave := slices.Clone(q.relations), map[int]bool{}
	for _, j := range g.origins {
		gave[j] = true
	}
	for j := range g.count {
		if !gave[j] {
			vectors = append(vectors, g.vector(j))
		}
	}
	i, witness, err := t.Outside(t.Machine(q.start(ctx, options)), vectors)
	if err != nil || i < 0 {
		return Verdict[E]{IsBasis: err == nil}, err
	}
	return Verdict[E]{Failure: NotContained, Witness: witness, Outside: vectors[i]}, nil
}

// Verify returns g as a basis, by the fastest test. If it is none, the error is
// a [*border.DependenceError].
func Verify[E any](ctx context.Context, g *Prebasis[E], options ...border.Option) (*Basis[E], error) {
	b, err := charz.Verify(ctx, g.characterizing, options...)
	if err != nil {
		return nil, err
	}
	verdict, err := g.containment(ctx, options)
	if err != nil {
		return nil, err
	}
	if !verdict.IsBasis {
		return nil, &border.DependenceError[E]{Witness: verdict.Witness}
	}
	return &Basis[E]{g.orderModule.quotient, b}, nil
}
