package crosscheck

import (
	"cmp"
	"context"
	"io"
	"math/big"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/divide"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/solve"
	"github.com/borderbasis/borderbasis/subideal"
)

// A fuse is a context that is cancelled once it has been asked so many times.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func errorOf[T any](_ T, err error) error { return err }

// Wherever a computation looks at its context, it must give up with the
// context's error, and not with a result made of what it had so far.
func TestCancellingAtEveryPoint(t *testing.T) {
	free, generators := fixture.System(field.Q, families.Katsura(5))
	large, small := fixture.Solved(field.Q, families.Katsura(4)), fixture.Ideal(field.Q, "x y", "(x^2 - 2)^2, y^2 - x*y - 1")
	modular, cyclic := fixture.System(fixture.GF(32003), families.Cyclic(6))
	points := fixture.Ideal(fixture.GF(101), "x y", "x^5 - x, (y^2 - x^2)^2")
	ring, vectors, v := small.Free().Ring(), fixture.Vectors(small.Prebasis()), fixture.Must(small.Free().Parse("(x + y)^7"))
	saved := string(fixture.Must(large.MarshalJSON()))
	j := func() *subideal.Ideal[*big.Rat] {
		return fixture.Must(subideal.New(ring, fixture.Must(ring.ParseList("x^2 - y, x*y + 1"))))
	}

	const family = "x^3 + a*x*y - 1, y^2 - x - a\nparameters: a"
	measured := [][]float64{{0, 0}, {1, 0}, {2, 1}, {0, 3}, {5, 4}}

	jobs := map[string]func(context.Context) error{
		"modulo p": func(c context.Context) error { return errorOf(algo.BorderBasis(c, modular, cyclic)) },
		"over Q":   func(c context.Context) error { return errorOf(algo.BorderBasis(c, free, generators)) },
		"proof": func(c context.Context) error {
			return errorOf(algo.BorderBasis(c, free, generators, border.WithProof()))
		},
		"dimension":     func(c context.Context) error { return errorOf(algo.BorderBasis(c, modular, cyclic[:3])) },
		"Gröbner basis": func(c context.Context) error { return errorOf(algo.Groebner(c, free, generators[1:])) },
		"cofactors":     func(c context.Context) error { return errorOf(algo.Cofactors(c, modular, cyclic[:4], cyclic[3])) },
		"classes": func(c context.Context) error {
			return errorOf(subideal.NewOrderIdeal(c, j(), fixture.Must(border.ParseOrderModule(j().Free(), "x*e1, e1, e2"))))
		},
		"Algorithm 3": func(c context.Context) error { return errorOf(algo.ModuleBB(c, small.Free(), vectors)) },
		"convert":     func(c context.Context) error { return errorOf(algo.Convert(c, large, order.Lex)) },
		"intersect":   func(c context.Context) error { return errorOf(algo.Intersect(c, small, small)) },
		"chosen":      func(c context.Context) error { return errorOf(algo.ForOrderModule(c, small, small.OrderModule())) },
		"closure":     func(c context.Context) error { return errorOf(small.OrderModule().Closure(c, 5)) },
		"normal form": func(c context.Context) error { return errorOf(small.NormalForm(c, v)) },
		"divide":      func(c context.Context) error { return errorOf(divide.Divide(c, small.Prebasis(), v)) },
		"write":       func(c context.Context) error { return large.WriteJSON(c, io.Discard) },
		"read":        func(c context.Context) error { return errorOf(border.ReadJSON(c, field.Q, strings.NewReader(saved))) },
		"syzygies":    func(c context.Context) error { return errorOf(j().Syzygies(c)) },
		"solve":       func(c context.Context) error { return errorOf(solve.OverQ(c, small, 10)) },
		"equations": func(c context.Context) error {
			return errorOf(solve.Real(c, ring, fixture.Must(ring.ParseList("(x^3 - 2)^2*x, y^2 - x*y - 1")), 40, fixture.Primes()))
		},
		"small points": func(c context.Context) error {
			return errorOf(solve.Complex(c, ring, fixture.Must(ring.ParseList("x^3 - x, y^2 - 4")), 5, fixture.Primes()))
		},
		"measured points": func(c context.Context) error {
			b, err := approx.FromPoints(c, ring, measured, 0.01, 0)
			if err != nil {
				return err
			}
			return cmp.Or(errorOf(b.MultiplicationMatrix(c, 0)), errorOf(b.Commutator(c)))
		},
		"family": func(c context.Context) error {
			s, err := approx.Parse(c, family)
			if err != nil {
				return err
			}
			return errorOf(s.Complex(c, []float64{2}))
		},
		"radical": func(c context.Context) error { return errorOf(solve.Radical(c, points)) },
		"points":  func(c context.Context) error { return errorOf(solve.OverPrimeField(c, points)) },
	}
	for _, criterion := range charz.Criteria() {
		jobs[criterion.String()] = func(c context.Context) error { return errorOf(charz.Test(c, small.Prebasis(), criterion)) }
	}
	before := runtime.NumGoroutine()
	for name, job := range jobs {
		tries := 0
		for looks := int64(0); ; looks, tries = looks+1+looks/3, tries+1 {
			f := &fuse{Context: ctx}
			f.left.Store(looks)
			err := job(f)
			if f.left.Load() >= 0 {
				break
			}
			require.Equal(t, context.Canceled, err, "%s after %d looks", name, looks)
		}
		require.Greater(t, tries, 2, name)
	}
	for range 1000 { // a worker that is done may take a moment to exit
		if runtime.NumGoroutine() > before {
			time.Sleep(time.Millisecond)
		}
	}
	require.LessOrEqual(t, runtime.NumGoroutine(), before)
}
