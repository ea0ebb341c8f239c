package lift

import (
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/work"
)

// Primes are drawn from the 26 million between 2^29 and 2^30. Larger ones would
// make the kernels fold their sums four times as often.
const primeBits = 30

// A prime is a field to compute in, with the inputs reduced into it.
type prime struct {
	field   field.Prime
	algebra *linalg.Modular
	*divisor
	inputs []*linalg.Row[uint64]
}

// primes hands out distinct primes that divide no numerator or denominator of
// the inputs.
type primes struct {
	run    *work.Run
	inputs []*linalg.Row[*big.Rat]
	next   func() uint64
	seen   map[uint64]bool
}

func newPrimes(run *work.Run, inputs []*linalg.Row[*big.Rat]) *primes {
	s := &primes{run: run, inputs: inputs, next: run.Primes, seen: map[uint64]bool{}}
	if s.next == nil {
		// The top-level generator is seeded by the operating system, so no input
		// can be prepared against the primes.
		s.next = func() uint64 { return 1<<(primeBits-1) | rand.Uint64N(1<<(primeBits-1)) | 1 }
	}
	return s
}

func (s *primes) count() int { return len(s.seen) }

func (s *primes) draw(n int) (drawn []*prime, err error) {
	for len(drawn) < n {
		var batch []*prime
		for len(drawn)+len(batch) < n {
			p := s.next()
			if s.seen[p] {
				continue
			}
			if k, err := field.NewPrime(p); err == nil {
				s.seen[p], batch = true, append(batch, &prime{field: k, divisor: newDivisor(p), algebra: linalg.NewModular(k, kernel.Best())})
			}
		}
		faithful := make([]bool, len(batch))
		if err := s.run.Each(len(batch), len(batch), func(_, i int) error {
			faithful[i] = batch[i].reduceInputs(s.inputs)
			return nil
		}); err != nil {
			return nil, err
		}
		for i, p := range batch {
			if faithful[i] {
				drawn = append(drawn, p)
			}
		}
	}
	return drawn, nil
}

func (p *prime) reduceInputs(inputs []*linalg.Row[*big.Rat]) (faithful bool) {
	for _, r := range inputs {
		reduced, whole := p.reduce(r)
		if !whole {
			return false
		}
		p.inputs = append(p.inputs, reduced)
	}
	return true
}

// reduce returns a row modulo p, or nil if p divides its denominator, and
// whether all its entries survive.
func (p *prime) reduce(r *linalg.Row[*big.Rat]) (reduced *linalg.Row[uint64], whole bool) {
	f, m := linalg.FractionOf(r), p.field.Modulus()
	denominator := p.remainder(f.Denominator)
	if denominator == 0 {
		return nil, false
	}
	inverse, values := p.field.Inv(denominator), make([]uint64, len(f.Numerators))
	for i := range values {
		values[i] = p.remainder(&f.Numerators[i]) * inverse % m
	}
	reduced = p.algebra.Row(r.Columns(), values)
	return reduced, reduced.Len() == r.Len()
}

// A divisor is a prime below 2^31, with the residues of the first powers of the base
// of big.Int. A block of words is then a sum of products, and takes one division.
type divisor struct {
	p      uint64
	powers [32 + 1]uint64
}

func newDivisor(p uint64) *divisor {
	d, base := &divisor{p: p}, (math.MaxUint%p+1)%p
	d.powers[0] = 1
	for i := 1; i < len(d.powers); i++ {
		d.powers[i] = d.powers[i-1] * base % p
	}
	return d
}

// remainder returns x modulo the prime, in [0, p).
func (d *divisor) remainder(x *big.Int) (r uint64) {
	const block = len(d.powers) - 1
	words := x.Bits()
	for from := len(words) / block * block; from >= 0; from -= block {
		high, low := uint64(0), r*d.powers[block]
		for i, word := range words[from:min(len(words), from+block)] {
			h, l := bits.Mul64(uint64(word), d.powers[i])
			var carry uint64
			low, carry = bits.Add64(low, l, 0)
			high += h + carry
		}
		r = bits.Rem64(high, low, d.p)
	}
	if x.Sign() < 0 && r != 0 {
		return d.p - r
	}
	return r
}
