package render

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
	"github.com/borderbasis/borderbasis/module"
)

// latexOf returns the LaTeX of a basis over Q. Rank 0 stands for the ring.
func latexOf(t *testing.T, variables string, rank int, generators string) string {
	ring := fixture.Ring(field.Q, variables)
	free := module.FromRing(ring)
	if rank > 0 {
		free = module.NewFree(ring, rank)
	}
	var text strings.Builder
	require.NoError(t, LaTeX(context.Background(), &text, fixture.Basis(free, generators)))
	return text.String()
}

// latexOfSquares returns the LaTeX of the ideal of the squares of some variables.
func latexOfSquares(t *testing.T, names ...string) string {
	return latexOf(t, strings.Join(names, " "), 0, strings.Join(names, "^2, ")+"^2")
}

// latexOfPoint returns the LaTeX of the ideal of some variables.
func latexOfPoint(t *testing.T, names ...string) string {
	return latexOf(t, strings.Join(names, " "), 0, strings.Join(names, ", "))
}

func TestLaTeXOfASmallBasis(t *testing.T) {
	assert.Equal(t, `{\allowdisplaybreaks
\begin{align*}
\mathcal{O} &= \{ x, 1 \} \\
g_{1} &= x^{2} + 5 x - \tfrac{2}{3}
\end{align*}}
`, latexOf(t, "x", 0, "3x^2 + 15x - 2"))
	assert.Contains(t, latexOf(t, "x", 0, "1"), "\\mathcal{O} &= \\{  \\} \\\\\ng_{1} &= 1\n")
}

func latexOverExtension(t *testing.T, p uint64, degree int, generator, generators string) string {
	var text strings.Builder
	k := fixture.Must(field.NewExtension(p, degree, generator))
	require.NoError(t, LaTeX(context.Background(), &text, fixture.Ideal(k, "x", generators)))
	return text.String()
}

func TestLaTeXOverAnExtension(t *testing.T) {
	assert.Contains(t, latexOverExtension(t, 3, 12, "α", "x^3 + α^10*x^2 + (2α^11 + α^2)*x + α + 1"),
		`g_{1} &= x^{3} + \alpha^{10} x^{2} + (2 \alpha^{11} + \alpha^{2}) x + (\alpha + 1)`)
}

func TestLaTeXNames(t *testing.T) {
	for name, want := range map[string]string{
		"ϕ": `\phi`, "φ": `\varphi`, "ℓ": `\ell`, "x₁₂": "x_{12}", "λ[3]": `\lambda_{3}`,
		"été": `\textit{\'{e}t\'{e}}`, "ж": `\textit{$\langle\mathtt{U{+}0436}\rangle$}`,
	} {
		assert.Contains(t, latexOfPoint(t, name), "g_{1} &= "+want+"\n")
	}
	assert.Contains(t, latexOfSquares(t, "α", "β", "αβ"), `\{ \alpha \cdot \beta \cdot \textit{$\alpha$$\beta$},`)
}

// lookalikes are names that are easily set the same. The A's are Latin, Greek
// and Cyrillic.
var lookalikes = strings.Fields("x x1 x_1 x[1] x₁ x01 x_ x__ _ A \u0391 \u0410 o \u03bf \u03bc \u00b5 \u00e9 e\u0301 e 𝒢 变量")

func TestLaTeXKeepsNamesApart(t *testing.T) {
	text := latexOfPoint(t, lookalikes...)
	assert.NotRegexp(t, "[^[:ascii:]]", text)
	seen := map[string]bool{}
	for _, match := range regexp.MustCompile(`(?m)^g_\{\d+\} &= (.*?)(?: \\\\)?$`).FindAllStringSubmatch(text, -1) {
		seen[match[1]] = true
	}
	assert.Len(t, seen, len(lookalikes))
	assert.NotContains(t, latexOfPoint(t, "x1", "x₁"), "x_{1}", "which x₁ spelled out looks like")
}

