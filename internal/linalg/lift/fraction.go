package lift

import (
	"math/big"

	"github.com/borderbasis/borderbasis/internal/work"
)

// marginBits is how much smaller than the modulus a reconstructed number must
// be. A wrong one gets that far with a chance of about 2^−marginBits, and is
// then caught by the check at fresh primes.
const marginBits = 40

// small reports whether a number of so many bits may be believed modulo m.
func small(bits int, m *big.Int) bool { return bits+marginBits <= m.BitLen() }

// reconstruct finds a fraction n/d with n ≡ x·d modulo m whose two sizes
// together are small, or returns nil. It runs Euclid's algorithm on m and x,
// where such a fraction shows as a huge quotient, so numerator and denominator
// may differ in size as they like.
func reconstruct(run *work.Run, x, m *big.Int) (n, d *big.Int, err error) {
	r0, r1 := new(big.Int).Set(m), new(big.Int).Mod(x, m)
	t0, t1 := new(big.Int), big.NewInt(1)
	var q, u, v big.Int
	for !small(r1.BitLen()+t1.BitLen(), m) {
		if err := run.Err(); err != nil || r1.Sign() == 0 {
			return nil, nil, err
		}
		if step := lehmer(r0, r1); step.b != 0 {
			step.apply(r0, r1, &q, &u, &v)
			step.apply(t0, t1, &q, &u, &v)
			continue
		}
		q.QuoRem(r0, r1, r0)
		t0.Sub(t0, u.Mul(&q, t1))
		r0, r1, t0, t1 = r1, r0, t1, t0
	}
	if t1.Sign() < 0 {
		r1.Neg(r1)
		t1.Neg(t1)
	}
	return r1, t1, nil
}

// A euclidStep is several steps of Euclid's algorithm as one matrix.
type euclidStep struct{ a, b, c, d int64 }

// lehmer returns the steps that the leading 62 bits of x ≥ y determine. Their
// quotients are below 2^31, so they never pass the one that reconstruct seeks.
func lehmer(x, y *big.Int) euclidStep {
	shift := uint(max(0, x.BitLen()-62))
	u, v := new(big.Int).Rsh(x, shift).Int64(), new(big.Int).Rsh(y, shift).Int64()
	s := euclidStep{1, 0, 0, 1}
	for v >= 1<<31 && v+s.c > 0 && v+s.d > 0 {
		q := (u + s.a) / (v + s.c)
		if q != (u+s.b)/(v+s.d) {
			break
		}
		u, v, s = v, u-q*v, euclidStep{s.c, s.d, s.a - q*s.c, s.b - q*s.d}
	}
	return s
}

// apply sets x, y to a·x + b·y, c·x + d·y, with three numbers for scratch.
func (s euclidStep) apply(x, y, word, u, v *big.Int) {
	u.Mul(x, word.SetInt64(s.c))
	x.Add(x.Mul(x, word.SetInt64(s.a)), v.Mul(y, word.SetInt64(s.b)))
	y.Add(u, v.Mul(y, word.SetInt64(s.d)))
}
