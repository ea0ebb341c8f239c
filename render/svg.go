package render

import (
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/basis/staircase"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
)

// ErrVariables is wrapped by the error for an order module that has no picture.
var ErrVariables = errors.New("a picture takes one, two or three variables")

// A kind is what a term is to the order module.
type kind int

const (
	inside kind = iota
	onBorder
	corner
)

// style returns the name of a kind and the attributes of its shapes.
func (k kind) style() (name, attributes string) {
	switch k {
	case inside:
		return "order module", `fill="#a9cdf2" stroke="#2563a8"`
	case onBorder:
		return "border", `fill="#fde7b0" stroke="#a87400"`
	}
	return "corner", `fill="#f7ab9e" stroke="#b3261e"`
}

const (
	ink     = "#1f2328"
	margin  = 24.0
	heading = 34.0 // the height of a panel's title, and of the legend
	// A staircase that would be larger than maxSide is shrunk, and then has no
	// room for the names of its terms.
	maxSide = 900.0
	// Panels stand side by side up to rowWidth. Those past maxHeight, or after
	// maxBytes have been written, are left out.
	rowWidth  = 1200.0
	maxHeight = 3600.0
	maxBytes  = 1 << 20
)

// A layout draws the panels, each from its top left corner.
type layout interface {
	size(p *panel) (width, height float64)
	draw(c *canvas, p *panel)
}

// SVG writes the picture of m with its border and corners: a staircase for each
// position, flat in one or two variables and in isometric projection in three. For
// any other number, the error wraps [ErrVariables].
//
// The picture has a background of its own, so it reads the same on light and
// dark pages, and its marks differ in shape as well as color. It is at most 1,500
// by 4,000 pixels and 3 MB. A large staircase is drawn in runs of terms, and notes
// under the legend say what was left out or shortened.
func SVG(ctx context.Context, w io.Writer, m *border.OrderModule, options ...border.Option) error {
	run, stairs := rules.Begin(ctx, options...), bridge.Stairs(m)
	notation := stairs.Notation()
	if n := len(notation.Names); n < 1 || n > 3 {
		return fmt.Errorf("%w, and the problem has %d", ErrVariables, n)
	}
	c, panels := &canvas{}, panelsOf(stairs)
	l := chooseLayout(c, stairs, panels)
	total, err := drawPanels(run, c, l, panels, notation)
	if err != nil {
		return err
	}
	total = c.footer(total)

	var names []string
	for _, name := range notation.Names {
		names = append(names, html.EscapeString(shorten(name)))
	}
	return c.write(w, total, fmt.Sprintf("An order module of %d terms in %s, with its border and corners", m.Len(), strings.Join(names, ", ")))
}

// chooseLayout returns the most detailed layout that can be read, and gives the
// panels the names and the cells that it needs.
func chooseLayout(c *canvas, s *staircase.Staircase, panels []*panel) layout {
	longest, terms := 0, 0
	for _, p := range panels {
		longest = max(longest, p.extent[0], p.extent[1], p.extent[2])
		terms += p.terms
	}
	names, solid := s.Notation().Names, s.Variables() == 3
	if solid && (longest > maxIsometricExtent || terms > maxIsometricTerms) || longest > maxFlatExtent {
		c.note("Runs of terms are drawn as one shape, without their names.")
		c.note("Each axis has its own scale, and ends at the power beside it.")
		nameVariables(c, panels, names, labelRoom{})
		if solid {
			return isometricRuns{s}
		}
		return flatRuns{s}
	}
	listCells(s, panels)
	if solid {
		l := newIsometric(longest)
		l.named = nameTerms(c, panels, names, l.room())
		return l
	}
	l := newFlat(longest)
	l.named = nameTerms(c, panels, names, l.room())
	return l
}

// drawPanels draws as many panels as fit, and returns the room that they take.
func drawPanels(run *work.Run, c *canvas, l layout, panels []*panel, notation lincomb.Notation) (point, error) {
	var width, height float64
	for _, p := range panels {
		w, h := l.size(p)
		if p.last > p.first {
			w = max(w, nameWidth(p.title()))
		}
		width, height = max(width, w+margin), max(height, h+heading)
	}
	across := max(1, min(len(panels), int(rowWidth/max(width, 1))))
	rows, positions := 0, 0
	for k, p := range panels {
		if err := run.Err(); err != nil {
			return point{}, err
		}
		if float64(k/across+1)*height > maxHeight || c.Len() > maxBytes {
			break
		}
		rows, positions = k/across+1, p.last+1
		_, own := l.size(p)
		fmt.Fprintf(c, `<g transform="translate(%.1f %.1f)">`+"\n", margin+float64(k%across)*width, margin+float64(k/across)*height)
		if !notation.Scalar {
			c.text(point{0, 8}, 16, "start", p.title())
		}
		fmt.Fprintf(c, `<g transform="translate(0 %.1f)">`+"\n", height-own-margin/2)
		l.draw(c, p)
		fmt.Fprint(c, "</g>\n</g>\n")
	}
	if positions < notation.Rank {
		c.note(fmt.Sprintf("Of %d positions, those after e%d are left out.", notation.Rank, positions))
	}
	return point{float64(across) * width, float64(rows) * height}, nil
}
