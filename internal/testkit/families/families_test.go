package families_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/testkit/families"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

// The codimensions are those that Singular finds.
func TestCodimensions(t *testing.T) {
	for name, want := range map[string]int{
		"katsura 6": 64, "cyclic 5": 70, "eco 8": 64, "noon 4": 73, "reimer 5": 144, "quadrics 5": 32, "pencil 3 6 1": 56, "box 12": 144,
	} {
		assert.Equal(t, want, fixture.Solved(fixture.GF(1073741827), fixture.Must(families.Named(name))).Codimension(), name)
	}
	for _, name := range []string{"", "katsura", "katsura 0", "pencil 3", "other 3"} {
		_, err := families.Named(name)
		assert.Error(t, err, name)
	}
}
