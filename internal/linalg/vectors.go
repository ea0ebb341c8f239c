package linalg

import (
	"cmp"
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/linalg/limbs"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// A vector is a slice of all entries, as the field's operations return them. What is
// done with vectors is not recorded.

// Dot returns Σ a[i]·b[i]. b is at least as long as a.
func Dot[E any](k field.Field[E], a, b []E) (sum E) {
	switch k := any(k).(type) {
	case field.Prime:
		*any(&sum).(*uint64) = dotWords(any(a).([]uint64), any(b).([]uint64), k.Modulus())
		return sum
	case field.BigPrime:
		var whole, product big.Int
		for i, x := range any(a).([]*big.Int) {
			whole.Add(&whole, product.Mul(x, any(b[i]).(*big.Int)))
		}
		return any(k.FromInt(&whole)).(E)
	}
	sum = k.Zero()
	for i, x := range a {
		if !k.IsZero(x) && !k.IsZero(b[i]) {
			sum = k.Add(sum, k.Mul(x, b[i]))
		}
	}
	return sum
}

func dotWords(a, b []uint64, p uint64) uint64 {
	if p <= mostNarrow {
		return kernel.Best().Dot(a, b, p)
	}
	return limbs.Dot(a, b, p)
}

// AddScaled adds c·x[i] to y[i]. y is at least as long as x.
func AddScaled[E any](k field.Field[E], y, x []E, c E) {
	switch prime, isPrime := any(k).(field.Prime); {
	case k.IsZero(c):
	case isPrime && prime.Modulus() <= mostNarrow:
		kernel.Best().AddScaled(any(y).([]uint64), any(x).([]uint64), any(c).(uint64), prime.Modulus())
	case isPrime:
		limbs.AddScaled(any(y).([]uint64), any(x).([]uint64), any(c).(uint64), prime.Modulus())
	default:
		for i, value := range x {
			if !k.IsZero(value) {
				y[i] = k.Add(y[i], k.Mul(c, value))
			}
		}
	}
}

// Sums is a vector that takes many multiples of others. Modulo a prime of any size its
// entries are integers of its own, which grow in place and are reduced when they are read.
type Sums[E any] struct {
	k        field.Field[E]
	entries  []E
	integers []big.Int
}

// NewSums takes over a vector.
func NewSums[E any](k field.Field[E], y []E) Sums[E] {
	s := Sums[E]{k: k, entries: y}
	if prime, ok := any(k).(field.BigPrime); ok {
		size := 2*len(prime.Characteristic().Bits()) + 2
		words := make([]big.Word, size*len(y))
		s.integers = make([]big.Int, len(y))
		for i, value := range any(y).([]*big.Int) {
			s.integers[i].SetBits(words[i*size:][:0:size]).Set(value)
		}
	}
	return s
}

// AddScaled adds c·x[i] to the entry from + i.
func (s Sums[E]) AddScaled(from int, x []E, c E) {
	if s.integers == nil || s.k.IsZero(c) {
		AddScaled(s.k, s.entries[from:], x, c)
		return
	}
	var product big.Int
	factor, sums := any(c).(*big.Int), s.integers[from:]
	for i, value := range any(x).([]*big.Int) {
		sums[i].Add(&sums[i], product.Mul(factor, value))
	}
}

// At returns an entry.
func (s Sums[E]) At(i int) E {
	if s.integers != nil {
		return s.k.FromInt(&s.integers[i])
	}
	return s.entries[i]
}

// Finish puts the first n entries into the vector that s took over.
func (s Sums[E]) Finish(n int) {
	for i := 0; i < n && s.integers != nil; i++ {
		s.entries[i] = s.At(i)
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
	return dotsOf(m, products, rows, vector, func(r *Row[E]) []E { return r.values })
}

func (a *packed[E]) dots(m *Machine[E], products []E, rows []*Row[E], vector []E) error {
	return dotsOf(m, products, rows, vector, a.Values)
}

func dotsOf[E any](m *Machine[E], products []E, rows []*Row[E], vector []E, values func(*Row[E]) []E) error {
	for i, r := range rows {
		products[i] = Dot(m.Field(), values(r), Pick(vector, r.columns))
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
