package engine

import (
	"cmp"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// sortedCorners returns the corners in ascending order.
func (e *engine[E]) sortedCorners() (corners []*corner, terms []term.ModuleTerm) {
	corners = slices.SortedFunc(slices.Values(e.corners.list), func(a, b *corner) int { return e.terms.compare(a.id, b.id) })
	ids := make([]id, len(corners))
	for i, c := range corners {
		ids[i] = c.id
	}
	return corners, e.terms.export(ids)
}

// border lists the order module and computes the rules missing on its border.
func (e *engine[E]) border(notation lincomb.Notation) (Shape, []*linalg.Row[E], error) {
	shape := Shape{Fell: e.fell}
	_, shape.Corners = e.sortedCorners()
	if !staircase.Finite(notation, shape.Corners) {
		return shape, nil, nil
	}
	stairs, err := staircase.FromCorners(e.Run, notation, shape.Corners)
	if err != nil {
		shape.TooLarge = err
		return shape, nil, e.Run.Err()
	}
	e.Run.Report(work.Progress{Phase: "border", Done: len(stairs.Border())})

	if err := e.prepareBorder(stairs); err != nil {
		return Shape{}, nil, err
	}
	border := make([]id, len(stairs.Border()))
	for j, b := range slices.Backward(stairs.Border()) {
		border[j] = e.terms.of(b)
		if err := cmp.Or(e.want(border[j]), e.account()); err != nil {
			return Shape{}, nil, err
		}
	}
	if err := e.computeRules(term.MaxDegree); err != nil {
		return Shape{}, nil, err
	}

	to := make([]int32, len(e.columns))
	for c, t := range e.terms.export(e.columns) {
		place, _ := stairs.Locate(t)
		to[c] = stairs.Column(place)
	}
	if err := e.renumber(border, to, nil); err != nil {
		return Shape{}, nil, err
	}
	shape.Stairs = stairs
	return shape, e.rulesOf(border), nil
}

// prepareBorder lists the columns, unless the rules of the border will touch few of
// them. Where the rounds went by shifts, it first reduces the tails, which can make
// them far shorter.
func (e *engine[E]) prepareBorder(stairs *staircase.Staircase) error {
	if e.census.degree == abandoned {
		if err := e.refresh(); err != nil {
			return err
		}
	}
	e.triangle = nil
	if len(stairs.Terms()) == 0 {
		return nil
	}
	entries := 0.0
	for _, c := range e.corners.list {
		entries += float64(c.length)
	}
	if entries/float64(len(e.corners.list))*float64(len(stairs.Border())) > float64(len(stairs.Terms())) {
		e.census.afforded, e.census.failed = len(stairs.Terms())+len(stairs.Border())+e.terms.n, term.MaxDegree
		if e.census.degree == abandoned {
			if err := e.forget(0); err != nil {
				return err
			}
		}
	}
	return e.listColumns(int32(stairs.Terms()[0].Degree()))
}

// groebner returns the corners and their tails.
func (e *engine[E]) groebner() (Shape, []*linalg.Row[E], error) {
	if err := e.refresh(); err != nil {
		return Shape{}, nil, err
	}
	corners, terms := e.sortedCorners()
	tails := make([]*tail[E], len(corners))
	for i, c := range corners {
		tails[i] = e.tails[c.tail]
	}
	shape, rows, err := e.overOneFrame(tails)
	shape.Corners = terms
	return shape, rows, err
}

// refresh reduces the tails that are stale.
func (e *engine[E]) refresh() error {
	stale := slices.DeleteFunc(slices.Clone(e.corners.list), func(c *corner) bool { return !e.tails[c.tail].stale })
	tails := make([]*tail[E], len(stale))
	for i, c := range stale {
		tails[i] = e.tails[c.tail]
	}
	reduced, err := e.normalForms(tails)
	for i, v := range reduced {
		v.degree = tails[i].degree
		e.tails[stale[i].tail], stale[i].length = v, v.row.Len()
	}
	return err
}

// normalForms rewrites vectors into terms outside L.
func (e *engine[E]) normalForms(vectors []*tail[E]) ([]*tail[E], error) {
	if len(vectors) == 0 {
		return nil, nil
	}
	degree := slices.MaxFunc(vectors, func(v, w *tail[E]) int { return int(v.degree - w.degree) }).degree
	if err := e.listColumns(degree); err != nil {
		return nil, err
	}
	r, err := e.choose(degree, vectors, nil)
	if err != nil {
		return nil, err
	}
	rows, err := r.next(0)
	if err != nil {
		return nil, err
	}
	reduced, f := make([]*tail[E], len(rows)), r.frame(rows, nil)
	for i, row := range rows {
		reduced[i] = &tail[E]{row: row, frame: f}
	}
	return reduced, nil
}

// overOneFrame returns vectors as rows over the terms that occur in them.
func (e *engine[E]) overOneFrame(vectors []*tail[E]) (Shape, []*linalg.Row[E], error) {
	batches, columns := byFrame(vectors), make([]int32, e.terms.count)
	var terms []id
	for _, b := range batches {
		b.support = e.Support(b.rows)
		for _, c := range b.support {
			if t := b.frame.terms[c]; columns[t] == 0 {
				terms, columns[t] = append(terms, t), 1
			}
		}
	}
	e.terms.sort(terms)
	for c, t := range terms {
		columns[t] = int32(c)
	}
	moves := make([]linalg.Batch[E], len(batches))
	for i, b := range batches {
		moves[i] = linalg.Batch[E]{Rows: b.rows, Substitution: &linalg.Substitution[E]{From: b.support, To: make([]int32, len(b.support))}}
		for k, c := range b.support {
			moves[i].To[k] = columns[b.frame.terms[c]]
		}
	}
	rows, err := e.SubstituteAll(moves)
	return Shape{Terms: e.terms.export(terms)}, rows, err
}
