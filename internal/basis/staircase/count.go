package staircase

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/term"
)

// byPosition returns the corners of each order ideal.
func byPosition(rank int, corners []term.ModuleTerm) [][]term.Term {
	ideals := make([][]term.Term, rank)
	for _, c := range corners {
		ideals[c.Position] = append(ideals[c.Position], c.Term)
	}
	return ideals
}

// unbounded returns a variable of which no corner is a power, or −1.
func unbounded(n int, corners []term.Term) int {
	bounded := make([]bool, n)
	for _, c := range corners {
		switch supportSize(c) {
		case 0:
			return -1
		case 1:
			bounded[c.Span()-1] = true
		}
	}
	return slices.Index(bounded, false)
}

// Finite reports whether only finitely many terms are multiples of no corner.
func Finite(notation lincomb.Notation, corners []term.ModuleTerm) bool {
	return !slices.ContainsFunc(byPosition(notation.Rank, corners), func(ideal []term.Term) bool {
		return unbounded(len(notation.Names), ideal) >= 0
	})
}

// checkCount counts a finite order module from its corners, and returns an
// error as soon as it is past the limit on the codimension or the memory.
func checkCount(run *work.Run, notation lincomb.Notation, corners []term.ModuleTerm) error {
	c := counter{run: run, bytes: termBytes + 8*float64(len(notation.Names))}
	for _, ideal := range byPosition(notation.Rank, corners) {
		corners := make([]keyed, len(ideal))
		for i, t := range ideal {
			corners[i].Term = t
		}
		if err := c.count(0, len(notation.Names), corners, 1); err != nil {
			return err
		}
	}
	return nil
}

// keyed is a corner with its exponent of the variable at hand.
type keyed struct {
	term.Term
	key int
}

type counter struct {
	run          *work.Run
	total, bytes float64
}

// count adds weight times the number of terms in the variables from j on that
// no corner divides, when the earlier variables are left out of the corners.
// That number changes with the exponent of x_j only where a corner joins.
func (c *counter) count(j, n int, corners []keyed, weight float64) error {
	if slices.ContainsFunc(corners, func(t keyed) bool { return t.Span() <= j }) {
		return nil
	}
	if err := c.run.Check(limit.Codimension, c.total+weight); err != nil {
		return err
	}
	if err := c.run.Fits((c.total + weight) * c.bytes); err != nil || j == n {
		c.total += weight
		return err
	}
	// Sorting in place is safe: a call permutes only the prefix that it is given.
	for i := range corners {
		corners[i].key = corners[i].Exponent(j)
	}
	slices.SortFunc(corners, func(a, b keyed) int { return a.key - b.key })
	from := 0
	for i, corner := range corners {
		if corner.key > from {
			if err := c.count(j+1, n, corners[:i], weight*float64(corner.key-from)); err != nil {
				return err
			}
			from = corner.key
		}
		if corner.Span() <= j+1 {
			break
		}
	}
	return nil
}

// Dimension returns the Krull dimension of the free module modulo the corners,
// a position that attains it, and a variable that is unbounded there. The
// order module must be infinite.
//
// The dimension of one position is n less the size of a smallest set of
// variables that meets every corner.
func Dimension(run *work.Run, notation lincomb.Notation, corners []term.ModuleTerm) (dimension, position, variable int, err error) {
	n := len(notation.Names)
	for k, ideal := range byPosition(notation.Rank, corners) {
		free := unbounded(n, ideal)
		if free < 0 {
			continue
		}
		search := cover{run: run, state: make([]choice, n), best: n - dimension}
		supports := make([][]int, len(ideal))
		for i, c := range ideal {
			for j := range c.Powers() {
				supports[i] = append(supports[i], j)
			}
		}
		if err := search.extend(supports, 0); err != nil {
			return 0, 0, 0, err
		}
		if n-search.best > dimension {
			dimension, position, variable = n-search.best, k, free
		}
	}
	return dimension, position, variable, nil
}

type choice int8

const (
	undecided choice = iota
	taken
	barred
	blocked // in use by the lower bound
)

// A cover is a search by branch and bound for the fewest variables that meet
// all supports.
type cover struct {
	run   *work.Run
	state []choice
	best  int
}

func (c *cover) extend(supports [][]int, size int) error {
	var open [][]int // the undecided variables of the supports not yet met
	for _, support := range supports {
		if !slices.ContainsFunc(support, func(j int) bool { return c.state[j] == taken }) {
			open = append(open, slices.DeleteFunc(slices.Clone(support), func(j int) bool { return c.state[j] == barred }))
		}
	}
	slices.SortStableFunc(open, func(a, b []int) int { return len(a) - len(b) })
	if err := c.run.Err(); err != nil || size+c.disjoint(open) >= c.best {
		return err
	}
	if len(open) == 0 {
		c.best = size
		return nil
	}
	for _, j := range open[0] {
		c.state[j] = taken
		if err := c.extend(open, size+1); err != nil {
			return err
		}
		c.state[j] = barred
	}
	for _, j := range open[0] {
		c.state[j] = undecided
	}
	return nil
}

// disjoint counts supports without common variables: each needs one of its own.
func (c *cover) disjoint(supports [][]int) (count int) {
	var used []int
	for _, support := range supports {
		if !slices.ContainsFunc(support, func(j int) bool { return c.state[j] == blocked }) {
			count, used = count+1, append(used, support...)
			for _, j := range support {
				c.state[j] = blocked
			}
		}
	}
	for _, j := range used {
		c.state[j] = undecided
	}
	return count
}
