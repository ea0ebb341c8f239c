package solve

import (
	"cmp"
	"errors"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/engine"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/lift"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/internal/work"
)

// A source is an ideal over Q, as rows and the job that takes them to its border basis.
// That basis is only ever needed modulo primes.
type source struct {
	inputs  []*linalg.Row[*big.Rat]
	native  lift.Job[*big.Rat, engine.Shape]
	modular lift.Job[uint64, engine.Shape]
}

func fromTable(t *rules.Table[*big.Rat]) source {
	shape := engine.Shape{Stairs: t.Stairs()}
	return source{t.Rows(), given[*big.Rat](shape), given[uint64](shape)}
}

func given[E any](shape engine.Shape) lift.Job[E, engine.Shape] {
	return func(_ *linalg.Machine[E], rows []*linalg.Row[E]) (engine.Shape, []*linalg.Row[E], error) {
		return shape, rows, nil
	}
}

// A goal says what is to be lifted.
type goal struct {
	representation bool
	axes           []int   // the variables whose values are wanted as a polynomial
	survey         *survey // if set, it is shown the values of all variables modulo primes
}

// An outline is what is lifted, apart from its coefficients. The rows are the polynomial
// of each of the axes, and then the numerators, the weights and the values of the form.
type outline struct {
	basis     engine.Shape
	layout    *layout
	distinct  []int // how many values each variable takes
	axes      []int
	form      form
	solutions int
	points    []smallPoint // in place of all rows, if the solutions are all such
	unusable  bool         // whether the prime was too small
}

func (o outline) Equal(p outline) bool {
	return o.basis.Equal(p.basis) && slices.Equal(o.distinct, p.distinct) && slices.Equal(o.form, p.form) && o.solutions == p.solutions &&
		slices.EqualFunc(o.points, p.points, func(a, b smallPoint) bool { return a.compare(b) == 0 }) && !o.unusable && !p.unusable
}

// lift returns the outline of a goal, and its rows over Q. A direct run does no survey,
// and gives all axes in its place.
func (s source) lift(run *work.Run, g goal) (outline, []*linalg.Row[*big.Rat], error) {
	direct := g
	if g.survey != nil {
		direct.axes, direct.survey = g.survey.variables(), nil
	}
	return lift.Run(run, linalg.For[*big.Rat](field.Q), s.inputs, lift.Task[*big.Rat, outline]{
		Native: outliner(s.native, direct), Modular: outliner(s.modular, g), Resume: g.resume,
	})
}

func outliner[E any](basis lift.Job[E, engine.Shape], g goal) lift.Job[E, outline] {
	return func(m *linalg.Machine[E], inputs []*linalg.Row[E]) (o outline, rows []*linalg.Row[E], err error) {
		o.basis, rows, err = basis(m, inputs)
		if err != nil || o.basis.Stairs == nil || len(o.basis.Stairs.Terms()) == 0 {
			return o, nil, err
		}
		m.Checkpoint(rows)
		m.Run.Report(work.Progress{Phase: "traces", Done: len(o.basis.Stairs.Terms())})
		o.layout, o.axes = newLayout(o.basis.Stairs), g.axes
		rows, err = explore(newTracer(m, o.layout, rows), &o, g)
		if errors.Is(err, errSmallField) {
			return outline{unusable: true}, nil, nil
		}
		return o, rows, err
	}
}

// explore completes an outline, and returns its rows.
func explore[E any](t *tracer[E], o *outline, g goal) ([]*linalg.Row[E], error) {
	if !t.affords(int64(t.size)) {
		return nil, errSmallField
	}
	axes := make([]univariate.Poly[E], len(t.variables))
	for j := range axes {
		if g.representation || slices.Contains(g.axes, j) {
			axes[j] = t.axis(j)
		}
		o.distinct = append(o.distinct, axes[j].Degree())
	}
	var e elimination[E]
	if g.representation {
		o.form, e = t.separate(o.distinct)
		o.solutions = e.values.Degree()
	}
	if t.err != nil {
		return nil, t.err
	}
	if g.survey != nil { // then E is uint64
		k, e := any(t.Ring).(univariate.Ring[uint64]), any(e).(elimination[uint64])
		roots := k.Roots(e.values)
		if g.survey.shortcut {
			o.points = smallPoints(k, e, roots)
		}
		if o.points != nil {
			return nil, t.Run.Err()
		}
		g.survey.observe(k, *o, len(roots), any(axes).([]univariate.Poly[uint64]))
	}
	return t.rows(o, axes, e), t.Run.Err()
}

// axis returns the square-free polynomial of the values of a variable.
func (t *tracer[E]) axis(variable int) univariate.Poly[E] {
	return t.eliminate(variableForm(len(t.variables), variable), false).values
}

// resume is explore for a known outline.
func (g goal) resume(m *linalg.Machine[uint64], o outline, rows []*linalg.Row[uint64]) ([]*linalg.Row[uint64], error) {
	t := newTracer(m, o.layout, rows)
	if !t.affords(int64(t.size)) {
		return nil, nil
	}
	var e elimination[uint64]
	wanted, roots := o.axes, 0
	if g.representation {
		e = t.eliminate(o.form, true)
		if e.values.Degree() != o.solutions {
			return nil, t.err
		}
	}
	if g.survey != nil {
		wanted, roots = g.survey.promising(t.Ring, o, e.values)
	}
	axes := make([]univariate.Poly[uint64], len(t.variables))
	for _, j := range wanted {
		axes[j] = t.axis(j)
		if axes[j].Degree() != o.distinct[j] {
			return nil, t.err
		}
	}
	if g.survey != nil && len(wanted) > 0 {
		g.survey.observe(t.Ring, o, roots, axes)
	}
	return t.rows(&o, axes, e), cmp.Or(t.err, t.Run.Err())
}

// rows lists the coefficients from the top down. Their denominators grow in that order,
// so that each needs fewer primes to add its own.
func (t *tracer[E]) rows(o *outline, axes []univariate.Poly[E], e elimination[E]) (rows []*linalg.Row[E]) {
	add := func(p univariate.Poly[E], degree int) {
		values := t.Zeros(degree + 1)
		copy(values, p)
		slices.Reverse(values)
		rows = append(rows, t.machine.Row(linalg.Range(degree+1), values))
	}
	for _, j := range o.axes {
		add(axes[j], o.distinct[j])
	}
	if e.values != nil {
		for _, p := range append(e.numerators, e.weights, e.values) {
			add(p, o.solutions)
		}
	}
	return rows
}

// coefficients undoes that, for a row of a polynomial of at most the given degree.
func coefficients(r *linalg.Row[*big.Rat], degree int) *linalg.Fraction {
	f, columns := linalg.FractionOf(r), r.Columns()
	if r.IsZero() {
		return f
	}
	numerators := make([]big.Int, degree-int(columns[0])+1)
	for e, c := range columns {
		numerators[degree-int(c)].Set(&f.Numerators[e])
	}
	return &linalg.Fraction{Numerators: numerators, Denominator: f.Denominator}
}
