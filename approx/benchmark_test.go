package approx_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/borderbasis/borderbasis/approx"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

// The targets are 100 µs for five points, and 400 µs for six.
func BenchmarkCamera(b *testing.B) {
	for _, points := range []int{5, 6} {
		s, random := fixture.Must(approx.Parse(ctx, twoViews(points))), rand.New(rand.NewPCG(1, 1))
		views, w := make([][]float64, 1000), s.NewWorkspace()
		for i := range views {
			views[i], _ = plantView(random, points)
		}
		rows, columns := s.Template()
		b.Run(fmt.Sprintf("%d points, %dx%d", points, rows, columns), func(b *testing.B) {
			b.ReportAllocs()
			for i := range b.N {
				fixture.Must(w.Complex(ctx, views[i%len(views)]))
			}
		})
	}
}

// The target is 2 s for 100,000 points, and linear growth.
func BenchmarkTorus(b *testing.B) {
	for _, count := range []int{25_000, 100_000, 400_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			points := measure(torus, count, 0.003)
			b.ResetTimer()
			for range b.N {
				if found := fixture.Must(approx.FromPoints(ctx, space, points, 0.009, 4)).Relations(); len(found) != 1 {
					b.Fatal(found)
				}
			}
		})
	}
}
