package template

import (
	"math"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Plan is the layout of a template. Its columns are in three groups:
//
//	excess      is eliminated first, and its rank is at most Rank
//	wanted      is eliminated next, and so gets rules
//	candidates  are eliminated until Size are left, which are the basis
//
// The last two are the known columns. They hold each candidate times each variable of the form.
type Plan struct {
	Rows           int
	Columns        []term.Term
	Excess, Wanted int
	Rank, Size     int
	Entries        []Entry
	// Form has a weight for each variable.
	Form []float64
	// Times has for each variable and each known column that of their product, or −1. These
	// count from the first known column.
	Times [][]int32

	degree int
}

// Entry says which coefficient of the family stands at a place of the template, row by row.
type Entry struct{ Place, Coefficient int32 }

// IsSquare reports whether each row and each column but those of the basis has a pivot.
func (p *Plan) IsSquare() bool {
	return p.Rank == p.Excess && p.Rows+p.Size == len(p.Columns) && p.Excess+p.Wanted == p.Rows
}

// spanned returns the terms outside the candidates that some variables reach from them, and any
// other variable that is outside. It fails if one of them has no rule.
func (m *multiples) spanned(candidates []term.Term, variables []int) (wanted []term.Term, ok bool) {
	seen := map[term.Term]bool{}
	for _, t := range candidates {
		seen[t] = true
	}
	ok = true
	want := func(t term.Term) {
		if !seen[t] {
			seen[t], wanted, ok = true, append(wanted, t), ok && m.isKnown(t)
		}
	}
	for _, j := range variables {
		for _, t := range candidates {
			want(t.Mul(term.Variable(j)))
		}
	}
	for j := range m.Unknowns {
		want(term.Variable(j))
	}
	return wanted, ok
}

func (m *multiples) isKnown(t term.Term) bool {
	return m.uses[t] != nil || slices.Contains(m.inside, t)
}

// smallest returns the plan for the form that needs the fewest rows, or best if that has no more.
func (m *multiples) smallest(best *Plan, forms [][]int) (*Plan, error) {
	for _, form := range forms {
		wanted, ok := m.spanned(m.inside, form)
		if !ok {
			continue
		}
		var rows []int32
		for _, t := range wanted {
			rows = append(rows, m.uses[t]...)
		}
		slices.Sort(rows)
		if rows = slices.Compact(rows); best == nil || len(rows) < best.Rows {
			pivots, _, err := m.excess(rows, slices.Concat(wanted, m.inside))
			if err != nil {
				return nil, err
			}
			best = m.plan(rows, pivots, len(pivots), wanted, m.inside, form)
		}
	}
	return best, nil
}

// flexible returns the plan with all rows, all variables in its form, and every term as a
// candidate whose neighbors have rules. It is nil if those do not include the order ideal.
func (m *multiples) flexible() (*Plan, error) {
	var all []int
	for j := range m.Unknowns {
		all = append(all, j)
	}
	if _, ok := m.spanned(m.inside, all); !ok {
		return nil, nil
	}
	candidates := slices.Clone(m.inside)
	for _, t := range m.terms {
		if m.isKnown(t) && !slices.ContainsFunc(all, func(j int) bool { return !m.isKnown(t.Mul(term.Variable(j))) }) {
			candidates = append(candidates, t)
		}
	}
	wanted, _ := m.spanned(candidates, all)
	rows := linalg.Range(len(m.rows))
	pivots, others, err := m.excess(rows, slices.Concat(wanted, candidates))
	if err != nil {
		return nil, err
	}
	return m.plan(rows, append(pivots, others...), len(pivots), wanted, candidates, all), nil
}

// excess returns the terms outside some known ones: those whose columns are independent in the
// given rows, descending, and the others.
func (m *multiples) excess(rows []int32, known []term.Term) (pivots, others []term.Term, err error) {
	keep := &linalg.Substitution[uint64]{}
	for c, t := range m.terms {
		if !slices.Contains(known, t) {
			keep.Move(int32(c), int32(c))
		}
	}
	cut, err := m.Substitute(linalg.Pick(m.rows, rows), keep)
	e := &linalg.Echelon[uint64]{}
	if err == nil {
		err = m.Extend(e, cut)
	}
	slices.Sort(e.Pivots)
	for _, c := range slices.Backward(keep.From) {
		if _, isPivot := slices.BinarySearch(e.Pivots, c); isPivot {
			pivots = append(pivots, m.terms[c])
		} else {
			others = append(others, m.terms[c])
		}
	}
	return pivots, others, err
}

func (m *multiples) plan(rows []int32, excess []term.Term, rank int, wanted, candidates []term.Term, form []int) *Plan {
	slices.SortFunc(wanted, func(a, b term.Term) int { return order.DegRevLex.CompareTerms(b, a) })
	p := &Plan{
		Rows: len(rows), Columns: slices.Concat(excess, wanted, candidates), Excess: len(excess), Wanted: len(wanted),
		Rank: rank, Size: len(m.inside), Form: make([]float64, len(m.Unknowns)), degree: m.degree,
	}
	column := map[term.Term]int{}
	for c, t := range p.Columns {
		column[t] = c
	}
	for i, row := range rows {
		m.each(row, func(t term.Term, coefficient int) {
			if c, kept := column[t]; kept {
				p.Entries = append(p.Entries, Entry{int32(i*len(p.Columns) + c), int32(coefficient)})
			}
		})
	}
	for _, j := range form {
		p.Form[j] = math.Copysign(0.5+m.random.Float64(), m.random.NormFloat64())
	}
	for j := range m.Unknowns {
		var times []int32
		for _, t := range p.Columns[p.Excess:] {
			product := -1
			if c, kept := column[t.Mul(term.Variable(j))]; kept && c >= p.Excess {
				product = c - p.Excess
			}
			times = append(times, int32(product))
		}
		p.Times = append(p.Times, times)
	}
	return p
}
