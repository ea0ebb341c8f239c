package roots

import "math"

// Refine shrinks the balls of some roots, until the derivative and polynomials like it
// can be evaluated on them to about the given precision. The ball of a conjugate
// follows.
func (s *Isolator) Refine(indices []int, precision uint) error {
	if err := s.afford(precision); err != nil {
		return err
	}
	return s.each(len(indices), func(k int) {
		i := indices[k]
		lost := s.derivative.slope(s.Balls[i]) - s.slopes[i]
		s.Balls[i] = s.newton(i, min(-lost-float64(precision), s.lastPlace(i, precision)))
		if mirror := s.Conjugates[i]; mirror != i {
			s.Balls[mirror] = s.Balls[i].Conjugate()
		}
	})
}

// newton returns a ball of the i-th root with about the given radius, or the best that
// it could prove.
//
// Let z be 16n times closer to the i-th point than any other point is. Each other root
// is 64n times closer to its own point, so its distance from z is at least 1 − 1/(8n)
// times that of the points. All those distances together are then more than half of the
// slope, and the root is within 2·|p(z)| over the slope.
func (s *Isolator) newton(i int, radius float64) Ball {
	ball, slope, margin := s.Balls[i], s.slopes[i], s.margin()
	z, expected := ball.Complex, ball.Radius
	for stalled := 0; ball.Radius > radius && stalled < 3 && s.run.Err() == nil; {
		next := max(radius, 2*expected-s.nearest[i]+margin-6) - 4
		value := s.p.value(z, slope+next)
		proved := sum(value.Size()-slope, next) + 2
		if proved < ball.Radius && newBall(z, 0).distance(s.points[i])+margin-1.5 < s.nearest[i] {
			ball = newBall(z, proved)
		} else {
			stalled++
		}
		if ball.Radius <= radius {
			break
		}
		precision := uint(max(proved-next, 0)) + 64
		derivative := s.derivative.value(z, slope-math.Max(proved-next, 0)-8)
		step := value.rounded(precision).quo(derivative.rounded(precision))
		z, expected = z.rounded(uint(max(sum(z.Size(), proved)-next, 0))+64).sub(step).onGrid(next-2), next
	}
	return ball
}
