package algo_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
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
	"github.com/borderbasis/borderbasis/internal/families"
	"github.com/borderbasis/borderbasis/internal/fixture"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
)

// withPrimes sends a computation over Q through the lifting, with the given
// primes first.
func withPrimes(first ...uint64) (option border.Option, drawn *int) {
	random, drawn := rand.New(rand.NewPCG(1, 1)), new(int)
	return func(s *work.Settings) {
		s.Primes = func() uint64 {
			if *drawn++; *drawn <= len(first) {
				return first[*drawn-1]
			}
			return 1<<29 + random.Uint64N(1<<29)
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

// With as many unlucky primes as the lifting looks at, only a proof helps.
func TestProofSurvivesAnyPrimes(t *testing.T) {
	primes, product := []uint64(nil), big.NewInt(1)
	for p := int64(1 << 30); len(primes) < 12; p++ {
		if big.NewInt(p).ProbablyPrime(0) {
			primes = append(primes, uint64(p))
			product.Mul(product, big.NewInt(p))
		}
	}
	free := module.FromRing(fixture.Ring(field.Q, "u v"))
	for _, text := range []string{"u - (1 + N), v - 1", "u^2 + uv - 1, u^2 + (1 + N)uv + v - 1", "u + v - 1, u + (1 + N)v - 2", "u + v, u + (1 + N)v"} {
		generators := fixture.Must(free.ParseList(strings.ReplaceAll(text, "N", product.String())))
		want := fixture.Must(algo.ViaGroebner(ctx, free, generators))
		option, _ := withPrimes(primes...)
		fooled, _ := algo.BorderBasis(ctx, free, generators, option)
		assert.NotEqual(t, want.String(), fmt.Sprint(fooled), text)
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
			require.Equal(t, fmt.Sprint(want), fmt.Sprint(got), seed)
			if err == nil && want.Codimension() < 15 {
				option, _ = withPrimes(11, 13, 17)
				lex := fixture.Must(algo.Convert(ctx, got, order.Lex, option, proof))
				require.True(t, fixture.Must(algo.Convert(ctx, fixture.Must(charz.Verify(ctx, lex.Prebasis())), order.DegRevLex)).Equal(want), seed)
			}
		}
	}
}
