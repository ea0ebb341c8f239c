package lift

import (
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
	inputs  []*linalg.Row[uint64]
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
			if k, err := field.NewPrime(p); err == nil && !s.seen[p] {
				s.seen[p], batch = true, append(batch, &prime{field: k, algebra: linalg.NewModular(k, kernel.Best())})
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
	denominator := remainder(f.Denominator, m)
	if denominator == 0 {
		return nil, false
	}
	inverse, values := p.field.Inv(denominator), make([]uint64, len(f.Numerators))
	for i := range values {
		values[i] = remainder(&f.Numerators[i], m) * inverse % m
	}
	reduced = p.algebra.Row(r.Columns(), values)
	return reduced, reduced.Len() == r.Len()
}

// remainder returns x modulo p < 2^31, in [0, p), without allocating.
func remainder(x *big.Int, p uint64) uint64 {
	var r uint
	for words, i := x.Bits(), len(x.Bits())-1; i >= 0; i-- {
		_, r = bits.Div(r, uint(words[i]), uint(p))
	}
	if x.Sign() < 0 && r != 0 {
		return p - uint64(r)
	}
	return uint64(r)
}
