package linalg

import (
	"cmp"
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// A vector is a slice of all entries, as the field's operations return them. What is
// done with vectors is not recorded.

// narrow returns the modulus of a field that the kernels serve, or 0.
func narrow[E any](k field.Field[E]) uint64 {
	if prime, ok := any(k).(field.Prime); ok && prime.Modulus() < 1<<31 {
		return prime.Modulus()
	}
	return 0
}

// Dot returns Σ a[i]·b[i]. b is at least as long as a.
func Dot[E any](k field.Field[E], a, b []E) (sum E) {
	if p := narrow(k); p > 0 {
		*any(&sum).(*uint64) = kernel.Best().Dot(any(a).([]uint64), any(b).([]uint64), p)
		return sum
	}
	sum = k.Zero()
	for i, x := range a {
		if !k.IsZero(x) && !k.IsZero(b[i]) {
			sum = k.Add(sum, k.Mul(x, b[i]))
		}
	}
	return sum
}

// AddScaled adds c·x[i] to y[i]. y is at least as long as x.
func AddScaled[E any](k field.Field[E], y, x []E, c E) {
	switch p := narrow(k); {
	case k.IsZero(c):
	case p > 0:
		kernel.Best().AddScaled(any(y).([]uint64), any(x).([]uint64), any(c).(uint64), p)
	default:
		for i, value := range x {
			if !k.IsZero(value) {
				y[i] = k.Add(y[i], k.Mul(c, value))
			}
		}
	}
}

// Dots sets products[i] to the dot product of rows[i] with a vector.
func (m *Machine[E]) Dots(products []E, rows []*Row[E], vector []E) error {
	return m.dots(m, products, rows, vector)
}

func (a *Modular) dots(m *Machine[uint64], products []uint64, rows []*Row[uint64], vector []uint64) error {
	for i, r := range rows {
		if r.dense() {
			products[i] = a.kernel.DotWords(r.words, vector, a.Modulus)
		} else {
			products[i] = kernel.DotSparse(r.words, r.columns, vector, a.Modulus)
		}
	}
	return m.Run.Err()
}

func (a plain[E]) dots(m *Machine[E], products []E, rows []*Row[E], vector []E) error {
	for i, r := range rows {
		products[i] = Dot(a.k, r.values, Pick(vector, r.columns))
	}
	return m.Run.Err()
}

func (rational) dots(m *Machine[*big.Rat], products []*big.Rat, rows []*Row[*big.Rat], vector []*big.Rat) error {
	v := OverOneDenominator(vector)
	words := float64(v.Bits()) / 64
	var product big.Int
	for i, r := range rows {
		f, sum := FractionOf(r), new(big.Int)
		for e, c := range r.columns {
			sum.Add(sum, product.Mul(&f.Numerators[e], &v.Numerators[c]))
		}
		products[i] = new(big.Rat).SetFrac(sum, product.Mul(f.Denominator, v.Denominator))
		if err := m.spend(float64(r.count+20) * cost(sum, sum)); err != nil {
			return err
		}
	}
	const perEntry = 400 // for what the caller does with each, in lowest terms
	return cmp.Or(m.Run.Check(limit.NumberBits, 64*words), m.spend(float64(len(vector))*(perEntry+4*words*words)))
}
