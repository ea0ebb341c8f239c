package render

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"slices"

	"github.com/borderbasis/borderbasis/term"
)

type point struct{ x, y float64 }

// A canvas collects the shapes of a picture, and the notes that go under them.
type canvas struct {
	bytes.Buffer
	notes []string
}

// note adds a line under the legend, unless it is there.
func (c *canvas) note(text string) {
	if !slices.Contains(c.notes, text) {
		c.notes = append(c.notes, text)
	}
}

func (c *canvas) text(at point, size float64, anchor, markup string) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f" font-size="%.1f" text-anchor="%s">%s</text>`+"\n", at.x, at.y+size/3, size, anchor, markup)
}

// label writes a term, as small as it takes to fit a width.
func (c *canvas) label(at point, width float64, names []string, t term.Term) {
	text, size := labelOf(width, names, t)
	c.text(at, size, "middle", html.EscapeString(text))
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

func (c *canvas) legend(at point) {
	for _, k := range []kind{inside, onBorder, corner} {
		name, _ := k.style()
		c.mark(point{at.x + 8, at.y}, 8, k)
		c.text(point{at.x + 24, at.y}, 14, "start", name)
		at.x += 44 + 7.5*float64(len(name))
	}
}

// footer draws the legend and the notes under the room of the panels, and
// returns the size of the picture.
func (c *canvas) footer(panels point) point {
	const legendWidth, noteSize, noteHeight = 340, 13, 20
	width, bottom := max(legendWidth, panels.x), margin+heading+panels.y
	c.legend(point{margin, bottom - 6})
	for _, note := range c.notes {
		bottom += noteHeight
		c.text(point{margin, bottom}, noteSize, "start", html.EscapeString(note))
		width = max(width, margin+0.6*noteSize*letters(note))
	}
	return point{margin + width, bottom + margin}
}

// write writes the picture on a background of the given size. The title is markup.
func (c *canvas) write(w io.Writer, size point, title string) error {
	var picture bytes.Buffer
	fmt.Fprintf(&picture, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" font-family="Georgia, 'DejaVu Serif', serif" fill="%s">`+"\n", size.x, size.y, ink)
	fmt.Fprintf(&picture, "<title>%s</title>\n", title)
	fmt.Fprintf(&picture, `<rect x="0.5" y="0.5" width="%.0f" height="%.0f" rx="10" fill="#ffffff" stroke="#c8ced6"/>`+"\n", size.x-1, size.y-1)
	fmt.Fprintf(&picture, "%s</svg>\n", c.Bytes())
	_, err := picture.WriteTo(w)
	return err
}
