package order

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/term"
)

// Weighted returns the ordering that compares weighted degrees first and
// breaks ties by σ. It takes one weight for each variable, from 0 to
// math.MaxInt32.
func Weighted(σ Ordering, weights ...int) (Ordering, error) {
	if err := checkRange("weight", weights, 0); err != nil {
		return nil, err
	}
	return &weighted{orDefault(σ), slices.Clone(weights)}, nil
}

// PositionFirst returns Posσ, which compares positions first, with
// e1 > e2 > ... > er, and terms in one position by σ.
func PositionFirst(σ Ordering) Ordering { return positionFirst{orDefault(σ)} }

// Shifted returns the ordering that gives t·e_k the degree of t plus the k-th
// shift, compares those degrees first, and breaks ties by σ. If σ is weighted,
// so is the degree of t. It takes one shift for each position, of size at most
// math.MaxInt32.
func Shifted(σ Ordering, shifts ...int) (Ordering, error) {
	if err := checkRange("shift", shifts, -math.MaxInt32); err != nil {
		return nil, err
	}
	return &shifted{orDefault(σ), slices.Clone(shifts)}, nil
}

// orDefault reads nil as DegRevLex, the default everywhere.
func orDefault(σ Ordering) Ordering {
	if σ == nil {
		return DegRevLex
	}
	return σ
}

func checkRange(what string, values []int, least int) error {
	for _, v := range values {
		if v < least || v > math.MaxInt32 {
			return fmt.Errorf("%w: %s %d is outside [%d, %d]", ErrInvalid, what, v, least, math.MaxInt32)
		}
	}
	return nil
}

type weighted struct {
	Ordering
	weights []int
}

// degree is below 2^62, as the weights and the degree of t are below 2^31.
func (w *weighted) degree(t term.Term) int64 {
	var degree int64
	for variable, e := range t.Powers() {
		if variable < len(w.weights) {
			degree += int64(w.weights[variable]) * int64(e)
		}
	}
	return degree
}

func (w *weighted) Compare(a, b term.ModuleTerm) int {
	return cmp.Or(cmp.Compare(w.degree(a.Term), w.degree(b.Term)), w.Ordering.Compare(a, b))
}

func (w *weighted) CompareTerms(a, b term.Term) int { return w.Compare(a.At(0), b.At(0)) }

func (w *weighted) Check(variables, rank int) error {
	if len(w.weights) != variables {
		return fmt.Errorf("%w: the number of weights is %d, and that of variables %d", ErrInvalid, len(w.weights), variables)
	}
	return w.Ordering.Check(variables, rank)
}

func (w *weighted) String() string { return name("weighted", w.Ordering, w.weights) }

type positionFirst struct{ Ordering }

func (p positionFirst) Compare(a, b term.ModuleTerm) int {
	return cmp.Or(cmp.Compare(b.Position, a.Position), p.Ordering.Compare(a, b))
}

func (p positionFirst) String() string { return name("positionfirst", p.Ordering, nil) }

type shifted struct {
	Ordering
	shifts []int
}

func (s *shifted) degree(t term.ModuleTerm) int64 {
	degree := int64(t.Degree())
	if w, ok := s.Ordering.(*weighted); ok {
		degree = w.degree(t.Term)
	}
	if t.Position >= 0 && t.Position < len(s.shifts) {
		degree += int64(s.shifts[t.Position])
	}
	return degree
}

func (s *shifted) Compare(a, b term.ModuleTerm) int {
	return cmp.Or(cmp.Compare(s.degree(a), s.degree(b)), s.Ordering.Compare(a, b))
}

func (s *shifted) CompareTerms(a, b term.Term) int { return s.Compare(a.At(0), b.At(0)) }

func (s *shifted) Check(variables, rank int) error {
	if len(s.shifts) != rank {
		return fmt.Errorf("%w: the number of shifts is %d, and the rank %d", ErrInvalid, len(s.shifts), rank)
	}
	return s.Ordering.Check(variables, rank)
}

func (s *shifted) String() string { return name("shifted", s.Ordering, s.shifts) }

func name(kind string, σ Ordering, numbers []int) string {
	parts := []string{σ.String()}
	for _, n := range numbers {
		parts = append(parts, strconv.Itoa(n))
	}
	return kind + "(" + strings.Join(parts, ",") + ")"
}

// MarshalText gives package encoding/json the name, which [Parse] reads.
func (w *weighted) MarshalText() ([]byte, error)     { return []byte(w.String()), nil }
func (p positionFirst) MarshalText() ([]byte, error) { return []byte(p.String()), nil }
func (s *shifted) MarshalText() ([]byte, error)      { return []byte(s.String()), nil }
