package term

import (
	"cmp"
	"fmt"
)

// Mul returns t·u. It panics if the degree would exceed [MaxDegree].
func (t Term) Mul(u Term) Term {
	switch {
	case t.degree == 0:
		return u
	case u.degree == 0:
		return t
	}
	return merge(t, u, func(a, b int) int64 { return int64(a) + int64(b) })
}

// Pow returns t^n, or an error that wraps [ErrExponent].
func (t Term) Pow(n int) (Term, error) {
	if n < 0 || t.degree > 0 && n > MaxDegree/t.degree {
		return Term{}, fmt.Errorf("%w: (%v)^%d", ErrExponent, t, n)
	}
	var power builder
	for variable, e := range t.Powers() {
		power.add(variable, e*n)
	}
	return power.term(), nil
}

// Divides reports whether u is a multiple of t.
func (t Term) Divides(u Term) bool {
	if t.degree > u.degree {
		return false
	}
	a, b := t.powers, u.powers
	for ; a != "" && len(a) <= len(b); b = b[powerSize:] {
		i, e := first(a)
		j, f := first(b)
		if i < j || i == j && e > f {
			return false
		}
		if i == j {
			a = a[powerSize:]
		}
	}
	return a == ""
}

// Div returns t/u, and whether u divides t.
func (t Term) Div(u Term) (quotient Term, ok bool) {
	if !u.Divides(t) {
		return Term{}, false
	}
	return merge(t, u, func(a, b int) int64 { return int64(a - b) }), true
}

// LCM returns the least common multiple of t and u. It panics if the degree
// would exceed [MaxDegree].
func (t Term) LCM(u Term) Term {
	return merge(t, u, func(a, b int) int64 { return int64(max(a, b)) })
}

// GCD returns the greatest common divisor of t and u.
func (t Term) GCD(u Term) Term {
	return merge(t, u, func(a, b int) int64 { return int64(min(a, b)) })
}

// merge combines the exponents of t and u, variable by variable.
func merge(t, u Term, combine func(a, b int) int64) Term {
	var result builder
	for a, b := t.powers, u.powers; a != "" || b != ""; {
		i, e, j, f := -1, 0, -1, 0
		if a != "" {
			i, e = first(a)
		}
		if b != "" {
			j, f = first(b)
		}
		switch {
		case uint(i) < uint(j):
			f, a = 0, a[powerSize:]
		case uint(i) > uint(j):
			i, e, b = j, 0, b[powerSize:]
		default:
			a, b = a[powerSize:], b[powerSize:]
		}
		exponent := combine(e, f)
		if exponent > int64(MaxDegree-result.degree) {
			panic("term: degree above MaxDegree")
		}
		result.add(i, int(exponent))
	}
	return result.term()
}

// CompareLex returns +1 if t has the higher exponent at the first variable
// where t and u differ, −1 if u has, and 0 if they are equal.
func CompareLex(t, u Term) int {
	a, b := t.powers, u.powers
	for ; a != "" && b != ""; a, b = a[powerSize:], b[powerSize:] {
		i, e := first(a)
		j, f := first(b)
		if i != j {
			return cmp.Compare(j, i)
		}
		if e != f {
			return cmp.Compare(e, f)
		}
	}
	return cmp.Compare(len(a), len(b))
}

// CompareRevLex returns +1 if t has the lower exponent at the last variable
// where t and u differ, −1 if u has, and 0 if they are equal. It breaks ties
// between terms of one degree; alone it is no term ordering.
func CompareRevLex(t, u Term) int {
	a, b := t.powers, u.powers
	for ; a != "" && b != ""; a, b = a[:len(a)-powerSize], b[:len(b)-powerSize] {
		i, e := last(a)
		j, f := last(b)
		if i != j {
			return cmp.Compare(j, i)
		}
		if e != f {
			return cmp.Compare(f, e)
		}
	}
	return cmp.Compare(len(b), len(a))
}
