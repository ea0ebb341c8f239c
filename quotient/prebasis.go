package quotient

import (
	"context"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Prebasis is a quotient module border prebasis (Definition 6.3), with the
// prebasis in P^r that characterizes it.
type Prebasis[E any] struct {
	noJSON
	orderModule    *OrderModule[E]
	count          int
	vector         func(j int) module.Vector[E]
	characterizing *border.Prebasis[E]
	// origins holds, for each characterizing vector, the index of the vector in
	// its class, or −1 if it lies in S.
	origins []int
}

// NewPrebasis returns the prebasis of the classes of the given vectors. Each
// has its terms in M, but for one with the coefficient 1 whose class is on the
// border. Each class on the border needs a vector, and may have one for each of
// its terms.
//
// If the vectors are no prebasis, the error is a [*border.TermError]. Division
// and the six criteria need a characterizing order module, so if there is none,
// the error wraps [ErrNoCharacterizing]. [CheckBasis] decides without one.
func NewPrebasis[E any](ctx context.Context, m *OrderModule[E], vectors []module.Vector[E], options ...border.Option) (*Prebasis[E], error) {
	classes := m.finder(ctx, options)
	heads, err := m.heads(classes, vectors)
	if err != nil {
		return nil, bridge.Error(err)
	}
	chosen, err := m.Characterizing(ctx, options...)
	if err != nil {
		return nil, err
	}
	vectors = slices.Clone(vectors)
	g := &Prebasis[E]{orderModule: m, count: len(vectors), vector: func(j int) module.Vector[E] { return vectors[j] }}
	if err := g.characterize(classes, chosen, heads); err != nil {
		return nil, err
	}
	return g, nil
}

// headIndex finds the vector of a prebasis by its border term, or else by the
// class of that.
type headIndex struct {
	terms   []term.ModuleTerm
	byTerm  map[term.ModuleTerm]int
	byClass map[term.ModuleTerm]int
}

func (m *OrderModule[E]) heads(classes finder[E], vectors []module.Vector[E]) (headIndex, error) {
	free, stairs := m.quotient.free, bridge.Stairs(m.preimage)
	heads := headIndex{byTerm: map[term.ModuleTerm]int{}, byClass: map[term.ModuleTerm]int{}}
	if err := free.Check(vectors...); err != nil {
		return heads, err
	}
	covered := make([]bool, len(m.border.list))
	for j, g := range vectors {
		head, err := rules.Head(free, stairs, j, g)
		if err != nil {
			return heads, err
		}
		name, err := classes.find(head)
		if err != nil {
			return heads, err
		}
		class, onBorder := m.border.index[name]
		if !onBorder {
			return heads, stairs.Stray(j, head)
		}
		if _, repeated := heads.byTerm[head]; repeated {
			return heads, stairs.Repeated(j, head)
		}
		if heads.terms, heads.byTerm[head] = append(heads.terms, head), j; !covered[class] {
			covered[class], heads.byClass[name] = true, j
		}
	}
	if class := slices.Index(covered, false); class >= 0 {
		return heads, stairs.Missing(m.border.list[class][0])
	}
	return heads, nil
}

// characterize builds the prebasis of Definition 6.7 on a characterizing order
// module. The given vectors come first, in their order.
func (g *Prebasis[E]) characterize(classes finder[E], chosen *border.OrderModule, heads headIndex) error {
	m, free := g.orderModule, g.orderModule.quotient.free
	terms, inClass := chosen.Terms(), map[term.ModuleTerm]term.ModuleTerm{}
	for i, class := range m.terms.list {
		for _, t := range class {
			inClass[t] = terms[i]
		}
	}
	rank := func(b term.ModuleTerm) int {
		if j, given := heads.byTerm[b]; given {
			return j
		}
		return g.count
	}
	borderTerms := chosen.Border()
	slices.SortStableFunc(borderTerms, func(a, b term.ModuleTerm) int { return rank(a) - rank(b) })

	var vectors []module.Vector[E]
	for _, b := range borderTerms {
		name, err := classes.find(b)
		if err != nil {
			return err
		}
		j, found := heads.byTerm[b]
		if !found {
			j, found = heads.byClass[name]
		}
		if !found { // only if M itself was not chosen: b lies in a class of m
			vectors, g.origins = append(vectors, free.Term(b).Sub(free.Term(terms[m.terms.index[name]]))), append(g.origins, -1)
			continue
		}
		inClass[heads.terms[j]] = b
		v, err := rename(g.vector(j), inClass)
		if err != nil {
			return err
		}
		vectors, g.origins = append(vectors, v), append(g.origins, j)
	}
	var err error
	g.characterizing, err = border.NewPrebasis(free, chosen, vectors)
	return err
}

func rename[E any](v module.Vector[E], to map[term.ModuleTerm]term.ModuleTerm) (module.Vector[E], error) {
	var terms []term.ModuleTerm
	var coefficients []E
	for t, c := range v.All() {
		terms, coefficients = append(terms, to[t]), append(coefficients, c)
	}
	return v.Free().FromTerms(terms, coefficients)
}

// OrderModule returns the order quotient module.
func (g *Prebasis[E]) OrderModule() *OrderModule[E] { return g.orderModule }

// Vectors returns the vectors that stand for the classes of the prebasis.
func (g *Prebasis[E]) Vectors() []module.Vector[E] {
	vectors := make([]module.Vector[E], g.count)
	for j := range vectors {
		vectors[j] = g.vector(j)
	}
	return vectors
}

// Characterizing returns the prebasis in P^r that characterizes g
// (Definition 6.7). Where border terms share a class, it has more vectors.
func (g *Prebasis[E]) Characterizing() *border.Prebasis[E] { return g.characterizing }

// String writes the vectors as [border.Prebasis.String] does.
func (g *Prebasis[E]) String() string { return lincomb.Join(g.Vectors(), ",\n") }

// Divide divides the class of v by g (Remark 6.13). The result has a quotient
// for each of [Prebasis.Vectors], and its equation holds modulo S. Its steps
// are those in P^r, by the characterizing prebasis. Unless g is a basis, the
// remainder may depend on the vector that stands for the class.
func Divide[E any](ctx context.Context, g *Prebasis[E], v module.Vector[E], options ...border.Option) (divide.Result[E], error) {
	result, err := divide.Divide(ctx, g.characterizing, v, options...)
	if err != nil {
		return result, err
	}
	quotients := slices.Repeat([]poly.Poly[E]{g.characterizing.Free().Ring().Zero()}, g.count)
	for k, j := range g.origins {
		if j >= 0 {
			quotients[j] = quotients[j].Add(result.Quotients[k])
		}
	}
	result.Quotients = quotients
	return result, nil
}
