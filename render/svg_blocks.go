package render

import (
	"slices"
	"sort"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/term"
)

// Whether a term lies in an order ideal depends only on how its exponents compare
// with those of the corners. Cutting each axis at these exponents therefore
// gives blocks that lie wholly inside or wholly outside, however many terms they
// hold. If an axis has too many cuts, they are rounded up to a grid, and a block
// counts as inside if its lowest term is. That gives a slightly larger order ideal.

// blocks is the order ideal of a panel, cut into blocks.
type blocks struct {
	stairs   *staircase.Staircase
	position int
	cuts     [3][]int // ascending from 0
}

// blocksOf cuts each axis into at most so many parts.
func blocksOf(c *canvas, s *staircase.Staircase, p *panel, most int) blocks {
	b := blocks{stairs: s, position: p.first}
	for axis := range b.cuts {
		cuts := []int{0}
		for _, at := range p.corners {
			cuts = append(cuts, at[axis])
		}
		if axis >= s.Variables() {
			cuts = append(cuts, 1)
		}
		slices.Sort(cuts)
		cuts = slices.Compact(cuts)
		if len(cuts)-1 > most {
			c.note("Fine steps are merged into coarser ones.")
			end := cuts[len(cuts)-1]
			step := (end + most - 1) / most
			for i, cut := range cuts {
				cuts[i] = min(end, (cut+step-1)/step*step)
			}
		}
		b.cuts[axis] = slices.Compact(cuts)
	}
	return b
}

// height returns the exponent at which the blocks end along an axis, on the line
// through a term.
func (b blocks) height(axis int, at [3]int) int {
	cuts := b.cuts[axis]
	return cuts[sort.Search(len(cuts)-1, func(i int) bool {
		at[axis] = cuts[i]
		t, err := term.New(at[:b.stairs.Variables()]...)
		return err != nil || !b.stairs.Contains(t.At(b.position))
	})]
}

// A face is a rectangle of the surface that looks along an axis. It spans the
// two other axes between low and high, which agree on that one.
type face struct{ low, high [3]int }

// faces returns the surface that looks along an axis. Faces at one height that
// follow each other along the axis before it, cyclically, are joined.
func (b blocks) faces(axis int) (faces []face) {
	across, along := (axis+1)%3, (axis+2)%3
	for i := range len(b.cuts[across]) - 1 {
		previous := 0
		for j := range len(b.cuts[along]) - 1 {
			var f face
			f.low[across], f.high[across] = b.cuts[across][i], b.cuts[across][i+1]
			f.low[along], f.high[along] = b.cuts[along][j], b.cuts[along][j+1]
			height := b.height(axis, f.low)
			if height == 0 {
				break
			}
			f.low[axis], f.high[axis] = height, height
			if height == previous {
				faces[len(faces)-1].high = f.high
			} else {
				faces = append(faces, f)
			}
			previous = height
		}
	}
	return faces
}
