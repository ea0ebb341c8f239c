package main

import (
	"context"
	"fmt"
	"time"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/internal/testkit/singular"
	"github.com/borderbasis/borderbasis/quotient"
)

// cubics returns the rows for dense cubics in five variables modulo 32003. The
// sizes of the two sides are not comparable, as neither result is unique.
func cubics() []row {
	k, workers := fixture.GF(32003), border.WithWorkers(2)
	ideal, pencil := families.Pencil(5, 1, 3), families.Pencil(5, 2, 3)
	ring, polys := fixture.System(k, ideal)
	_, factors := fixture.System(k, families.Pencil(5, 1, 6))
	member := ring.Zero()
	for i, p := range polys {
		member = member.Add(p.Mul(factors[i].Entries()[0]))
	}
	free, vectors := fixture.System(k, pencil)
	pencil.Generators = pencil.Generators[1:]

	peer := func(name string, s families.System, before, call string) side {
		return runSingular(name, func() (string, error) {
			return singular.Ring(s.Variables, "32003", "degrevlex") + "option(noredSB); option(noredTail);" + singular.Module(s) + before +
				fmt.Sprintf("U = simplify(U, 2); int spent = -rtimer; def result = %s; spent = spent + rtimer; int count = ncols(result);", call), nil
		})
	}
	rows := []row{
		{"syzygies of 5 cubics", inProcess(func(ctx context.Context) (int, error) {
			syzygies, err := algo.Syzygies(ctx, ring, polys, workers)
			return len(syzygies), err
		}), peer("`syz`", ideal, "", "syz(U)")},
		{"cofactors in degree 9 of 5 cubics", inProcess(func(ctx context.Context) (int, error) {
			cofactors, err := algo.Cofactors(ctx, ring, polys, member, workers)
			return len(cofactors), err
		}), peer("`lift`", ideal, fmt.Sprintf("module V = %s; V = V[2];", singular.List([]string{member.String()})), "lift(U, V)")},
		{"basis, prebasis and test modulo 5 cubics of rank 2", inProcess(func(ctx context.Context) (int, error) {
			b, err := quotient.BorderBasis(ctx, fixture.Must(quotient.New(free, vectors[1:])), vectors[:1], workers)
			if err != nil {
				return 0, err
			}
			g, err := b.Prebasis(ctx, workers)
			if err == nil {
				_, err = quotient.Verify(ctx, g, workers)
			}
			return b.Characterizing().Codimension(), err
		}), peer("`std(S)`", pencil, "", "std(U)")},
	}
	for i := range rows {
		rows[i].peer.otherWork = true
	}
	return rows
}

// inProcess times a call, which returns the size of its result.
func inProcess(call func(context.Context) (int, error)) side {
	return side{run: func(ctx context.Context) (measurement, error) {
		start := time.Now()
		size, err := call(ctx)
		return measurement{seconds: time.Since(start).Seconds(), size: size}, err
	}}
}
