// Package border provides order modules, border prebases and border bases, as
// in Sections 2 and 3 of the paper.
//
// An [OrderModule] M is a finite set of terms t·e_k that is closed under
// division. Its border ∂M is the terms one step outside. A [Prebasis] has one
// vector b − Σ c_i·t_i for each border term b, which rewrites b into M. It is a
// [Basis] of the submodule U that it generates if M is a basis of the vector
// space P^r/U. Then every vector has a unique normal form.
//
// A Basis comes only from an algorithm (package algo), from a test that passed
// (package charz), or from [ReadJSON], which tests what it reads. All types
// here are immutable and safe to share between goroutines, and their zero
// values are not usable.
//
// The package also declares the [Option]s that all long computations take.
package border
