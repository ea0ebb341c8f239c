package linalg

import (
	"math/bits"
	"slices"
)

// Tape is the operations that led from some input rows to some output rows,
// without those that the outputs do not depend on. It holds no entries, so it can
// be replayed modulo other primes. It is immutable.
//
// Each row has the columns in which it was not zero on recording, and a fixed
// place in an arena, which another takes over after its last use. So a replay
// neither plans nor allocates.
type Tape struct {
	steps   []step
	slots   []slot
	inputs  int
	outputs []int32
	size    int // of the arena
	width   int // bounds all columns
}

type slot struct {
	columns []int32
	place   int // in the arena, or −1 for an input that is not needed
}

// A step computes one row.
type step struct {
	operation          operation
	result, row, minus int32 // slots, or noSlot
	column             int32 // of a unit row, or the entry to solve for
	*fates
	start Shift   // of a sweep, with a slot as its rule
	by    []Shift // likewise
	dying []int32 // the slots that no later step needs
}

const noSlot = -1

// Fates say what becomes of the entries of a row. Rows with the same columns
// share them.
type fates struct {
	moves []int32 // by entry, its new column or the spare one, up to the last that moves
	uses  []use
}

// A use replaces an entry by the rule in a slot.
type use struct{ entry, slot int32 }

// A compiler goes through the records backwards, to see what is needed.
type compiler[E any] struct {
	*Machine[E]
	*Tape
	rows    []*Row[E]
	needed  []bool
	all     []int32 // 0, 1, 2, ...
	latest  []int32 // the columns of a row
	noticed []int32 // slots that have just become needed
}

// Tape stops recording and returns the tape for the given outputs. Rows that
// reduced to zero are not on it, nor are the rules that only they needed.
// After a checkpoint, it returns the tape up to there.
func (m *Machine[E]) Tape(outputs []*Row[E]) *Tape {
	if m.finished != nil {
		return m.finished
	}
	recorded := m.tape
	m.tape = nil
	t := &Tape{slots: make([]slot, len(recorded.rows)), inputs: recorded.inputs, outputs: slotsOf(outputs), width: widest(recorded.rows)}
	for _, r := range recorded.records {
		if r.triangle != nil {
			t.width = max(t.width, r.triangle.Width)
		}
		for _, to := range r.to {
			t.width = max(t.width, int(to)+1)
		}
	}
	c := &compiler[E]{Machine: m, Tape: t, rows: recorded.rows, needed: make([]bool, len(t.slots)), all: Range(t.width)}
	for _, slot := range t.outputs {
		c.need(slot)
	}
	c.noticed = nil
	for _, r := range slices.Backward(recorded.records) {
		if slices.ContainsFunc(r.results, c.isComputed) {
			c.compile(r)
		}
	}
	slices.Reverse(t.steps)
	t.place(c.needed)
	return t
}

func (c *compiler[E]) isComputed(slot int32) bool { return c.needed[slot] && !c.rows[slot].IsZero() }

func (c *compiler[E]) need(slot int32) {
	if c.needed[slot] {
		return
	}
	c.needed[slot], c.noticed = true, append(c.noticed, slot)
	switch r := c.rows[slot]; {
	case r.Len() == r.Width():
		c.slots[slot].columns = c.all[:r.Len()]
	case hasColumns(r, c.latest):
		c.slots[slot].columns = c.latest
	default:
		c.latest = r.Columns()
		c.slots[slot].columns = c.latest
	}
}

func hasColumns[E any](r *Row[E], columns []int32) bool {
	if !r.dense() || r.Len() != len(columns) {
		return slices.Equal(r.columns, columns) && r.Len() == len(columns)
	}
	return !slices.ContainsFunc(columns, func(c int32) bool { return int(c) >= len(r.words) || r.words[c] == 0 })
}

// add appends a step, which is the last to need what was noticed since the one before.
func (c *compiler[E]) add(s step) {
	s.dying, c.noticed = slices.Clip(c.noticed), c.noticed[len(c.noticed):]
	c.steps = Resized(c.steps, len(c.steps)+1)
	c.steps[len(c.steps)-1] = s
}

