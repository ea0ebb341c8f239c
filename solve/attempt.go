package solve

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/text/decimal"
	"github.com/borderbasis/borderbasis/internal/univariate/roots"
	"github.com/borderbasis/borderbasis/internal/work"
)

// errImprecise says that the balls are too wide to decide something.
var errImprecise = errors.New("solve: more precision needed")

// guardBits is how much more exact a coordinate is than its digits need.
const guardBits = 24

// An attempt reads the solutions from balls around the roots of a
// representation. Each of its decisions rests on balls that are proved apart.
type attempt struct {
	request
	*roots.Isolator
	run       *work.Run
	axes      []axis
	precision uint
	order     []int // of the wanted roots, as the first attempt that told all values apart found it

	numerators                       []*roots.Poly
	denominator, weights, derivative *roots.Poly  // the last two are nil if all solutions are simple
	denominators                     []roots.Ball // at the roots that are refined to the precision
}

func newAttempt(run *work.Run, q request, r *representation) (a *attempt, err error) {
	polyOf := func(f *linalg.Fraction) *roots.Poly { return roots.NewPoly(f.Numerators, f.Denominator) }
	a = &attempt{request: q, run: run, axes: r.axes, denominator: polyOf(r.denominator)}
	for _, f := range r.numerators {
		a.numerators = append(a.numerators, polyOf(f))
	}
	if r.weights != nil {
		a.weights, a.derivative = polyOf(r.weights), polyOf(r.values).Derivative()
	}
	a.Isolator, err = roots.Isolate(run, polyOf(r.values))
	return a, err
}

// A number is one of the distinct values of a variable.
type number struct {
	roots.Ball
	real  bool
	value *big.Rat
}

// only returns the one index below n that fits.
func only(n int, fits func(int) bool) (int, error) {
	found := -1
	for i := range n {
		if fits(i) {
			if found >= 0 {
				return 0, errImprecise
			}
			found = i
		}
	}
	if found < 0 {
		return 0, errImprecise
	}
	return found, nil
}

// indices returns those of all roots, or of only the real ones.
func (a *attempt) indices(onlyReal bool) (indices []int) {
	for i, conjugate := range a.Conjugates {
		if !onlyReal || conjugate == i {
			indices = append(indices, i)
		}
	}
	return indices
}

// leading leaves out the roots for which all is known from the conjugate.
func (a *attempt) leading(indices []int) []int {
	return slices.DeleteFunc(slices.Clone(indices), func(i int) bool { return a.Conjugates[i] < i })
}

// each runs a job for some roots.
func (a *attempt) each(indices []int, job func(i int) error) error {
	return a.run.Each(len(indices)*len(a.Balls)/256, len(indices), func(_, k int) error { return job(indices[k]) })
}

// prepare refines those of some roots that are not yet, and sets their denominators.
func (a *attempt) prepare(indices []int) error {
	indices = slices.DeleteFunc(a.leading(indices), func(i int) bool { return a.denominators[i].Re != nil })
	if err := a.Refine(indices, a.precision); err != nil {
		return err
	}
	return a.each(indices, func(i int) error {
		a.denominators[i] = a.denominator.At(a.Balls[i], a.precision)
		if !a.denominators[i].NonZero() {
			return errImprecise
		}
		return nil
	})
}

func (a *attempt) solutions() ([]Solution, error) {
	wanted := a.indices(a.onlyReal)
	if len(wanted) == 0 {
		return nil, nil
	}
	a.denominators = make([]roots.Ball, len(a.Balls))
	if err := a.prepare(wanted); err != nil {
		return nil, err
	}
	solutions := make([]Solution, len(a.Balls))
	if err := a.each(a.leading(wanted), func(i int) (err error) {
		solutions[i].Multiplicity, err = a.multiplicity(i)
		solutions[a.Conjugates[i]].Multiplicity = solutions[i].Multiplicity
		return err
	}); err != nil {
		return nil, err
	}

	numbers := make([][]*number, len(a.Balls)) // by root and variable
	for j := range a.axes {
		column, err := a.numbers(j, wanted)
		if err != nil {
			return nil, err
		}
		for _, i := range wanted {
			numbers[i] = append(numbers[i], column[i])
		}
	}
	if a.order == nil {
		a.order = wanted
		slices.SortFunc(a.order, func(i, k int) int {
			switch first, second := a.Conjugates[i] == i, a.Conjugates[k] == k; {
			case first && !second:
				return -1
			case second && !first:
				return +1
			}
			return slices.CompareFunc(numbers[i], numbers[k], compare)
		})
	}
	sorted := make([]Solution, len(a.order))
	for place, i := range a.order {
		sorted[place] = solutions[i]
		for _, n := range numbers[i] {
			c, err := a.coordinate(n)
			if err != nil {
				return nil, err
			}
			sorted[place].Coordinates = append(sorted[place].Coordinates, c)
		}
	}
	return sorted, nil
}

