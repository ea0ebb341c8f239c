package field_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/fixture"
)

func TestParseReadsWhatARingDoes(t *testing.T) {
	for text, want := range map[string]string{"0.5": "1/2", "-.25": "-1/4", "15e-1": "3/2", "2E+2": "200", "3.": "3", "-4/6": "-2/3"} {
		assert.Equal(t, want, fixture.Must(field.Q.Parse(text)).RatString())
		assert.Equal(t, fixture.Must(fixture.Ring(fixture.GF(7), "x").Parse(text)).String(), fmt.Sprint(fixture.Must(fixture.GF(7).Parse(text))))
	}
	for _, text := range []string{"", ".", "e5", "1e", "1e+", "1e+-2", "--1", "1.2.3", "0x10", "1_0", "1e999999999", "1/0", "0.5/2"} {
		_, err := field.Q.Parse(text)
		assert.ErrorIs(t, err, field.ErrNotElement, text)
	}
	_, err := fixture.GF(5).Parse("0.2")
	assert.ErrorIs(t, err, field.ErrNotElement)
}
