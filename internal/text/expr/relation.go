package expr

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work/limit"
	"github.com/borderbasis/borderbasis/term"
)

// What is no polynomial equation becomes one with a hidden variable. Those follow the
// declared variables, and the caller chooses among their values.

// Role is what a hidden variable stands for.
type Role int

const (
	// Inverse is 1 over a polynomial.
	Inverse Role = iota
	// Root is the principal square root of a rational number.
	Root
	// Positive is a polynomial whose value must be real and above zero.
	Positive
	// NonNegative is one that may also be zero.
	NonNegative
)

// Hidden is a hidden variable. Its polynomial may hold earlier ones.
type Hidden[E any] struct {
	Role Role
	Of   lincomb.Sum[E]
}

// WithHidden returns some names and so many new ones. No generator of a field begins as they do.
func WithHidden(names []string, more int) []string {
	all := slices.Clone(names)
	for i := 0; len(all) < len(names)+more; i++ {
		if name := "_" + strconv.Itoa(i); !slices.Contains(names, name) {
			all = append(all, name)
		}
	}
	return all
}

func (k kind) isRelation() bool { return k >= equal && k <= greaterOrEqual }

// hide returns the hidden variable for a polynomial. What says how it was written.
func (p *Parser[E]) hide(at Place, what string, role Role, of lincomb.Sum[E]) (Value[E], error) {
	v := Value[E]{Place: at}
	switch {
	case !p.MayHide:
		return v, at.Errorf("%s can be read only for solving, in a system of polynomials with no sections", what)
	case role != Inverse && p.Field.Characteristic().Sign() > 0:
		return v, at.Errorf("%s needs the characteristic 0: a finite field has no order, and no principal roots", what)
	}
	i := slices.IndexFunc(p.Hidden, func(h Hidden[E]) bool { return h.Role == role && p.Equal(h.Of, of) })
	if i < 0 {
		i, p.Hidden = len(p.Hidden), append(p.Hidden, Hidden[E]{role, of})
	}
	v.Sum = p.Single(p.Field.One(), term.Variable(len(p.names.list)+i).At(0))
	return v, at.Wrap(cmp.Or(p.Run.Check(limit.Variables, float64(len(p.names.list)+len(p.Hidden))), p.hold(of)))
}

// statement reads an expression, or a chain of relations such as 0 < x < 1. It returns
// what must be zero, and hides the other conditions.
func (p *Parser[E]) statement() (values []Value[E], err error) {
	left, err := p.sum()
	if err != nil || !p.token.kind.isRelation() {
		return []Value[E]{left}, err
	}
	for first := p.token; p.token.kind.isRelation(); {
		relation := p.token
		if relation != first && (relation.Line != first.Line || relation.kind == unequal || first.kind == unequal) {
			return nil, relation.Errorf(`a second relation can be read in two ways here: write each on its own, with "," between them`)
		}
		p.advance()
		right, err := p.sum()
		if err != nil {
			return nil, err
		}
		difference := Value[E]{Place: left.Place, IsEquation: true}
		if difference.Shape, err = p.join(left, right); err != nil {
			return nil, err
		}
		if difference.Sum, err = p.Total(slices.Concat(left.Sum, p.Neg(right.Sum))); err != nil {
			return nil, relation.Wrap(err)
		}
		if relation.kind == equal {
			values = append(values, difference)
		} else if err := p.condition(relation, difference); err != nil {
			return nil, err
		}
		left = right
	}
	return values, nil
}

func (p *Parser[E]) condition(relation token, difference Value[E]) error {
	if difference.IsVector {
		return relation.Errorf("%s cannot stand between vectors", relation.text)
	}
	if relation.kind == less || relation.kind == lessOrEqual {
		difference.Sum = p.Neg(difference.Sum)
	}
	role := map[kind]Role{unequal: Inverse, less: Positive, greater: Positive, lessOrEqual: NonNegative, greaterOrEqual: NonNegative}[relation.kind]
	_, err := p.hide(relation.Place, "the relation "+relation.text, role, difference.Sum)
	return err
}

// root reads sqrt(c).
func (p *Parser[E]) root() (Value[E], error) {
	t := p.token
	if p.advance(); p.token.kind != openRound || !strings.EqualFold(t.text, "sqrt") {
		return Value[E]{}, refuseUsual(t, "sqrt")
	}
	radicand, err := p.group(closeRound, `")"`)
	if err != nil {
		return radicand, err
	}
	if radicand.IsVector || radicand.Sum.Degree() > 0 {
		return radicand, t.Errorf("sqrt takes only a rational number: for the root of p, write a new variable r, with r^2 = p and r >= 0")
	}
	return p.hide(t.Place, "sqrt", Root, radicand.Sum)
}

// imaginary reads the imaginary unit.
func (p *Parser[E]) imaginary() (Value[E], error) {
	t := p.token
	p.advance()
	return p.hide(t.Place, "the imaginary unit "+t.text, Root, p.Single(field.Neg(p.Field, p.Field.One()), term.ModuleTerm{}))
}
