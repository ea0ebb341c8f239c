package algo_test

import (
	"context"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/primes"
)

// isReductionOf compares the basis over k with the one over Q, along each path of the engine.
func isReductionOf[E any](t *testing.T, overQ *border.Basis[*big.Rat], k field.Field[E], s families.System) {
	for _, path := range fixture.Paths()[:3] {
		b := fixture.Solved(k, s, path)
		require.Equal(t, overQ.OrderModule().Terms(), b.OrderModule().Terms(), "over %v", k)
		for j := range b.Len() {
			require.True(t, fixture.Must(b.Free().Parse(overQ.At(j).String())).Equal(b.At(j)), "vector %d over %v", j, k)
		}
	}
}

func TestBasesOverWidePrimesAreThoseOverQReduced(t *testing.T) {
	for _, name := range []string{"katsura 5", "cyclic 5", "pencil 2 5 1"} {
		s := fixture.Must(families.Named(name))
		overQ := fixture.Solved(field.Q, s)
		for _, p := range []uint64{1<<61 - 1, primes.Goldilocks} {
			isReductionOf(t, overQ, fixture.GF(p), s)
		}
		for _, p := range []*big.Int{primes.Above(64), primes.BN254(), primes.Below(256)} {
			isReductionOf(t, overQ, fixture.Must(field.NewBigPrime(p)), s)
		}
	}
}

func benchmarkOver[E any](b *testing.B, name string, k field.Field[E], s families.System) {
	free, generators := fixture.System(k, s)
	b.Run(name, func(b *testing.B) {
		for range b.N {
			fixture.Must(algo.BorderBasis(context.Background(), free, generators))
		}
	})
}

func BenchmarkWidePrimes(b *testing.B) {
	for name, s := range map[string]families.System{"katsura10": families.Katsura(10), "quadrics10": families.Quadrics(10)} {
		for _, p := range []uint64{1073741827, 1<<61 - 1, primes.Goldilocks} {
			benchmarkOver(b, fmt.Sprint(name, "/", p), fixture.GF(p), s)
		}
		benchmarkOver(b, name+"/BN254", fixture.Must(field.NewBigPrime(primes.BN254())), s)
	}
}
