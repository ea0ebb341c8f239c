package roots

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
)

// The terms of a polynomial can cancel in thousands of bits near its roots, and
// then every step of an iteration needs that precision. But for distinct nodes z_j,
//
//	p(z) = c_n·Π (z − z_j)·(1 + Σ w_j/(z − z_j)),  w_j = p(z_j) / (c_n·Π_(k≠j) (z_j − z_k)),
//
// and the closer the nodes are to the roots, the less cancels in this secular form.
// So the weights w_j are computed accurately, once for each node, the iteration runs
// on them in float64 as far as it gets, and its points are the next nodes (Bini and
// Robol). Nothing rests on this: it only finds good points for the proof.

// A secular is that form, divided by a power of two.
type secular struct {
	nodes, weights []complex128
	one            float64
}

// approach moves the points as close to the roots as float64 can tell, if they lie
// in its range.
func (s *Isolator) approach() error {
	const widest, mostRounds, closeEnough, spareBits = 200, 100, 1e-14, 48
	n := len(s.points)
	f := &secular{nodes: make([]complex128, n), weights: make([]complex128, n)}
	for i, z := range s.points {
		f.nodes[i] = z.rough
		if !z.isZero() && math.Abs(z.Size()) > widest {
			return nil
		}
	}
	values, errors, exponents := make([]Complex, n), make([]float64, n), make([]int, n)
	for round := 0; round < mostRounds && distinct(f.nodes); round++ {
		if err := s.each(n, func(i int) {
			product, exponent := productOfDifferences(f.nodes, i)
			if values[i].Re == nil {
				s.points[i], errors[i] = newBall(scaled(f.nodes[i], 0), 0), math.Inf(1)
			}
			// A node that stays needs a better value as the others come near.
			if needed := s.p.sizes[n] + float64(exponent) + max(s.points[i].Size(), -2*widest) - 64; needed < errors[i] {
				errors[i] = needed - spareBits
				values[i] = s.p.value(s.points[i].Complex, errors[i])
			}
			f.weights[i], exponents[i] = values[i].mantissa()
			f.weights[i], exponents[i] = f.weights[i]/product, exponents[i]-exponent
		}); err != nil {
			return err
		}
		f.normalize(s.p, exponents)
		moved := 0
		for i, z := range f.iterate(s.run.Err) {
			if cmplx.Abs(z-f.nodes[i]) > closeEnough*cmplx.Abs(z) && math.Abs(math.Log2(cmplx.Abs(z))) < 2*widest {
				f.nodes[i], values[i], moved = onGrid(z), Complex{}, moved+1
			}
		}
		if moved == 0 {
			break
		}
	}
	return nil
}

func distinct(nodes []complex128) bool {
	seen := make(map[complex128]bool, len(nodes))
	for _, z := range nodes {
		seen[z] = true
	}
	return len(seen) == len(nodes)
}

// onGrid rounds both parts to one last place, so that each fits a word.
func onGrid(z complex128) complex128 {
	_, exponent := math.Frexp(cmplx.Abs(z))
	unit := math.Ldexp(1, exponent-56)
	return complex(math.Round(real(z)/unit)*unit, math.Round(imag(z)/unit)*unit)
}

// productOfDifferences returns Π (z_i − z_k) as product·2^exponent.
func productOfDifferences(nodes []complex128, i int) (product complex128, exponent int) {
	product = 1
	normalize := func() {
		_, e := math.Frexp(norm1(product))
		product, exponent = complex(math.Ldexp(real(product), -e), math.Ldexp(imag(product), -e)), exponent+e
	}
	for k, z := range nodes {
		if k != i {
			product *= nodes[i] - z
		}
		if size := norm1(product); size > 0x1p400 || size < 0x1p-400 {
			normalize()
		}
	}
	normalize()
	return product, exponent
}

// normalize divides weights·2^exponents by the leading coefficient, and then the
// whole form so that none is too large.
func (f *secular) normalize(p *Poly, exponents []int) {
	lead, leadExponent := Complex{fromUnits(p.numerator(p.degree()), 0), fromUnits(new(big.Int), 0)}.mantissa()
	scale := 0
	for i, w := range f.weights {
		if w != 0 {
			scale = max(scale, exponents[i]-leadExponent)
		}
	}
	f.one = math.Ldexp(1, -scale)
	for i, w := range f.weights {
		w, e := w/lead, exponents[i]-leadExponent-scale
		f.weights[i] = complex(math.Ldexp(real(w), e), math.Ldexp(imag(w), e))
	}
}

func norm1(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func reciprocal(z complex128) complex128 {
	scale := 1 / (real(z)*real(z) + imag(z)*imag(z))
	return complex(real(z)*scale, -imag(z)*scale)
}

// iterate runs Aberth's iteration from the nodes, until the value at each point is
// lost in rounding.
func (f *secular) iterate(stop func() error) []complex128 {
	const mostSweeps = 40
	points, resting := slices.Clone(f.nodes), make([]bool, len(f.nodes))
	for sweep := 0; sweep < mostSweeps && slices.Contains(resting, false) && stop() == nil; sweep++ {
		for i := range points {
			if resting[i] {
				continue
			}
			step, ok := f.step(points, i)
			if ok {
				points[i] -= step
			}
			resting[i] = !ok || norm1(step) < 1e-15*norm1(points[i])
		}
	}
	return points
}

// step works on w_i + (z − z_i)·rest(z), which has no pole at the point's own node.
func (f *secular) step(points []complex128, i int) (step complex128, ok bool) {
	z, rest, bound := points[i], complex(f.one, 0), f.one
	var restSlope, poles complex128
	weights, points := f.weights[:len(f.nodes)], points[:len(f.nodes)]
	for j, node := range f.nodes {
		if j == i {
			continue
		}
		inverse := reciprocal(z - node)
		term := weights[j] * inverse
		rest, restSlope, bound = rest+term, restSlope-term*inverse, bound+norm1(term)
		if points[j] != node {
			poles += inverse - reciprocal(z-points[j])
		}
	}
	offset := z - f.nodes[i]
	value := weights[i] + offset*rest
	step = value / (rest + offset*restSlope + value*poles)
	return step, norm1(value) > 1e-14*(norm1(weights[i])+norm1(offset)*bound) && !cmplx.IsNaN(step) && !cmplx.IsInf(step)
}
