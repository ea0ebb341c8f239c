package render

import (
	"bytes"
	"io"
)

// TeX breaks no line of a display, and holds a whole align* in memory. So this
// file breaks the rows, from upper bounds on the widths of what they hold, and
// starts a new align* every few pages.
//
// A row ends between summands if it can, or else between factors, and then the
// next begins with a dot. A number or a name that is longer than a row is broken
// with a backslash, as bc and Maple do.

// Widths are in points, for Computer Modern at 10 points.
const (
	// The text of an article is 345 points wide at 10 points, and as wide as
	// 325 of them at 12. Of these, 20 go to the indent and 5 to a final mark.
	texLineWidth    = 300.0
	texLetterWidth  = 8.4 // of a Greek letter or a label
	texDigitWidth   = 5.0
	texSignWidth    = 12.3
	texDotWidth     = 7.3
	texCommaWidth   = 4.5
	texBracketWidth = 3.9
)

// texScriptWidth returns the width of digits in an index, an exponent or a fraction.
func texScriptWidth(digits string) float64 { return 0.5 + 4*float64(len(digits)) }

const (
	texIndent = `  &\qquad {}`
	texDot    = ` \cdot `
)

// A texBox is markup that is never broken.
type texBox struct {
	text  string
	width float64
}

// A texFactor is a number or a power. It may be broken between its parts, and
// what stands of them in one row is enclosed in before and after.
type texFactor struct {
	before, after string
	parts         []texBox
	exponent      texBox
}

// texSymbol returns a factor that is never broken.
func texSymbol(text string, width float64) texFactor {
	return texFactor{parts: []texBox{{text, width}}}
}

// power returns f with an exponent, which may be empty.
func (f texFactor) power(digits string) texFactor {
	if digits != "" {
		f.exponent = texBox{"^{" + digits + "}", texScriptWidth(digits)}
	}
	return f
}

func (f texFactor) width() float64 {
	width := f.exponent.width
	for _, part := range f.parts {
		width += part.width
	}
	return width
}

// texRows fills the rows of one equation, each in a line of text.
type texRows struct {
	text       []byte
	room, used float64 // of a row
	times      texBox  // what stands between factors
}

func newTeXRows(head []byte, room float64, times texBox) *texRows {
	return &texRows{text: head, room: room, times: times}
}

func (r *texRows) fits(width float64) bool { return r.used+width <= r.room }

func (r *texRows) put(box texBox) {
	r.text = append(r.text, box.text...)
	r.used += box.width
}

func (r *texRows) newRow() {
	r.text = append(r.text, "\n"+texIndent...)
	r.used = 0
}

// product writes a sign and some factors, in one row if they fit one.
func (r *texRows) product(sign texBox, factors []texFactor) {
	width := sign.width + r.times.width*float64(len(factors)-1)
	for _, f := range factors {
		width += f.width()
	}
	if r.used > 0 && !r.fits(width) {
		r.newRow()
	}
	r.put(sign)
	for i, f := range factors {
		switch {
		case i == 0:
		case r.fits(r.times.width + f.width()):
			r.put(r.times)
		default:
			r.newRow()
			r.put(texBox{texDot, texDotWidth})
		}
		r.factor(f)
	}
}

func (r *texRows) factor(f texFactor) {
	r.text = append(r.text, f.before...)
	for i, part := range f.parts {
		width := part.width
		if i == len(f.parts)-1 {
			width += f.exponent.width
		}
		if i > 0 && !r.fits(width) {
			r.text = append(r.text, f.after+`\backslash`...)
			r.newRow()
			r.text = append(r.text, f.before...)
		}
		r.put(part)
	}
	r.text = append(r.text, f.after...)
	r.put(f.exponent)
}

// texDisplayRows is the most rows in one align*.
const texDisplayRows = 300

// texDisplays puts rows into align* displays.
type texDisplays struct {
	out    io.Writer
	rows   int // in the open display
	buffer []byte
}

// Write takes whole lines, and keeps them in one display if they fit one.
func (d *texDisplays) Write(lines []byte) (int, error) {
	d.buffer = d.buffer[:0]
	full := d.rows+bytes.Count(lines, []byte("\n")) > texDisplayRows
	for rest := lines; len(rest) > 0; {
		switch {
		case d.rows == 0:
			d.buffer = append(d.buffer, "{\\allowdisplaybreaks\n\\begin{align*}\n"...)
		case full:
			d.buffer = append(d.buffer, "\n\\end{align*}\n\\begin{align*}\n"...)
			d.rows = 0
		default:
			d.buffer = append(d.buffer, " \\\\\n"...)
		}
		var row []byte
		row, rest, _ = bytes.Cut(rest, []byte("\n"))
		d.buffer = append(d.buffer, row...)
		d.rows++
		full = d.rows == texDisplayRows
	}
	if _, err := d.out.Write(d.buffer); err != nil {
		return 0, err
	}
	return len(lines), nil
}

// Close ends the last display. There must have been a row.
func (d *texDisplays) Close() error {
	_, err := io.WriteString(d.out, "\n\\end{align*}}\n")
	return err
}
