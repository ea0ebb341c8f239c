package render

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/lincomb"
	"github.com/borderbasis/borderbasis/internal/staircase"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/term"
)

// LaTeX writes the order module and the basis in an align* of amsmath.
func LaTeX[E any](run *work.Run, w io.Writer, b *border.Basis[E]) error {
	k, stairs := b.Free().Ring().Field(), (*staircase.Staircase)(b.OrderModule())
	tex := texNotation{texNames(b.Free().Ring().Variables()), b.Free().IsRing()}
	set, element := `\mathcal{M}`, `\mathcal{G}`
	if tex.scalar {
		set, element = `\mathcal{O}`, "g"
	}
	if _, err := fmt.Fprintf(w, "{\\allowdisplaybreaks\n\\begin{align*}\n%s &= \\{ ", set); err != nil {
		return err
	}
	if err := writeTerms(run, w, stairs.Terms(), tex.term, ", \\\\\n  &\\qquad "); err != nil {
		return err
	}
	if _, err := io.WriteString(w, `  \}`); err != nil {
		return err
	}
	if err := run.Stream(w, b.Len(), func(line []byte, j int) []byte {
		line = fmt.Appendf(line, " \\\\\n%s_{%d} &= ", element, j+1)
		return appendTeXSum(line, tex, monomials(b, j), k.Format)
	}); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n\\end{align*}}\n")
	return err
}

func appendTeXSum[E any](line []byte, tex texNotation, sum []lincomb.Monomial[E], format func(E) string) []byte {
	const lineWidth = 56 // in characters as they are set, roughly
	width := 0
	for i, m := range sum {
		c, negative := strings.CutPrefix(format(m.Coefficient), "-")
		above, below, isFraction := strings.Cut(c, "/")
		size := max(len(above), len(below)) + 2*min(m.Term.Degree(), 4) + 4
		if width += size; i > 0 && width > lineWidth {
			line, width = append(line, " \\\\\n  &\\qquad {}"...), size
		}
		if negative {
			line = append(line, " - "...)
		} else if i > 0 {
			line = append(line, " + "...)
		}
		if isFraction {
			c = `\tfrac{` + above + "}{" + below + "}"
		}
		switch t := tex.term(m.Term); {
		case t == "1":
			line = append(line, c...)
		case c == "1":
			line = append(line, t...)
		default:
			line = append(line, c+" "+t...)
		}
	}
	return line
}

type texNotation struct {
	names  []string
	scalar bool
}

func (n texNotation) term(t term.ModuleTerm) string {
	var factors []string
	for variable, e := range t.Term.Powers() {
		if factors = append(factors, n.names[variable]); e > 1 {
			factors[len(factors)-1] += "^{" + strconv.Itoa(e) + "}"
		}
	}
	if !n.scalar {
		factors = append(factors, `\mathbf{e}_{`+strconv.Itoa(t.Position+1)+"}")
	}
	if len(factors) == 0 {
		return "1"
	}
	return strings.Join(factors, " ")
}

// indexed matches one letter with an optional number, as in x, x1, x_1 or x[1].
var indexed = regexp.MustCompile(`^(\pL)(?:_?([0-9]+)|\[([0-9]+)\])?$`)

// texNames sets a letter with a number as a subscripted letter, unless two
// variables would look the same. Any other name is set as text.
func texNames(names []string) []string {
	set, count := make([]string, len(names)), map[string]int{}
	for i, name := range names {
		if parts := indexed.FindStringSubmatch(name); parts != nil {
			if set[i] = texLetter([]rune(parts[1])[0]); set[i] != "" && parts[2]+parts[3] != "" {
				set[i] += "_{" + parts[2] + parts[3] + "}"
			}
			count[set[i]]++
		}
	}
	for i, name := range names {
		if set[i] == "" || count[set[i]] > 1 {
			set[i] = texText(name)
		}
	}
	return set
}

// texText sets a name as it is spelled. Of the characters that names may hold,
// only the underscore means something to TeX.
func texText(name string) string {
	var text strings.Builder
	for _, r := range name {
		switch letter := texLetter(r); {
		case r == '_':
			text.WriteString(`\_`)
		case '₀' <= r && r <= '₉':
			text.WriteString(`${}_` + string('0'+r-'₀') + "$")
		case strings.HasPrefix(letter, `\`):
			text.WriteString("$" + letter + "$")
		default:
			text.WriteRune(r)
		}
	}
	return `\,\textit{` + text.String() + "}"
}

// texLetter returns a Latin or Greek letter for math mode, or "".
func texLetter(r rune) string {
	commands := strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma
		tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega`)
	if i := slices.Index([]rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"), r); i >= 0 {
		return `\` + commands[i]
	}
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
		return string(r)
	}
	return ""
}
