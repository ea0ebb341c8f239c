package linalg

import (
	"math"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/linalg/limbs"
)

// Modulo a wide prime, the panel holds C and A as entries. A is taken to its residues once
// for each panel, and so is each block of B. The tiles of one block of columns stay in
// residues until all rules have passed, and are then added to C.

// blockedCycles estimates substituteBlocked.
func (a *packed[E]) blockedCycles(j *job[E]) float64 {
	if a.primes == 0 || len(j.Rules) == 0 || len(j.Rules) > limbs.MaxDepth {
		return math.Inf(1)
	}
	entries := 0.0
	for _, rule := range j.Rules {
		entries += float64(roundUp(rule.Width(), a.kernel.TileColumns))
	}
	n, primes, rows := float64(a.size), float64(a.primes), float64(roundUp(len(j.Rows), kernel.TileRows))
	in, out := 3*n+primes*(2*n+6)/a.kernel.Speed, 10*n+primes*(2*n+18)/a.kernel.Speed
	perRow := float64(len(j.Rules))*in + float64(widest(j.Rules))*out + 4*n*float64(j.width+widest(j.Rows))
	return entries*(rows*primes/a.kernel.Speed+in) + rows*perRow + 3000*primes
}

// A wideBlocking is the layout of one blocked substitution in residues.
type wideBlocking[E any] struct {
	*blocking[E]
	*limbs.Residues
	algebra       *packed[E]
	whole         []limbs.Segment // the rules
	side, columns int             // the rules and the columns in a block of B
	gap           int             // between the rows of A and of C in residues, which hold one block each
}

func (a *packed[E]) substituteBlocked(j *job[E], workers int) error {
	tile := a.kernel.TileColumns
	b := &wideBlocking[E]{blocking: layOut(j, tile), Residues: a.residues(), algebra: a, side: blockColumns}
	const mostWords = 1 << 21 // in a block of B
	for b.side > tile && (b.side*b.side*a.primes > mostWords || b.side/2 >= max(b.widths[0], len(b.rules))) {
		b.side /= 2
	}
	b.columns = min(b.side, blockColumns/2)
	for _, rule := range b.rules {
		columns, entries := a.stored(rule, &j.scratch.workers[0].wide)
		b.whole = append(b.whole, limbs.Segment{Columns: columns, Entries: entries})
	}
	b.gap = roundUp(a.primes*b.side, 16) | 16
	blocks := (len(b.rules) + b.side - 1) / b.side

	err := b.eachPanel(workers, 8*a.size*b.stride+4*(blocks+1)*b.gap, func(p panel) error {
		s, size := j.scratch.workers[p.worker], b.stride*a.size
		s.wide.panel, s.wide.left = grown(s.wide.panel, p.height*size), grown(s.wide.left, blocks*p.height*b.gap)
		f := widePanel{s.wide.panel, s.wide.left, p.height, make([]int, p.to-p.from)}
		each := func(n int, do func(s *workerScratch, i int) error) error {
			return j.Run.Each(p.sharers, n, func(sharer, i int) error { return do(b.scratchOf(p.worker+sharer), i) })
		}
		err := each(p.to-p.from, func(s *workerScratch, i int) error {
			b.spread(f, i, j.Rows[p.from+i], s)
			return nil
		})
		if err == nil {
			err = each((b.widths[0]+b.columns-1)/b.columns, func(s *workerScratch, block int) error {
				return b.multiply(f, block*b.columns, s)
			})
		}
		if err != nil {
			return err
		}
		return each(p.to-p.from, func(s *workerScratch, i int) error {
			row := f.entries[i*size:][:size]
			if j.Minus != nil {
				columns, minus := a.stored(j.Minus[p.from+i], &s.wide)
				a.Subtract(row, columns, minus)
			}
			return j.emit(p.from+i, a.take(s, row, s.wide.upTo(j.width)))
		})
	})
	if err != nil {
		for _, s := range j.scratch.workers {
			s.wide.panel = nil // which is not zero
		}
	}
	return err
}

