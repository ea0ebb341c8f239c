package algo_test

import (
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

// withPrimes is fixture.Primes, and counts the numbers drawn.
func withPrimes(first ...uint64) (option border.Option, drawn *int) {
	primes, drawn := fixture.Primes(first...), new(int)
	return func(s *work.Settings) {
		primes(s)
		next := s.Primes
		s.Primes = func() uint64 {
			*drawn++
			return next()
		}
	}, drawn
}

// readCase returns the variables and the generators of a plain problem file.
func readCase(path string) (variables, generators string) {
	lines := strings.SplitN(string(fixture.Must(os.ReadFile(path))), "\n", 3)
	return strings.ReplaceAll(lines[0], ",", " "), lines[2]
}

func TestUnluckyPrimesFirst(t *testing.T) {
	unlucky := []uint64{2147483647, 2147483629, 2147483587}
	paths := append(fixture.Must(filepath.Glob("../testdata/edge/prime-*.ms")), "../testdata/edge/early-reconstruction.ms")
	require.Len(t, paths, 6)
	for _, path := range paths {
		variables, text := readCase(path)
		free := module.FromRing(fixture.Ring(field.Q, variables))
		want := fixture.Must(algo.ViaGroebner(ctx, free, fixture.Must(free.ParseList(text))))

		// They are unlucky indeed: all three give one answer, and it is wrong.
		for _, p := range unlucky {
			image := module.FromRing(fixture.Ring(fixture.GF(p), variables))
			if generators, err := image.ParseList(text); err == nil && !strings.Contains(path, "early") {
				require.NotEqual(t, want.OrderModule().Terms(), fixture.Must(algo.BorderBasis(ctx, image, generators)).OrderModule().Terms(), path)
			}
		}
		// They come first, and then in every later place, such as the final check.
		for good := range 12 {
			lucky := []uint64{1000003, 1000033, 1000037, 1000039, 1000081, 1000099, 1000117, 1000121, 1000133, 1000151, 1000159}[:good]
			for _, proof := range []border.Option{nil, border.WithProof()} {
				option, drawn := withPrimes(slices.Concat(lucky, unlucky)...)
				require.Equal(t, want.String(), fixture.Basis(free, text, option, proof).String(), "%s after %d good primes", path, good)
				require.GreaterOrEqual(t, *drawn, 2)
			}
		}
	}
}

// somePrimes returns so many primes, and their product.
func somePrimes(count int) (primes []uint64, product *big.Int) {
	product = big.NewInt(1)
	for p := int64(1 << 30); len(primes) < count; p++ {
		if big.NewInt(p).ProbablyPrime(0) {
			primes = append(primes, uint64(p))
			product.Mul(product, big.NewInt(p))
		}
	}
	return primes, product
}

// With as many unlucky primes as the lifting looks at, only a proof helps.
func TestProofSurvivesAnyPrimes(t *testing.T) {
	primes, product := somePrimes(40)
	free := module.FromRing(fixture.Ring(field.Q, "u v"))
	for _, text := range []string{"u - (1 + N), v - 1", "u^2 + uv - 1, u^2 + (1 + N)uv + v - 1", "u + v - 1, u + (1 + N)v - 2", "u + v, u + (1 + N)v"} {
		generators := fixture.Must(free.ParseList(strings.ReplaceAll(text, "N", product.String())))
		want := fixture.Must(algo.ViaGroebner(ctx, free, generators))
		option, _ := withPrimes(primes...)
		if fooled, err := algo.BorderBasis(ctx, free, generators, option); err != nil {
			assert.ErrorAs(t, err, new(*algo.InfiniteError), text)
		} else {
			assert.NotEqual(t, want.String(), fooled.String(), text)
		}
		option, _ = withPrimes(primes...)
		assert.Equal(t, want.String(), fixture.Must(algo.BorderBasis(ctx, free, generators, option, border.WithProof())).String(), text)
	}
}

// Small primes are often unlucky in ways that no one planned.
func TestLiftingAgreesWithDirectRuns(t *testing.T) {
	for seed := range 60 {
		free, generators := fixture.System(field.Q, families.Sparse(seed))
		want, failure := algo.ViaGroebner(ctx, free, generators)
		for _, proof := range []border.Option{nil, border.WithProof()} {
			option, _ := withPrimes(11, 13, 17, 19, 23, 29, 31)
			got, err := algo.BorderBasis(ctx, free, generators, option, proof)
			require.Equal(t, failure, err, seed)
			if err != nil {
				continue
			}
			require.Equal(t, want.String(), got.String(), seed)
			if want.Codimension() < 15 {
				option, _ = withPrimes(11, 13, 17)
				lex := fixture.Must(algo.Convert(ctx, got, order.Lex, option, proof))
				require.True(t, fixture.Must(algo.Convert(ctx, fixture.Must(charz.Verify(ctx, lex.Prebasis())), order.DegRevLex)).Equal(want), seed)
			}
		}
	}
}

// The primes that learn and confirm are unlucky, and those between are not. That
// lifts a true border basis, but not the one of the ordering.
func TestProofOfAKernelCoversTheOrdering(t *testing.T) {
	primes, _ := somePrimes(40)
	n, fooled := big.NewInt(1), false
	unlucky := primes[:4]
	for _, p := range unlucky {
		n.Mul(n, new(big.Int).SetUint64(p))
	}
	ring, one := fixture.Ring(field.Q, "x y"), big.NewRat(1, 1)
	points := [][]*big.Rat{{one, one}, {big.NewRat(2, 1), new(big.Rat).SetInt(n.Add(n, big.NewInt(1)))}}
	for between := range 20 {
		drawn := slices.Concat(unlucky[:2], primes[4:4+between], unlucky[2:])
		option, _ := withPrimes(drawn...)
		fooled = fooled || fixture.Must(algo.FromPoints(ctx, ring, points, option)).OrderModule().String() == "{x, 1}"
		option, _ = withPrimes(drawn...)
		require.Equal(t, "{y, 1}", fixture.Must(algo.FromPoints(ctx, ring, points, option, border.WithProof())).OrderModule().String())
	}
	assert.True(t, fooled)
}

// Here every prime that is drawn is unlucky. A kernel has its proof, and chosen
// terms, which have none, are then computed directly.
func TestProofsOfDerivedBases(t *testing.T) {
	primes, product := somePrimes(40)
	text := strings.ReplaceAll("x - (1 + N)y, y^2 - 1", "N", product.String())
	b := fixture.Ideal(field.Q, "x y", text)
	other := fixture.Must(border.ParseOrderModule(b.Free(), "1, x"))
	for name, derive := range map[string]func(...border.Option) (*border.Basis[*big.Rat], error){
		"kernel": func(options ...border.Option) (*border.Basis[*big.Rat], error) {
			return algo.Convert(ctx, b, order.Lex, options...)
		},
		"chosen": func(options ...border.Option) (*border.Basis[*big.Rat], error) {
			return algo.ForOrderModule(ctx, b, other, options...)
		},
	} {
		want := fixture.Must(derive()).String()
		option, _ := withPrimes(primes...)
		assert.NotEqual(t, want, fixture.Must(derive(option)).String(), name)
		option, _ = withPrimes(primes...)
		assert.Equal(t, want, fixture.Must(derive(option, border.WithProof())).String(), name)
	}
}

func TestProofNeedsEachOfItsParts(t *testing.T) {
	free := module.FromRing(fixture.Ring(field.Q, "x y"))
	for _, c := range []struct {
		terms, vectors, generators string
		proved                     bool
	}{
		{"1, y", "x - y, xy - 1, y^2 - 1", "x - y, y^2 - 1", true},
		{"1, y", "x - y, xy - 1, y^2 - 1", "x - y, y^2 - 2", false}, // a generator is outside
		{"1, y", "x - y, xy - 2, y^2 - 1", "x - y, y^2 - 1", false}, // no basis
		{"1, x", "y - x, xy - 1, x^2 - 1", "x - y, y^2 - 1", false}, // not of the ordering
	} {
		proved := fixture.Must(algo.Proves(fixture.Prebasis(free, c.terms, c.vectors), fixture.Must(free.ParseList(c.generators))))
		assert.Equal(t, c.proved, proved, c)
	}
}

func TestFullRunsReportProgress(t *testing.T) {
	free, generators := fixture.System(field.Q, families.Katsura(3))
	option, _ := withPrimes()
	phases := map[string]bool{}
	fixture.Must(algo.BorderBasis(ctx, free, generators, option, border.WithWorkers(1), border.WithProgress(func(p border.Progress) { phases[p.Phase] = true })))
	assert.Equal(t, map[string]bool{"primes": true, "corners": true, "rules": true, "border": true, "check": true}, phases)
}
