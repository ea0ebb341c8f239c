package order

import (
	"fmt"
	"strconv"
	"strings"
)

// maxNesting bounds the recursion of Parse and of the orderings it returns.
const maxNesting = 1000

// Parse reads the name of an ordering, as String writes it:
//
//	degrevlex
//	deglex
//	lex
//	weighted(lex,2,3)
//	positionfirst(degrevlex)
//	shifted(degrevlex,0,-4)
func Parse(name string) (Ordering, error) {
	if strings.Count(name, "(") > maxNesting {
		return nil, fmt.Errorf("%w: nested more than %d deep", ErrInvalid, maxNesting)
	}
	name = strings.TrimSpace(name)
	for _, s := range []Standard{DegRevLex, DegLex, Lex} {
		if name == s.String() {
			return s, nil
		}
	}
	unknown := fmt.Errorf("%w: %.40q is not degrevlex, deglex, lex, weighted(...), positionfirst(...) or shifted(...)", ErrInvalid, name)
	kind, arguments, _ := strings.Cut(name, "(")
	arguments, closed := strings.CutSuffix(arguments, ")")
	if !closed {
		return nil, unknown
	}

	// The inner ordering ends at the first comma after its last parenthesis.
	end := strings.LastIndex(arguments, ")") + 1
	parts := strings.Split(arguments[end:], ",")
	σ, err := Parse(arguments[:end] + parts[0])
	if err != nil {
		return nil, err
	}
	numbers := make([]int, len(parts)-1)
	for i, part := range parts[1:] {
		if numbers[i], err = strconv.Atoi(strings.TrimSpace(part)); err != nil {
			return nil, fmt.Errorf("%w: %.40q is no integer in range", ErrInvalid, part)
		}
	}
	switch {
	case kind == "weighted":
		return Weighted(σ, numbers...)
	case kind == "shifted":
		return Shifted(σ, numbers...)
	case kind == "positionfirst" && len(numbers) == 0:
		return PositionFirst(σ), nil
	}
	return nil, unknown
}
