package template

import (
	"maps"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// The terms of the order ideal are independent modulo the equations. So with their columns left
// out, the multiples span the rule of a term exactly if they span its unit row.

// A multiple is a term times an equation.
type multiple struct {
	factor   term.Term
	equation int
}

// multiples is all those up to a degree.
type multiples struct {
	*learner
	degree int
	inside []term.Term
	list   []multiple
	rows   []*linalg.Row[uint64]
	// terms has the one of each column, and uses the multiples that each rule needs.
	terms []term.Term
	uses  map[term.Term][]int32
}

// An arrangement says which multiples are preferred where some depend on others.
type arrangement int

const (
	byDegree arrangement = iota
	byEquation
)

func (l *learner) degreeOf(equation int) int { return l.Terms[l.Starts[equation+1]-1].Degree() }

// count returns the number of terms up to a degree.
func (l *learner) count(degree int) float64 {
	count := 1.0
	for j := range l.Unknowns {
		count *= float64(max(0, degree+j+1)) / float64(j+1)
	}
	return count
}

// entries bounds the size of the matrix of the multiples up to a degree.
func (l *learner) entries(degree int) (entries float64) {
	for i := range l.Equations() {
		entries += l.count(degree-l.degreeOf(i)) * l.count(degree)
	}
	return entries
}

func (l *learner) multiply(inside []term.Term, degree int, by arrangement) (*multiples, error) {
	const pruned = 32 // about how much smaller a template may turn out
	if err := l.admit(l.entries(degree) / pruned); err != nil {
		return nil, err
	}
	m := &multiples{learner: l, degree: degree, inside: inside, uses: map[term.Term][]int32{}}
	for i := range l.Equations() {
		if l.degreeOf(i) > degree {
			continue
		}
		first := len(m.list)
		m.list = append(m.list, multiple{equation: i})
		for k := first; k < len(m.list) && m.list[k].factor.Degree()+l.degreeOf(i) < degree; k++ {
			for factor, j := m.list[k].factor, len(l.Unknowns)-1; j >= max(0, factor.Span()-1); j-- {
				m.list = append(m.list, multiple{factor.Mul(term.Variable(j)), i})
			}
		}
	}
	if by == byDegree {
		leading := func(a multiple) term.Term { return a.factor.Mul(l.Terms[l.Starts[a.equation+1]-1]) }
		slices.SortStableFunc(m.list, func(a, b multiple) int { return order.DegRevLex.CompareTerms(leading(a), leading(b)) })
	}
	l.Run.Report(work.Progress{Phase: "template", Degree: degree, Done: len(m.list)})
	m.fill()
	return m, m.express()
}

// each visits the terms of a multiple, with the indices of their coefficients.
func (m *multiples) each(row int32, visit func(t term.Term, coefficient int)) {
	u := m.list[row]
	for c := m.Starts[u.equation]; c < m.Starts[u.equation+1]; c++ {
		visit(u.factor.Mul(m.Terms[c]), c)
	}
}

func (m *multiples) fill() {
	outside := map[term.Term]int32{}
	for row := range int32(len(m.list)) {
		m.each(row, func(t term.Term, _ int) { outside[t] = 0 })
	}
	for _, t := range m.inside {
		delete(outside, t)
	}
	m.terms = slices.SortedFunc(maps.Keys(outside), order.DegRevLex.CompareTerms)
	for c, t := range m.terms {
		outside[t] = int32(c)
	}
	for row := range int32(len(m.list)) {
		var columns []int32
		var values []uint64
		m.each(row, func(t term.Term, coefficient int) {
			if c, found := outside[t]; found {
				columns, values = append(columns, c), append(values, m.coefficients[coefficient])
			}
		})
		m.rows = append(m.rows, linalg.Pack(m.Algebra, columns, values))
	}
}

// express finds the terms whose rules are spanned, and by what.
func (m *multiples) express() error {
	span, units := m.NewSpan(len(m.terms)), m.Units(linalg.Range(len(m.terms)))
	if _, err := span.Add(m.rows); err != nil {
		return err
	}
	combinations, err := span.Express(units, linalg.Range(len(m.rows)))
	if err != nil {
		return err
	}
	missed, err := m.SubstituteMinus(combinations, linalg.Combination(m.rows), units)
	for c, e := range missed {
		if e.IsZero() {
			m.uses[m.terms[c]] = combinations[c].Columns()
		}
	}
	return err
}
