// Package algo constructs border bases, and Gröbner bases of any dimension.
//
// From generators: [BorderBasis], and [IdealBasis] for polynomials. Two slow
// routes to the same result follow the paper line by line: [ModuleBB] and
// [ViaGroebner].
//
// From linear algebra: [FromMatrices], [FromPoints], [FromPointsWithin] and
// [FromConditions].
//
// From other bases: [Convert] to another term ordering, [ForOrderModule] for
// terms of the caller's choice, and [Sum], [Intersect], [Colon], [Saturate],
// [Annihilator] and [Preimage].
//
// For submodules of any codimension: [Groebner] with dimension, normal forms and
// membership, [Syzygies], and the [Cofactors] of a member. Each has a variant for
// polynomials, such as [IdealGroebner].
//
// [CheckBasisOf] tests a prebasis against a given submodule.
//
// All take a context and the options of package border. When the context is
// done they stop, leave no goroutine behind and return its error. Going past a
// limit is a [*poly.LimitError], and data of another ring an error that wraps
// [poly.ErrMismatch].
//
// # Results over Q
//
// A small problem over Q is computed directly. A larger one is computed modulo
// random primes and lifted, and accepted only when full runs at two fresh
// primes agree in every coefficient. That leaves a chance of error of about
// (b/7·10^8)², where b is the total size in bits of the integers that make a
// prime unlucky. [border.WithProof] removes it.
package algo
