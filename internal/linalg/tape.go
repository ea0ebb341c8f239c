package linalg

import "slices"

type operation int

const (
	unit operation = iota
	solve
	substitute
	sweepRows
)

// A record is one operation of a machine. It names rows by slots, of which the
// inputs have the first.
type record struct {
	operation          operation
	column             int32 // of a unit row, or to solve for
	rows, minus, rules []int32
	from, to           []int32
	keep               bool
	triangle           *Triangle
	shifts             []Shift // the rows of a sweep
	results            []int32
}

// A recorder writes down what a machine does. A nil recorder does nothing.
type recorder[E any] struct {
	rows    []*Row[E] // by slot
	inputs  int
	records []record
	bytes   int64
}

// Record makes the machine record from now on. All rows it is given later must
// be these inputs, which no other machine may share, or its own results.
func (m *Machine[E]) Record(inputs []*Row[E]) {
	m.tape = &recorder[E]{inputs: len(inputs)}
	m.tape.assign(inputs...)
}

// Checkpoint ends the recording, if there is one, with the given rows as the outputs of
// the tape. What follows may compute outside the machine.
func (m *Machine[E]) Checkpoint(outputs []*Row[E]) {
	if m.tape != nil {
		m.finished = m.Tape(outputs)
	}
}

// Recording reports whether a tape keeps what operations are given.
func (m *Machine[E]) Recording() bool { return m.tape != nil }

// Recorded returns the memory that recording keeps alive.
func (m *Machine[E]) Recorded() int64 {
	if m.tape == nil {
		return 0
	}
	return m.tape.bytes
}

func (t *recorder[E]) assign(rows ...*Row[E]) []int32 {
	for _, r := range rows {
		r.slot = int32(len(t.rows))
		t.rows = append(t.rows, r)
	}
	t.bytes += Bytes(rows)
	return slotsOf(rows)
}

func slotsOf[E any](rows []*Row[E]) (slots []int32) {
	slots = slices.Grow(slots, len(rows))
	for _, r := range rows {
		slots = append(slots, r.slot)
	}
	return slots
}

func (t *recorder[E]) madeUnit(column int32, r *Row[E]) {
	if t != nil {
		t.records = append(t.records, record{operation: unit, column: column, results: t.assign(r)})
	}
}

func (t *recorder[E]) solved(r *Row[E], column int32, rule *Row[E]) {
	if t != nil {
		t.records = append(t.records, record{operation: solve, column: column, rows: []int32{r.slot}, results: t.assign(rule)})
	}
}

func (t *recorder[E]) substituted(j *job[E]) {
	if t != nil {
		t.bytes += 8 * int64(len(j.From))
		t.records = append(t.records, record{
			operation: substitute, rows: slotsOf(j.Rows), minus: slotsOf(j.Minus), rules: slotsOf(j.Rules),
			from: j.From, to: j.To, keep: j.Keep, results: t.assign(j.result...),
		})
	}
}

func (t *recorder[E]) swept(s *sweep[E]) {
	if t != nil {
		t.bytes += 4 * int64(s.Entries())
		t.records = append(t.records, record{
			operation: sweepRows, rules: slotsOf(s.rules), triangle: s.Triangle, shifts: s.rows, results: t.assign(s.result...),
		})
	}
}
