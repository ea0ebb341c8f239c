package univariate

import (
	"math/big"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg"
)

// FromPowerSums returns the monic polynomial of degree n whose roots have the given
// sums of their 0th to nth powers, by Newton's identities. The characteristic must be
// 0 or above n.
func (r Ring[E]) FromPowerSums(sums []E) Poly[E] {
	n := len(sums) - 1
	p := r.Zeros(n + 1)
	p[n] = r.One()
	for k := 1; k <= n && r.Run.Err() == nil; k++ {
		p[n-k] = r.Mul(linalg.Dot(r.Field, sums[1:k+1], p[n-k+1:]), r.Inv(field.Neg(r.Field, r.FromInt(big.NewInt(int64(k))))))
	}
	return p
}

// Numerator returns the polynomial g with g/p = Σ series[i]/t^(i+1), for a series that
// has the denominator p. It reads as many terms as the degree of p.
func (r Ring[E]) Numerator(series []E, p Poly[E]) Poly[E] {
	g := r.Zeros(max(0, p.Degree()))
	for i := 0; i < len(g) && r.Run.Err() == nil; i++ {
		g[i] = linalg.Dot(r.Field, p[i+1:], series)
	}
	return r.Trim(g)
}
