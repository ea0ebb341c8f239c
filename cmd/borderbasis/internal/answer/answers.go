package answer

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/borderbasis/borderbasis/charz"
	"github.com/borderbasis/borderbasis/module"
	"github.com/borderbasis/borderbasis/quotient"
	"github.com/borderbasis/borderbasis/solve"
)

// Answer is what check or solve prints.
type Answer interface {
	// Text returns the answer for people, as whole lines.
	Text() string
}

// JSON writes an answer as package json encodes it.
func JSON[T any](w io.Writer, a T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	return encoder.Encode(a)
}

// Check is the answer of the command check.
type Check struct {
	Basis     bool              `json:"basis"`
	Criteria  map[string]bool   `json:"criteria"`
	Note      string            `json:"note,omitempty"`
	Failure   string            `json:"failure,omitempty"`
	Witnesses map[string]string `json:"witnesses,omitempty"`
}

// NewCheck collects the verdicts of the criteria, in their order.
func NewCheck[E any](verdicts []quotient.Verdict[E]) Check {
	c := Check{Basis: true, Criteria: map[string]bool{}, Witnesses: map[string]string{}}
	for i, criterion := range charz.Criteria() {
		v := verdicts[i]
		if c.Criteria[criterion.String()] = v.IsBasis; v.IsBasis {
			continue
		}
		c.Basis, c.Failure, c.Witnesses[criterion.String()] = false, "basis", v.Witness.String()
		if v.Failure == quotient.NotContained {
			c.Failure = "containment"
		}
	}
	return c
}

// Counted returns the answer for a prebasis that was decided by counting. The
// witness is zero for a basis.
func Counted[E any](witness module.Vector[E]) Check {
	c := Check{Basis: witness.IsZero(), Criteria: map[string]bool{}, Note: "the six criteria do not apply, as " + uncharacterized}
	if !c.Basis {
		c.Failure, c.Witnesses = "basis", map[string]string{byCount: witness.String()}
	}
	return c
}

const byCount = "count"

// Text lists the criteria, and then the result.
func (c Check) Text() string {
	var text strings.Builder
	line := func(name string) {
		if witness, fails := c.Witnesses[name]; fails {
			fmt.Fprintf(&text, "%-11s fails, with the witness %s\n", name, witness)
		} else {
			fmt.Fprintf(&text, "%-11s holds\n", name)
		}
	}
	if c.Note != "" {
		text.WriteString(c.Note + "\n")
		line(byCount)
	} else {
		for _, criterion := range charz.Criteria() {
			line(criterion.String())
		}
	}
	switch {
	case c.Basis:
		return text.String() + "a border basis\n"
	case c.Failure == "containment":
		return text.String() + "not a border basis: the vectors are one in P^r, but their span does not contain S\n"
	}
	return text.String() + "not a border basis\n"
}

// Solutions is the answer of the command solve.
type Solutions struct {
	Variables []string   `json:"variables"`
	Solutions []solution `json:"solutions"`
	// InExtensions counts those in extension fields, with their multiplicities.
	InExtensions int    `json:"in_extensions,omitempty"`
	field        string // in which the solutions were sought
}

type solution struct {
	Multiplicity int          `json:"multiplicity"`
	Coordinates  []coordinate `json:"coordinates"`
}

type coordinate struct {
	Re    string `json:"re,omitempty"`
	Im    string `json:"im,omitempty"`
	Value string `json:"value,omitempty"`
	text  string
}

func newSolutions(names []string, count int, field string) Solutions {
	return Solutions{Variables: append([]string{}, names...), Solutions: make([]solution, count), field: field}
}

// Complex returns the answer for solutions over Q.
func Complex(names []string, found []solve.Solution, onlyReal bool) Solutions {
	s := newSolutions(names, len(found), "C")
	if onlyReal {
		s.field = "R"
	}
	for i, point := range found {
		s.Solutions[i] = solution{point.Multiplicity, make([]coordinate, len(point.Coordinates))}
		for j, c := range point.Coordinates {
			written := coordinate{text: c.String()}
			if written.Re, written.Im = c.Decimals(); c.Value != nil {
				written.Value = written.text
			}
			s.Solutions[i].Coordinates[j] = written
		}
	}
	return s
}

// Points returns the answer for solutions in the finite field of the given name, and so many
// more in its extensions.
func Points[E any](field string, names []string, found []solve.Point[E], format func(E) string, more int) Solutions {
	s := newSolutions(names, len(found), field)
	s.InExtensions = more
	for i, point := range found {
		s.Solutions[i] = solution{point.Multiplicity, make([]coordinate, len(point.Coordinates))}
		for j, c := range point.Coordinates {
			text := format(c)
			s.Solutions[i].Coordinates[j] = coordinate{Value: text, text: text}
		}
	}
	return s
}

// Text gives the number of solutions, and then one on each line.
func (s Solutions) Text() string {
	var text strings.Builder
	noun := "solutions"
	if len(s.Solutions) == 1 {
		noun = "solution"
	}
	fmt.Fprintf(&text, "%d %s in %s\n", len(s.Solutions), noun, s.field)
	for _, point := range s.Solutions {
		parts := make([]string, len(point.Coordinates))
		for j, c := range point.Coordinates {
			parts[j] = s.Variables[j] + " = " + c.text
			if c.Value == "" {
				parts[j] = s.Variables[j] + " ≈ " + c.text
			}
		}
		if text.WriteString(strings.Join(parts, ", ")); point.Multiplicity > 1 {
			fmt.Fprintf(&text, "  (multiplicity %d)", point.Multiplicity)
		}
		text.WriteByte('\n')
	}
	if s.InExtensions > 0 {
		fmt.Fprintf(&text, "%d more, counted with multiplicity, lie in extension fields\n", s.InExtensions)
	}
	return text.String()
}
