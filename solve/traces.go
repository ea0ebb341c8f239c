package solve

import (
	"errors"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/univariate"
	"github.com/borderbasis/borderbasis/term"
)

// The trace of multiplication by f on the quotient by an ideal is Σ m·f(a), over the
// solutions a with their multiplicities m. So for a linear form t,
//
//	Σ_i trace(v·t^i)/z^(i+1) = Σ_a m·v(a)/(z − t(a)).
//
// With v = 1 these are the power sums of the values of t, which give the square-free
// polynomial s that has those as its roots. Let g_v be the numerator of the series over
// s. If t separates the solutions, then v(a) = g_v/g_1 and m = g_1/s' at t(a)
// (Rouillier).
//
// A functional on the quotient is held as its values on the columns. The trace is one,
// and f ↦ trace(f·t^i) follows from it by i products of a matrix with a vector.

// A layout is how the variables act on the columns of a border basis, apart from its
// coefficients.
type layout struct {
	size, one int // the number of columns, and that of the term 1
	variables []action
	children  [][]child // by column: the terms whose last variable leads down to it
}

type action struct {
	targets []int32 // by column: a column, or ^i for the i-th of the border terms
	border  []int32
}

type child struct{ column, variable int }

func newLayout(s *staircase.Staircase) *layout {
	one, _ := s.Locate(term.ModuleTerm{})
	l := &layout{size: len(s.Terms()), one: int(s.Column(one)), variables: make([]action, s.Variables())}
	l.children = make([][]child, l.size)
	for j := range l.variables {
		a := &l.variables[j]
		for c := range int32(l.size) {
			to := s.Target(c, j)
			if to < 0 {
				a.border = append(a.border, ^to)
				to = ^int32(len(a.border) - 1)
			} else if s.Term(s.PlaceOf(to)).Term.Span() == j+1 {
				l.children[c] = append(l.children[c], child{int(to), j})
			}
			a.targets = append(a.targets, to)
		}
	}
	return l
}

// A tracer computes traces over one field, whose characteristic is 0 or above the
// codimension. After an error its results mean nothing.
type tracer[E any] struct {
	univariate.Ring[E]
	*layout
	machine *linalg.Machine[E]
	rules   [][]*linalg.Row[E] // by variable
	trace   []E
	dots    []E
	part    []E
	err     error
}

func newTracer[E any](m *linalg.Machine[E], l *layout, rows []*linalg.Row[E]) *tracer[E] {
	t := &tracer[E]{Ring: univariate.Ring[E]{Field: m.Field(), Run: m.Run}, layout: l, machine: m}
	t.dots, t.part = t.Zeros(l.size), t.Zeros(l.size)
	for _, a := range l.variables {
		t.rules = append(t.rules, linalg.Pick(rows, a.border))
	}
	t.trace = t.diagonal(l.one)
	return t
}

// diagonal returns the sum, over the terms u·b that descend from the term b of a
// column, of the functional that takes f to the coefficient of u·b in u·f. For b = 1
// that is the trace.
func (t *tracer[E]) diagonal(column int) (sum []E) {
	for _, c := range t.children[column] {
		if t.err != nil {
			break
		}
		below := t.diagonal(c.column)
		t.times(t.part, below, c.variable)
		if sum == nil {
			sum, t.part = t.part, below
		} else {
			linalg.AddScaled(t.Field, sum, t.part, t.One())
		}
	}
	if sum == nil {
		sum = t.Zeros(t.size)
	}
	sum[column] = t.Add(sum[column], t.One())
	return sum
}

// times sets product to the functional f ↦ w(x·f), for a variable x.
func (t *tracer[E]) times(product, w []E, variable int) {
	if t.err == nil {
		t.err = t.machine.Dots(t.dots, t.rules[variable], w)
	}
	for c, to := range t.variables[variable].targets {
		if to >= 0 {
			product[c] = w[to]
		} else {
			product[c] = t.dots[^to]
		}
	}
}

// A form has a coefficient for each variable.
type form []int64

func variableForm(n, variable int) form {
	f := make(form, n)
	f[variable] = 1
	return f
}

// multiplier returns a function that replaces w by f ↦ w(t·f), for a form t.
func (t *tracer[E]) multiplier(f form) func(w []E) []E {
	spare, coefficients := t.Zeros(t.size), make([]E, len(f))
	for j, c := range f {
		coefficients[j] = t.FromInt(big.NewInt(c))
	}
	zeros, first := t.Zeros(t.size), slices.Index(f, 1)
	return func(w []E) []E {
		if first >= 0 {
			t.times(spare, w, first)
		} else {
			copy(spare, zeros)
		}
		for j, c := range f {
			if c != 0 && j != first {
				t.times(t.part, w, j)
				linalg.AddScaled(t.Field, spare, t.part, coefficients[j])
			}
		}
		w, spare = spare, w
		return w
	}
}

