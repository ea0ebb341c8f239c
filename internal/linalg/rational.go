package linalg

import (
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// rational is the algebra of Q. A row is a list of integers over one
// denominator, so products need no gcd, and an entry is brought to lowest
// terms only when it is read.
type rational struct{}

// FractionRow returns the row over Q with the given non-zero entries in
// ascending columns. It takes over its arguments.
func FractionRow(columns []int32, f *Fraction) *Row[*big.Rat] {
	if len(columns) == 0 {
		return &Row[*big.Rat]{}
	}
	return &Row[*big.Rat]{columns: columns, fraction: f, count: int32(len(columns))}
}

// FractionOf returns the entries of a row over Q, in the order of
// [Row.Columns]. The caller must not change them.
func FractionOf(r *Row[*big.Rat]) *Fraction {
	if r.fraction == nil {
		return &Fraction{Denominator: big.NewInt(1)}
	}
	return r.fraction
}

func (rational) Field() field.Field[*big.Rat] { return field.Q }

func (rational) Row(columns []int32, values []*big.Rat) *Row[*big.Rat] {
	var kept []int32
	var nonZero []*big.Rat
	for i, value := range values {
		if value.Sign() != 0 {
			kept, nonZero = append(kept, columns[i]), append(nonZero, value)
		}
	}
	return FractionRow(kept, OverOneDenominator(nonZero))
}

// OverOneDenominator returns values over their least common denominator.
func OverOneDenominator(values []*big.Rat) *Fraction {
	f := &Fraction{Numerators: make([]big.Int, len(values)), Denominator: big.NewInt(1)}
	for _, value := range values {
		if !value.IsInt() {
			f.Denominator = lcm(f.Denominator, value.Denom())
		}
	}
	for i, value := range values {
		n := &f.Numerators[i]
		n.Mul(n.Quo(f.Denominator, value.Denom()), value.Num())
	}
	return f
}

// lcm returns the least common multiple of positive a and b, which may be a.
func lcm(a, b *big.Int) *big.Int {
	if a.Cmp(b) == 0 {
		return a
	}
	z := new(big.Int).GCD(nil, nil, a, b)
	return z.Mul(z.Quo(b, z), a)
}

func (rational) Values(r *Row[*big.Rat]) []*big.Rat {
	return FractionOf(r).Values()
}

// Values returns the entries in lowest terms.
func (f *Fraction) Values() []*big.Rat {
	values := make([]*big.Rat, len(f.Numerators))
	for i := range values {
		values[i] = new(big.Rat).SetFrac(&f.Numerators[i], f.Denominator)
	}
	return values
}

func (rational) solve(r *Row[*big.Rat], column int32) *Row[*big.Rat] {
	at, found := slices.BinarySearch(r.columns, column)
	if !found {
		return nil
	}
	pivot := &r.fraction.Numerators[at]
	f, sign := &Fraction{Denominator: new(big.Int).Abs(pivot)}, big.NewInt(int64(-pivot.Sign()))
	for i := range r.fraction.Numerators {
		if i != at {
			f.Numerators = append(f.Numerators, *new(big.Int).Mul(sign, &r.fraction.Numerators[i]))
		}
	}
	f.cancel()
	return FractionRow(slices.Concat(r.columns[:at], r.columns[at+1:]), f)
}

// cancel divides out what the denominator shares with all numerators.
func (f *Fraction) cancel() {
	common := new(big.Int).Set(f.Denominator)
	for i := 0; i < len(f.Numerators) && common.BitLen() > 1; i++ {
		common.GCD(nil, nil, common, &f.Numerators[i])
	}
	if common.BitLen() > 1 {
		for i := range f.Numerators {
			f.Numerators[i].Quo(&f.Numerators[i], common)
		}
		f.Denominator = common.Quo(f.Denominator, common)
	}
}

func (a rational) substitute(j *job[*big.Rat]) error {
	const cyclesPerProduct = 100
	return eachRow(j, cyclesPerProduct, func(sums *accumulator[big.Int], i int) (*Row[*big.Rat], error) {
		minus := &Row[*big.Rat]{}
		if j.Minus != nil {
			minus = j.Minus[i]
		}
		return a.substituteRow(j, sums, j.Rows[i], minus)
	})
}

// substituteRow works over the denominator of the row times the least common
// one of the other rows involved.
func (rational) substituteRow(j *job[*big.Rat], sums *accumulator[big.Int], row, minus *Row[*big.Rat]) (*Row[*big.Rat], error) {
	own, common := FractionOf(row), FractionOf(minus).Denominator
	for _, column := range row.columns {
		if to := j.target(column); to < 0 && to != dropped && !j.Rules[^to].IsZero() {
			if err := j.spend(cost(common, common)); err != nil {
				return nil, err
			}
			common = lcm(common, j.Rules[^to].fraction.Denominator)
		}
	}

	var product, factor, quotient big.Int
	add := func(column int32, x, y *big.Int) {
		if sum, fresh := sums.at(column); fresh {
			sum.Mul(x, y)
		} else {
			sum.Add(sum, product.Mul(x, y))
		}
	}
	addRow := func(numerator *big.Int, r *Row[*big.Rat]) error {
		if r.IsZero() {
			return nil
		}
		factor.Mul(numerator, quotient.Quo(common, r.fraction.Denominator))
		if err := j.spend(float64(r.count) * cost(&factor, &r.fraction.Numerators[0])); err != nil {
			return err
		}
		for e, column := range r.columns {
			add(column, &factor, &r.fraction.Numerators[e])
		}
		return nil
	}
	for e, column := range row.columns {
		if to := j.target(column); to >= 0 {
			add(to, &own.Numerators[e], common)
		} else if to != dropped {
			if err := addRow(&own.Numerators[e], j.Rules[^to]); err != nil {
				return nil, err
			}
		}
	}
	if err := addRow(new(big.Int).Neg(own.Denominator), minus); err != nil {
		return nil, err
	}

	var columns []int32
	f := &Fraction{Denominator: new(big.Int).Mul(own.Denominator, common)}
	sums.drain(func(column int32, sum *big.Int) {
		if sum.Sign() != 0 {
			columns, f.Numerators = append(columns, column), append(f.Numerators, *new(big.Int).Set(sum))
		}
	})
	return lowestTerms(j.Machine, columns, f)
}

// lowestTerms cancels a fraction, and returns it as a row.
func lowestTerms(m *Machine[*big.Rat], columns []int32, f *Fraction) (*Row[*big.Rat], error) {
	if err := m.spend(float64(len(columns)+1) * 4 * cost(f.Denominator, f.Denominator)); err != nil {
		return nil, err
	}
	f.cancel()
	return FractionRow(columns, f), m.Run.Check(limit.NumberBits, float64(f.Bits()))
}

// Bits returns the size of the largest integer in f.
func (f *Fraction) Bits() int {
	bits := f.Denominator.BitLen()
	for i := range f.Numerators {
		bits = max(bits, f.Numerators[i].BitLen())
	}
	return bits
}

// cost estimates a product of two integers in products of 64-bit words.
func cost(a, b *big.Int) float64 {
	const overhead = 40
	return overhead + float64(a.BitLen())/64*float64(b.BitLen())/64
}
