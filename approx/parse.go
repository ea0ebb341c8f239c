package approx

import (
	"context"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/header"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Parse is [NewSolver] for a problem file over Q that ends in the section "parameters:", as in
//
//	x^2 + y^2 = r^2, y = m*x + c
//	parameters: r, m, c
//
// It may divide by unknowns and parameters, and hold p != q. A fault in the text is a
// [*poly.SyntaxError].
func Parse(ctx context.Context, text string, options ...border.Option) (*Solver, error) {
	s, err := parse(rules.Begin(ctx, options...), text)
	return s, expr.Publish[poly.SyntaxError](err)
}

func parse(run *work.Run, text string) (*Solver, error) {
	parameters, err := expr.Parameters(run, text)
	if err != nil {
		return nil, err
	}
	h, err := header.Read(run, text, parameters...)
	if err != nil {
		return nil, err
	}
	if h.Field.IsFinite() {
		return nil, h.Place.Errorf("a family needs the characteristic 0")
	}
	p := header.Parser(run, h, field.Q)
	p.MayHide = true
	values, err := p.List()
	if err == nil {
		err = expr.CheckPolynomials(values)
	}
	if err != nil {
		return nil, err
	}
	if label, at, _ := p.Label(); label != expr.ParametersLabel {
		return nil, at.Errorf("a family can have no section but %s:", expr.ParametersLabel)
	}

	var equations []lincomb.Sum[*big.Rat]
	for _, v := range values {
		equations = append(equations, v.Sum)
	}
	names, one := slices.Clone(h.Names.List()), field.Q.One()
	for _, hidden := range p.Hidden {
		if hidden.Role != expr.Inverse {
			return nil, h.Body.Errorf("a family can hold no inequality, sqrt or I: choose among the solutions afterwards, make a root a parameter, and declare an unknown I in a header")
		}
		equations = append(equations, p.Add(p.Scale(hidden.Of, one, term.Variable(len(names))), p.Neg(p.Single(one, term.ModuleTerm{}))))
		names = expr.WithHidden(names, 1)
	}
	return learn(run, names, len(p.Hidden), parameters, equations)
}
