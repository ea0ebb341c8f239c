// Package solve finds the solutions of a polynomial system, from its equations or its
// border basis.
//
// The solutions of an ideal are its zeros. Those of a submodule U are the points
// of the support of P^r/U, where the generators of U have rank below r. The
// multiplicity of a point is the dimension of the local part of the quotient
// there, so that the multiplicities of all complex solutions add up to the
// codimension.
//
// [Parse] reads a system as people write it, to be solved in one more call.
// Over Q, [Complex] and [Real] go from equations to solutions, and [OverQ] and
// [RealOverQ] from a basis. [Represent] gives the solutions exactly, and
// [Coordinate.Enclosure] gives bounds. [OverFiniteField] finds the solutions in a finite
// field. [Radical], [MultiplicationMatrix], [MinimalPolynomial] and
// [CharacteristicPolynomial] work over every field.
//
// Over Q, the polynomials behind the solutions are lifted from random primes as
// a basis is, with the same tiny chance of error, which [border.WithProof]
// removes. Nothing is decided by floating point without a proved error bound.
package solve
