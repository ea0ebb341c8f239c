package galois

import (
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
)

// Format writes an element as a polynomial in the generator, as in "2*a^2 + a + 1".
func (f *Field) Format(a *big.Int) string { return digits(f.Reduce(a), f.P).format(f.Generator) }

func (f polynomial) format(name string) string {
	var summands []string
	for i := range slices.Backward(f) {
		power := name
		if i > 1 {
			power += "^" + strconv.Itoa(i)
		}
		switch {
		case f[i].Sign() == 0:
		case i == 0:
			summands = append(summands, f[i].String())
		case f[i].Cmp(one) == 0:
			summands = append(summands, power)
		default:
			summands = append(summands, f[i].String()+"*"+power)
		}
	}
	if summands == nil {
		return "0"
	}
	return strings.Join(summands, " + ")
}

// Parse reads a sum of integers times powers of the generator.
func (f *Field) Parse(text string) (*big.Int, bool) {
	monomials, name, ok := readSum(text)
	if !ok || name != "" && name != f.Generator {
		return nil, false
	}
	sum := make(polynomial, f.Degree)
	for _, m := range monomials {
		if m.exponent.Cmp(big.NewInt(int64(f.Degree))) < 0 {
			c := &sum[m.exponent.Int64()]
			c.Add(c, m.coefficient)
			continue
		}
		units := new(big.Int).Sub(f.Size, one)
		exponent := m.exponent.Add(m.exponent.Mod(m.exponent, units), units)
		sum.addMultiple(m.coefficient, 0, digits(power(f.mul, f.P, exponent), f.P))
	}
	return sum.modulo(f.P).number(f.P), true
}

type monomial struct{ coefficient, exponent *big.Int }

// readSum reads monomials such as 3, -a, 2*a^5 or 2a^5, all in one name or in none.
func readSum(text string) (monomials []monomial, name string, ok bool) {
	for first := true; first || text != ""; first = false {
		parts := summand().FindStringSubmatch(text)
		sign, coefficient, times, variable, exponent := parts[1], parts[2], parts[3], parts[4], parts[5]
		switch {
		case sign == "" && !first, coefficient == "" && variable == "", times != "" && (coefficient == "" || variable == ""):
			return nil, "", false
		case variable != "" && name != "" && variable != name:
			return nil, "", false
		}
		m := monomial{big.NewInt(1), new(big.Int)}
		if coefficient != "" {
			m.coefficient, _ = decimal.Int(coefficient)
		}
		if sign == "-" {
			m.coefficient.Neg(m.coefficient)
		}
		if variable != "" {
			name, m.exponent = variable, big.NewInt(1)
		}
		if exponent != "" {
			m.exponent, _ = decimal.Int(exponent)
		}
		monomials, text = append(monomials, m), text[len(parts[0]):]
	}
	return monomials, name, true
}

var summand = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^ *([+-]?) *([0-9]*) *(\*?) *(?:([^\PL\p{Lm}](?:[^\PL\p{Lm}]|[0-9_])*) *(?:\^ *([0-9]+) *)?)?`)
})

func isUnitVector(name string) bool { return name[0] == 'e' && decimal.IsDigits(name[1:]) }

// Split takes apart the name of a finite field, such as "GF(256)", "GF(2^8)" or
// "GF(2^8, b)". The exponent is "1" and the modulus empty where they are left out.
func Split(name string) (base, exponent, modulus string, ok bool) {
	parts := fieldName().FindStringSubmatch(name)
	if parts == nil {
		return "", "", "", false
	}
	if parts[2] == "" {
		parts[2] = "1"
	}
	return parts[1], parts[2], parts[3], true
}

var fieldName = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^GF *\( *([0-9]+) *(?:(?:\^|\*\*) *([0-9]+) *)?(?:, *([^ ].*?) *)?\)$`)
})

// Size returns the power that [Split] found with the least base, which is a prime if it is
// the size of a field. First it asks whether so many bits are allowed.
func Size(base, exponent string, allow func(bits float64) error) (p *big.Int, degree int, err error) {
	if err := allow(decimal.Bits(float64(len(base) - 1))); err != nil {
		return nil, 0, err
	}
	n, _ := decimal.Int(base)
	times, _ := strconv.ParseFloat(exponent, 64) // infinite if out of range
	if err := allow(float64(max(1, n.BitLen()-1)) * times); err != nil {
		return nil, 0, err
	}
	if times == 0 {
		return big.NewInt(1), 1, nil
	}
	p, degree = LeastBase(n)
	return p, degree * int(times), nil
}

// LeastBase returns the least base of which n is a power, and the exponent.
func LeastBase(n *big.Int) (base *big.Int, exponent int) {
	base, exponent = n, 1
	for e := int64(2); e < int64(base.BitLen()); e++ {
		if !big.NewInt(e).ProbablyPrime(0) {
			continue
		}
		for root := exactRoot(base, e); root != nil; root = exactRoot(base, e) {
			base, exponent = root, exponent*int(e)
		}
	}
	return base, exponent
}

// exactRoot finds the bits of a root from the highest down. It returns nil if there is none.
func exactRoot(n *big.Int, exponent int64) *big.Int {
	var root, power big.Int
	for bit := (n.BitLen() - 1) / int(exponent); bit >= 0; bit-- {
		switch power.Exp(root.SetBit(&root, bit, 1), big.NewInt(exponent), nil).Cmp(n) {
		case 0:
			return &root
		case 1:
			root.SetBit(&root, bit, 0)
		}
	}
	return nil
}
