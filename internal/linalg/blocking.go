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

// A blocking is the layout of one blocked substitution.
type blocking[E any] struct {
	job    *job[E]
	rules  []*Row[E] // by descending width
	widths []int
	places []int32 // by column of a row, its place in a row of a panel
	width  int     // of C
	stride int     // of a panel
}

func layOut[E any](j *job[E], tileColumns int) *blocking[E] {
	widths, order := make([]int, len(j.Rules)), Range(len(j.Rules))
	for r, rule := range j.Rules {
		widths[r] = rule.Width()
	}
	slices.Reverse(order) // they mostly ascend
	slices.SortFunc(order, func(r, s int32) int { return widths[s] - widths[r] })
	b := &blocking[E]{job: j, rules: Pick(j.Rules, order), widths: Pick(widths, order), width: roundUp(j.width, tileColumns)}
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

// A panel is a range of the rows, and the workers that it has.
type panel struct {
	from, to        int
	height          int // in whole tiles
	worker, sharers int // the first, and their number
}

// eachPanel gives each worker panels of its own if the rows are many. If they are few,
// packing B is much of the work, so the workers share one panel and split its columns.
func (b *blocking[E]) eachPanel(workers, bytesPerRow int, compute func(panel) error) error {
	const mostBytes = 1 << 25
	count := len(b.job.Rows)
	// With few rules there is little to amortize, and a small panel stays in cache.
	rows := min(panelRows, roundUp(min(12+len(b.rules), 1+mostBytes/bytesPerRow), kernel.TileRows))
	tiles, panels, sharers := roundUp(count, kernel.TileRows)/kernel.TileRows, (count+rows-1)/rows, 1
	if panels == 1 && len(b.rules) > count {
		workers, sharers = 1, workers
	}
	panels = min(tiles, roundUp(panels, workers))
	height := (tiles + panels - 1) / panels * kernel.TileRows
	if err := b.job.Run.Fits(float64(workers) * float64(height) * float64(bytesPerRow)); err != nil {
		return err
	}
	return b.job.Run.Each(workers, panels, func(worker, i int) error {
		from, to := i*tiles/panels*kernel.TileRows, (i+1)*tiles/panels*kernel.TileRows
		return compute(panel{from, min(to, count), to - from, worker, sharers})
	})
}

// depths returns how many rules reach into each of so many strips from a column on.
func (b *blocking[E]) depths(column, strips, tileColumns int) (depths [blockColumns / 8]int) {
	for strip := range strips {
		depths[strip], _ = slices.BinarySearchFunc(b.widths, column+strip*tileColumns, func(width, column int) int { return column - width })
	}
	return depths
}
