package charz

import (
	"context"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// Equation is one column of X_S·X_U = X_U·X_S, and so μ of the equations of
// condition D2, one for each row. The sides are written as combinations of the
// terms of the order module.
type Equation[E any] struct {
	// S and U are variables, with S < U.
	S, U int
	// Column is the index of a term t.
	Column int
	// Case is 1 if one of x_S·t and x_U·t lies on the border, and 2 if both do.
	Case int
	// Left is the column of X_S·X_U, and Right that of X_U·X_S.
	Left, Right module.Vector[E]
}

// Entry is a place where X_S·X_U and X_U·X_S differ.
type Entry[E any] struct {
	S, U        int
	Row, Column int
	// Left is the entry of X_S·X_U, and Right that of X_U·X_S.
	Left, Right E
}

// MatrixResult is the answer of [CommutingMatrices].
type MatrixResult[E any] struct {
	Verdict[E]
	// Equations, for a basis, holds all of condition D2.
	Equations []Equation[E]
	// Differs, for no basis, is the first entry that differs, by pair of
	// variables, then column, then row.
	Differs *Entry[E]
}

// CommutingMatrices tests whether the formal multiplication matrices commute
// (Theorem 4.13). That is condition D1, finite as it stands. The test compares
// the products column by column, which gives the equations of D2. It skips a
// column t with both x_S·t and x_U·t in the order module, where either product
// is the column of x_S·x_U·t.
func CommutingMatrices[E any](ctx context.Context, g *border.Prebasis[E], options ...border.Option) (MatrixResult[E], error) {
	return newTester(ctx, g, options).matrices()
}

func (t *tester[E]) matrices() (MatrixResult[E], error) {
	r, memory := MatrixResult[E]{Verdict: Verdict[E]{IsBasis: true}}, t.run.Account()
	defer memory.Close()
	for s := range t.Stairs().Variables() {
		t.run.Report(work.Progress{Phase: "matrices", Done: s})
		for u := s + 1; u < t.Stairs().Variables(); u++ {
			if err := t.commute(&r, memory, s, u); err != nil {
				return MatrixResult[E]{}, err
			}
			if !r.IsBasis {
				return r, nil
			}
		}
	}
	return r, t.run.Err()
}

// commute adds the equations of two variables to r, or replaces it by a failure.
func (t *tester[E]) commute(r *MatrixResult[E], memory *work.Account, s, u int) error {
	var equations []Equation[E]
	var timesS, timesU []*linalg.Row[E]
	for i := range t.Stairs().Terms() {
		e := Equation[E]{S: s, U: u, Column: i}
		byS, byU := t.Stairs().Next(staircase.Place(i), s), t.Stairs().Next(staircase.Place(i), u)
		for _, p := range []staircase.Place{byS, byU} {
			if !p.Inside() {
				e.Case++
			}
		}
		if e.Case > 0 {
			equations, timesS, timesU = append(equations, e), append(timesS, t.RowAt(t.machine, byS)), append(timesU, t.RowAt(t.machine, byU))
		}
	}
	left, err := t.Multiply(t.machine, timesU, s, nil)
	if err != nil {
		return err
	}
	differences, err := t.Multiply(t.machine, timesS, u, left)
	if err != nil {
		return err
	}
	for i, e := range equations {
		if t.brief && differences[i].IsZero() {
			continue
		}
		e.Left = t.Vector(left[i])
		if e.Right = e.Left.Add(t.Vector(differences[i])); !differences[i].IsZero() {
			rows, _ := t.Entries(differences[i])
			*r = t.failure(e, rows[0])
			return nil
		}
		r.Equations = append(r.Equations, e)
		if err := memory.Add(2 * lincomb.MonomialBytes * int64(1+e.Left.Len())); err != nil {
			return err
		}
	}
	return nil
}

func (t *tester[E]) failure(e Equation[E], row int) MatrixResult[E] {
	at := t.Stairs().Terms()[row]
	return MatrixResult[E]{
		Verdict: Verdict[E]{Witness: e.Left.Sub(e.Right), Cofactors: t.applied(e.Column, e.S, e.U).Sub(t.applied(e.Column, e.U, e.S))},
		Differs: &Entry[E]{e.S, e.U, row, e.Column, e.Left.Coefficient(at), e.Right.Coefficient(at)},
	}
}

// applied returns the multiples of the G_j that the matrices of two variables,
// one after the other, subtract from their product with the i-th term.
func (t *tester[E]) applied(i, first, second int) module.Vector[E] {
	v, cofactors := t.Free().Term(t.Stairs().Terms()[i]), t.cofactors.Zero()
	if p := t.Stairs().Next(staircase.Place(i), first); p.Inside() {
		v = v.MulTerm(term.Variable(first))
	} else {
		v, cofactors = t.Vector(t.Rows()[^p]), t.cofactors.Term(term.Variable(second).At(int(^p)))
	}
	return cofactors.Add(t.atBorder(v.MulTerm(term.Variable(second))))
}
