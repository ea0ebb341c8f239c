package algo

import (
	"context"
	"fmt"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/mapkernel"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// projection returns the map from P^r to its quotient by a basis.
func projection[E any](run *work.Run, t *rules.Table[E]) mapkernel.Map[E] {
	f, m := mapkernel.Map[E]{Action: mapkernel.Quotient(t)}, t.Machine(run)
	for k := range t.Free().Rank() {
		p, _ := t.Stairs().Locate(term.ModuleTerm{Position: k})
		f.Images = append(f.Images, t.RowAt(m, p))
	}
	return f
}

// kernel returns the basis of the vectors that all the maps send to zero.
func kernel[E any](run *work.Run, free *module.Free[E], maps ...mapkernel.Map[E]) (*border.Basis[E], error) {
	b, err := mapkernel.Kernel(run, free, maps...)
	return bridge.Basis(b, err)
}

// preimage returns the basis of the vectors v of free for which Σ v_k·images[k]
// lies in the submodule of b, for each list of images.
func preimage[E any](run *work.Run, free *module.Free[E], b *border.Basis[E], lists ...[]module.Vector[E]) (*border.Basis[E], error) {
	t := bridge.Rules(b).Table()
	action, maps := mapkernel.Quotient(t), make([]mapkernel.Map[E], len(lists))
	for i, images := range lists {
		rows, err := t.NormalForms(t.Machine(run), images)
		if err != nil {
			return nil, err
		}
		maps[i] = mapkernel.Map[E]{Action: action, Images: rows}
	}
	return kernel(run, free, maps...)
}

// Convert returns the basis of the same submodule for another term ordering.
// Its corners lead the reduced Gröbner basis for that ordering.
func Convert[E any](ctx context.Context, b *border.Basis[E], to order.Ordering, options ...border.Option) (*border.Basis[E], error) {
	run := rules.Start(ctx, b.Free().Ring(), append(slices.Clip(options), border.WithOrdering(to)))
	return kernel(run, b.Free(), projection(run, bridge.Rules(b).Table()))
}

// ForOrderModule returns the basis of the same submodule for an order module of
// the caller's choice (Proposition 3.1), which need not come from any term
// ordering. The result lists terms and border as m does.
//
// If m is no basis of the quotient, the error is a [*SizeError] or a
// [*border.DependenceError], and both wrap [border.ErrNotBasis].
func ForOrderModule[E any](ctx context.Context, b *border.Basis[E], m *border.OrderModule, options ...border.Option) (*border.Basis[E], error) {
	run, stairs := rules.Start(ctx, b.Free().Ring(), options), bridge.Stairs(m)
	if err := rules.Fits(b.Free(), stairs); err != nil {
		return nil, err
	}
	if err := run.Ordering.Check(stairs.Variables(), m.Rank()); err != nil {
		return nil, err
	}
	if m.Len() != b.Codimension() {
		return nil, &SizeError{m.Len(), b.Codimension()}
	}
	chosen, witness, err := mapkernel.OnTerms(run, b.Free(), projection(run, bridge.Rules(b).Table()), stairs)
	if err == nil && chosen == nil {
		err = &border.DependenceError[E]{Witness: witness}
	}
	return bridge.Basis(chosen, err)
}

func sameModule[E any](u, v *border.Basis[E]) error {
	if !u.Free().Equal(v.Free()) {
		return fmt.Errorf("%w: submodules of %v and of %v", poly.ErrMismatch, u.Free(), v.Free())
	}
	return nil
}

// Sum returns the basis of U + V.
func Sum[E any](ctx context.Context, u, v *border.Basis[E], options ...border.Option) (*border.Basis[E], error) {
	if err := sameModule(u, v); err != nil {
		return nil, err
	}
	var generators []module.Vector[E]
	for _, b := range []*border.Basis[E]{u, v} {
		vectors, err := bridge.Rules(b).Generators(ctx)
		if err != nil {
			return nil, err
		}
		generators = append(generators, vectors...)
	}
	return BorderBasis(ctx, u.Free(), generators, options...)
}

// Intersect returns the basis of U ∩ V.
func Intersect[E any](ctx context.Context, u, v *border.Basis[E], options ...border.Option) (*border.Basis[E], error) {
	if err := sameModule(u, v); err != nil {
		return nil, err
	}
	run := rules.Start(ctx, u.Free().Ring(), options)
	return kernel(run, u.Free(), projection(run, bridge.Rules(u).Table()), projection(run, bridge.Rules(v).Table()))
}

// Colon returns the basis of the submodule U : J of the vectors v with J·v ⊆ U,
// for the ideal J that the polynomials generate. J may have any dimension.
func Colon[E any](ctx context.Context, u *border.Basis[E], ideal []poly.Poly[E], options ...border.Option) (*border.Basis[E], error) {
	free := u.Free()
	if err := free.Ring().Check(ideal...); err != nil {
		return nil, err
	}
	lists := make([][]module.Vector[E], len(ideal))
	for i, f := range ideal {
		for k := range free.Rank() {
			lists[i] = append(lists[i], free.Unit(k).Mul(f))
		}
	}
	return preimage(rules.Start(ctx, free.Ring(), options), free, u, lists...)
}

// Saturate returns the basis of the submodule U : J^∞ of the vectors that some power of J
// takes into U, for the ideal J that the polynomials generate. That removes the solutions
// at which all of them vanish, and keeps the others with their multiplicities.
func Saturate[E any](ctx context.Context, u *border.Basis[E], ideal []poly.Poly[E], options ...border.Option) (*border.Basis[E], error) {
	for ideal = slices.Clone(ideal); ; {
		colon, err := Colon(ctx, u, ideal, options...)
		if err != nil || colon.Codimension() == u.Codimension() {
			return colon, err
		}
		u = colon
		// The squares have the same saturation, and reach it in far fewer steps.
		for i := 0; i < len(ideal) && u.Free().Rank() == 1; i++ {
			if ideal[i], err = u.NormalFormPoly(ctx, ideal[i].Mul(ideal[i]), options...); err != nil {
				return nil, err
			}
		}
	}
}

// Annihilator returns the basis of the colon ideal U : V of the polynomials p
// with p·V ⊆ U, for the submodule V that the vectors generate.
func Annihilator[E any](ctx context.Context, u *border.Basis[E], vectors []module.Vector[E], options ...border.Option) (*border.Basis[E], error) {
	ring := u.Free().Ring()
	return preimage(rules.Start(ctx, ring, options), module.FromRing(ring), u, slices.Collect(slices.Chunk(vectors, 1))...)
}

// Preimage returns the basis of the preimage of U under the map from P^s that
// sends e_k to the k-th of the s images.
func Preimage[E any](ctx context.Context, u *border.Basis[E], images []module.Vector[E], options ...border.Option) (*border.Basis[E], error) {
	ring := u.Free().Ring()
	return preimage(rules.Start(ctx, ring, options), module.NewFree(ring, len(images)), u, images)
}
