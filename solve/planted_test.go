package solve_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/solve"
)

// A planted number is a + b·√d, for d = 2 or d = −1.
type planted struct {
	a, b         *big.Rat
	d            int64
	multiplicity int
}

// plant returns a polynomial in a variable and its roots. Some are multiple, huge, or
// nearly equal to the one before.
func plant(random *rand.Rand, variable string, d int64, small bool) (text string, roots []planted) {
	a, factors := new(big.Rat), []string(nil)
	for i := range 1 + random.IntN(3) {
		step := big.NewRat(1+random.Int64N(9), 1+random.Int64N(3))
		if scale := []string{"1", "1", "1e-30", "1e25"}[random.IntN(4)]; !small && i > 0 {
			step.Mul(step, fixture.Must(field.Q.Parse(scale)))
		}
		a = new(big.Rat).Add(a, step)
		m := 1 + random.IntN(5)/3
		if small || random.IntN(2) == 0 {
			factors, roots = append(factors, fmt.Sprintf("(%s - %v)^%d", variable, a, m)), append(roots, planted{a, new(big.Rat), d, m})
			continue
		}
		factors = append(factors, fmt.Sprintf("((%s - %v)^2 - (%d)*(%v)^2)^%d", variable, a, d, step, m))
		roots = append(roots, planted{a, step, d, m}, planted{a, new(big.Rat).Neg(step), d, m})
	}
	return strings.Join(factors, "*"), roots
}

// in reports whether a coordinate encloses p, and is rational and real exactly if p is.
func (p planted) in(c solve.Coordinate) bool {
	re, im := c.Enclosure()
	wantRe, wantIm := new(big.Rat).Set(p.a), p.b
	if p.d == 2 {
		root, _ := new(big.Float).SetPrec(2000).Sqrt(big.NewFloat(2)).Rat(nil)
		wantRe, wantIm = wantRe.Add(wantRe, root.Mul(root, p.b)), new(big.Rat)
	}
	within := func(x *big.Rat, i solve.Interval) bool { return i.Low.Cmp(x) <= 0 && x.Cmp(i.High) <= 0 }
	return within(wantRe, re) && within(wantIm, im) && (c.Value != nil) == (p.b.Sign() == 0) && c.IsReal() == (wantIm.Sign() == 0)
}

// The solutions are all pairs (u, v) of planted roots, with w = 2u.
func TestPlantedSolutions(t *testing.T) {
	const digits = 70
	ring := fixture.Ring(field.Q, "u v w")
	for seed := range 30 {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		f, us := plant(random, "(w/2)", []int64{2, -1}[seed%2], seed%5 == 0)
		g, vs := plant(random, "(v + w - 2u)", []int64{2, -1}[seed/2%2], seed%5 == 0)
		if len(us)*len(vs) > 12 {
			continue
		}
		equations := fixture.Must(ring.ParseList(f + ", " + g + ", w - 2u"))
		b := fixture.Must(algo.IdealBasis(ctx, ring, equations))
		options := []border.Option{nil, fixture.Paths()[5]}
		if b.Codimension() <= 6 {
			options = append(options, border.WithProof())
		}
		for _, option := range options {
			all := fixture.Must(solve.Complex(ctx, ring, equations, digits, option))
			require.Len(t, all, len(us)*len(vs), seed)
			for _, u := range us {
				for _, v := range vs {
					i := slices.IndexFunc(all, func(s solve.Solution) bool { return u.in(s.Coordinates[0]) && v.in(s.Coordinates[1]) })
					require.GreaterOrEqual(t, i, 0, "seed %d", seed)
					require.Equal(t, u.multiplicity*v.multiplicity, all[i].Multiplicity, "seed %d", seed)
				}
			}
			real := slices.DeleteFunc(slices.Clone(all), func(s solve.Solution) bool { return !s.IsReal() })
			require.Equal(t, fmt.Sprint(all), fmt.Sprint(fixture.Must(solve.OverQ(ctx, b, digits, option))), seed)
			require.Equal(t, fmt.Sprint(real), fmt.Sprint(fixture.Must(solve.Real(ctx, ring, equations, digits, option))), seed)
			require.Equal(t, fmt.Sprint(real), fmt.Sprint(fixture.Must(solve.RealOverQ(ctx, b, digits, option))), seed)
		}
	}
}

