package linalg

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/borderbasis/borderbasis/internal/work"
)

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
	// Keep makes the columns that are not named stay as they are. All that are
	// named must then be replaced by rules.
	Keep bool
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
	s := &Substitution[E]{From: Range(len(rows)), To: make([]int32, len(rows)), Rules: slices.Clip(rows)}
	for i := range s.To {
		s.To[i] = ^int32(i)
	}
	return s
}

// Following returns the substitution for some rows that sends column c to the
// column target(c), or replaces it by rules[i] if that is ^i.
func (m *Machine[E]) Following(rows []*Row[E], target func(column int32) int32, rules []*Row[E]) *Substitution[E] {
	support := m.Support(rows)
	s := &Substitution[E]{From: support, To: make([]int32, len(support))}
	for i, column := range support {
		s.To[i] = target(column)
		if s.To[i] < 0 {
			s.To[i], s.Rules = ^int32(len(s.Rules)), append(s.Rules, rules[^s.To[i]])
		}
	}
	return s
}

// dropped is the target of a column that a substitution does not name.
const dropped = math.MinInt32

// A job is a batch under way.
type job[E any] struct {
	*Machine[E]
	Batch[E]
	output[E]
	width int // bounds the width of the results
}

// targets says what becomes of each column. Loops keep it in registers.
type targets struct {
	table []int32
	keep  bool
}

func (j *job[E]) targets() targets { return targets{j.table, j.Keep} }

func (t targets) of(column int32) int32 {
	switch {
	case uint(column) < uint(len(t.table)) && t.table[column] != dropped:
		return t.table[column]
	case t.keep:
		return column
	}
	return dropped
}

func (j *job[E]) target(column int32) int32 { return j.targets().of(column) }

// size bounds the multiply-adds of a job, roughly.
func (j *job[E]) size() float64 {
	return float64(len(j.Rows)+8) * float64(len(j.Rules)+8) * float64(len(j.From))
}

// An output is the results of an operation, which workers set side by side.
type output[E any] struct {
	run      *work.Run
	result   []*Row[E]
	produced atomic.Int64
}

func (o *output[E]) begin(run *work.Run, rows int) { o.run, o.result = run, make([]*Row[E], rows) }

// emit sets a result and checks the memory that the results take so far.
func (o *output[E]) emit(i int, r *Row[E]) error {
	const every = 20 // look at the limit once in 2^20 bytes
	o.result[i] = r
	bytes := r.Bytes()
	if total := o.produced.Add(bytes); total>>every != (total-bytes)>>every {
		return o.run.Fits(float64(total))
	}
	return nil
}

// workers returns how many workers a job of so many processor cycles deserves.
func (m *Machine[E]) workers(cycles float64) int {
	const worthAWorker = 100_000
	return int(max(1, min(float64(m.Run.Workers), cycles/worthAWorker)))
}

// Substitute applies s to each row.
func (m *Machine[E]) Substitute(rows []*Row[E], s *Substitution[E]) ([]*Row[E], error) {
	return m.SubstituteMinus(rows, s, nil)
}

// SubstituteMinus applies s to each row and subtracts the row of minus with the
// same index, unless minus is nil.
func (m *Machine[E]) SubstituteMinus(rows []*Row[E], s *Substitution[E], minus []*Row[E]) ([]*Row[E], error) {
	return m.SubstituteAll([]Batch[E]{{rows, s, minus}})
}

// Batch is the arguments of one SubstituteMinus.
type Batch[E any] struct {
	Rows []*Row[E]
	*Substitution[E]
	Minus []*Row[E]
}

// SubstituteAll computes batches that do not depend on each other, and returns
// all their results in order. Batches of few rows are not worth splitting, so
// each of those goes to one worker.
func (m *Machine[E]) SubstituteAll(batches []Batch[E]) (results []*Row[E], err error) {
	jobs, few, products := make([]job[E], len(batches)), []*job[E](nil), 0.0
	for i, b := range batches {
		if jobs[i].Batch = b; len(batches) > 1 && len(b.Rows) < panelRows/2 {
			few, products = append(few, &jobs[i]), products+jobs[i].size()
		} else if err := m.do(&jobs[i]); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(few, func(a, b *job[E]) int { return cmp.Compare(b.size(), a.size()) })
	machines := []*Machine[E]{m}
	if workers := min(len(few), m.workers(products/8)); workers > 1 && m.budget == 0 {
		for len(m.helpers) < workers {
			m.helpers = append(m.helpers, NewMachine(m.Run.With(func(s *work.Settings) { s.Workers = 1 }), m.Algebra))
		}
		m.scratch.reserve(workers)
		machines = m.helpers[:workers]
		for w, helper := range machines {
			helper.scratch.workers = m.scratch.workers[w : w+1 : w+1]
		}
	}
	if err := m.Run.Each(len(machines), len(few), func(worker, i int) error { return machines[worker].do(few[i]) }); err != nil {
		return nil, err
	}
	for i := range jobs {
		if m.tape.substituted(&jobs[i]); i == 0 {
			results = jobs[i].result
		} else {
			results = append(results, jobs[i].result...)
		}
	}
	return results, nil
}

func (m *Machine[E]) do(j *job[E]) error {
	if err := m.Run.Err(); err != nil || len(j.Rows) == 0 {
		return err
	}
	j.Machine = m
	j.begin(m.Run, len(j.Rows))
	m.setTargets(j.From, j.To)
	for _, to := range j.To {
		j.width = max(j.width, int(to)+1)
	}
	if j.width = max(j.width, widest(j.Rules), widest(j.Minus)); j.Keep {
		j.width = max(j.width, widest(j.Rows))
	}
	err := m.substitute(j)
	m.dropTargets(j.From)
	return err
}

func widest[E any](rows []*Row[E]) (width int) {
	for _, r := range rows {
		width = max(width, r.Width())
	}
	return width
}

func (m *Machine[E]) setTargets(columns, to []int32) {
	for i, c := range columns {
		for int(c) >= len(m.table) {
			m.table = append(m.table, dropped)
		}
		m.table[c] = to[i]
	}
}

func (m *Machine[E]) dropTargets(columns []int32) {
	for _, c := range columns {
		m.table[c] = dropped
	}
}
