package rules

import "github.com/borderbasis/borderbasis/internal/seal"

// Held is a [*Table] or a [*Basis] over some field, as a public type holds it. The
// box cannot name the field, since go doc shows an embedded type that has type
// arguments.
type Held interface{ held() }

func (*Table[E]) held() {}
func (*Basis[E]) held() {}

// TableIn returns the table of a public prebasis, or nil for its zero value.
func TableIn[E any](h seal.Holder[Held]) *Table[E] {
	t, _ := seal.Get(h).(*Table[E])
	return t
}

// BasisIn is TableIn for a public basis.
func BasisIn[E any](h seal.Holder[Held]) *Basis[E] {
	b, _ := seal.Get(h).(*Basis[E])
	return b
}
