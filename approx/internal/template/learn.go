package template

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
	"github.com/borderbasis/borderbasis/term"
)

// ErrMultiple is the error for a family whose solutions no linear form tells apart.
var ErrMultiple = errors.New("it has a multiple solution that eigenvectors cannot find: leave that out, as by x != 0")

// A learner holds one random instance modulo a prime.
type learner struct {
	*Family
	*linalg.Machine[uint64]
	random       *rand.Rand
	options      []border.Option
	coefficients []uint64
	basis        *border.Basis[uint64]
}

// Learn returns plans for a family, to be tried in turn. The first is the smallest that it
// finds. The others choose their basis anew for each instance, which serves those for which the
// usual order ideal is none, or nearly so. The same family always gets the same plans,
// and one with no solutions gets none.
func Learn(run *work.Run, f *Family) ([]*Plan, error) {
	l := &learner{Family: f, random: rand.New(rand.NewPCG(1, 1)), options: []border.Option{func(s *work.Settings) {
		*s = run.Settings
		s.Ordering = order.DegRevLex
	}}}
	if err := l.confirm(run); err != nil {
		return nil, err
	}
	size := float64(l.basis.Codimension())
	if size == 0 {
		return nil, nil
	}
	if err := l.admit(size * size); err != nil {
		return nil, err
	}
	forms, err := l.forms()
	if err != nil {
		return nil, err
	}
	best, flexible, err := l.search(l.basis, forms)
	if err == nil && len(flexible) > 0 {
		best, err = l.improve(best, forms, flexible[0])
	}
	if err != nil {
		return nil, err
	}
	return append([]*Plan{best}, flexible...), l.admit(float64(best.Rows) * float64(len(best.Columns)))
}

// admit checks the entries of a template against the limits.
func (l *learner) admit(entries float64) error {
	if err := cmp.Or(l.Run.Check(limit.Terms, entries), l.Run.Fits(8*entries)); err != nil {
		return fmt.Errorf("the template is too large: %w", err)
	}
	return nil
}

// confirm draws instances until two in a row have the same shape. With primes of 62 bits, the
// first two do in all likelihood.
func (l *learner) confirm(run *work.Run) error {
	for last := ""; ; {
		k, err := field.NewPrime(1<<61 | l.random.Uint64()>>3 | 1)
		if err != nil {
			continue
		}
		values := make([]uint64, l.parameters)
		for i := range values {
			values[i] = l.random.Uint64N(k.Modulus())
		}
		var ok bool
		if l.coefficients, ok = coefficientsAt(l.Family, k, values); !ok {
			continue
		}
		l.Machine = linalg.NewMachine(run, linalg.For[uint64](k))
		l.basis, err = l.compute()
		shape := fmt.Sprint(err)
		if err == nil {
			shape = fmt.Sprint(l.basis.OrderModule().Corners())
		} else if !errors.As(err, new(*algo.InfiniteError)) {
			return err
		}
		if shape == last {
			return err
		}
		last = shape
	}
}

func (l *learner) compute() (*border.Basis[uint64], error) {
	ring, equations, err := equationsOf(l.Family, l.Field(), l.coefficients)
	if err != nil {
		return nil, err
	}
	return algo.IdealBasis(l.Run.Context(), ring, equations, l.options...)
}

// forms returns the sets of variables of some linear forms whose eigenvectors tell the solutions
// apart: all single ones that do, or else one of as few as it finds.
func (l *learner) forms() (forms [][]int, err error) {
	ring := l.basis.Free().Ring()
	values := func(variables []int) int {
		var form poly.Poly[uint64]
		for _, j := range variables {
			form = form.Add(ring.Variable(j).Scale(l.random.Uint64()))
		}
		minimal, failure := solve.MinimalPolynomial(l.Run.Context(), l.basis, form, l.options...)
		err = cmp.Or(err, failure)
		return minimal.Degree()
	}
	for j := range l.Unknowns {
		if values([]int{j}) == l.basis.Codimension() {
			forms = append(forms, []int{j})
		}
	}
	var chosen []int
	for j, most := len(l.Unknowns)-1, 0; j >= 0 && forms == nil; j-- {
		if count := values(append(chosen, j)); count > most {
			chosen, most = append(chosen, j), count
		}
		if most == l.basis.Codimension() {
			forms = [][]int{chosen}
		}
	}
	if err == nil && forms == nil {
		err = ErrMultiple
	}
	return forms, err
}

func termsOf(b *border.Basis[uint64]) (terms []term.Term) {
	for _, t := range b.OrderModule().Terms() {
		terms = append(terms, t.Term)
	}
	return terms
}

// search raises the degree of the multiples until they span the rules of a form. It goes on for
// two flexible plans, as long as those stay small.
func (l *learner) search(b *border.Basis[uint64], forms [][]int) (best *Plan, flexible []*Plan, err error) {
	const mostFlexible = 1 << 19 // entries
	inside := termsOf(b)
	for degree := 1 + slices.MaxFunc(inside, order.DegRevLex.CompareTerms).Degree(); len(flexible) < 2; degree++ {
		if best != nil && l.entries(degree) > mostFlexible {
			break
		}
		m, err := l.multiply(inside, degree, byDegree)
		if err == nil && len(flexible) == 0 {
			best, err = m.smallest(best, forms)
		}
		if err != nil {
			return nil, nil, err
		}
		if l.entries(degree) <= mostFlexible {
			plan, err := m.flexible()
			if err != nil {
				return nil, nil, err
			}
			if plan != nil {
				flexible = append(flexible, plan)
			}
		}
	}
	return best, flexible, nil
}

// improve tries the order ideals that give one variable another weight, and another order of the
// multiples, up to the degree of a plan.
func (l *learner) improve(best *Plan, forms [][]int, bound *Plan) (*Plan, error) {
	const effort = 1 << 21 // entries in all
	n, seen, left := len(l.Unknowns), map[string]bool{}, float64(effort)
	for variant := -1; variant < 2*n && left > 0; variant++ {
		weights := slices.Repeat([]int{2}, n)
		if variant >= 0 {
			weights[variant/2] = []int{1, 4}[variant%2]
		}
		ordering, _ := order.Weighted(order.DegRevLex, weights...) // they are positive
		b, err := algo.Convert(l.Run.Context(), l.basis, ordering, l.options...)
		if err != nil {
			return nil, err
		}
		inside := termsOf(b)
		slices.SortFunc(inside, order.DegRevLex.CompareTerms)
		if key := fmt.Sprint(inside); !seen[key] {
			seen[key] = true
			for _, arrangement := range []arrangement{byDegree, byEquation} {
				m, err := l.multiply(inside, bound.degree, arrangement)
				if err == nil {
					best, err = m.smallest(best, forms)
				}
				if err != nil {
					return nil, err
				}
			}
		}
		left -= 2 * l.entries(bound.degree)
	}
	return best, nil
}