func TestLaTeXLabelsAvoidVariables(t *testing.T) {
	assert.Contains(t, latexOfPoint(t, "g1", "g2"), `\mathcal{G}_{1} &= g_{1}`)
	assert.Contains(t, latexOfPoint(t, "gain"), `g_{1} &= \textit{gain}`)
	assert.Contains(t, latexOf(t, "e1", 2, "[e1, 0], [0, e1]"), `&= e_{1} \mathbf{u}_{1}`)
}

func TestLaTeXBreaksLoseNothing(t *testing.T) {
	number, name := strings.Repeat("1234567", 3000), strings.Repeat("long", 50)
	text := latexOf(t, name, 0, fmt.Sprintf("%s^2 - 1/%s*%[1]s - %[2]s", name, number))
	for _, line := range strings.Split(text, "\n") {
		assert.Less(t, len(line), 100)
	}
	text = strings.NewReplacer("\n\\end{align*}\n\\begin{align*}\n"+texIndent, "", " \\\\\n"+texIndent, "").Replace(text)
	text = strings.NewReplacer(`}\backslash\textit{`, "", `\backslash`, "").Replace(text)
	assert.Contains(t, text, fmt.Sprintf(`\textit{%s}^{2} - (1/%s) \cdot \textit{%[1]s} - %[2]s`, name, number))
}

func TestLaTeXDisplaysAreShort(t *testing.T) {
	text := latexOf(t, "x y", 0, "x^400, y^12")
	displays := strings.Split(text, `\begin{align*}`)[1:]
	assert.Greater(t, len(displays), 2)
	for _, display := range displays {
		assert.Less(t, strings.Count(display, `\\`), texDisplayRows)
		assert.Equal(t, 1, strings.Count(display, `\end{align*}`))
		assert.NotContains(t, display, "\\\\\n\\end")
	}
	assert.Equal(t, 400*12-1, strings.Count(text, ","))
	assert.Equal(t, 400+12, strings.Count(text, "\ng_{"))
}

func TestLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not on the PATH")
	}
	characters := []rune("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_ж𝒢" + string(texLetters))
	for _, accent := range texAccents {
		characters = append(characters, []rune(accent.letters)...)
	}
	names := []string{"x" + strings.Repeat("9", 200), "x" + strings.Repeat("₉", 200), strings.Repeat("f₁Γ", 50)}
	body := latexOfPoint(t, lookalikes...) + latexOfSquares(t, "temperature", "pressure", "concentration", "volume", "Wärme")
	for _, r := range characters {
		names = append(names, strings.Repeat(string(r), 70))
	}
	body += latexOfPoint(t, names...)
	for _, letter := range "fmHMWψϖΔ" {
		body += latexOfSquares(t, strings.Fields(strings.ReplaceAll("x1 x2 x3 x4 x5", "x", string(letter)))...)
	}
	for digits := 40; digits < 90; digits += 3 {
		body += latexOf(t, "x", 2, fmt.Sprintf("[x^2 - x/%s, %[1]s], [0, x - 1/%[1]s]", strings.Repeat("7", digits)))
	}
	body += latexOf(t, "x", 0, "x - 7^30000") + latexOf(t, "x", 0, "x^300") + latexOverExtension(t, 3, 40, "gen", "x^2 + gen^9999*x + 1/gen^777")

	for _, size := range []string{"10pt", "12pt"} {
		folder := t.TempDir()
		document := `\documentclass[` + size + "]{article}\\usepackage{amsmath}\\begin{document}\n" + body + `\end{document}`
		require.NoError(t, os.WriteFile(filepath.Join(folder, "basis.tex"), []byte(document), 0o600))
		command := exec.Command("pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", "basis.tex")
		command.Dir = folder
		require.NoError(t, command.Run(), size)
		log := string(fixture.Must(os.ReadFile(filepath.Join(folder, "basis.log"))))
		assert.Empty(t, regexp.MustCompile("Overfull.*|Missing character.*").FindAllString(log, -1), size)
	}
}