// An elimination is the polynomials of a form: s, g_1, and g_x for each variable x.
type elimination[E any] struct {
	values, weights univariate.Poly[E]
	numerators      []univariate.Poly[E]
}

// eliminate returns the polynomials of a form, the numerators only if asked.
func (t *tracer[E]) eliminate(f form, numerators bool) (e elimination[E]) {
	var variables []*linalg.Row[E]
	for j := 0; numerators && j < len(f); j++ {
		if to := t.variables[j].targets[t.one]; to >= 0 {
			variables = append(variables, t.machine.Unit(to))
		} else {
			variables = append(variables, t.rules[j][^to])
		}
	}
	w, next := slices.Clone(t.trace), t.multiplier(f)
	sums, series, values := []E{w[t.one]}, make([][]E, len(variables)), t.Zeros(len(variables))
	for t.err == nil && len(sums) <= t.size {
		if numerators {
			t.err = t.machine.Dots(values, variables, w)
		}
		for j, value := range values {
			series[j] = append(series[j], value)
		}
		w = next(w)
		sums = append(sums, w[t.one])
	}
	if t.err != nil {
		return e
	}
	e.values = t.SquareFree(t.FromPowerSums(sums))
	e.weights = t.Numerator(sums, e.values)
	for _, s := range series {
		e.numerators = append(e.numerators, t.Numerator(s, e.values))
	}
	t.err = t.Run.Err()
	return e
}

// traceOf returns the functional f ↦ trace(p(t)·f), for a form t.
func (t *tracer[E]) traceOf(p univariate.Poly[E], f form) []E {
	w, next := t.Zeros(t.size), t.multiplier(f)
	for i := len(p) - 1; i >= 0 && t.err == nil; i-- {
		w = next(w)
		linalg.AddScaled(t.Field, w, t.trace, p[i])
	}
	return w
}

// unseparated returns a variable that differs between two solutions at which a form
// agrees, or −1. It looks downwards from the given one. The polynomial x·g_1(t) − g_x(t)
// vanishes at all solutions exactly if all its multiples have the trace 0.
func (t *tracer[E]) unseparated(f form, e elimination[E], from int) int {
	if e.values.Degree() == t.size {
		return -1
	}
	weighted, product := t.traceOf(e.weights, f), t.Zeros(t.size)
	for i := 0; i < len(f) && t.err == nil; i++ {
		j := (from + len(f) - i) % len(f)
		t.times(product, weighted, j)
		if len(t.Difference(product, t.traceOf(e.numerators[j], f))) > 0 {
			return j
		}
	}
	return -1
}

// separate returns a form that separates the solutions, and its polynomials. Few
// variables and small coefficients keep those short. So it starts from the variable with
// the most values, and adds multiples of others only where they tell more solutions apart.
func (t *tracer[E]) separate(distinct []int) (f form, e elimination[E]) {
	f = make(form, len(distinct))
	j := 0
	for k, count := range distinct {
		if count >= distinct[j] {
			j = k
		}
	}
	if len(f) > 0 {
		f[j] = 1
	}
	e = t.eliminate(f, true)
	for size := int64(1); t.err == nil; {
		if j = t.unseparated(f, e, j); j < 0 {
			break
		}
		for better := false; !better && t.err == nil; {
			trial := slices.Clone(f)
			trial[j] += size
			if tried := t.eliminate(trial, true); tried.values.Degree() > e.values.Degree() {
				f, e, better = trial, tried, true
			}
			size = nextSize(size)
			if t.err == nil && !t.affords(size) {
				t.err = errSmallField
			}
		}
	}
	return f, e
}

// nextSize alternates in sign, and grows by half until almost any size would do.
func nextSize(size int64) int64 {
	const plenty = 1 << 40
	if size < 0 {
		return 1 - size + min(-size/2, plenty)
	}
	return -1 - size - min(size/2, plenty)
}

// errSmallField says that a prime is too small for the traces, or for a form.
var errSmallField = errors.New("solve: the field is too small")

// affords reports whether the characteristic is 0 or above a size.
func (t *tracer[E]) affords(size int64) bool {
	p := t.Characteristic()
	return p.Sign() == 0 || p.CmpAbs(big.NewInt(size)) > 0
}
