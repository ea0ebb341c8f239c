package linalg

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
)

// The blocked substitution is the product C + A·B. Each row of the batch is
// spread into one row of a panel, its moved entries into C and the
// coefficients of the rules into A, which lie side by side. B holds the rules,
// packed once into strips as wide as a tile. They are sorted by descending
// width, so a strip needs only a leading part of them, and of A.

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// blockedCycles estimates substituteBlocked.
func (a *Modular) blockedCycles(j *job[uint64]) float64 {
	words := 0.0
	for _, rule := range j.Rules {
		words += float64(rule.Width())
	}
	rows, from := float64(roundUp(len(j.rows), kernel.TileRows)), 0.0
	if len(j.From) > 0 {
		from = float64(j.From[len(j.From)-1])
	}
	return words*(rows/a.kernel.Speed+0.7) + (float64(j.width)*3+from)*(float64(len(j.rows))+1) + 60*float64(len(j.Rules)) + 1000
}

// A blocking is the layout of one blocked substitution.
type blocking struct {
	*Modular
	job    *job[uint64]
	rules  []*Row[uint64] // by descending width
	starts []int          // of each strip in packed, and the end of the last
	packed []int32
	places []int32 // by column of a row, its place in a row of a panel
	width  int     // of C
	stride int     // of a panel
}

func (a *Modular) substituteBlocked(j *job[uint64], workers int) error {
	b := a.layOut(j)
	// A panel of A should stay in the second-level cache while B streams by.
	const panelBytes, mostRows = 192 << 10, 96
	rows := max(2*kernel.TileRows, min(mostRows, panelBytes/(4*len(b.rules)+1)))
	panels := roundUp((len(j.rows)+rows-1)/rows, workers)
	tiles := roundUp(len(j.rows), kernel.TileRows) / kernel.TileRows
	rows = (tiles + panels - 1) / panels * kernel.TileRows

	size := b.starts[len(b.starts)-1]
	if err := j.Run.Fits(4 * (float64(size) + float64(workers*rows)*float64(b.stride))); err != nil {
		return err
	}
	j.scratch.packed = grown(j.scratch.packed, size)
	b.packed = j.scratch.packed
	const packRun = 16 // rules that a worker packs at a time
	if err := j.Run.Each(j.workers(float64(size)), (len(b.rules)+packRun-1)/packRun, func(_, i int) error {
		b.pack(i*packRun, min(len(b.rules), (i+1)*packRun))
		return nil
	}); err != nil {
		return err
	}
	return j.Run.Each(workers, panels, func(worker, i int) error {
		s := j.scratch.workers[worker]
		s.panel = grown(s.panel, rows*b.stride)
		from, to := i*tiles/panels*kernel.TileRows, (i+1)*tiles/panels*kernel.TileRows
		return b.multiply(s.panel[:(to-from)*b.stride], from, min(to, len(j.rows)))
	})
}

func (a *Modular) layOut(j *job[uint64]) *blocking {
	order := Range(len(j.Rules))
	slices.SortStableFunc(order, func(r, s int32) int { return j.Rules[s].Width() - j.Rules[r].Width() })
	tile := a.kernel.TileColumns
	b := &blocking{Modular: a, job: j, rules: Pick(j.Rules, order), width: roundUp(j.width, tile), starts: []int{0}}
	b.stride = roundUp(b.width+len(order)+1, 16) | 16 // an odd number of cache lines

	for depth := len(b.rules); depth > 0; {
		if b.rules[depth-1].Width() <= (len(b.starts)-1)*tile {
			depth--
		} else {
			b.starts = append(b.starts, b.starts[len(b.starts)-1]+depth*tile)
		}
	}

	rulePlaces := make([]int32, len(order))
	for place, r := range order {
		rulePlaces[r] = int32(b.width + place)
	}
	widest := 0
	for _, r := range j.rows {
		widest = max(widest, r.Width())
	}
	b.places = make([]int32, widest)
	for c := range b.places {
		switch to := j.target(int32(c)); {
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

// pack copies a range of the rules into the strips.
func (b *blocking) pack(from, to int) {
	tile := b.kernel.TileColumns
	for strip := 0; strip*tile < b.rules[from].Width(); strip++ {
		part := b.packed[b.starts[strip]:b.starts[strip+1]]
		for r := from; r < to && r*tile < len(part); r++ {
			into, rule := part[r*tile:][:tile], b.rules[r]
			switch {
			case !rule.dense():
				clear(into)
			case len(rule.words) >= (strip+1)*tile:
				for i, words := 0, rule.words[strip*tile:]; i < tile; i += 8 {
					eight := [8]int32(words[i:])
					*(*[8]int32)(into[i:]) = eight
				}
			default:
				clear(into[copy(into, rule.words[strip*tile:]):])
			}
		}
	}
	for r := from; r < to; r++ {
		for e, c := range b.rules[r].columns {
			strip := int(uint32(c) / uint32(tile))
			b.packed[b.starts[strip]+(r-strip)*tile+int(c)] = b.rules[r].words[e]
		}
	}
}

// multiply computes the results for a range of the rows.
func (b *blocking) multiply(panel []int32, from, to int) error {
	j, tile := b.job, b.kernel.TileColumns
	clear(panel)
	for i := from; i < to; i++ {
		spread(panel[(i-from)*b.stride:][:b.stride], j.rows[i], b.places)
	}
	for strip := range len(b.starts) - 1 {
		packed := b.packed[b.starts[strip]:b.starts[strip+1]]
		depth := len(packed) / tile
		for row := 0; row < len(panel); row += kernel.TileRows * b.stride {
			b.kernel.Tile(panel[row+strip*tile:], panel[row+b.width:], b.stride, packed, depth, b.Modulus)
		}
	}
	for i := from; i < to; i++ {
		words := panel[(i-from)*b.stride:][:j.width]
		if j.minus != nil {
			b.subtract(words, j.minus[i])
		}
		if err := j.emit(i, packWords(words)); err != nil {
			return err
		}
	}
	return nil
}

func spread(into []int32, r *Row[uint64], places []int32) {
	if r.dense() {
		for c, place := range places[:len(r.words)] {
			into[place] = r.words[c]
		}
		return
	}
	for e, c := range r.columns {
		into[places[c]] = r.words[e]
	}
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
