package solve

import (
	"math/big"
	"slices"
	"sync"

	"github.com/borderbasis/borderbasis/internal/univariate"
)

// A rational value of a variable is a root of its polynomial modulo every prime that
// does not divide the leading coefficient. So one prime at which that has no roots but
// the known rational values shows that there are no others, and the polynomial need
// not be lifted. The known values are the small fractions that are roots at every prime
// seen, and those include the four of the full runs.

// A survey collects the values of the variables modulo primes. It is safe for
// concurrent use.
type survey struct {
	n        int
	shortcut bool // whether small points may take the place of the representation
	mutex    sync.Mutex
	views    []view
}

// A view is the values at one prime.
type view struct {
	outline outline
	prime   uint64
	ofForm  int              // how many the form has
	values  map[int][]uint64 // by variable, for some of them
}

func (s *survey) variables() []int {
	all := make([]int, s.n)
	for j := range all {
		all[j] = j
	}
	return all
}

// observe takes the polynomials of those variables that have one.
func (s *survey) observe(k univariate.Ring[uint64], o outline, ofForm int, axes []univariate.Poly[uint64]) {
	v := view{o, k.Characteristic().Uint64(), ofForm, map[int][]uint64{}}
	for j, p := range axes {
		if p != nil {
			v.values[j] = k.Roots(p)
			slices.Sort(v.values[j])
		}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.views = append(s.views, v)
}

// agreeing returns the views of the primes that led to an outline.
func (s *survey) agreeing(o outline) []view {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.DeleteFunc(slices.Clone(s.views), func(v view) bool { return !v.outline.Equal(o) })
}

// promising returns the open variables if a prime may settle them, and how many values
// the form has there. Each of those gives all variables one, so the fewer the better.
func (s *survey) promising(k univariate.Ring[uint64], o outline, values univariate.Poly[uint64]) (open []int, ofForm int) {
	const mostViews = 24
	views := s.agreeing(o)
	for j := range s.n {
		if _, settled := rationalValues(views, j); !settled {
			open = append(open, j)
		}
	}
	if open == nil || len(views) >= mostViews {
		return nil, 0
	}
	ofForm = k.LinearPart(values).Degree()
	if slices.ContainsFunc(views, func(v view) bool { return v.ofForm < ofForm }) {
		return nil, 0
	}
	return open, ofForm
}

// rationalValues returns the known ones of a variable, and whether there are no others.
func rationalValues(views []view, variable int) (values []*big.Rat, settled bool) {
	views = slices.DeleteFunc(slices.Clone(views), func(v view) bool {
		_, seen := v.values[variable]
		return !seen
	})
	fewest := slices.MinFunc(views, func(v, w view) int { return len(v.values[variable]) - len(w.values[variable]) })
	for _, residue := range fewest.values[variable] {
		f, ok := smallFraction(residue, fewest.prime)
		if !ok || slices.ContainsFunc(views, func(v view) bool { return !f.among(v.values[variable], v.prime) }) {
			return nil, false
		}
		values = append(values, f.rat())
	}
	return values, true
}
