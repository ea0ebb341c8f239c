package expr

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
)

// Names is a list of distinct variable names. It is immutable once built.
type Names struct {
	list    []string
	index   map[string]int
	lengths []int // the distinct lengths in bytes, ascending
}

// Add declares the next variable. The error says why the name cannot be one.
func (n *Names) Add(name string) error {
	if !IsName(name) {
		return fmt.Errorf("%q is no variable name: write a letter, then letters, digits, _ or an index such as [1]", Excerpt(name))
	}
	if n.has(name) {
		return fmt.Errorf("the variable %s is declared twice", Excerpt(name))
	}
	if n.index == nil {
		n.index = map[string]int{}
	}
	n.index[name] = len(n.list)
	n.list = append(n.list, name)
	if i, found := slices.BinarySearch(n.lengths, len(name)); !found {
		n.lengths = slices.Insert(n.lengths, i, len(name))
	}
	return nil
}

// ofField is the index of the generator of the field, which is no variable.
const ofField = -1

// with returns the names and that of the generator of the field, which is none of them.
func (n *Names) with(generator string) *Names {
	more := &Names{list: n.list, index: map[string]int{generator: ofField}, lengths: append([]int{len(generator)}, n.lengths...)}
	maps.Copy(more.index, n.index)
	slices.Sort(more.lengths)
	more.lengths = slices.Compact(more.lengths)
	return more
}

// List returns the names. The caller must not change them.
func (n *Names) List() []string { return n.list }

func (n *Names) has(name string) bool {
	_, found := n.index[name]
	return found
}

// isUnit reports whether name has the form of a unit vector, such as e2.
func isUnit(name string) bool { return strings.HasPrefix(name, "e") && decimal.IsDigits(name[1:]) }

// maxGlued bounds the length of a word that is tried as a product of names.
const maxGlued = 1000

// split reads a word as one name, or as the one product of names that spells
// it. The last factor may be a unit vector.
func (n *Names) split(word string) ([]string, error) {
	if n.has(word) {
		return []string{word}, nil
	}
	if len(word) > maxGlued {
		return nil, n.unknown(word)
	}
	// readings[i] holds up to two ways to read word[i:], last factor first.
	readings := make([][][]string, len(word)+1)
	readings[len(word)] = [][]string{nil}
	for i := len(word) - 1; i >= 0; i-- {
		if isUnit(word[i:]) && !n.has(word[i:]) {
			readings[i] = [][]string{{word[i:]}}
		}
		for _, length := range n.lengths {
			if i+length > len(word) || !n.has(word[i:i+length]) {
				continue
			}
			for _, rest := range readings[i+length] {
				if len(readings[i]) < 2 {
					readings[i] = append(readings[i], append(slices.Clip(rest), word[i:i+length]))
				}
			}
		}
	}
	for _, reading := range readings[0] {
		slices.Reverse(reading)
	}
	switch len(readings[0]) {
	case 0:
		return nil, n.unknown(word)
	case 1:
		return readings[0][0], nil
	}
	return nil, twoWays(word, strings.Join(readings[0][0], "*"), strings.Join(readings[0][1], "*"))
}

func (n *Names) unknown(word string) error {
	if stem := strings.TrimRight(word, "0123456789"); stem != word && n.has(stem) {
		digits := Excerpt(word[len(stem):])
		return fmt.Errorf("unknown variable %s: write %s^%s or %s*%s, or declare it", Excerpt(word), stem, digits, stem, digits)
	}
	known := Excerpt(strings.Join(n.list, ", "))
	for name, i := range n.index {
		if i == ofField {
			known += ", and the generator of the field is " + Excerpt(name)
		}
	}
	return fmt.Errorf("unknown variable %s: the variables are %s", Excerpt(word), known)
}

func twoWays(text, one, other string) error {
	return fmt.Errorf("%s can be read in two ways: write %s or %s", Excerpt(text), Excerpt(one), Excerpt(other))
}