// These are the cases in which residues mislead: roots at every prime that are none over
// Q, a rational value at only complex solutions with a real one beside it, and a rational
// value too large for one prime.
func TestRationalValuesThroughPrimes(t *testing.T) {
	ring := fixture.Ring(field.Q, "u v")
	for equations, want := range map[string]string{
		"(u^2-2)(u^2-3)(u^2-6), v - 1":                             "- 1, - 1, - 1, - 1, - 1, - 1, ",
		"(u^2+1)(u^2-2), v - 1 - u*(u^2+1)/10^60":                  "- -, - -, ",
		"(u^2-2)(u-1), v - 123456789012345678901/2 - (u^2-2)*u^20": "- 123456789012345678901/2, 1 123456789012345678899/2, - 123456789012345678901/2, ",
	} {
		got := ""
		for _, s := range fixture.Must(solve.Real(ctx, ring, fixture.Must(ring.ParseList(equations)), 5, fixture.Paths()[4])) {
			for j, c := range s.Coordinates {
				text := "-"
				if c.Value != nil {
					text = c.Value.RatString()
				}
				got += text + []string{" ", ", "}[j]
			}
		}
		assert.Equal(t, want, got, equations)
	}
}

// Modulo the first primes the system is u = v = 1, twice. Only a proof sees through that.
func TestProofOfSolutions(t *testing.T) {
	var primes []uint64
	product := big.NewInt(1)
	for p := int64(1 << 29); len(primes) < 40; p++ {
		if big.NewInt(p).ProbablyPrime(0) {
			primes = append(primes, uint64(p))
			product.Mul(product, big.NewInt(p))
		}
	}
	ring := fixture.Ring(field.Q, "u v")
	equations := fixture.Must(ring.ParseList(fmt.Sprintf("(u - 1)(u - 1 - %v), v - u", product)))
	assert.Len(t, fixture.Must(solve.Complex(ctx, ring, equations, 5, fixture.Primes(primes...))), 1)
	assert.Len(t, fixture.Must(solve.Complex(ctx, ring, equations, 5, fixture.Primes(primes...), border.WithProof())), 2)
	// Primes that are too small for the traces are passed over.
	equations = fixture.Must(ring.ParseList("u^4 - 1, v^3 - v"))
	assert.Len(t, fixture.Must(solve.Complex(ctx, ring, equations, 5, fixture.Primes(5, 7, 11, 3, 2))), 12)
}

// Substituting the representation into the equations gives zero modulo the eliminant.
func TestRepresentationSolvesTheEquations(t *testing.T) {
	ring := fixture.Ring(field.Q, "x y")
	for text, count := range map[string]int{"x^2 + y^2 - 5, xy - 2": 4, "x^3(x-1), y^2(y^2-2)": 6, "x, x - 1": 0, "x^2 - y^3, x^2y + y^2 - 1": 8} {
		equations := fixture.Must(ring.ParseList(text))
		r := fixture.Must(solve.Represent(ctx, ring, equations))
		require.Equal(t, count, r.Eliminant.Degree(), text)

		both := fixture.Ring(field.Q, "x y t")
		t3, xy := []poly.Poly[*big.Rat]{both.Variable(2)}, []poly.Poly[*big.Rat]{both.Variable(0), both.Variable(1)}
		into := func(p poly.Poly[*big.Rat], values []poly.Poly[*big.Rat]) poly.Poly[*big.Rat] {
			return fixture.Must(p.Substitute(values))
		}
		graph := []poly.Poly[*big.Rat]{into(r.Eliminant, t3)}
		for j, numerator := range r.Numerators {
			graph = append(graph, xy[j].Mul(into(r.Denominator, t3)).Sub(into(numerator, t3)))
		}
		b := fixture.Must(algo.IdealBasis(ctx, both, graph))
		require.Equal(t, count, b.Codimension(), text)
		for _, p := range equations {
			require.True(t, fixture.Must(b.ContainsPoly(ctx, into(p, xy))), text)
		}
		require.True(t, fixture.Must(b.ContainsPoly(ctx, into(r.Form, xy).Sub(t3[0]))), text)
	}
	_, err := solve.Represent(ctx, ring, fixture.Must(ring.ParseList("x*y")))
	assert.ErrorAs(t, err, new(*algo.InfiniteError))
}
