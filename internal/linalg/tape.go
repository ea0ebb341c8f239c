package linalg

import (
	"errors"
	"slices"
)

// Tape is the operations that led from some input rows to some output rows,
// without those that the outputs do not depend on. It names rows by slots and
// holds no entries, so it can be replayed over another field. It is immutable.
type Tape struct {
	steps   []step
	slots   int
	outputs []int32
}

type operation int

const (
	unit operation = iota
	solve
	substitute
)

// A step fills the slots in results. The inputs have the first slots.
type step struct {
	operation          operation
	column             int32 // of a unit row, or to solve for
	rows, minus, rules []int32
	from, to           []int32
	keep               bool
	results            []int32
}

// A recorder writes down what a machine does. A nil recorder does nothing.
type recorder[E any] struct {
	rows  []*Row[E] // by slot
	steps []step
	bytes int64
}

// Record makes the machine record from now on. All rows it is given later must
// be these inputs, which no other machine may share, or its own results.
func (m *Machine[E]) Record(inputs []*Row[E]) {
	m.tape = &recorder[E]{}
	m.tape.assign(inputs...)
}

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
	for _, r := range rows {
		slots = append(slots, r.slot)
	}
	return slots
}

func (t *recorder[E]) madeUnit(column int32, r *Row[E]) {
	if t != nil {
		t.steps = append(t.steps, step{operation: unit, column: column, results: t.assign(r)})
	}
}

func (t *recorder[E]) solved(r *Row[E], column int32, rule *Row[E]) {
	if t != nil {
		t.steps = append(t.steps, step{operation: solve, column: column, rows: []int32{r.slot}, results: t.assign(rule)})
	}
}

func (t *recorder[E]) substituted(j *job[E]) {
	if t != nil {
		t.bytes += 8 * int64(len(j.From))
		t.steps = append(t.steps, step{
			operation: substitute, rows: slotsOf(j.Rows), minus: slotsOf(j.Minus), rules: slotsOf(j.Rules),
			from: j.From, to: j.To, keep: j.Keep, results: t.assign(j.result...),
		})
	}
}

// Tape stops recording and returns the tape for the given outputs. Rows that
// reduced to zero are not on it, nor are the rules that only they needed.
func (m *Machine[E]) Tape(outputs []*Row[E]) *Tape {
	t := m.tape
	m.tape = nil
	tape := &Tape{slots: len(t.rows), outputs: slotsOf(outputs)}
	needed := make([]bool, len(t.rows))
	need := func(slots []int32) {
		for _, slot := range slots {
			needed[slot] = true
		}
	}
	need(tape.outputs)
	for _, s := range slices.Backward(t.steps) {
		var kept []int32
		for i, slot := range s.results {
			if needed[slot] {
				kept = append(kept, int32(i))
			}
		}
		if len(kept) == 0 {
			continue
		}
		if s.operation == substitute && len(kept) < len(s.results) {
			s = s.narrow(kept, m.Support(Pick(t.rows, Pick(s.rows, kept))))
		}
		need(s.rows)
		need(s.minus)
		need(s.rules)
		tape.steps = append(tape.steps, s)
	}
	slices.Reverse(tape.steps)
	return tape
}

// narrow returns a substitution step for only some rows, with the given support.
func (s step) narrow(kept, support []int32) step {
	narrow := step{operation: substitute, rows: Pick(s.rows, kept), results: Pick(s.results, kept), keep: s.keep}
	if s.minus != nil {
		narrow.minus = Pick(s.minus, kept)
	}
	i := 0
	for _, column := range support {
		for i < len(s.from) && s.from[i] < column {
			i++
		}
		if i == len(s.from) || s.from[i] != column {
			continue
		}
		to := s.to[i]
		if to < 0 {
			narrow.rules = append(narrow.rules, s.rules[^to])
			to = ^int32(len(narrow.rules) - 1)
		}
		narrow.from, narrow.to = append(narrow.from, column), append(narrow.to, to)
	}
	return narrow
}

// ErrPivotVanished is the error of a replay in which a pivot is zero.
var ErrPivotVanished = errors.New("linalg: a recorded pivot is zero")

// Replay does the operations on the tape with other inputs.
//
// It takes for granted that what was zero on recording is zero now, so it
// computes one fixed rational function of the inputs. Whether that is the
// function wanted, only a full run can tell.
func (m *Machine[E]) Replay(tape *Tape, inputs []*Row[E]) ([]*Row[E], error) {
	rows := make([]*Row[E], tape.slots)
	copy(rows, inputs)
	for _, s := range tape.steps {
		switch s.operation {
		case unit:
			rows[s.results[0]] = m.Unit(s.column)
		case solve:
			if rows[s.results[0]] = m.solve(rows[s.rows[0]], s.column); rows[s.results[0]] == nil {
				return nil, ErrPivotVanished
			}
		case substitute:
			var minus []*Row[E]
			if s.minus != nil {
				minus = Pick(rows, s.minus)
			}
			results, err := m.SubstituteMinus(Pick(rows, s.rows), &Substitution[E]{s.from, s.to, Pick(rows, s.rules), s.keep}, minus)
			if err != nil {
				return nil, err
			}
			for i, slot := range s.results {
				rows[slot] = results[i]
			}
		}
	}
	return Pick(rows, tape.outputs), nil
}
