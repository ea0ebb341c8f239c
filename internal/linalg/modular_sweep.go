package linalg

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// sweep gives each row a lane, so that one pass over the triangle serves eight.
func (a *Modular) sweep(s *sweep[uint64]) error {
	const cyclesPerEntry, cyclesPerColumn, bytesPerColumn = 2, 8, 64
	groups := (len(s.rows) + kernel.Lanes - 1) / kernel.Lanes
	workers := min(groups, s.workers(float64(groups)*(cyclesPerEntry*float64(s.Entries())+cyclesPerColumn*float64(s.Width))))
	if err := s.Run.Fits(bytesPerColumn * float64(s.Width) * float64(workers)); err != nil {
		return err
	}
	s.scratch.reserve(workers)
	g := &groupSweep{Modular: a, job: s, moduli: kernel.NewModuli(a.Modulus), words: make([][]int32, len(s.rules))}
	entries := 0
	for _, rule := range s.rules {
		entries += rule.Len()
	}
	s.scratch.places = grown(s.scratch.places, entries+1)
	room := s.scratch.places
	for i, rule := range s.rules {
		g.words[i] = a.unsigned(room, rule)
		room = room[rule.Len():]
	}
	return s.Run.Each(workers, groups, func(worker, i int) error {
		scratch, first := s.scratch.workers[worker], i*kernel.Lanes
		rows := s.rows[first:min(first+kernel.Lanes, len(s.rows))]
		scratch.lanes = grown(scratch.lanes, s.Width)
		if err := g.pass(scratch.lanes, rows); err != nil {
			scratch.lanes = nil // they are not zero
			return err
		}
		return g.collect(scratch, first, len(rows))
	})
}

// unsigned returns the non-zero words of r as lanes take them, in the memory of
// words, which must have room for one more.
func (a *Modular) unsigned(words []int32, r *Row[uint64]) []int32 {
	m, n := *a.Modulus, 0
	for _, word := range r.words {
		words[n] = m.Unsigned(word)
		n += nonZero(word)
	}
	return words[:n]
}

// A groupSweep is what the groups of rows of one sweep share.
type groupSweep struct {
	*Modular
	job    *sweep[uint64]
	moduli *kernel.Moduli
	words  [][]int32 // by rule
}

// pass takes a group of rows through the triangle.
func (g *groupSweep) pass(sums []kernel.Sums, rows []Shift) error {
	one := int64(g.moduli.One[0])
	for lane, row := range rows {
		for e, word := range g.words[row.Rule] {
			sums[row.Columns[e]][lane] = one * int64(word)
		}
		if row.Pivot != NoPivot {
			sums[row.Pivot][lane] = one * int64(g.moduli.MinusOne[0])
		}
	}
	const between = 1 << 10 // shifts, between two looks at the context
	factor, pivot := make([]kernel.Words, 1), make([]int32, 1)
	for shifts := range slices.Chunk(g.job.Shifts, between) {
		for i := range shifts {
			shift := &shifts[i]
			if sums[shift.Pivot].IsZero() {
				continue
			}
			pivot[0] = shift.Pivot
			g.kernel.Drain(sums, pivot, factor, g.moduli)
			if factor[0] != (kernel.Words{}) {
				g.kernel.Spread(sums, shift.Columns, g.words[shift.Rule], &factor[0], g.moduli)
			}
		}
		if err := g.job.Run.Err(); err != nil {
			return err
		}
	}
	return nil
}

// collect makes so many results from the lanes, and clears those.
func (g *groupSweep) collect(s *workerScratch, first, count int) error {
	s.panel = grown(s.panel, g.job.Free)
	columns := s.panel[:0]
	for c := range g.job.Free {
		if !s.lanes[c].IsZero() {
			columns = append(columns, int32(c))
		}
	}
	s.drained = grown(s.drained, len(columns))
	g.kernel.Drain(s.lanes, columns, s.drained, g.moduli)

	for lane := range count {
		if err := g.job.emit(first+lane, s.packLane(g.Modulus, columns, s.drained, lane)); err != nil {
			return err
		}
	}
	return nil
}
