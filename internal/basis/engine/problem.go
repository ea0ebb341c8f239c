package engine

import (
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/term"
)

// Problem describes some vectors apart from their coefficients.
type Problem struct {
	Notation lincomb.Notation
	// Terms are the columns of the vectors.
	Terms []term.ModuleTerm
	// Tags has the degrees of further positions, after those of the notation. Their
	// terms rank below all others, and corners among them have no relations.
	Tags []int32
}

// Check returns an error unless the vectors, the ordering and the limits fit the
// free module.
func Check[E any](run *work.Run, free *module.Free[E], vectors []module.Vector[E]) error {
	if err := free.Check(vectors...); err != nil {
		return err
	}
	if err := run.Ordering.Check(free.Ring().NumVariables(), free.Rank()); err != nil {
		return err
	}
	if err := staircase.CheckSize(run, staircase.NotationOf(free)); err != nil {
		return err
	}
	for _, v := range vectors {
		if err := run.Check(limit.Degree, float64(v.Degree())); err != nil {
			return err
		}
	}
	return run.Err()
}

// Pack checks some vectors, and returns them as a problem and its rows. If there
// are tags, it adds the i-th to the i-th vector.
func Pack[E any](run *work.Run, free *module.Free[E], vectors []module.Vector[E], tags []int32) (p Problem, rows []*linalg.Row[E], err error) {
	if err := Check(run, free, vectors); err != nil {
		return p, nil, err
	}
	p = Problem{Notation: staircase.NotationOf(free), Tags: tags}
	a, known := linalg.For(free.Ring().Field()), map[term.ModuleTerm]int32{}
	for i, v := range vectors {
		columns, values := make([]int32, 0, v.Len()+1), make([]E, 0, v.Len()+1)
		add := func(t term.ModuleTerm, value E) {
			column, seen := known[t]
			if !seen {
				column, p.Terms = int32(len(p.Terms)), append(p.Terms, t)
				known[t] = column
			}
			columns, values = append(columns, column), append(values, value)
		}
		for t, value := range v.All() {
			add(t, value)
			if err := run.Err(); err != nil {
				return p, nil, err
			}
		}
		if tags != nil {
			add(term.ModuleTerm{Position: free.Rank() + i}, a.Field().One())
		}
		rows = append(rows, linalg.Pack(a, columns, values))
	}
	return p, rows, nil
}

// Shape is a result apart from its coefficients.
type Shape struct {
	// Corners ascend.
	Corners []term.ModuleTerm
	// Terms are the columns of the rows, ascending, except for a border basis.
	Terms []term.ModuleTerm
	// Stairs is the order module of a border basis. It is nil if that is infinite
	// or too large.
	Stairs *staircase.Staircase
	// TooLarge is the limit that a finite order module is past, if any. It is
	// part of the shape because one unlucky prime must not decide it.
	TooLarge error
	// Fell says whether a pivot ever had a lower degree than its round.
	Fell bool
}

// Equal reports whether two runs went the same way.
func (s Shape) Equal(t Shape) bool {
	return slices.Equal(s.Corners, t.Corners) && slices.Equal(s.Terms, t.Terms) && s.Fell == t.Fell && (s.Stairs == nil) == (t.Stairs == nil)
}

// Supports reports whether the engine works in an ordering.
func Supports(o order.Ordering) bool { return o == order.DegRevLex || o == order.DegLex }

// Border returns the job that takes generators to the shape of the border basis in
// the run's ordering and, if it has stairs, the rule of each border term. Column c
// of a rule stands for the c-th term of the order module from the end.
func Border[E any](p Problem) lift.Job[E, Shape] {
	return job(p, func(e *engine[E], generators []*linalg.Row[E]) (Shape, []*linalg.Row[E], error) {
		e.forBorder = true
		if err := e.complete(p, generators); err != nil {
			return Shape{}, nil, err
		}
		return e.border(p.Notation)
	})
}

// Groebner returns the job that takes generators to the reduced Gröbner basis, as
// its corners and the row that each equals. The vectors that tags lead are no
// Gröbner basis, but generate all that the submodule has within the tags.
func Groebner[E any](p Problem) lift.Job[E, Shape] {
	return job(p, func(e *engine[E], generators []*linalg.Row[E]) (Shape, []*linalg.Row[E], error) {
		if err := e.complete(p, generators); err != nil {
			return Shape{}, nil, err
		}
		return e.groebner()
	})
}

// Reduce returns the job that takes the rows of a result of [Groebner], and after
// them some vectors, to the normal forms of those.
func Reduce[E any](p Problem, basis Shape) lift.Job[E, Shape] {
	return job(p, func(e *engine[E], rows []*linalg.Row[E]) (Shape, []*linalg.Row[E], error) {
		if err := e.load(basis, rows); err != nil {
			return Shape{}, nil, err
		}
		vectors, err := e.vectors(p, rows[len(basis.Corners):])
		if err == nil {
			vectors, err = e.normalForms(vectors)
		}
		if err != nil {
			return Shape{}, nil, err
		}
		return e.overOneFrame(vectors)
	})
}

func job[E any](p Problem, do func(*engine[E], []*linalg.Row[E]) (Shape, []*linalg.Row[E], error)) lift.Job[E, Shape] {
	return func(m *linalg.Machine[E], inputs []*linalg.Row[E]) (Shape, []*linalg.Row[E], error) {
		e := newEngine(m, p)
		defer e.memory.Close()
		return do(e, inputs)
	}
}
