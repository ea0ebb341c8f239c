// Package approx works with measured data, in floating point. Unlike all other results of
// the library, its results are approximate, and nothing here is proved.
//
// # Relations among noisy points
//
// [FromPoints] finds the polynomials that nearly vanish on some points, and the order ideal
// that they leave. [FromPointsWithin] finds them within a subideal, as in Section 7 of the
// paper. The distance of a polynomial g from the points is
//
//	√(Σ g(x)² / Σ |∇g(x)|²).
//
// To first order that is how far they lie from g = 0, in their own units, and on a weighted
// average. It does not bound the distance of any one point: a far outlier, where g is steep, can
// outweigh all others. Nor does it show that the data obey g: enough terms fit any points.
//
// # One family, many instances
//
// A [Solver] learns a system with parameters once, exactly, and then solves its instances
// from float64 values in microseconds. The residual of a solution is the largest
//
//	|Σ c·t| / Σ |c·t|
//
// of any equation, multiplied out into terms t in the unknowns and the parameters. So the solution
// is exact if the numbers c may change by that share of their size. That does not bound the error of
// its coordinates, which is larger where the summands cancel: near a multiple solution, or far from
// the origin. Package solve has proved bounds.
package approx
