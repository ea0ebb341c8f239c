package linalg

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// The blocked substitution is the product C + A·B. Each row of the batch is
// spread into one row of a panel, its moved entries into C and the
// coefficients of the rules into A, which lie side by side. B holds the rules.
// A block of it at a time is packed into strips as wide as a tile, and stays in
// the second-level cache while the panel passes by. The rules are sorted by
// descending width, so a strip needs only a leading part of them.
const (
	blockRules   = 256
	blockColumns = 256
	panelRows    = 32 * kernel.TileRows
)

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// blockedCycles estimates substituteBlocked.
func (a *Modular) blockedCycles(j *job[uint64]) float64 {
	words := 0.0
	for _, rule := range j.Rules {
		words += float64(rule.Width())
	}
	rows, from := float64(roundUp(len(j.Rows), kernel.TileRows)), float64(widest(j.Rows))
	return words*(rows/a.kernel.Speed+1) + float64(j.width)*3*(rows+1) + from*float64(len(j.Rows)+3) + 60*float64(len(j.Rules)) + 1000
}

// A blocking is the layout of one blocked substitution.
type blocking struct {
	*Modular
	job    *job[uint64]
	rules  []*Row[uint64] // by descending width
	widths []int
	places []int32 // by column of a row, its place in a row of a panel
	width  int     // of C
	stride int     // of a panel
}

// substituteBlocked gives each worker panels of its own if the rows are many.
// If they are few, packing B is much of the work, so the workers share one
// panel and split its columns.
func (a *Modular) substituteBlocked(j *job[uint64], workers int) error {
	b := a.layOut(j)
	// With few rules there is little to amortize, and a small panel stays in cache.
	rows := min(panelRows, roundUp(12+len(b.rules), kernel.TileRows))
	tiles, panels, sharers := roundUp(len(j.Rows), kernel.TileRows)/kernel.TileRows, (len(j.Rows)+rows-1)/rows, 1
	if panels == 1 && len(b.rules) > len(j.Rows) {
		workers, sharers = 1, workers
	}
	panels = min(tiles, roundUp(panels, workers))
	size := (tiles + panels - 1) / panels * kernel.TileRows * b.stride
	if err := j.Run.Fits(4 * float64(workers) * float64(size)); err != nil {
		return err
	}
	return j.Run.Each(workers, panels, func(worker, i int) error {
		from, to := i*tiles/panels*kernel.TileRows, (i+1)*tiles/panels*kernel.TileRows
		s := j.scratch.workers[worker]
		s.panel = grown(s.panel, size)
		panel := s.panel[:(to-from)*b.stride]
		clear(panel)
		to = min(to, len(j.Rows))
		for i := from; i < to; i++ {
			spread(panel[(i-from)*b.stride:][:b.stride], j.Rows[i], b.places)
		}
		if err := j.Run.Each(sharers, (b.width+blockColumns-1)/blockColumns, func(sharer, block int) error {
			b.multiply(panel, block*blockColumns, j.scratch.workers[worker+sharer])
			return nil
		}); err != nil {
			return err
		}
		return b.collect(panel, from, to, s)
	})
}

func (a *Modular) layOut(j *job[uint64]) *blocking {
	widths, order := make([]int, len(j.Rules)), Range(len(j.Rules))
	for r, rule := range j.Rules {
		widths[r] = rule.Width()
	}
	slices.Reverse(order) // they mostly ascend
	slices.SortFunc(order, func(r, s int32) int { return widths[s] - widths[r] })
	b := &blocking{Modular: a, job: j, rules: Pick(j.Rules, order), widths: Pick(widths, order), width: roundUp(j.width, a.kernel.TileColumns)}
	b.stride = roundUp(b.width+len(order)+1, 16) | 16 // an odd number of cache lines

	rulePlaces := make([]int32, len(order))
	for place, r := range order {
		rulePlaces[r] = int32(b.width + place)
	}
	j.scratch.places = grown(j.scratch.places, widest(j.Rows))
	b.places = j.scratch.places
	targets := j.targets()
	for c := range b.places {
		switch to := targets.of(int32(c)); {
		case to >= 0:
			b.places[c] = to
		case to == dropped:
			b.places[c] = int32(b.stride - 1) // which nothing reads
		default:
			b.places[c] = rulePlaces[^to]
		}
	}
	return b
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

// wider returns how many rules reach past a column.
func (b *blocking) wider(column int) int {
	n, _ := slices.BinarySearchFunc(b.widths, column, func(width, column int) int { return column - width })
	return n
}

// multiply adds A·B to the block of columns of C that begins at the given one.
func (b *blocking) multiply(panel []int32, column int, s *workerScratch) {
	tile := b.kernel.TileColumns
	var depths [blockColumns / 8]int
	strips := min(blockColumns, b.width-column) / tile
	for strip := range strips {
		depths[strip] = b.wider(column + strip*tile)
	}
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
func (b *blocking) pack(strips []int32, gap, r, from int, s *workerScratch) {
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
func (b *blocking) collect(panel []int32, from, to int, s *workerScratch) error {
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

func (b *blocking) subtract(words []int32, r *Row[uint64]) {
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
