package approx

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/queue"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/subideal"
	"github.com/borderbasis/borderbasis/term"
)

// A walk finds a basis.
type walk struct {
	*Basis
	fit
	run      *work.Run
	samples  *samples
	shifts   []int                         // the degrees of the f_k
	syzygies *algo.GroebnerBasis[*big.Rat] // once they are needed
}

func fromPoints(run *work.Run, ring *poly.Ring[*big.Rat], j *subideal.Ideal[*big.Rat], points [][]float64, tolerance float64, degree int) (*Basis, error) {
	free, f := module.FromRing(ring), []poly.Poly[*big.Rat]{ring.One()}
	if j != nil {
		free, f = j.Free(), j.Generators()
	}
	if err := checkPoints(ring.Variables(), points, tolerance, degree); err != nil {
		return nil, err
	}
	w := &walk{Basis: &Basis{free: free, ideal: j, ordering: run.Ordering, index: map[term.ModuleTerm]int{}}, run: run}
	for _, p := range f {
		w.shifts = append(w.shifts, max(0, p.Degree()))
	}
	var err error
	if !free.IsRing() {
		if w.ordering, err = order.Shifted(run.Ordering, w.shifts...); err != nil {
			return nil, err
		}
	}
	if err := w.ordering.Check(ring.NumVariables(), free.Rank()); err != nil {
		return nil, err
	}
	if w.frame, err = newFrame(run, ring, points, tolerance, f); err != nil {
		return nil, err
	}
	// Within these bounds its fourth power neither overflows nor matters where it underflows.
	w.fit = fit{count: len(points), tolerance: min(max(tolerance/w.frame.unit, 1e-150), 1e50)}
	if err := w.admit(0); err != nil {
		return nil, err
	}
	w.samples = w.frame.sample(points)

	if err := w.climb(degree); err != nil {
		return nil, err
	}
	if w.module, err = border.NewOrderModule(free, w.terms); err != nil {
		return nil, err
	}
	if w.end == Complete {
		err = w.close()
	}
	if err != nil {
		return nil, err
	}
	return w.Basis, nil
}

// admit checks the memory for one more term, and for so many rules.
func (w *walk) admit(rules int) error {
	variables, terms := float64(len(w.frame.centre)), float64(len(w.terms)+1)
	columns := float64(w.count) * ((variables+5)*(terms+float64(len(w.shifts))) + 5*variables)
	return cmp.Or(w.run.Err(), w.run.Check(limit.Codimension, terms-1), w.run.Fits(8*(columns+terms*(2*terms+float64(len(w.relations)+rules)))))
}

// climb visits the terms in ascending order, up to a degree.
func (w *walk) climb(degree int) error {
	pending := queue.NewHeap(w.ordering.Compare)
	for k := range w.shifts {
		pending.Push(term.Term{}.At(k))
	}
	for w.end = Complete; pending.Len() > 0 && w.end != IllConditioned; {
		t := pending.Pop()
		if !staircase.HasDivisors(w.index, t) {
			continue
		}
		if degree > 0 && t.Degree()+w.shifts[t.Position] > degree {
			w.end = AtDegree
			continue
		}
		if err := w.admit(0); err != nil {
			return err
		}
		kept, err := w.visit(t)
		if err != nil {
			return err
		}
		if !kept {
			continue
		}
		w.run.Report(work.Progress{Phase: "terms", Degree: t.Degree() + w.shifts[t.Position], Done: len(w.terms)})
		for j := max(0, t.Term.Span()-1); j < len(w.frame.centre); j++ { // so each term comes once
			pending.Push(t.Mul(term.Variable(j)))
		}
	}
	return nil
}

// visit decides on a term, and reports whether it is kept. Where rounding errors could decide
// instead, it ends the walk.
func (w *walk) visit(t term.ModuleTerm) (kept bool, err error) {
	const margin = 30 // over an estimate of noise
	r := w.reduce(w.samples.fill(w.samples.newColumn(), t), w.frame.factors[t.Position])
	inValues, inGradient := w.noise(r, r.coefficients)
	vanishes := !(r.rho > margin*inValues)
	if w.ideal != nil && vanishes {
		if math.Sqrt(r.beta) <= margin*inGradient && inValues <= 1e-8*r.size {
			return false, nil // a syzygy, and the noise is too small to hide anything else
		}
		if leads, err := w.leadsSyzygy(t); leads || err != nil {
			return false, err
		}
	}
	switch {
	case r.schur > 0 && !vanishes:
		w.keep(r)
		w.index[t], w.terms = len(w.terms), append(w.terms, t)
		return true, nil
	case r.schur <= 0:
		coefficients, values, gradient := w.nearest(r)
		noise, _ := w.noise(r, coefficients)
		if noise <= w.tolerance*gradient && gradient > 0 {
			root := math.Sqrt(float64(w.count))
			w.relations = append(w.relations, Relation{
				basis: w.Basis, corner: t, coefficients: coefficients,
				distance: max(values, noise) / gradient * w.frame.unit, values: values / root, noise: noise / root,
			})
			return false, nil
		}
	}
	w.end = IllConditioned
	return false, nil
}

// leadsSyzygy asks the exact engine, for far from the origin rounding errors hide a syzygy.
func (w *walk) leadsSyzygy(t term.ModuleTerm) (bool, error) {
	if w.syzygies == nil {
		settings := func(s *work.Settings) { *s = w.run.Settings }
		generators, err := w.ideal.Syzygies(w.run.Context(), settings)
		if err == nil {
			w.syzygies, err = algo.Groebner(w.run.Context(), w.free, generators, settings, border.WithOrdering(w.ordering))
		}
		if err != nil {
			return false, err
		}
	}
	return slices.Contains(w.syzygies.Corners(), t), nil
}

// close gives each border term a rule: its relation, or else the least squares.
func (w *walk) close() error {
	w.rules, w.orthonormal = map[term.ModuleTerm][]float64{}, w.coefficients
	for _, r := range w.relations {
		rule := make([]float64, len(w.terms))
		floats.ScaleTo(rule[:len(r.coefficients)-1], -1, r.coefficients[:len(r.coefficients)-1])
		w.rules[r.corner] = rule
	}
	c := w.samples.newColumn()
	for _, b := range w.module.Border() {
		if err := w.admit(len(w.rules)); err != nil {
			return err
		}
		if w.rules[b] == nil {
			w.rules[b] = w.combine(make([]float64, len(w.terms)), 1, w.project(w.samples.fill(c, b)[:w.count]))
		}
	}
	return nil
}
