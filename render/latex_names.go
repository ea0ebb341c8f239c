package render

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/term"
)

// texNotation says how terms and labels are set. No two variables look the
// same, and none looks like a label or a product of others.
type texNotation struct {
	names        []texFactor
	times        texBox // what stands between factors
	set, element string // the labels of the order module and of the basis
	unit         string // the symbol of the unit vectors, or "" in a ring
	generator    string // of the field, which has the last of the names, or ""
}

// newTeXNotation sets a letter with a number as a subscripted letter, unless two
// variables would look the same. Any other name is spelled out, and then all
// products are written with dots.
func newTeXNotation(names []string, scalar bool) texNotation {
	n := texNotation{times: texBox{text: " "}, set: `\mathcal{M}`, element: `\mathcal{G}`}
	symbols, count, taken := make([]texBox, len(names)), map[texBox]int{}, map[byte]bool{}
	for i, name := range names {
		symbols[i] = texIndexed(name)
		if symbols[i].text != "" {
			count[symbols[i]]++
			taken[name[0]] = true
		}
	}
	for i, name := range names {
		if count[symbols[i]] == 1 {
			n.names = append(n.names, texSymbol(symbols[i].text, symbols[i].width))
		} else {
			n.names = append(n.names, texSpelled(name))
			n.times = texBox{texDot, texDotWidth}
		}
	}
	if scalar {
		n.set = `\mathcal{O}`
		if !taken['g'] {
			n.element = "g"
		}
		return n
	}
	// If every letter is taken, the bold face alone tells the unit vectors apart.
	letters := []byte("euvw")
	free := slices.IndexFunc(letters, func(letter byte) bool { return !taken[letter] })
	n.unit = `\mathbf{` + string(letters[max(0, free)]) + "}"
	return n
}

// appendFactors appends the factors of t. The term 1 of a ring has none.
func (n texNotation) appendFactors(factors []texFactor, t term.ModuleTerm) []texFactor {
	for variable, e := range t.Term.Powers() {
		f := n.names[variable]
		if e > 1 {
			f = f.power(strconv.Itoa(e))
		}
		factors = append(factors, f)
	}
	if n.unit != "" {
		digits := strconv.Itoa(t.Position + 1)
		factors = append(factors, texSymbol(n.unit+"_{"+digits+"}", texLetterWidth+texScriptWidth(digits)))
	}
	return factors
}

// indexed matches one letter with an optional short number, as in x, x1, x_1,
// x[1] or x₁.
var indexed = regexp.MustCompile(`^(\pL)(?:_?([0-9]{1,9})|\[([0-9]{1,9})\]|([₀-₉]{1,9}))?$`)

// texIndexed sets a name as a letter with a subscript, or returns the zero box.
func texIndexed(name string) texBox {
	parts := indexed.FindStringSubmatch(name)
	if parts == nil {
		return texBox{}
	}
	letter := texLetter([]rune(parts[1])[0])
	digits := parts[2] + parts[3] + strings.Map(func(r rune) rune { return r - '₀' + '0' }, parts[4])
	if letter.text == "" || digits == "" {
		return letter
	}
	return texBox{letter.text + "_{" + digits + "}", letter.width + texScriptWidth(digits)}
}

// texSpelled sets a name character by character.
func texSpelled(name string) texFactor {
	f := texFactor{before: `\textit{`, after: "}"}
	for _, r := range name {
		f.parts = append(f.parts, texCharacter(r))
	}
	const italicCorrection = 2.2
	f.parts[0].width += italicCorrection
	return f
}

// texCharacter sets a character of a name in text mode. One that TeX's basic
// fonts lack, or that would look like another, is set as its code point.
func texCharacter(r rune) texBox {
	letter := texLetter(r)
	switch {
	case strings.HasPrefix(letter.text, `\`):
		return texBox{"$" + letter.text + "$", letter.width + 1}
	case letter.text != "":
		return letter
	case r == '_':
		return texBox{`\_`, texDigitWidth}
	case '0' <= r && r <= '9' || r == '[' || r == ']':
		return texBox{string(r), texDigitWidth + 0.2}
	case '₀' <= r && r <= '₉':
		digit := string(r - '₀' + '0')
		return texBox{"${}_" + digit + "$", texScriptWidth(digit) + 2}
	}
	for _, accent := range texAccents {
		i := slices.Index([]rune(accent.letters), r)
		if i >= 0 {
			base := strings.Replace(accent.bases[i:i+1], "i", `\i`, 1)
			return texBox{accent.command + "{" + base + "}", texLetter(rune(accent.bases[i])).width}
		}
	}
	code := fmt.Sprintf("%04X", r)
	return texBox{`$\langle\mathtt{U{+}` + code + `}\rangle$`, 23 + 5.3*float64(len(code))}
}

// texAccents lists the accented letters that the basic fonts can compose.
var texAccents = []struct{ command, letters, bases string }{
	{`\'`, "áćéíńóśúýźÁĆÉÍŃÓŚÚÝŹ", "aceinosuyzACEINOSUYZ"},
	{"\\`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"},
	{`\^`, "âêîôûŷÂÊÎÔÛŶ", "aeiouyAEIOUY"},
	{`\"`, "äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY"},
	{`\~`, "ãñõÃÑÕ", "anoANO"},
	{`\.`, "ėẋẏżĖẊẎŻ", "exyzEXYZ"},
	{`\v`, "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"},
	{`\r`, "åůÅŮ", "auAU"},
	{`\c`, "çşÇŞ", "csCS"},
}

// texLetters are the letters that have a command in math mode, and texCommands
// are those commands.
var (
	texLetters  = []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩϵϑϖϱςϕℓℏℵ")
	texCommands = strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma
		tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega
		epsilon vartheta varpi varrho varsigma phi ell hbar aleph`)
)

// texLetter returns a letter for math mode, or the zero box.
func texLetter(r rune) texBox {
	switch {
	case r == 'M' || r == 'W':
		return texBox{string(r), 11}
	case r == 'm' || r == 'w' || 'A' <= r && r <= 'Z':
		return texBox{string(r), 9.2}
	case 'a' <= r && r <= 'z':
		return texBox{string(r), 6.1}
	}
	i := slices.Index(texLetters, r)
	if i < 0 {
		return texBox{}
	}
	return texBox{`\` + texCommands[i], texLetterWidth}
}