func (c *compiler[E]) compile(r record) {
	switch r.operation {
	case unit:
		c.add(step{operation: unit, result: r.results[0], column: r.column})
	case solve:
		c.need(r.rows[0])
		moves := slices.Clone(c.slots[r.rows[0]].columns)
		entry, _ := slices.BinarySearch(moves, r.column)
		moves[entry] = int32(c.width)
		c.add(step{operation: solve, result: r.results[0], row: r.rows[0], column: int32(entry), fates: &fates{moves: moves}})
	case substitute:
		c.substitution(r)
	case sweepRows:
		c.sweep(r)
	}
}

func (c *compiler[E]) substitution(r record) {
	c.setTargets(r.from, r.to)
	defer c.dropTargets(r.from)
	var shared *fates
	var sharedColumns []int32
	for i, result := range slices.Backward(r.results) {
		if !c.isComputed(result) {
			continue
		}
		s := step{operation: substitute, result: result, row: r.rows[i], minus: noSlot}
		c.need(s.row)
		if columns := c.slots[s.row].columns; shared == nil || !slices.Equal(columns, sharedColumns) {
			shared, sharedColumns = c.fatesOf(columns, r), columns
		}
		if r.minus != nil {
			s.minus = r.minus[i]
			c.need(s.minus)
		}
		s.fates = shared
		c.add(s)
	}
}

func (c *compiler[E]) fatesOf(columns []int32, r record) *fates {
	p, targets, moved := &fates{moves: make([]int32, len(columns))}, targets{c.table, r.keep}, 0
	for e, column := range columns {
		to := targets.of(column)
		if to >= 0 {
			p.moves[e], moved = to, e+1
			continue
		}
		p.moves[e] = int32(c.width)
		if to != dropped && !c.rows[r.rules[^to]].IsZero() {
			p.uses = append(p.uses, use{int32(e), r.rules[^to]})
			c.need(r.rules[^to])
		}
	}
	p.moves = p.moves[:moved]
	return p
}

// sweep keeps the shifts that the needed rows reach.
func (c *compiler[E]) sweep(r record) {
	reached := make([]bool, r.triangle.Width)
	keep := func(s Shift) Shift {
		for _, column := range s.Columns {
			reached[column] = true
		}
		s.Rule, s.Columns = r.rules[s.Rule], slices.Clone(s.Columns) // the others' memory can go
		c.need(s.Rule)
		return s
	}
	var steps []step
	for i, result := range slices.Backward(r.results) {
		if c.isComputed(result) {
			steps = append(steps, step{operation: sweepRows, result: result, start: keep(r.shifts[i])})
			if pivot := r.shifts[i].Pivot; pivot != NoPivot {
				reached[pivot] = true
			}
		}
	}
	var by []Shift
	for _, s := range r.triangle.Shifts {
		if reached[s.Pivot] {
			by = append(by, keep(s))
		}
	}
	for _, s := range steps {
		s.by = by
		c.add(s)
	}
}

// place gives the rows their places. Their sizes come in steps of an eighth, so
// that one often fits where another has died.
func (t *Tape) place(needed []bool) {
	vacant := map[int][]int{}
	sizeOf := func(slot int32) int {
		n := len(t.slots[slot].columns)
		return roundUp(n, 1<<max(0, bits.Len(uint(n))-4))
	}
	put := func(slot int32) {
		size := sizeOf(slot)
		if places := vacant[size]; len(places) > 0 {
			t.slots[slot].place, vacant[size] = places[len(places)-1], places[:len(places)-1]
		} else {
			t.slots[slot].place, t.size = t.size, t.size+size
		}
	}
	for input := range int32(t.inputs) {
		t.slots[input].place = -1
		if needed[input] {
			put(input)
		}
	}
	for _, s := range t.steps {
		put(s.result)
		for _, slot := range s.dying {
			if size := sizeOf(slot); size > 0 {
				vacant[size] = append(vacant[size], t.slots[slot].place)
			}
		}
	}
}
