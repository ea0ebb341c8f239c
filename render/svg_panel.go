package render

import (
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/term"
)

// A cell is a term of the closure of one order ideal.
type cell struct {
	term term.Term
	at   [3]int
	kind kind
}

// A panel is the staircase of one position, or of several that have the same.
type panel struct {
	first, last int      // the positions
	names       []string // of the variables, as they are shown
	corners     [][3]int // in lexicographic order
	extent      [3]int   // one more than the highest exponents
	terms       int      // in the closure
	cells       []cell   // ascending by degree, if they are drawn one by one
}

const (
	maxPanels = 60
	// Past this rank, neighboring positions with one staircase share a panel.
	maxSeparate = 12
)

// panelsOf returns the panels of the first positions, without names or cells.
func panelsOf(s *staircase.Staircase) []*panel {
	all := make([]panel, s.Notation().Rank)
	for _, terms := range [][]term.ModuleTerm{s.Terms(), s.Border()} {
		for _, t := range terms {
			all[t.Position].terms++
		}
	}
	for _, j := range s.Corners() {
		t := s.Border()[j]
		p, at := &all[t.Position], [3]int(t.Term.Exponents(3))
		p.corners = append(p.corners, at)
		for axis, e := range at {
			p.extent[axis] = max(p.extent[axis], e+1)
		}
	}
	var panels []*panel
	for position := range all {
		p := &all[position]
		p.first, p.last = position, position
		slices.SortFunc(p.corners, func(a, b [3]int) int { return slices.Compare(a[:], b[:]) })
		if len(all) > maxSeparate && position > 0 && slices.Equal(p.corners, all[position-1].corners) {
			panels[len(panels)-1].last = position
		} else {
			panels = append(panels, p)
		}
	}
	return panels[:min(len(panels), maxPanels)]
}

// listCells gives the panels their cells.
func listCells(s *staircase.Staircase, panels []*panel) {
	at := make([]*panel, s.Notation().Rank)
	for _, p := range panels {
		at[p.first] = p
	}
	kinds := make([]kind, len(s.Border()))
	for _, j := range s.Corners() {
		kinds[j] = corner
	}
	for _, place := range s.Ascending() {
		t := s.Term(place)
		p := at[t.Position]
		if p == nil {
			continue
		}
		c := cell{term: t.Term, at: [3]int(t.Term.Exponents(3))}
		if !place.Inside() {
			c.kind = max(onBorder, kinds[^place])
		}
		p.cells = append(p.cells, c)
	}
}

func (p *panel) title() string {
	if p.last > p.first {
		return fmt.Sprintf("positions e%d to e%d", p.first+1, p.last+1)
	}
	return fmt.Sprintf("position e%d", p.first+1)
}
