package galois

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// DefaultGenerator is the name of a generator that is given none.
const DefaultGenerator = "a"

// readModulus sets the name of the generator, and returns its monic, irreducible polynomial.
func (f *Field) readModulus(text string) (polynomial, error) {
	text = cmp.Or(strings.TrimSpace(text), DefaultGenerator)
	monomials, name, ok := readSum(text)
	switch {
	case !ok || name == "":
		return nil, fmt.Errorf("the modulus %.60q is no sum of powers of one name, such as a^2 + a + 1", text)
	case isUnitVector(name):
		return nil, fmt.Errorf("the generator cannot be named %s, which is a unit vector", name)
	}
	if f.Generator = name; text == name {
		return defaultModulus(f.P, f.Degree, f.Size), nil
	}

	m := make(polynomial, f.Degree+1)
	for _, t := range monomials {
		if t.exponent.Cmp(big.NewInt(int64(f.Degree))) > 0 {
			m = nil
			break
		}
		c := &m[t.exponent.Int64()]
		c.Add(c, t.coefficient)
	}
	if m = m.modulo(f.P); len(m) != f.Degree+1 {
		return nil, fmt.Errorf("the modulus %.60s must have the degree %d", text, f.Degree)
	}
	m = polynomial(nil).addMultiple(new(big.Int).ModInverse(&m[f.Degree], f.P), 0, m).modulo(f.P)
	if degree := leastFactor(f.P, m); degree < f.Degree {
		return nil, fmt.Errorf("the modulus %.60s is %w modulo %.40s: it has a factor of degree %d", text, ErrReducible, f.P.String(), degree)
	}
	return m, nil
}

// leastFactor returns the least degree of a factor of a monic m. Those whose degree divides
// d are the ones that it shares with t^(p^d) − t (Ben-Or).
func leastFactor(p *big.Int, m polynomial) int {
	r, degree := newRing(p, m), len(m)-1
	t, image := p, p
	for d := 1; 2*d <= degree; d++ {
		image = power(r.mul, image, p)
		if r.inverse(r.sub(image, t)) == nil {
			return d
		}
	}
	return degree
}

// defaultModulus returns Conway's polynomial for a field with tables. For a larger one, it
// returns the irreducible polynomial whose largest coefficient is least, and of those the
// one with the least number. Stored results name their modulus, but problem files need not,
// so this choice must never change.
func defaultModulus(p *big.Int, degree int, size *big.Int) polynomial {
	if size.Cmp(big.NewInt(mostInTables)) <= 0 {
		return conway(p.Uint64(), degree)
	}
	for largest := big.NewInt(1); ; largest.Add(largest, one) {
		base := new(big.Int).Add(largest, one)
		for n := big.NewInt(1); ; n.Add(n, one) {
			m := digits(n, base)
			if len(m) > degree {
				break
			}
			if m[0].Sign() == 0 || !slices.ContainsFunc(m, func(c big.Int) bool { return c.Cmp(largest) == 0 }) {
				continue
			}
			if m = m.addMultiple(one, degree, digits(one, p)); leastFactor(p, m) == degree {
				return m
			}
		}
	}
}

// conway returns the first polynomial t^k − c₁·t^(k−1) + c₂·t^(k−2) − ..., in the lexicographic
// order of the c, whose root generates the group of units, and whose norms are the roots of
// Conway's polynomials for the subfields.
func conway(p uint64, degree int) polynomial {
	prime, subfields := new(big.Int).SetUint64(p), map[int]polynomial{}
	for d := 1; d < degree; d++ {
		if degree%d == 0 {
			subfields[d] = conway(p, d)
		}
	}
	for n := big.NewInt(1); ; n.Add(n, one) {
		m := digits(n, prime).addMultiple(one, degree, digits(one, prime))
		for i := degree - 1; i >= 0; i -= 2 {
			m[i].Neg(&m[i])
		}
		w := wordRing(p, m.modulo(prime))
		root := p
		if degree == 1 {
			root = n.Uint64()
		}
		if w.fitsSubfields(root, subfields) && w.isPrimitive(root) {
			return m
		}
	}
}

func (w *Word) fitsSubfields(root uint64, subfields map[int]polynomial) bool {
	for d, size := 1, w.p; d < w.degree; d, size = d+1, size*w.p {
		if subfields[d] == nil {
			continue
		}
		norm, value := w.power(root, w.last/(size-1)), uint64(0)
		for i := range slices.Backward(subfields[d]) {
			value = w.Add(w.Mul(value, norm), subfields[d][i].Uint64())
		}
		if value != 0 {
			return false
		}
	}
	return true
}
