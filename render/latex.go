package render

import (
	"context"
	"io"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/algo"
	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/basis/bridge"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/term"
)

// LaTeX writes the order module and the basis in align* displays of amsmath.
// The text is ASCII, and fits the width of an article at 10, 11 or 12 points.
func LaTeX[E any](ctx context.Context, w io.Writer, b *border.Basis[E], options ...border.Option) error {
	run := rules.Start(ctx, b.Free().Ring(), options)
	k, terms := b.Free().Ring().Field(), bridge.Stairs(b.OrderModule()).Terms()
	tex := notationOf(b.Free())
	room := texRoom(b.Len())
	displays := &texDisplays{out: w}

	const inAPiece = 4096
	pieces := max(1, (len(terms)+inAPiece-1)/inAPiece)
	if err := run.Stream(displays, pieces, func(text []byte, i int) []byte {
		head, tail := texIndent, ","
		if i == 0 {
			head = tex.set + ` &= \{ `
		}
		if i == pieces-1 {
			tail = ` \}`
		}
		rows := newTeXRows(append(text, head...), room, tex.times)
		tex.writeList(rows, terms[i*inAPiece:min(len(terms), (i+1)*inAPiece)])
		return append(rows.text, tail+"\n"...)
	}); err != nil {
		return err
	}
	return writeTeXElements(run, displays, tex, k, b.Len(), bridge.Rules(b).Table().Monomials)
}

// GroebnerLaTeX writes a Gröbner basis as [LaTeX] writes a border basis. For the
// zero submodule that is nothing.
func GroebnerLaTeX[E any](ctx context.Context, w io.Writer, g *algo.GroebnerBasis[E], options ...border.Option) error {
	if g.Len() == 0 {
		return ctx.Err()
	}
	ring := g.Free().Ring()
	sums := lincomb.Arithmetic[E]{Field: ring.Field(), Ordering: g.Ordering()}
	tex := notationOf(g.Free())
	return writeTeXElements(rules.Start(ctx, ring, options), &texDisplays{out: w}, tex, ring.Field(), g.Len(), func(i int) []lincomb.Monomial[E] {
		return sums.Of(g.At(i).All())
	})
}

// notationOf sets the generator of the field, if it has one, like one more variable.
func notationOf[E any](free *module.Free[E]) texNotation {
	names := free.Ring().Variables()
	_, generator := lincomb.Generator(free.Ring().Field())
	if generator != "" {
		names = append(names, generator)
	}
	n := newTeXNotation(names, free.IsRing())
	n.generator = generator
	return n
}

// texRoom returns the width beside the labels of so many elements.
func texRoom(elements int) float64 {
	return texLineWidth - texLetterWidth - texScriptWidth(strconv.Itoa(elements))
}

// writeTeXElements writes so many numbered sums, and closes the displays.
func writeTeXElements[E any](run *work.Run, displays *texDisplays, tex texNotation, k field.Field[E], count int, element func(int) []lincomb.Monomial[E]) error {
	if err := run.Stream(displays, count, func(text []byte, j int) []byte {
		head := tex.element + "_{" + strconv.Itoa(j+1) + "} &= "
		rows := newTeXRows(append(text, head...), texRoom(count), tex.times)
		writeTeXSum(rows, tex, element(j), k.Format)
		return append(rows.text, '\n')
	}); err != nil {
		return err
	}
	return displays.Close()
}

// writeList writes terms with commas between them.
func (n texNotation) writeList(rows *texRows, terms []term.ModuleTerm) {
	for i, t := range terms {
		factors := n.appendFactors(nil, t)
		if len(factors) == 0 {
			factors = append(factors, texNumber("1"))
		}
		if i == 0 {
			rows.product(texBox{}, factors)
			continue
		}
		rows.put(texBox{",", texCommaWidth})
		rows.product(texBox{text: " "}, factors)
	}
}

// writeTeXSum writes a sum whose first coefficient is positive.
func writeTeXSum[E any](rows *texRows, tex texNotation, sum []lincomb.Monomial[E], format func(E) string) {
	var factors []texFactor
	for i, m := range sum {
		number, negative := strings.CutPrefix(format(m.Coefficient), "-")
		var sign texBox
		if negative {
			sign = texBox{" - ", texSignWidth}
		} else if i > 0 {
			sign = texBox{" + ", texSignWidth}
		}
		if tex.generator == "" {
			factors = append(factors[:0], texCoefficient(number, rows.room-texSignWidth))
		} else {
			sign, factors = tex.writeElement(rows, sign, number)
		}
		factors = tex.appendFactors(factors, m.Term)
		if number == "1" && len(factors) > 1 {
			rows.product(sign, factors[1:])
		} else {
			rows.product(sign, factors)
		}
	}
}

// writeElement writes a polynomial in the generator, in brackets if it is a sum. It returns
// the last summand unwritten, so that more factors can follow.
func (n texNotation) writeElement(rows *texRows, sign texBox, text string) (texBox, []texFactor) {
	summands := strings.Split(text, " + ")
	if len(summands) == 1 {
		return sign, n.summand(text)
	}
	sign = texBox{sign.text + "(", sign.width + texBracketWidth}
	for _, summand := range summands[:len(summands)-1] {
		rows.product(sign, n.summand(summand))
		sign = texBox{" + ", texSignWidth}
	}
	factors := n.summand(summands[len(summands)-1])
	end := &factors[len(factors)-1].exponent
	*end = texBox{end.text + ")", end.width + texBracketWidth}
	return sign, factors
}

// summand sets a text such as 3, a or 2*a^5.
func (n texNotation) summand(text string) (factors []texFactor) {
	for _, factor := range strings.Split(text, "*") {
		base, exponent, _ := strings.Cut(factor, "^")
		if base == n.generator {
			factors = append(factors, n.names[len(n.names)-1].power(exponent))
		} else {
			factors = append(factors, texNumber(base))
		}
	}
	return factors
}

// texCoefficient sets an integer or a fraction. A fraction that is wider than
// the room is set as (a/b), which can be broken.
func texCoefficient(number string, room float64) texFactor {
	if strings.ContainsAny(number, "+-") { // as in a caller's own field
		return texNumber("(" + number + ")")
	}
	above, below, isFraction := strings.Cut(number, "/")
	if !isFraction {
		return texNumber(number)
	}
	const padding = 2
	width := max(texScriptWidth(above), texScriptWidth(below)) + padding
	if width > room {
		return texNumber("(" + number + ")")
	}
	return texSymbol(`\tfrac{`+above+"}{"+below+"}", width)
}

// texNumber sets digits, which may be broken after every fourth.
func texNumber(digits string) texFactor {
	var f texFactor
	for digits != "" {
		n := min(4, len(digits))
		f.parts = append(f.parts, texBox{digits[:n], texDigitWidth * float64(n)})
		digits = digits[n:]
	}
	return f
}
