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
// For each, the test takes the border form of what is left. While that is a
// combination of border terms, it cancels it with the same combination of the
// G_j, which lowers the index. It ends at zero, or at a border form in the span
// of the order module.
func BorderForms[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (FormResult[E], error) {
	return newTester(ctx, g, options).forms()
}

func (t *tester[E]) forms() (r FormResult[E], err error) {
	t.brief = true
	_, _, r.Verdict, err = eachPair(t, t.neighbors(), func(p Pair) (Pair, Verdict[E], error) {
		verdict, err := t.cancelForms(t.sVector(p), t.fundamental(p))
		return p, verdict, err
	})
	if err != nil || !r.IsBasis {
		return r, err
	}
	for _, b := range t.Stairs().Border() {
		r.Generators = append(r.Generators, t.Free().Term(b))
	}
	return r, nil
}

// cancelForms works on a vector v = Σ cofactors_j·G_j of index at most 1.
func (t *tester[E]) cancelForms(v, cofactors module.Vector[E]) (Verdict[E], error) {
	for !v.IsZero() {
		form, err := BorderForm(t.orderModule(), v)
		if err != nil {
			return Verdict[E]{}, err
		}
		combination := t.atBorder(form)
		if combination.IsZero() {
			return Verdict[E]{Witness: v, Cofactors: cofactors}, nil
		}
		sameForm, err := t.Combine(combination)
		if err != nil {
			return Verdict[E]{}, err
		}
		v, cofactors = v.Sub(sameForm), cofactors.Sub(combination)
	}
	return Verdict[E]{IsBasis: true}, nil
}
