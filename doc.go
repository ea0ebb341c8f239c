// Package borderbasis is the front door to a library for module border bases,
// after Markus Kriegl, "Module Border Bases", arXiv:1302.6383. It holds no code:
// this page is the tour.
//
// Let P = K[x1, ..., xn], and let U be a submodule of P^r with P^r/U of finite
// dimension. A border basis of U is a set M of terms that is a basis of P^r/U,
// with a rule that rewrites into M each term one step outside it. Ideals are the
// case r = 1. Outside package approx, all arithmetic is exact.
//
// # Writing a problem down
//
// Package [github.com/borderbasis/borderbasis/field] has Q, the finite fields,
// and the interface for a field of your own. Packages
// [github.com/borderbasis/borderbasis/poly] and
// [github.com/borderbasis/borderbasis/module] have polynomials and vectors,
// built on the terms of [github.com/borderbasis/borderbasis/term].
//
//	ring, err := poly.NewRing(field.Q, "x", "y")
//	system, err := ring.ParseList("x^2 + y^2 - 5, x*y - 2")
//
// # Computing a basis
//
// Package [github.com/borderbasis/borderbasis/algo] makes a basis from
// generators, points, matrices or another basis, for any term ordering of
// [github.com/borderbasis/borderbasis/order] or for terms that you choose.
//
//	basis, err := algo.IdealBasis(ctx, ring, system)
//
// # Using it
//
// A Basis of package [github.com/borderbasis/borderbasis/border] gives normal
// forms, membership, multiplication matrices and the reduced Gröbner basis, and
// saves itself as JSON. Package [github.com/borderbasis/borderbasis/solve]
// reads the solutions from it, and [github.com/borderbasis/borderbasis/render]
// makes LaTeX and pictures of it.
//
//	solutions, err := solve.OverQ(ctx, basis, 20)
//
// For the solutions alone, solve.Parse takes equations as people write them.
//
// # Measured data
//
// Package [github.com/borderbasis/borderbasis/approx] finds the polynomials that
// nearly vanish on noisy points, and solves many instances of one family of
// systems in floating point.
//
//	relations, err := approx.FromPoints(ctx, ring, points, 0.01, 2)
//
// # The rest of the paper
//
// Package [github.com/borderbasis/borderbasis/divide] has division by any
// prebasis, and [github.com/borderbasis/borderbasis/charz] the six tests of
// whether one is a basis. Packages
// [github.com/borderbasis/borderbasis/quotient] and
// [github.com/borderbasis/borderbasis/subideal] carry both over to quotient
// modules and to subideals. Doc comments cite the paper by its numbers.
//
// # Conventions
//
// Values are immutable and safe to share between goroutines, but for a Workspace
// of package approx. Coefficients are copied on the way in and out.
// Indices count from 0 in Go, while text and JSON count positions from 1. What
// String prints of an exact value, Parse reads back. Under encoding/json such a
// value keeps its value, or else the call returns an error.
//
// Whatever can run long takes a context first and the options of package border
// last. It stops when the context is done, and refuses work past the limits in
// package poly.
//
// Bad data and mathematical outcomes are errors, which [errors.Is] and
// [errors.As] tell apart. Only misuse that no input can cause panics, such as an
// index out of range or a nil ring or basis.
package borderbasis

// With this import, "go get" of the module's own path also records what its
// packages depend on.
import _ "github.com/borderbasis/borderbasis/approx"
