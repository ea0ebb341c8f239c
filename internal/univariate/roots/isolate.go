package roots

import (
	"math"
	"math/big"
	"math/cmplx"

	"github.com/borderbasis/borderbasis/internal/work"
)

// Isolator approximates all roots of a square-free polynomial at once, by the
// iteration of Aberth and Ehrlich.
type Isolator struct {
	run                      *work.Run
	coefficients, derivative []*big.Rat
	points                   []Ball // of no radius
}

// NewIsolator takes the coefficients from the constant up.
func NewIsolator(run *work.Run, coefficients []*big.Rat) *Isolator {
	s := &Isolator{run: run, coefficients: coefficients}
	for i, c := range coefficients[1:] {
		s.derivative = append(s.derivative, new(big.Rat).Mul(c, big.NewRat(int64(i+1), 1)))
	}
	for _, z := range warmUp(run, coefficients, startingPoints(NewPoly(coefficients, 64).sizes)) {
		s.points = append(s.points, newBall(z, 0))
	}
	return s
}

// startingPoints spreads points over circles. Each edge of the upper convex
// hull of the coefficients' sizes stands for as many roots as it is long, and
// its slope gives their size.
func startingPoints(sizes []float64) (points []Complex) {
	from := 0
	if math.IsInf(sizes[0], -1) {
		from, points = 1, append(points, newComplex(64))
	}
	for from < len(sizes)-1 {
		to, slope := from, math.Inf(-1)
		for i := from + 1; i < len(sizes); i++ {
			if s := (sizes[i] - sizes[from]) / float64(i-from); s >= slope {
				to, slope = i, s
			}
		}
		whole, fraction := math.Modf(-slope)
		for i := from; i < to; i++ {
			// The offsets keep the points off any symmetry of the polynomial.
			angle := 2*math.Pi*float64(i-from)/float64(to-from) + 0.7 + float64(from)
			points = append(points, scaled(cmplx.Rect(math.Exp2(fraction), angle), int(whole)))
		}
		from = to
	}
	return points
}

// scaled returns z·2^exponent.
func scaled(z complex128, exponent int) Complex {
	re, im := big.NewFloat(real(z)), big.NewFloat(imag(z))
	return Complex{re.SetMantExp(re, exponent), im.SetMantExp(im, exponent)}
}

// Refine iterates at a precision that is higher than before. It returns a ball
// around each root if these are proved apart, and else nil.
func (s *Isolator) Refine(precision uint) ([]Ball, error) {
	p, derivative := NewPoly(s.coefficients, precision), NewPoly(s.derivative, precision)
	var moving []int
	for i, z := range s.points {
		s.points[i], moving = newBall(z.rounded(precision), 0), append(moving, i)
	}
	// Towards a cluster of roots the points gain only a bit or so in a sweep.
	for sweep := uint(0); len(moving) > 0 && sweep < 100+precision; sweep++ {
		moved := make([]Complex, len(moving))
		if err := s.run.Each(len(moving)*len(s.points)/256, len(moving), func(_, k int) error {
			moved[k] = s.step(p, derivative, moving[k])
			return nil
		}); err != nil {
			return nil, err
		}
		still := moving[:0]
		for k, i := range moving {
			if moved[k].Re != nil {
				s.points[i], still = newBall(moved[k], 0), append(still, i)
			}
		}
		moving = still
	}
	return s.enclose(p)
}

// step returns the i-th point less p/(p' − p·Σ 1/(z_i − z_j)), or the zero
// Complex if the value of p there is lost in rounding.
func (s *Isolator) step(p, derivative *Poly, i int) Complex {
	z := s.points[i].Complex
	value := p.value(z)
	if value.Size() <= p.noise(z) {
		return Complex{}
	}
	var far complex128
	near, minusOne := newComplex(p.precision), scaled(-1, 0)
	for j, w := range s.points {
		if d, ok := roughDifference(s.points[i].rough, w.rough); ok {
			far += 1 / d
		} else if d := z.sub(w.Complex); !d.isZero() {
			near = near.sub(minusOne.quo(d))
		} else if j < i { // two points must not stay together
			return nudged(z)
		}
	}
	divisor := derivative.value(z).sub(value.mul(near.sub(scaled(-far, 0))))
	if divisor.isZero() {
		return nudged(z)
	}
	return z.sub(value.quo(divisor))
}

func nudged(z Complex) Complex {
	size := max(z.Size(), -float64(z.Re.Prec()))
	return z.sub(scaled(complex(0.6, 0.8), int(size)-int(z.Re.Prec())/2))
}

// enclose proves the points. For a polynomial of degree n, the disks around the
// z_i of radius n·|p(z_i)|/|c_n·Π(z_i − z_j)| cover the roots, and one that is
// apart from the others holds exactly one (Braess and Hadeler).
func (s *Isolator) enclose(p *Poly) ([]Ball, error) {
	n := len(s.points)
	balls, nearest := make([]Ball, n), make([]float64, n)
	if err := s.run.Each(n*n/256, n, func(_, i int) error {
		z, product := s.points[i], p.sizes[n]
		nearest[i] = math.Inf(1)
		for j, w := range s.points {
			if j == i {
				continue
			}
			distance := z.distance(w)
			product, nearest[i] = product+distance, min(nearest[i], distance)
		}
		balls[i] = newBall(z.Complex, sum(p.value(z.Complex).Size(), p.noise(z.Complex))+math.Log2(float64(n))-product+1)
		return nil
	}); err != nil {
		return nil, err
	}
	for i, b := range balls {
		if !(b.Radius+2 < nearest[i]) {
			return nil, nil
		}
	}
	return balls, nil
}
