package charz

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// BorderForm returns the border form of v (Definition 4.2): the part of its
// terms that have the highest index. That of zero is zero.
func BorderForm[E any](m *border.OrderModule, v module.Vector[E]) (module.Vector[E], error) {
	index, err := border.VectorIndex(m, v)
	if err != nil || v.IsZero() {
		return module.Vector[E]{}, err
	}
	var terms []term.ModuleTerm
	var coefficients []E
	for t, c := range v.All() {
		if m.Index(t) == index {
			terms, coefficients = append(terms, t), append(coefficients, c)
		}
	}
	return v.Free().FromTerms(terms, coefficients)
}

// FormResult is the answer of [BorderForms]. Its witness is its own border
// form, and that lies in the span of the order module.
type FormResult[E any] struct {
	Verdict[E]
	// Generators, for a basis, generate the border form module of ⟨G⟩. They are
	// the border forms of the G_j, which are the border terms.
	Generators []module.Vector[E]
}

// BorderForms tests whether the border form of every non-zero vector of ⟨G⟩ lies
// in the module that the border terms generate (Theorem 4.3).
//
// New border forms arise where those of multiples of the G_j cancel, and the
// cancellations between neighbors settle all others (see the package overview).
// For each, the test takes the border form of what is left. If that is a
// combination of border terms, it cancels it with the same combination of the
// G_j, which lowers the index. That leaves zero, or a border form in the span of
// the order module.
func BorderForms[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (FormResult[E], error) {
	return newTester(ctx, g, options).forms()
}

func (t *tester[E]) forms() (r FormResult[E], err error) {
	t.brief = true
	_, _, r.Verdict, err = eachPair(t, t.neighbors(), func(pairs []Pair) (findings[E, Pair], error) {
		vectors := t.sVectors(pairs)
		forms := t.onBorder(vectors) // of those vectors that have index 1
		lower := t.difference(vectors, t.combinations(forms))
		return findings[E, Pair]{lower, func(i int) (Pair, func() module.Vector[E]) {
			return pairs[i], t.sVectorLess(pairs[i], t.constants(forms[i]))
		}}, t.err
	})
	if err != nil || !r.IsBasis {
		return r, err
	}
	for _, b := range t.Stairs().Border() {
		r.Generators = append(r.Generators, t.Free().Term(b))
	}
	return r, nil
}
