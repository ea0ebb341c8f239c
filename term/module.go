package term

import "strconv"

// ModuleTerm is a term t·e_k of a free module. The zero ModuleTerm is e1.
type ModuleTerm struct {
	Term Term
	// Position is k − 1: it counts from 0, while text counts from 1.
	Position int
}

// Degree returns the degree of t.
func (m ModuleTerm) Degree() int { return m.Term.degree }

// Mul returns u·m. It panics if the degree would exceed [MaxDegree].
func (m ModuleTerm) Mul(u Term) ModuleTerm { return ModuleTerm{m.Term.Mul(u), m.Position} }

// Divides reports whether n is a multiple of m.
func (m ModuleTerm) Divides(n ModuleTerm) bool {
	return m.Position == n.Position && m.Term.Divides(n.Term)
}

// Div returns the term u with m = u·n, and whether there is one.
func (m ModuleTerm) Div(n ModuleTerm) (u Term, ok bool) {
	if m.Position != n.Position {
		return Term{}, false
	}
	return m.Term.Div(n.Term)
}

// String writes m in the variables x1, x2, ..., as in "x1^2*x3*e2".
func (m ModuleTerm) String() string { return m.Text(nil) }

// Text writes m with the given names for the first variables.
func (m ModuleTerm) Text(names []string) string {
	unit := "e" + strconv.Itoa(m.Position+1)
	if m.Term.degree == 0 {
		return unit
	}
	return m.Term.Text(names) + "*" + unit
}