// multiplicity returns the one integer in a ball around it.
func (a *attempt) multiplicity(i int) (int, error) {
	if a.weights == nil {
		return 1, nil
	}
	derivative := a.derivative.At(a.Balls[i], a.precision)
	if !derivative.NonZero() {
		return 0, errImprecise
	}
	ball := a.weights.At(a.Balls[i], a.precision).Quo(derivative)
	if !(ball.Radius < -2) {
		return 0, errImprecise
	}
	multiplicity, _ := ball.Re.Float64()
	return int(math.Round(multiplicity)), nil
}

// evaluate sets the values of a variable at those of some roots that have none yet.
func (a *attempt) evaluate(values []roots.Ball, variable int, indices []int) error {
	indices = slices.DeleteFunc(a.leading(indices), func(i int) bool { return values[i].Re != nil })
	if err := a.prepare(indices); err != nil {
		return err
	}
	return a.each(indices, func(i int) error {
		ball := a.numerators[variable].At(a.Balls[i], a.precision).Quo(a.denominators[i])
		values[a.Conjugates[i]], values[i] = ball.Conjugate(), ball
		return nil
	})
}

// numbers returns the value of a variable at some roots, by root. At real roots whose
// balls meet neither each other nor a rational value, that needs no other roots.
func (a *attempt) numbers(variable int, wanted []int) ([]*number, error) {
	values, axis := make([]roots.Ball, len(a.Balls)), a.axes[variable]
	if err := a.evaluate(values, variable, wanted); err != nil {
		return nil, err
	}
	if len(wanted) < len(values) && a.allApart(values, wanted, axis.rational) {
		numbers := make([]*number, len(values))
		for _, i := range wanted {
			numbers[i] = &number{Ball: values[i], real: true}
		}
		return numbers, nil
	}
	if err := a.evaluate(values, variable, a.indices(false)); err != nil {
		return nil, err
	}
	return a.group(values, axis)
}

func (a *attempt) allApart(values []roots.Ball, indices []int, rational []*big.Rat) bool {
	var others []roots.Ball
	for _, value := range rational {
		others = append(others, roots.Exactly(value, a.precision))
	}
	for _, i := range indices {
		if slices.ContainsFunc(others, func(b roots.Ball) bool { return !values[i].Apart(b) }) {
			return false
		}
		others = append(others, values[i])
	}
	return true
}

// group returns the number in each of the balls around all values of a variable.
//
// Balls around equal values meet. So if each ball is put with the first that it
// meets, all balls that meet end up together, and there are as many groups as
// the variable has values, then the groups are the values. A value is real if
// it is also that of the conjugate solution.
func (a *attempt) group(balls []roots.Ball, axis axis) ([]*number, error) {
	meets := make([][]int, len(balls))
	if err := a.each(a.indices(false), func(i int) error {
		for k := range i {
			if !balls[i].Apart(balls[k]) {
				meets[i] = append(meets[i], k)
			}
		}
		return nil
	}); err != nil {
		return nil, err
	}

	var distinct []*number
	numbers := make([]*number, len(balls))
	for i := range balls {
		if meets[i] == nil {
			numbers[i] = &number{Ball: balls[i]}
			distinct = append(distinct, numbers[i])
			continue
		}
		numbers[i] = numbers[meets[i][0]]
		if slices.ContainsFunc(meets[i], func(k int) bool { return numbers[k] != numbers[i] }) {
			return nil, errImprecise
		}
	}
	if len(distinct) != axis.distinct {
		return nil, errImprecise
	}
	for i, n := range numbers {
		n.real = n == numbers[a.Conjugates[i]]
	}
	for _, value := range axis.rational {
		exact := roots.Exactly(value, a.precision)
		i, err := only(len(distinct), func(i int) bool { return !exact.Apart(distinct[i].Ball) })
		if err != nil {
			return nil, err
		}
		distinct[i].Ball, distinct[i].value = exact, value
		if err := a.run.Err(); err != nil {
			return nil, err
		}
	}
	return numbers, nil
}

// coordinate rounds a number, if its ball is small enough for the digits.
func (a *attempt) coordinate(n *number) (Coordinate, error) {
	bits := decimal.Bits(float64(a.digits))
	if n.value != nil {
		return exactCoordinate(n.value, a.digits), nil
	}
	c := zeroCoordinate(a.digits)
	known := func(part *big.Float) bool { return roots.Size(part)-n.Radius > bits+guardBits }
	if !n.real {
		if c.Im.Set(n.Im); !known(n.Im) {
			return c, errImprecise
		}
		// No precision could show the digits of a real part that is zero.
		if roots.Size(n.Re) < roots.Size(n.Im)-bits-guardBits/2 {
			return c, nil
		}
	}
	if c.Re.Set(n.Re); !known(n.Re) {
		return c, errImprecise
	}
	return c, nil
}

// compare orders numbers by their real parts if the balls tell those apart, and
// else by their imaginary parts.
func compare(a, b *number) int {
	if a == b {
		return 0
	}
	gap := new(big.Float).Sub(a.Re, b.Re)
	if a.real && b.real || roots.Size(gap) > max(a.Radius, b.Radius)+1 {
		return gap.Sign()
	}
	return a.Im.Cmp(b.Im)
}
