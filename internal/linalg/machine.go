package linalg

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/borderbasis/borderbasis/internal/work"
)

// Machine runs the operations of one computation. It keeps scratch space
// between them and is not safe for concurrent use; it starts workers itself
// where a batch is large enough.
type Machine[E any] struct {
	Algebra[E]
	Run *work.Run

	tape     *recorder[E]
	finished *Tape   // at a checkpoint
	budget   float64 // if positive, bounds effort
	effort   atomic.Int64

	marks   []bool    // by column; all false between operations
	table   []int32   // the target of each column; all dropped between operations
	places  [][]int32 // by worker and column; all 0 between operations
	scratch scratch
	helpers []*Machine[E] // for whole batches side by side
}

// NewMachine returns a machine for a run.
func NewMachine[E any](run *work.Run, a Algebra[E]) *Machine[E] {
	return &Machine[E]{Algebra: a, Run: run}
}

// ErrBudget is the error of a machine that has used up its budget.
var ErrBudget = errors.New("linalg: over budget")

// SetBudget makes operations over Q fail with [ErrBudget] after about so many
// products of machine words.
func (m *Machine[E]) SetBudget(products float64) { m.budget = products }

func (m *Machine[E]) spend(products float64) error {
	if m.budget > 0 && float64(m.effort.Add(int64(products))) > m.budget {
		return ErrBudget
	}
	return m.Run.Err()
}

// Move returns the rows with each column c moved to to[c].
func (m *Machine[E]) Move(rows []*Row[E], to []int32) ([]*Row[E], error) {
	from := m.Support(rows)
	return m.Substitute(rows, &Substitution[E]{From: from, To: Pick(to, from)})
}

// Subtract returns rows[i] − minus[i] for each i.
func (m *Machine[E]) Subtract(rows, minus []*Row[E]) ([]*Row[E], error) {
	return m.SubstituteMinus(rows, &Substitution[E]{Keep: true}, minus)
}

// Square reads a row as a polynomial, with the coefficient of t^c in column c,
// and returns its square. It cannot be recorded.
func (m *Machine[E]) Square(r *Row[E]) (*Row[E], error) {
	s := &Substitution[E]{}
	for c := range r.Support(0) {
		s.Replace(c, r.shifted(c))
	}
	square, err := m.Substitute([]*Row[E]{r}, s)
	if err != nil {
		return nil, err
	}
	return square[0], nil
}

// Unit returns the row with a single 1 in the given column.
func (m *Machine[E]) Unit(column int32) *Row[E] {
	r := m.Row([]int32{column}, []E{m.Field().One()})
	m.tape.madeUnit(column, r)
	return r
}

// Units returns the unit row of each column.
func (m *Machine[E]) Units(columns []int32) []*Row[E] {
	rows := make([]*Row[E], len(columns))
	for i, column := range columns {
		rows[i] = m.Unit(column)
	}
	return rows
}

// Support returns, ascending, the columns in which one of the rows is not
// zero. The caller must not change them.
func (m *Machine[E]) Support(rows []*Row[E]) []int32 {
	if len(rows) == 1 {
		return rows[0].Columns()
	}
	width, denseWidth := 0, 0
	for _, r := range rows {
		if width = max(width, r.Width()); r.dense() {
			denseWidth = max(denseWidth, r.Width())
		}
	}
	if width > len(m.marks) {
		m.marks = make([]bool, 2*width)
	}

	marks, support := m.marks, denseSupport(rows, denseWidth)
	for _, c := range support {
		marks[c] = true
	}
	dense := len(support)
	for _, r := range rows {
		for _, c := range r.columns {
			if !marks[c] {
				marks[c], support = true, append(support, c)
			}
		}
	}

	switch {
	case len(support) == dense:
	case len(support) > width/32:
		support = support[:0]
		for c, marked := range marks[:width] {
			if marked {
				support = append(support, int32(c))
			}
		}
	default:
		slices.Sort(support)
	}
	for _, c := range support {
		marks[c] = false
	}
	return support
}

// SupportFrom is Support for only the columns from the given one on.
func (m *Machine[E]) SupportFrom(rows []*Row[E], from int32) (support []int32) {
	m.marks = grown(m.marks, max(len(m.marks), widest(rows)))
	for _, r := range rows {
		for c := range r.Support(from) {
			if !m.marks[c] {
				m.marks[c], support = true, append(support, c)
			}
		}
	}
	for _, c := range support {
		m.marks[c] = false
	}
	slices.Sort(support)
	return support
}

// denseSupport is Support for only the dense rows, the widest of which has the
// given width. They soon fill most columns, so it looks only at the others.
func denseSupport[E any](rows []*Row[E], width int) []int32 {
	if width == 0 {
		return nil
	}
	empty := Range(width)
	for _, r := range slices.Backward(rows) { // the later tend to be the wider
		if !r.dense() {
			continue
		}
		words, n := r.words, 0
		reached, _ := slices.BinarySearch(empty, int32(len(words)))
		for _, c := range empty[:reached] {
			empty[n] = c
			n += 1 - nonZero(words[c])
		}
		if n < reached {
			empty = append(empty[:n], empty[reached:]...)
		}
	}
	support := make([]int32, 0, width-len(empty))
	for c := range int32(width) {
		if len(empty) > 0 && empty[0] == c {
			empty = empty[1:]
		} else {
			support = append(support, c)
		}
	}
	return support
}
