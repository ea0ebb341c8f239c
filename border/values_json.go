package border

import (
	"encoding/json"
	"fmt"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/text/record"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
)

// An orderModuleRecord lists terms in the names of its variables.
type orderModuleRecord struct {
	Variables []string `json:"variables"`
	Rank      int      `json:"rank"`
	IsRing    bool     `json:"scalar,omitempty"`
	Terms     string   `json:"terms"`
	Border    string   `json:"border"`
}

// MarshalJSON writes the variables, the rank, the terms and the border.
func (m OrderModule) MarshalJSON() ([]byte, error) {
	if m.stairs() == nil {
		return []byte("null"), nil
	}
	n := m.stairs().Notation()
	return json.Marshal(orderModuleRecord{n.Names, n.Rank, n.Scalar, m.String(), m.FormatTerms(m.stairs().Border())})
}

// UnmarshalJSON reads what MarshalJSON writes, within the default limits. It
// changes m, which must not be in use yet.
func (m *OrderModule) UnmarshalJSON(data []byte) error {
	return record.Decode(m, data, orderModuleRecord.build)
}

func (r orderModuleRecord) build() (*OrderModule, error) {
	if r.Terms == "" || r.Rank < 0 || r.IsRing && r.Rank != 1 {
		return nil, fmt.Errorf("%w: the terms or the rank are missing", ErrNotOrderModule)
	}
	ring, err := poly.NewRing(field.Q, r.Variables...) // any field will do for terms
	if err != nil {
		return nil, err
	}
	free := module.NewFree(ring, r.Rank)
	if r.IsRing {
		free = module.FromRing(ring)
	}
	m, err := ParseOrderModule(free, r.Terms)
	if err != nil {
		return nil, err
	}
	border, err := free.ParseTerms(r.Border)
	if err != nil {
		return nil, err
	}
	return orderModuleOf(m.stairs().WithBorder(border))
}

// MarshalJSON writes o as its [OrderModule].
func (o OrderIdeal) MarshalJSON() ([]byte, error) { return json.Marshal(o.module) }

// UnmarshalJSON reads what MarshalJSON writes. It changes o, which must not be in
// use yet.
func (o *OrderIdeal) UnmarshalJSON(data []byte) error {
	return record.Decode(o, data, func(m OrderModule) (*OrderIdeal, error) {
		if m.Rank() != 1 {
			return nil, fmt.Errorf("%w: an order ideal has rank 1, not %d", poly.ErrMismatch, m.Rank())
		}
		return m.Ideal(0), nil
	})
}

type prebasisRecord[E any] struct {
	Free    *module.Free[E] `json:"module"`
	Terms   string          `json:"terms"`
	Vectors string          `json:"vectors"`
}

// MarshalJSON writes the free module, the terms and the vectors.
func (g Prebasis[E]) MarshalJSON() ([]byte, error) {
	if g.table() == nil {
		return []byte("null"), nil
	}
	return json.Marshal(prebasisRecord[E]{g.Free(), g.OrderModule().String(), g.String()})
}

// UnmarshalJSON reads what MarshalJSON writes, within the default limits. It
// changes g, which must not be in use yet.
func (g *Prebasis[E]) UnmarshalJSON(data []byte) error {
	return record.Decode(g, data, func(read prebasisRecord[E]) (*Prebasis[E], error) {
		if read.Free == nil {
			return nil, record.Missing("module")
		}
		m, err := ParseOrderModule(read.Free, read.Terms)
		if err != nil {
			return nil, err
		}
		vectors, err := read.Free.ParseList(read.Vectors)
		if err != nil {
			return nil, err
		}
		return NewPrebasis(read.Free, m, vectors)
	})
}
