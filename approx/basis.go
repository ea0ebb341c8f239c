package approx

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/order"
	"github.com/borderbasis/borderbasis/subideal"
	"github.com/borderbasis/borderbasis/term"
)

// Basis is an order module, and the relations at its corners. It is immutable, and comes from
// [FromPoints] or [FromPointsWithin]. If it is [Complete], it is an approximate border prebasis.
type Basis struct {
	noJSON
	free     *module.Free[*big.Rat]
	ideal    *subideal.Ideal[*big.Rat] // or nil
	ordering order.Ordering
	frame    *frame

	module    *border.OrderModule
	terms     []term.ModuleTerm // ascending
	index     map[term.ModuleTerm]int
	relations []Relation
	end       End

	// These are over the polynomials of the frame, and only a complete basis has them.
	rules       map[term.ModuleTerm][]float64
	orthonormal [][]float64
}

// End says why the search for terms ended.
type End int

const (
	// Complete means that no term was left to visit.
	Complete End = iota
	// AtDegree means that those left are past the caller's degree.
	AtDegree
	// IllConditioned means that rounding errors would have decided on the next term, as they do
	// at a high degree or a tiny tolerance. All that was found before it holds.
	IllConditioned
)

// String returns a few words for e.
func (e End) String() string {
	switch e {
	case Complete:
		return "complete"
	case AtDegree:
		return "stopped at the degree"
	}
	return "stopped where rounding errors would decide"
}

// End returns why the search ended.
func (b *Basis) End() End { return b.end }

// OrderModule returns the kept terms, in ascending order.
func (b *Basis) OrderModule() *border.OrderModule { return b.module }

// Relations returns the relations, by ascending corner.
func (b *Basis) Relations() []Relation { return slices.Clone(b.relations) }

// String returns the terms, and then each relation with its distance on a line.
func (b *Basis) String() string {
	text := b.module.String()
	for _, r := range b.relations {
		text += fmt.Sprintf("\n%v  (distance %.2g)", r, r.distance)
	}
	return text
}

// MarshalJSON writes the variables, the terms and the relations, and whether b is complete. It
// is a report, which cannot be read back.
func (b Basis) MarshalJSON() ([]byte, error) {
	report := struct {
		Variables []string   `json:"variables"`
		Terms     []string   `json:"terms"`
		Complete  bool       `json:"complete"`
		Note      string     `json:"note,omitempty"`
		Relations []Relation `json:"relations"`
	}{b.free.Ring().Variables(), []string{}, b.end == Complete, "", append([]Relation{}, b.relations...)}
	for _, t := range b.terms {
		report.Terms = append(report.Terms, b.free.FormatTerm(t))
	}
	if b.end == IllConditioned {
		report.Note = b.end.String()
	}
	return json.Marshal(report)
}
