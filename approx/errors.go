package approx

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/record"
)

var (
	// ErrData is wrapped by the error for numbers that cannot be used: NaN, infinities, no
	// points, a wrong number of values, or a tolerance that is not positive.
	ErrData = errors.New("invalid data")
	// ErrIncomplete is the error for the matrices of a basis whose terms did not end.
	ErrIncomplete = errors.New("the terms did not end, so there is no prebasis")
	// ErrNoSolutions is the error for a family that has none for almost all parameters.
	ErrNoSolutions = errors.New("the family has no solutions for almost all values of its parameters")
	// ErrDegenerate is wrapped by the error for an instance that does not have the family's
	// number of solutions, or is too close to such a one for float64.
	ErrDegenerate = errors.New("degenerate")
)

// noJSON makes it an error to encode or decode a value, unless it has a method of its own.
type noJSON = record.Refusal

// checkNumbers returns an error unless there is a finite number for each name.
func checkNumbers(numbers []float64, names []string) error {
	if len(numbers) != len(names) {
		return fmt.Errorf("the number of values is %d, and must be %d, for (%s)", len(numbers), len(names), expr.Excerpt(strings.Join(names, ", ")))
	}
	for j, x := range numbers {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return fmt.Errorf("%s is %v", names[j], x)
		}
	}
	return nil
}
