// Package draw draws an order module as SVG: a staircase for each position, flat
// in one or two variables and in isometric projection in three.
//
// The picture has a background of its own, so it reads the same on light and
// dark pages. Order module, border and corners differ in shape as well as color.
package draw

import (
	"bufio"
	"errors"
	"fmt"
	"html"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/staircase"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// ErrVariables is the error for an order module that has no picture.
var ErrVariables = errors.New("a picture takes one, two or three variables")

// CheckVariables returns an error unless n variables can be drawn.
func CheckVariables(n int) error {
	if n < 1 || n > 3 {
		return fmt.Errorf("%w, and the problem has %d", ErrVariables, n)
	}
	return nil
}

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
)

// A cell is a term of the closure of one order ideal.
type cell struct {
	term term.Term
	at   [3]int
	kind kind
}

// A panel is the staircase of one position.
type panel struct {
	names  []string
	cells  []cell // ascending by degree
	extent [3]int // one more than the highest exponents
}

// A layout draws the panels at one scale, each from its top left corner.
type layout interface {
	size(p *panel) (width, height float64)
	draw(c *canvas, p *panel) error
}

// SVG writes the picture of m.
func SVG(run *work.Run, w io.Writer, m *border.OrderModule) error {
	stairs := (*staircase.Staircase)(m)
	notation := stairs.Notation()
	if err := CheckVariables(len(notation.Names)); err != nil {
		return err
	}
	panels, longest := panelsOf(stairs)
	var l layout = newFlat(longest)
	if len(notation.Names) == 3 {
		l = newIsometric(longest)
	}
	var width, height float64
	for _, p := range panels {
		w, h := l.size(p)
		width, height = max(width, w+margin), max(height, h+heading)
	}
	const rowWidth, legendWidth = 1200, 340
	across := max(1, min(len(panels), int(rowWidth/max(width, 1))))
	total := point{margin + max(legendWidth, float64(across)*width), 2*margin + heading + float64((len(panels)+across-1)/across)*height}

	c := &canvas{bufio.NewWriter(w), run}
	fmt.Fprintf(c, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" font-family="Georgia, 'DejaVu Serif', serif" fill="%s">`+"\n", total.x, total.y, ink)
	fmt.Fprintf(c, "<title>An order module of %d terms in %s, with its border and corners</title>\n", m.Len(), html.EscapeString(strings.Join(notation.Names, ", ")))
	fmt.Fprintf(c, `<rect x="0.5" y="0.5" width="%.0f" height="%.0f" rx="10" fill="#ffffff" stroke="#c8ced6"/>`+"\n", total.x-1, total.y-1)
	for k, p := range panels {
		_, own := l.size(p)
		fmt.Fprintf(c, `<g transform="translate(%.1f %.1f)">`+"\n", margin+float64(k%across)*width, margin+float64(k/across)*height)
		if !notation.Scalar {
			c.text(point{0, 8}, 16, "start", "position e"+strconv.Itoa(k+1))
		}
		fmt.Fprintf(c, `<g transform="translate(0 %.1f)">`+"\n", height-own-margin/2)
		if err := l.draw(c, p); err != nil {
			return err
		}
		fmt.Fprint(c, "</g>\n</g>\n")
	}
	c.legend(point{margin, total.y - margin - 6})
	fmt.Fprint(c, "</svg>\n")
	return c.Flush() // which reports the first write that failed
}

// panelsOf returns the panels and the longest extent of any.
func panelsOf(s *staircase.Staircase) (panels []*panel, longest int) {
	for range s.Notation().Rank {
		panels = append(panels, &panel{names: s.Notation().Names})
	}
	kinds := make([]kind, len(s.Border()))
	for _, j := range s.Corners() {
		kinds[j] = corner
	}
	for _, place := range s.Ascending() {
		t := s.Term(place)
		p, c := panels[t.Position], cell{term: t.Term, at: [3]int(t.Term.Exponents(3))}
		if !place.Inside() {
			c.kind = max(onBorder, kinds[^place])
		}
		for j, e := range c.at {
			p.extent[j], longest = max(p.extent[j], e+1), max(longest, e+1)
		}
		p.cells = append(p.cells, c)
	}
	return panels, longest
}

type point struct{ x, y float64 }

type canvas struct {
	*bufio.Writer
	run *work.Run
}

func (c *canvas) text(at point, size float64, anchor, markup string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" font-size="%.1f" text-anchor="%s">%s</text>`+"\n", at.x, at.y+size/3, size, anchor, markup)
}

// label writes a term, as small as it takes to fit a width.
func (c *canvas) label(at point, width float64, names []string, t term.Term) {
	var factors []string
	length, gap := 0.0, ""
	for variable, e := range t.Powers() {
		name := names[variable]
		if length += float64(len([]rune(name))); len([]rune(name)) > 1 {
			gap = "·"
		}
		if name = html.EscapeString(name); e > 1 {
			length += 0.7 * float64(len(strconv.Itoa(e)))
			for _, digit := range strconv.Itoa(e) {
				name += string([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'])
			}
		}
		factors = append(factors, name)
	}
	if t.Degree() == 0 {
		factors = []string{"1"}
	}
	c.text(at, math.Min(15, 1.55*width/(length+float64(len(gap)*len(factors))/4)), "middle", strings.Join(factors, gap))
}

// mark draws the shape of a kind: a square, a circle or a diamond.
func (c *canvas) mark(at point, radius float64, k kind) {
	_, attributes := k.style()
	attributes += fmt.Sprintf(` stroke-width="%.2f"`, min(1.2, radius/4))
	switch k {
	case inside:
		fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1[3]f" %s/>`+"\n", at.x-radius, at.y-radius, 2*radius, attributes)
	case onBorder:
		fmt.Fprintf(c, `<circle cx="%.1f" cy="%.1f" r="%.1f" %s/>`+"\n", at.x, at.y, 0.9*radius, attributes)
	case corner:
		r := 1.1 * radius
		c.polygon(attributes, point{at.x - r, at.y}, point{at.x, at.y - r}, point{at.x + r, at.y}, point{at.x, at.y + r})
	}
}

func (c *canvas) polygon(attributes string, points ...point) {
	fmt.Fprint(c, `<polygon points="`)
	for _, p := range points {
		fmt.Fprintf(c, "%.1f,%.1f ", p.x, p.y)
	}
	fmt.Fprintf(c, `" %s/>`+"\n", attributes)
}

// axis draws a line, and the name of its variable past its end.
func (c *canvas) axis(from, to point, name, anchor string, offset point) {
	fmt.Fprintf(c, `<path d="M%.1f %.1fL%.1f %.1f" stroke="%s"/>`+"\n", from.x, from.y, to.x, to.y, ink)
	c.text(point{to.x + offset.x, to.y + offset.y}, 15, anchor, `<tspan font-style="italic">`+html.EscapeString(name)+"</tspan>")
}

// nameWidth is about the room that the name of an axis takes.
func nameWidth(name string) float64 { return 12 + 9*float64(len([]rune(name))) }

func (c *canvas) legend(at point) {
	for _, k := range []kind{inside, onBorder, corner} {
		name, _ := k.style()
		c.mark(point{at.x + 8, at.y}, 8, k)
		c.text(point{at.x + 24, at.y}, 14, "start", name)
		at.x += 44 + 7.5*float64(len(name))
	}
}
