package roots

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// Isolator holds the roots of a square-free polynomial, each in a ball of its own.
//
// For a polynomial of degree n, the disks around distinct points z_i of radius
// n·|p(z_i)|/|c_n·Π(z_i − z_j)| cover the roots, and one that is apart from the others
// holds exactly one (Braess and Hadeler). The isolator asks more: each disk is 64n
// times smaller than the distance from its center to the nearest other one.
type Isolator struct {
	run           *work.Run
	p, derivative *Poly
	points        []Ball    // of no radius
	slopes        []float64 // the size of c_n·Π(z_i − z_j) at each
	nearest       []float64 // and of its distance to the nearest other one

	// Balls has one for each root. That of a real root has a real center.
	Balls []Ball
	// Conjugates has the index of the conjugate of each root.
	Conjugates []int
}

// Isolate finds the roots of a polynomial of positive degree. Where float64 cannot
// tell them apart, it goes on by the iteration of Aberth and Ehrlich at doubling
// precision.
func Isolate(run *work.Run, p *Poly) (*Isolator, error) {
	s := &Isolator{run: run, p: p, derivative: p.Derivative()}
	for _, z := range startingPoints(run, p) {
		s.points = append(s.points, newBall(z, 0))
	}
	err := s.approach()
	for precision := uint(64); err == nil; precision *= 2 {
		var proved bool
		if proved, err = s.enclose(precision); proved || err != nil {
			break
		}
		if err = s.afford(2 * precision); err == nil {
			err = s.iterate(2 * precision)
		}
	}
	return s, err
}

// afford checks a precision against the limits.
func (s *Isolator) afford(precision uint) error {
	s.run.Report(work.Progress{Phase: "bits of precision", Done: int(precision)})
	if err := s.run.Check(limit.NumberBits, float64(precision)); err != nil {
		return err
	}
	return s.run.Fits(float64(len(s.points)) * float64(precision))
}

// each runs so many jobs, which take at least a step for each root.
func (s *Isolator) each(jobs int, job func(i int)) error {
	return s.run.Each(jobs*len(s.points)/256, jobs, func(_, i int) error {
		job(i)
		return nil
	})
}

// measure sets the slope at the i-th point, and its distance to the nearest.
func (s *Isolator) measure(i int) {
	slope, nearest := s.p.sizes[len(s.points)], math.Inf(1)
	for j, w := range s.points {
		if j != i {
			distance := s.points[i].distance(w)
			slope, nearest = slope+distance, min(nearest, distance)
		}
	}
	s.slopes[i], s.nearest[i] = slope, nearest
}

// lastPlace returns the size of that of the i-th point at a precision. The point
// zero is measured by its neighbors.
func (s *Isolator) lastPlace(i int, precision uint) float64 {
	if s.points[i].isZero() {
		return min(s.nearest[i], 0) - float64(precision)
	}
	return s.points[i].Size() - float64(precision)
}

func (s *Isolator) iterate(precision uint) error {
	var moving []int
	for i, z := range s.points {
		s.points[i], moving = newBall(z.rounded(precision), 0), append(moving, i)
	}
	// Towards a cluster of roots the points gain only a bit or so in a sweep.
	for sweep := uint(0); len(moving) > 0 && sweep < 100+precision; sweep++ {
		moved := make([]Complex, len(moving))
		if err := s.each(len(moving), func(k int) { moved[k] = s.step(moving[k], precision) }); err != nil {
			return err
		}
		still := moving[:0]
		for k, i := range moving {
			if moved[k].Re != nil {
				s.points[i], still = newBall(moved[k].onGrid(moved[k].Size()-float64(precision)).rounded(precision+2), 0), append(still, i)
			}
		}
		moving = still
	}
	return nil
}

// step returns the i-th point less p/(p' − p·Σ 1/(z_i − z_j)), or the zero Complex
// if it is as good as the precision allows, or needed.
func (s *Isolator) step(i int, precision uint) Complex {
	z := s.points[i].Complex
	s.measure(i)
	if math.IsInf(s.nearest[i], -1) { // two points must not stay together
		return nudged(z, i)
	}
	noise := s.slopes[i] + s.lastPlace(i, precision)
	value := s.p.value(z, noise)
	if value.Size() <= max(noise+4, s.slopes[i]+s.nearest[i]-s.margin()-32) {
		return Complex{}
	}
	var far complex128
	near, minusOne := newComplex(precision), scaled(-1, 0)
	for j, w := range s.points {
		if d, ok := roughDifference(s.points[i].rough, w.rough); ok {
			far += 1 / d
		} else if j != i {
			near = near.sub(minusOne.quo(z.sub(w.Complex)))
		}
	}
	value = value.rounded(precision)
	divisor := s.derivative.value(z, s.slopes[i]-float64(precision)).rounded(precision).sub(value.mul(near.sub(scaled(-far, 0))))
	if divisor.isZero() {
		return nudged(z, i)
	}
	return z.sub(value.quo(divisor))
}

// nudged moves a point a little, in a direction of its own.
func nudged(z Complex, i int) Complex {
	size := max(z.Size(), -float64(z.Re.Prec()))
	return z.sub(scaled(cmplx.Rect(1, float64(i+1)), int(size)-int(z.Re.Prec())/2))
}

// margin returns the size of 64n.
func (s *Isolator) margin() float64 { return math.Log2(float64(64 * len(s.points))) }

// enclose sets the balls, and reports whether they are small enough.
func (s *Isolator) enclose(precision uint) (bool, error) {
	n := len(s.points)
	s.Balls, s.slopes, s.nearest = make([]Ball, n), make([]float64, n), make([]float64, n)
	small := make([]bool, n)
	if err := s.each(n, func(i int) {
		s.measure(i)
		if math.IsInf(s.nearest[i], -1) {
			return
		}
		s.Balls[i] = newBall(s.points[i].Complex, s.residue(i, s.points[i].Complex, s.lastPlace(i, precision))+math.Log2(float64(n))+1)
		small[i] = s.Balls[i].Radius+s.margin() < s.nearest[i]
	}); err != nil || slices.Contains(small, false) {
		return false, err
	}

	// The mirror image of a ball meets that of the conjugate root, and by the margin
	// no other.
	s.Conjugates = make([]int, n)
	if err := s.each(n, func(i int) {
		mirrored := s.Balls[i].Conjugate()
		s.Conjugates[i] = slices.IndexFunc(s.Balls, func(b Ball) bool { return !mirrored.Apart(b) })
	}); err != nil {
		return false, err
	}
	for i, b := range s.Balls {
		if s.Conjugates[i] == i { // the root is no farther from the real part
			s.Balls[i] = newBall(Complex{b.Re, new(big.Float).SetPrec(b.Re.Prec())}, b.Radius)
		}
	}
	return true, nil
}

// residue bounds the size of p(z) over the i-th slope. Its rounding adds about the
// given size.
func (s *Isolator) residue(i int, z Complex, errorSize float64) float64 {
	return sum(s.p.value(z, s.slopes[i]+errorSize).Size()-s.slopes[i], errorSize)
}
