package mapkernel

import (
	"maps"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// A span is the space of the images of some terms.
type span[E any] struct {
	*linalg.Machine[E]
	Map[E]
	images map[term.ModuleTerm]*linalg.Row[E]
	tags   []term.ModuleTerm // in the order they were added
	space  *linalg.Span[E]
	memory *work.Account
}

func newSpan[E any](m *linalg.Machine[E], f Map[E]) *span[E] {
	s := &span[E]{Machine: m, Map: f, images: map[term.ModuleTerm]*linalg.Row[E]{}, space: m.NewSpan(f.Dimension), memory: m.Run.Account()}
	for k, image := range f.Images {
		s.images[term.ModuleTerm{Position: k}] = image
	}
	return s
}

// imagesOf returns the images of terms, each of which is a unit vector or a
// variable times a term whose image is known or that is also in the list. It
// prefers the last variable, whose matrix tends to be the sparsest.
func (s *span[E]) imagesOf(terms []term.ModuleTerm) ([]*linalg.Row[E], error) {
	type step struct {
		term, source term.ModuleTerm
		variable     int
	}
	listed := map[term.ModuleTerm]bool{}
	for _, t := range terms {
		listed[t] = true
	}
	var ready []step
	waiting := map[term.ModuleTerm][]step{} // by source
	for _, t := range terms {
		if s.images[t] != nil {
			continue
		}
		var best step
		for variable := range t.Term.Powers() {
			if source := staircase.Below(t, variable); s.images[source] != nil || listed[source] {
				best = step{t, source, variable}
			}
		}
		if s.images[best.source] != nil {
			ready = append(ready, best)
		} else {
			waiting[best.source] = append(waiting[best.source], best)
		}
	}

	for len(ready) > 0 {
		byVariable := map[int][]step{}
		for _, r := range ready {
			byVariable[r.variable] = append(byVariable[r.variable], r)
		}
		ready = nil
		for _, variable := range slices.Sorted(maps.Keys(byVariable)) {
			var sources []*linalg.Row[E]
			for _, r := range byVariable[variable] {
				sources = append(sources, s.images[r.source])
			}
			products, err := s.Multiply(s.Machine, sources, variable)
			if err != nil {
				return nil, err
			}
			for i, r := range byVariable[variable] {
				s.images[r.term], ready = products[i], append(ready, waiting[r.term]...)
			}
			// The echelon form and its copy in the making take up to thrice as much.
			if err := s.memory.Add(4 * linalg.Bytes(products)); err != nil {
				return nil, err
			}
		}
	}
	images := make([]*linalg.Row[E], len(terms))
	for i, t := range terms {
		images[i] = s.images[t]
	}
	return images, nil
}

// add takes in terms in their order. For each that depends on those before it,
// it returns the rule over the tags that says how, and for the others nil.
func (s *span[E]) add(terms []term.ModuleTerm) (dependences []*linalg.Row[E], err error) {
	images, err := s.imagesOf(terms)
	if err != nil {
		return nil, err
	}
	s.tags = append(s.tags, terms...)
	return s.space.Add(images)
}

// overTerms returns rows over the tags in the columns of a table.
func (s *span[E]) overTerms(stairs *staircase.Staircase, rows []*linalg.Row[E]) ([]*linalg.Row[E], error) {
	return s.space.Untag(rows, s.columns(stairs))
}

// columns returns the column in a table of each tag, or −1 if it has none.
func (s *span[E]) columns(stairs *staircase.Staircase) []int32 {
	columns := slices.Repeat([]int32{-1}, len(s.tags))
	for i, t := range s.tags {
		if p, found := stairs.Locate(t); found && p.Inside() {
			columns[i] = stairs.Column(p)
		}
	}
	return columns
}

// express returns terms as rows over the order module, whose terms must be the
// independent ones.
func (s *span[E]) express(stairs *staircase.Staircase, terms []term.ModuleTerm) ([]*linalg.Row[E], error) {
	images, err := s.imagesOf(terms)
	if err != nil {
		return nil, err
	}
	return s.space.Express(images, s.columns(stairs))
}

// borderRows returns the rows of the border.
//
// A border term that is the last variable times another gets its row by the new
// matrix of that variable, which in Lex is little more than a shift. The other
// border terms include all that this matrix is made of.
func (s *span[E]) borderRows(stairs *staircase.Staircase) ([]*linalg.Row[E], error) {
	s.Run.Report(work.Progress{Phase: "border", Done: len(stairs.Border())})
	last, above := stairs.Variables()-1, map[int32]int32{}
	var wave []int32
	for j, b := range stairs.Border() {
		if b.Term.Span() == last+1 && b.Degree() > 0 {
			if p, _ := stairs.Locate(staircase.Below(b, last)); !p.Inside() {
				above[int32(^p)] = int32(j)
				continue
			}
		}
		wave = append(wave, int32(j))
	}
	rows := make([]*linalg.Row[E], len(stairs.Border()))
	action := onStairs(stairs, rows)
	found, err := s.express(stairs, linalg.Pick(stairs.Border(), wave))
	for err == nil && len(wave) > 0 {
		var next, sources []int32
		for i, j := range wave {
			rows[j] = found[i]
			if k, ok := above[j]; ok {
				next, sources = append(next, k), append(sources, j)
			}
		}
		if err = s.memory.Add(linalg.Bytes(found)); err == nil && len(next) > 0 {
			found, err = action.Multiply(s.Machine, linalg.Pick(rows, sources), last)
		}
		wave = next
	}
	return rows, err
}
