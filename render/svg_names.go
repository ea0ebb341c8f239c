package render

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/borderbasis/borderbasis/term"
)

const (
	// Labels are set at labelSize if they fit. Rather than go below smallLabel,
	// letters stand for long names. Rather than go below tinyLabel, the terms go
	// without labels.
	labelSize, smallLabel, tinyLabel = 15.0, 8.0, 6.0
	// The most characters of a name on an axis, and anywhere.
	maxAxisName, maxName = 12, 60
)

// A labelRoom is the width that the label of each kind may take. It is zero if
// the cells are too small for labels.
type labelRoom [3]float64

// nameTerms names the variables, and reports whether the cells get labels.
func nameTerms(c *canvas, panels []*panel, names []string, room labelRoom) bool {
	if smallestLabel(panels, abbreviate(names, 1), room) < tinyLabel {
		c.note("The names of the terms are left out.")
		room = labelRoom{}
	}
	nameVariables(c, panels, names, room)
	return room != labelRoom{}
}

// nameVariables gives the panels names that fit the axes and the labels, and
// explains the letters that stand for others.
func nameVariables(c *canvas, panels []*panel, names []string, room labelRoom) {
	shown := abbreviate(names, maxAxisName)
	if room != (labelRoom{}) && smallestLabel(panels, shown, room) < smallLabel {
		shown = abbreviate(names, 1)
	}
	for i, name := range names {
		if shown[i] != name {
			c.note(shown[i] + " stands for " + shorten(name))
		}
	}
	for _, p := range panels {
		p.names = shown
	}
}

// abbreviate puts an unused letter for each name of more than so many characters.
func abbreviate(names []string, most int) []string {
	unused := slices.DeleteFunc(strings.Fields("a b c d f"), func(letter string) bool { return slices.Contains(names, letter) })
	shown := slices.Clone(names)
	for i, name := range names {
		if utf8.RuneCountInString(name) > most {
			shown[i] = unused[i]
		}
	}
	return shown
}

// shorten puts an ellipsis for the middle of a very long name.
func shorten(name string) string {
	runes := []rune(name)
	if len(runes) <= maxName {
		return name
	}
	return string(runes[:maxName/2]) + "…" + string(runes[len(runes)-maxName/2+1:])
}

// smallestLabel returns the least font size that a cell needs.
func smallestLabel(panels []*panel, names []string, room labelRoom) float64 {
	smallest := labelSize
	for _, p := range panels {
		for _, cell := range p.cells {
			_, size := labelOf(room[cell.kind], names, cell.term)
			smallest = min(smallest, size)
		}
	}
	return smallest
}

// labelOf returns the text of a term, and the font size at which it fits a width.
func labelOf(width float64, names []string, t term.Term) (text string, size float64) {
	if t.Degree() == 0 {
		return "1", min(labelSize, 1.55*width)
	}
	var factors []string
	length, gap := 0.0, ""
	for variable, e := range t.Powers() {
		name := names[variable]
		length += letters(name)
		if e > 1 {
			length += 0.7 * float64(len(strconv.Itoa(e)))
		}
		if utf8.RuneCountInString(name) > 1 {
			gap = "·"
		}
		factors = append(factors, power(name, e))
	}
	if gap != "" {
		length += float64(len(factors)) / 2
	}
	return strings.Join(factors, gap), min(labelSize, 1.55*width/length)
}

// power returns a name with its exponent, if that is more than 1.
func power(name string, e int) string {
	if e <= 1 {
		return name
	}
	return name + strings.Map(func(digit rune) rune { return []rune("⁰¹²³⁴⁵⁶⁷⁸⁹")[digit-'0'] }, strconv.Itoa(e))
}

// letters returns about how many ordinary letters are as wide as a text.
func letters(text string) (count float64) {
	for _, r := range text {
		switch {
		case strings.ContainsRune("mMW…", r) || unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana):
			count += 1.75
		case r == 'w' || unicode.IsUpper(r):
			count += 1.45
		default:
			count++
		}
	}
	return count
}

// nameWidth is about the room that the name of an axis takes.
func nameWidth(name string) float64 { return 12 + 9*letters(name) }
