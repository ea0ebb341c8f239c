package solve

import (
	"errors"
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
	*representation
	run        *work.Run
	precision  uint
	digits     int
	balls      []roots.Ball
	conjugates []int   // of each root
	order      []int32 // of the roots, as the first attempt that told all values apart found it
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

// each runs a job for every root.
func (a *attempt) each(job func(i int) error) error {
	return a.run.Each(len(a.balls)/16, len(a.balls), func(_, i int) error { return job(i) })
}

func (a *attempt) solutions() ([]Solution, error) {
	solutions, denominators := make([]Solution, len(a.balls)), make([]roots.Ball, len(a.balls))
	denominator, factors := roots.NewPoly(a.denominator, a.precision), []*roots.Poly(nil)
	for _, f := range a.byMultiplicity {
		factors = append(factors, roots.NewPoly(f, a.precision))
	}
	a.conjugates = make([]int, len(a.balls))
	if err := a.each(func(i int) (err error) {
		mirrored := a.balls[i].Conjugate()
		if a.conjugates[i], err = only(len(a.balls), func(k int) bool { return !mirrored.Apart(a.balls[k]) }); err != nil || a.conjugates[i] < i {
			return err // all that follows is known from the conjugate
		}
		if denominators[i] = denominator.At(a.balls[i]); !denominators[i].NonZero() {
			return errImprecise
		}
		if factors != nil {
			if solutions[i].Multiplicity, err = only(len(factors), func(k int) bool { return !factors[k].At(a.balls[i]).NonZero() }); err != nil {
				return err
			}
		}
		solutions[i].Multiplicity++
		solutions[a.conjugates[i]].Multiplicity = solutions[i].Multiplicity
		return nil
	}); err != nil {
		return nil, err
	}

	numbers := make([][]*number, len(a.balls)) // by solution and variable
	for j := range a.axes {
		column, err := a.numbers(j, denominators)
		if err != nil {
			return nil, err
		}
		for i, n := range column {
			numbers[i] = append(numbers[i], n)
		}
	}
	if a.order == nil {
		a.order = linalg.Range(len(solutions))
		slices.SortFunc(a.order, func(i, k int32) int {
			switch first, second := a.conjugates[i] == int(i), a.conjugates[k] == int(k); {
			case first && !second:
				return -1
			case second && !first:
				return +1
			}
			return slices.CompareFunc(numbers[i], numbers[k], compare)
		})
	}
	for i := range solutions {
		for _, n := range numbers[i] {
			c, err := a.coordinate(n)
			if err != nil {
				return nil, err
			}
			solutions[i].Coordinates = append(solutions[i].Coordinates, c)
		}
	}
	return linalg.Pick(solutions, a.order), nil
}

// numbers returns the value of a variable at each solution.
//
// Balls around equal values meet. So if each ball is put with the first that it
// meets, all balls that meet end up together, and there are as many groups as
// the variable has values, then the groups are the values. A value is real if
// it is also that of the conjugate solution.
func (a *attempt) numbers(variable int, denominators []roots.Ball) ([]*number, error) {
	numerator, balls := roots.NewPoly(a.numerators[variable], a.precision), make([]roots.Ball, len(a.balls))
	if err := a.each(func(i int) error {
		if k := a.conjugates[i]; k >= i {
			ball := numerator.At(a.balls[i]).Quo(denominators[i])
			balls[k], balls[i] = ball.Conjugate(), ball
		}
		return nil
	}); err != nil {
		return nil, err
	}
	meets := make([][]int, len(balls))
	if err := a.each(func(i int) error {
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
	if len(distinct) != a.axes[variable].distinct {
		return nil, errImprecise
	}
	for i, n := range numbers {
		n.real = n == numbers[a.conjugates[i]]
	}
	for _, value := range a.axes[variable].rational {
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
	precision := precisionFor(a.digits)
	c := Coordinate{Re: new(big.Float).SetPrec(precision), Im: new(big.Float).SetPrec(precision), digits: a.digits}
	if n.value != nil {
		c.Value = new(big.Rat).Set(n.value)
		c.Re.SetRat(n.value)
		return c, nil
	}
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
