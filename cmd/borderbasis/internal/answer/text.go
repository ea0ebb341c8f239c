// Package answer writes what the command prints as text, and the answers of check
// and solve as JSON.
package answer

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/stored"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/poly"
	"github.com/borderbasis/borderbasis/term"
)

// Summary returns the sizes of a basis.
func Summary[E any](b *border.Basis[E]) string {
	return fmt.Sprintf("codimension %d, border %d, corners %d, coefficients %d",
		b.Codimension(), b.Len(), len(b.OrderModule().Corners()), b.NonZeros())
}

// Text writes a basis as a problem file that check reads.
func Text[E any](run *work.Run, w io.Writer, b *border.Basis[E], section stored.Section) error {
	notation := staircase.NotationOf(b.Free())
	return file(run, w, Summary(b), b.Free(), b.OrderModule(), section, b.Len(), func(j int) string {
		return lincomb.Format(b.Free().Ring().Field(), notation, bridge.Rules(b).Table().Monomials(j))
	})
}

// Classes is Text for a basis on terms that no order module characterizes.
func Classes[E any](run *work.Run, w io.Writer, free *module.Free[E], m *border.OrderModule, vectors []module.Vector[E], section stored.Section) error {
	return file(run, w, uncharacterized, free, m, section, len(vectors), func(j int) string { return vectors[j].String() })
}

const uncharacterized = "no order module characterizes the classes of the terms"

// Groebner writes a Gröbner basis as a problem file. A zero vector keeps the rank
// where the elements would not show it, and keeps one vector from being read as a list.
func Groebner[E any](run *work.Run, w io.Writer, comment string, g *algo.GroebnerBasis[E]) error {
	free, count := g.Free(), g.Len()
	last := slices.ContainsFunc(g.Corners(), func(t term.ModuleTerm) bool { return t.Position == free.Rank()-1 })
	for i := 0; !last && i < g.Len(); i++ {
		last = !g.At(i).Entries()[free.Rank()-1].IsZero()
	}
	if !last {
		count++
	}
	if count == 1 && free.Rank() > 1 && (g.Len() == 0 || g.Text(0)[0] == '[') {
		count++
	}
	return generators(run, w, comment, free.Ring(), count, func(i int) string {
		switch {
		case i < g.Len():
			return g.Text(i)
		case free.IsRing():
			return "0"
		}
		return "[" + strings.Join(slices.Repeat([]string{"0"}, free.Rank()), ", ") + "]"
	})
}

// generators writes the header of a problem file, and so many vectors.
func generators[E any](run *work.Run, w io.Writer, comment string, ring *poly.Ring[E], count int, vector func(j int) string) error {
	if _, err := fmt.Fprintf(w, "# %s\n%s\n%v\n", comment, strings.Join(ring.Variables(), ", "), builtin.Line(ring.Field())); err != nil {
		return err
	}
	return run.Stream(w, count, func(line []byte, j int) []byte {
		return append(append(line, vector(j)...), separator(j, count, ",\n")...)
	})
}

// file writes a problem file of so many vectors, with its sections.
func file[E any](run *work.Run, w io.Writer, comment string, free *module.Free[E], m *border.OrderModule, section stored.Section, count int, vector func(j int) string) error {
	if err := generators(run, w, comment, free.Ring(), count, vector); err != nil {
		return err
	}
	if section.Key != "" {
		if _, err := fmt.Fprintf(w, "%s:\n%s\n", section.Key, strings.Join(section.Items, ",\n")); err != nil {
			return err
		}
	}
	if _, err := io.WriteString(w, "terms:\n"); err != nil {
		return err
	}
	return writeTerms(run, w, bridge.Stairs(m).Terms(), staircase.NotationOf(free).Term)
}

// writeTerms writes a list in lines of a few terms.
func writeTerms(run *work.Run, w io.Writer, terms []term.ModuleTerm, format func(term.ModuleTerm) string) error {
	const inALine = 8
	return run.Stream(w, len(terms), func(line []byte, i int) []byte {
		between := ", "
		if i%inALine == inALine-1 {
			between = ",\n"
		}
		return append(append(line, format(terms[i])...), separator(i, len(terms), between)...)
	})
}

// separator returns what follows the i-th of n items.
func separator(i, n int, between string) string {
	if i == n-1 {
		return "\n"
	}
	return between
}
