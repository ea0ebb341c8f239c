package linalg

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// blockedCycles estimates substituteBlocked.
func (a *Modular) blockedCycles(j *job[uint64]) float64 {
	words := 0.0
	for _, rule := range j.Rules {
		words += float64(rule.Width())
	}
	rows, from := float64(roundUp(len(j.Rows), kernel.TileRows)), float64(widest(j.Rows))
	return words*(rows/a.kernel.Speed+1) + float64(j.width)*3*(rows+1) + from*float64(len(j.Rows)+3) + 60*float64(len(j.Rules)) + 1000
}

// A narrowBlocking is a blocking on words.
type narrowBlocking struct {
	*Modular
	*blocking[uint64]
}

func (a *Modular) substituteBlocked(j *job[uint64], workers int) error {
	b := narrowBlocking{a, layOut(j, a.kernel.TileColumns)}
	return b.eachPanel(workers, 4*b.stride, func(p panel) error {
		s := j.scratch.workers[p.worker]
		s.panel = grown(s.panel, p.height*b.stride)
		words := s.panel
		clear(words)
		for i, row := range j.Rows[p.from:p.to] {
			spread(words[i*b.stride:][:b.stride], row, b.places)
		}
		if err := j.Run.Each(p.sharers, (b.width+blockColumns-1)/blockColumns, func(sharer, block int) error {
			b.multiply(words, block*blockColumns, j.scratch.workers[p.worker+sharer])
			return nil
		}); err != nil {
			return err
		}
		return b.collect(words, p.from, p.to, s)
	})
}

func spread(into []int32, r *Row[uint64], places []int32) {
	words := r.words
	if r.dense() {
		for c, place := range places[:len(words)] {
			into[place] = words[c]
		}
		return
	}
	for e, c := range r.columns {
		into[places[c]] = words[e]
	}
}

// multiply adds A·B to the block of columns of C that begins at the given one.
func (b narrowBlocking) multiply(panel []int32, column int, s *workerScratch) {
	tile := b.kernel.TileColumns
	strips := min(blockColumns, b.width-column) / tile
	depths := b.depths(column, strips, tile)
	for first := 0; first < depths[0]; first += blockRules {
		count := min(blockRules, depths[0]-first)
		gap := roundUp(count*tile, 16) | 16 // between strips, which are written side by side
		s.packed = grown(s.packed, strips*gap)
		for r := range count {
			b.pack(s.packed[r*tile:], gap, first+r, column, s)
		}
		for row := 0; row < len(panel); row += kernel.TileRows * b.stride {
			c, a := panel[row+column:], panel[row+b.width+first:]
			for strip := 0; strip < strips && depths[strip] > first; strip++ {
				b.kernel.Tile(c[strip*tile:], a, b.stride, s.packed[strip*gap:], min(count, depths[strip]-first), b.Modulus)
			}
		}
	}
}

// pack copies the block of the r-th rule that begins at a column into strips.
func (b narrowBlocking) pack(strips []int32, gap, r, from int, s *workerScratch) {
	rule, to := b.rules[r], min(b.widths[r], from+blockColumns)
	if rule.dense() {
		const ahead = 2 // rules, whose words take about that long to arrive
		next := b.rules[min(r+ahead, len(b.rules)-1)].words
		b.kernel.Pack(strips, gap, rule.words[from:to], next[max(0, min(from, len(next)-1)):])
		return
	}
	s.words = grown(s.words, to-from)
	words := s.words
	clear(words)
	for e, _ := slices.BinarySearch(rule.columns, int32(from)); e < len(rule.columns) && int(rule.columns[e]) < to; e++ {
		words[int(rule.columns[e])-from] = rule.words[e]
	}
	b.kernel.Pack(strips, gap, words, words)
}

// collect makes the results for a range of the rows from their panel.
func (b narrowBlocking) collect(panel []int32, from, to int, s *workerScratch) error {
	j := b.job
	for i := from; i < to; i++ {
		words := trimZeros(panel[(i-from)*b.stride:][:j.width])
		switch {
		case j.Minus == nil:
		case j.Minus[i].dense() && slices.Equal(words, j.Minus[i].words): // as for most relations
			words = nil
		default:
			words = words[:j.width]
			b.subtract(words, j.Minus[i])
		}
		if err := j.emit(i, s.packWords(words)); err != nil {
			return err
		}
	}
	return nil
}

func (b narrowBlocking) subtract(words []int32, r *Row[uint64]) {
	m := *b.Modulus
	if r.dense() {
		words = words[:len(r.words)]
		for c, word := range r.words {
			words[c] = m.Sub(words[c], word)
		}
		return
	}
	for e, c := range r.columns {
		words[c] = m.Sub(words[c], r.words[e])
	}
}
