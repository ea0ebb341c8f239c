// Package limit holds the bounds on input and work, and what is known of going
// past one. Package poly documents both for callers.
package limit

import (
	"fmt"
	"math"
)

// Set has the fields of poly.Limits, so that each converts to the other.
type Set struct {
	Degree      int64
	Variables   int64
	Rank        int64
	Nesting     int64
	Codimension int64
	Terms       int64
	NumberBits  int64
	ModulusBits int64
	FileBytes   int64
	MemoryBytes int64
}

// Kind names a limit. It is the name of its field in [Set].
type Kind string

// The kinds of limit.
const (
	Degree      Kind = "Degree"
	Variables   Kind = "Variables"
	Rank        Kind = "Rank"
	Nesting     Kind = "Nesting"
	Codimension Kind = "Codimension"
	Terms       Kind = "Terms"
	NumberBits  Kind = "NumberBits"
	ModulusBits Kind = "ModulusBits"
	FileBytes   Kind = "FileBytes"
	MemoryBytes Kind = "MemoryBytes"
)

// A bound describes one limit: its value in a set, its default, and the
// ceiling that the representation of terms, indices and the stack imposes.
type bound struct {
	noun                     string
	value, standard, ceiling int64
}

func (s Set) bound(kind Kind) bound {
	switch kind {
	case Degree: // a quarter of term.MaxDegree leaves room for products and lcms of terms at the limit
		return bound{"degree", s.Degree, 1_000_000, math.MaxInt32 / 4}
	case Variables:
		return bound{"number of variables", s.Variables, 10_000, 1 << 24}
	case Rank:
		return bound{"rank", s.Rank, 10_000, 1 << 24}
	case Nesting:
		return bound{"nesting", s.Nesting, 1000, 50_000}
	case Codimension:
		return bound{"codimension", s.Codimension, 2_000_000, 1 << 29}
	case Terms:
		return bound{"number of terms", s.Terms, 5_000_000, math.MaxInt32}
	case NumberBits:
		return bound{"number of bits in a number", s.NumberBits, 10_000_000, math.MaxInt32}
	case ModulusBits:
		return bound{"number of bits in the characteristic", s.ModulusBits, 8192, math.MaxInt32}
	case FileBytes:
		return bound{"file size in bytes", s.FileBytes, 256 << 20, math.MaxInt / 4}
	case MemoryBytes:
		return bound{"working memory in bytes", s.MemoryBytes, 8 << 30, math.MaxInt / 2}
	}
	return bound{noun: string(kind)}
}

// Max returns the limit of the given kind that is in force.
func (s Set) Max(kind Kind) int64 {
	b := s.bound(kind)
	if b.value <= 0 {
		b.value = b.standard
	}
	return min(b.value, b.ceiling)
}

// Excess says that a limit was reached. It has the fields of poly.LimitError, so
// that it converts to it.
type Excess struct {
	Limit string // the field of poly.Limits
	Max   int64  // its value
	Fixed bool   // whether it is as high as it can be
}

// Passed returns the excess if amount is past the limit, and else nil. Amounts
// are floats so that the estimate of a huge job cannot wrap.
func (s Set) Passed(kind Kind, amount float64) *Excess {
	if most := s.Max(kind); !(amount <= float64(most)) {
		return &Excess{Limit: string(kind), Max: most, Fixed: most == s.bound(kind).ceiling}
	}
	return nil
}

// Message describes the excess.
func (e Excess) Message() string {
	return fmt.Sprintf("the %s exceeds the limit of %d", Set{}.bound(Kind(e.Limit)).noun, e.Max)
}

// Fields is satisfied by poly.LimitError, which the packages before poly cannot
// name.
type Fields interface {
	~struct {
		Limit string
		Max   int64
		Fixed bool
	}
}
