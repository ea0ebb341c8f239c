package linalg

import (
	"errors"
	"math"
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

	tape   *recorder[E]
	budget float64 // if positive, bounds effort
	effort atomic.Int64

	marks   []bool    // by column; all false between operations
	targets []int32   // by column; all dropped between operations
	places  [][]int32 // by worker and column; all 0 between operations
	scratch modularScratch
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

// Substitution says what becomes of each column of a row: it moves to another
// column, is replaced by a rule or, if it is not named, is dropped. A tape may
// keep its slices, so they are not to be reused.
type Substitution[E any] struct {
	// From lists columns in ascending order.
	From []int32
	// To holds for each of them a column, or ^i for Rules[i]. No value repeats.
	To []int32
	// Rules are rows over the columns of the result.
	Rules []*Row[E]
}

// Move sends a column to another. Columns are added in ascending order.
func (s *Substitution[E]) Move(from, to int32) {
	s.From, s.To = append(s.From, from), append(s.To, to)
}

// Replace replaces a column by a rule. Columns are added in ascending order.
func (s *Substitution[E]) Replace(from int32, rule *Row[E]) {
	s.Move(from, ^int32(len(s.Rules)))
	s.Rules = append(s.Rules, rule)
}

// Combination returns the substitution that turns a row of coefficients into
// that linear combination of the given rows: the product with their matrix.
func Combination[E any](rows []*Row[E]) *Substitution[E] {
	s := &Substitution[E]{}
	for i, r := range rows {
		s.Replace(int32(i), r)
	}
	return s
}

// dropped is the target of a column that a substitution does not name.
const dropped = math.MinInt32

// A job is one call of Substitute.
type job[E any] struct {
	*Machine[E]
	*Substitution[E]
	rows, minus, result []*Row[E]
	width               int // bounds the width of the results
	produced            atomic.Int64
}

// target returns what becomes of a column.
func (j *job[E]) target(column int32) int32 {
	if int(column) >= len(j.targets) {
		return dropped
	}
	return j.targets[column]
}

// emit sets a result and checks the memory that the results take so far.
func (j *job[E]) emit(i int, r *Row[E]) error {
	const every = 20 // look at the limit once in 2^20 bytes
	j.result[i] = r
	bytes := r.Bytes()
	if total := j.produced.Add(bytes); total>>every != (total-bytes)>>every {
		return j.Run.Fits(float64(total))
	}
	return nil
}

// workers returns how many workers a job of so many processor cycles deserves.
func (j *job[E]) workers(cycles float64) int {
	const worthAWorker = 100_000
	return int(max(1, min(float64(j.Run.Workers), cycles/worthAWorker)))
}

// Substitute applies s to each row.
func (m *Machine[E]) Substitute(rows []*Row[E], s *Substitution[E]) ([]*Row[E], error) {
	return m.SubstituteMinus(rows, s, nil)
}

// SubstituteMinus applies s to each row and subtracts the row of minus with the
// same index, unless minus is nil.
func (m *Machine[E]) SubstituteMinus(rows []*Row[E], s *Substitution[E], minus []*Row[E]) ([]*Row[E], error) {
	if err := m.Run.Err(); err != nil || len(rows) == 0 {
		return nil, err
	}
	j := &job[E]{Machine: m, Substitution: s, rows: rows, minus: minus, result: make([]*Row[E], len(rows))}
	for i, from := range s.From {
		for int(from) >= len(m.targets) {
			m.targets = append(m.targets, dropped)
		}
		m.targets[from] = s.To[i]
		j.width = max(j.width, int(s.To[i])+1)
	}
	for _, others := range [][]*Row[E]{s.Rules, minus} {
		for _, r := range others {
			j.width = max(j.width, r.Width())
		}
	}
	err := m.substitute(j)
	for _, from := range s.From {
		m.targets[from] = dropped
	}
	if err != nil {
		return nil, err
	}
	m.tape.substituted(j)
	return j.result, nil
}

// Move returns the rows with each column c moved to to[c].
func (m *Machine[E]) Move(rows []*Row[E], to []int32) ([]*Row[E], error) {
	from := m.Support(rows)
	return m.Substitute(rows, &Substitution[E]{From: from, To: Pick(to, from)})
}

// Subtract returns rows[i] − minus[i] for each i.
func (m *Machine[E]) Subtract(rows, minus []*Row[E]) ([]*Row[E], error) {
	from := m.Support(rows)
	return m.SubstituteMinus(rows, &Substitution[E]{From: from, To: from}, minus)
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

	// Dense rows soon fill most columns, so look only at those still empty.
	support := make([]int32, 0, denseWidth)
	marks, empty := m.marks, Range(denseWidth)
	for _, r := range rows {
		for _, c := range r.columns {
			if !marks[c] {
				marks[c], support = true, append(support, c)
			}
		}
		if !r.dense() || r.IsZero() {
			continue
		}
		still := empty[:0]
		for _, c := range empty {
			if int(c) >= len(r.words) || r.words[c] == 0 {
				still = append(still, c)
			} else if !marks[c] {
				marks[c], support = true, append(support, c)
			}
		}
		empty = still
	}

	if len(support) > width/32 {
		support = support[:0]
		for c, marked := range marks[:width] {
			if marked {
				support = append(support, int32(c))
			}
		}
	} else {
		slices.Sort(support)
	}
	for _, c := range support {
		marks[c] = false
	}
	return support
}