func (b *wideBlocking[E]) scratchOf(worker int) *workerScratch {
	s := b.job.scratch.workers[worker]
	if s.wide.residues == nil {
		s.wide.residues = b.NewScratch(blockColumns)
	}
	return s
}

// A widePanel is the memory of a panel, which is so many rows high.
type widePanel struct {
	entries []uint64
	left    []int32 // A in residues, one block of rules after the other
	height  int
	unused  []int // by row, how many of the widest rules it has no use for
}

// spread makes r the i-th row of a panel.
func (b *wideBlocking[E]) spread(p widePanel, i int, r *Row[E], s *workerScratch) {
	n, tile := b.algebra.size, b.algebra.kernel.TileColumns
	columns, entries := b.algebra.stored(r, &s.wide)
	into := p.entries[i*b.stride*n:][:b.stride*n]
	limbs.Spread(into, b.places, columns, entries, n)
	coefficients, unused := into[b.width*n:], 0
	for unused < len(b.rules)*n && coefficients[unused] == 0 {
		unused++
	}
	p.unused[i] = unused / n
	for first := 0; first < len(b.rules); first += b.side {
		count := min(b.side, len(b.rules)-first)
		to := limbs.Strips{Words: p.left[(first/b.side*p.height+i)*b.gap:], ByPrime: b.side, ByStrip: tile}
		row := limbs.Segment{Strips: (count + tile - 1) / tile, Columns: s.wide.upTo(count), Entries: coefficients[first*n:]}
		b.Pack(to, b.Left, row, nil, s.wide.residues)
	}
	clear(coefficients)
}

// multiply adds A·B to the block of columns of C that begins at the given one. The rows of
// A past those of the panel hold any words, and their products are not read.
func (b *wideBlocking[E]) multiply(p widePanel, column int, s *workerScratch) error {
	k, n := b.algebra.kernel, b.algebra.size
	tile := k.TileColumns
	strips, byStrip := (min(b.columns, b.widths[0]-column)+tile-1)/tile, len(b.Primes)*tile
	depths := b.depths(column, strips, tile)
	s.wide.tiles = grown(s.wide.tiles, p.height*b.gap)
	tiles := s.wide.tiles
	for row := range p.height {
		clear(tiles[row*b.gap:][:strips*byStrip])
	}

	for first := 0; first < depths[0]; first += b.side {
		count := min(b.side, depths[0]-first)
		gap := roundUp(count*tile, 16) | 16
		right := limbs.Strips{ByPrime: strips*gap | 16, ByStrip: gap}
		s.packed = grown(s.packed, len(b.Primes)*right.ByPrime)
		row := b.Cut(b.whole[first], column, strips)
		for r := range count {
			next := b.Cut(b.whole[first+min(r+1, count-1)], column, strips)
			right.Words = s.packed[r*tile:]
			b.Pack(right, b.Right, row, next.Entries, s.wide.residues)
			row = next
		}
		for i, m := range b.Primes {
			for row := 0; row < p.height; row += kernel.TileRows {
				from := max(0, slices.Min(p.unused[row:min(row+kernel.TileRows, len(p.unused))])-first)
				c, a := tiles[row*b.gap+i*tile:], p.left[(first/b.side*p.height+row)*b.gap+i*b.side:]
				for strip := 0; strip < strips && min(count, depths[strip]-first) > from; strip++ {
					packed := s.packed[i*right.ByPrime+strip*gap+from*tile:]
					k.Tile(c[strip*byStrip:], a[from:], b.gap, packed, min(count, depths[strip]-first)-from, m)
				}
			}
		}
		if err := b.job.Run.Err(); err != nil {
			return err
		}
	}

	for row := range p.unused {
		for strip := range strips {
			b.AddTo(p.entries[(row*b.stride+column+strip*tile)*n:], tiles[row*b.gap+strip*byStrip:], s.wide.residues)
		}
	}
	return nil
}
