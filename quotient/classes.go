package quotient

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// A namer names each residue class by one term in it: the first that it was given.
type namer[E any] struct {
	quotient *Module[E]
	ctx      context.Context
	options  []border.Option
	names    map[string]term.ModuleTerm // by the text of the representative
}

func (q *Module[E]) namer(ctx context.Context, options []border.Option) *namer[E] {
	return &namer[E]{q, ctx, options, map[string]term.ModuleTerm{}}
}

// name returns the name of the class of each term.
func (n *namer[E]) name(terms ...term.ModuleTerm) (names []term.ModuleTerm, err error) {
	const together = 1024 // bounds the memory of the representatives
	for part := range slices.Chunk(terms, together) {
		vectors := make([]module.Vector[E], len(part))
		for i, t := range part {
			vectors[i] = n.quotient.free.Term(t)
		}
		if vectors, err = n.quotient.representatives(n.ctx, vectors, n.options); err != nil {
			return nil, err
		}
		for i, v := range vectors {
			text := v.String()
			if _, known := n.names[text]; !known {
				n.names[text] = part[i]
			}
			names = append(names, n.names[text])
			if err := n.ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	return names, nil
}

// A finder names the class of any term as an order quotient module does.
type finder[E any] struct {
	*namer[E]
	orderModule *OrderModule[E]
}

func (m *OrderModule[E]) finder(ctx context.Context, options []border.Option) finder[E] {
	return finder[E]{m.quotient.namer(ctx, options), m}
}

func (f finder[E]) find(t term.ModuleTerm) (term.ModuleTerm, error) {
	m := f.orderModule
	if name, known := m.names[t]; known {
		return name, nil
	}
	if len(f.names) == 0 {
		if _, err := f.name(slices.Concat(m.terms.representatives(), m.border.representatives())...); err != nil {
			return t, err
		}
	}
	names, err := f.name(t)
	if err != nil {
		return t, err
	}
	return names[0], nil
}

// alike returns those terms of the border closure of a basis that may share their
// class with another. Terms that are equal modulo S are so modulo the basis, and
// then agree under a few linear forms. Mostly there are none, and S needs no
// Gröbner basis.
func alike[E any](run *work.Run, t *rules.Table[E]) ([]term.ModuleTerm, error) {
	const bits = 40 // of the values of the forms together
	m, k, random := t.Machine(run), t.Algebra().Field(), rand.New(rand.NewPCG(1, 1))
	forms := 1
	if size := k.Characteristic().BitLen(); size > 0 {
		forms += bits / size
	}
	inside, values := make([]*linalg.Row[E], len(t.Stairs().Terms())), make([]E, forms)
	for c := range inside {
		for i := range values {
			values[i] = k.FromInt(big.NewInt(random.Int64N(1 << bits)))
		}
		inside[c] = m.Row(linalg.Range(forms), values)
	}
	onBorder, err := m.Substitute(t.Rows(), linalg.Combination(inside))
	if err != nil {
		return nil, err
	}
	slices.Reverse(inside)

	terms, count := slices.Concat(t.Stairs().Terms(), t.Stairs().Border()), map[string]int{}
	texts := make([]string, len(terms))
	for i, r := range slices.Concat(inside, onBorder) {
		var text strings.Builder
		for _, value := range m.Values(r) {
			text.WriteString(k.Format(value) + " ")
		}
		texts[i] = text.String()
		count[texts[i]]++
	}
	var found []term.ModuleTerm
	for i, text := range texts {
		if count[text] > 1 {
			found = append(found, terms[i])
		}
	}
	return found, run.Err()
}
