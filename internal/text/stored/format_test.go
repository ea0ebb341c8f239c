package stored

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
)

func parseError(text string) error {
	_, err := Parse(testrun.New(context.Background()), text)
	return err
}

func TestLaterFormatIsNamedWhereverItsKeyStands(t *testing.T) {
	var manyKeys strings.Builder
	for i := range 200 {
		fmt.Fprintf(&manyKeys, `"key%d": null, `, i)
	}
	for _, before := range []string{
		``,
		`"rank": 1, `,
		`"characteristic": 7, `,
		`"variables": [{"name": "x", "weight": 1.5}], `,
		`"terms": [[0, 1], [1, 1]], "basis": {"format": 1}, `,
		`"ordering": ["format", "}", "\"]\\"], "note": "format", `,
		`"modulo": [], "within": [], `,
		`"variables": [` + strings.Repeat(`"x", `, 20_000) + `"y"], `,
		`"basis": ` + strings.Repeat("[", 20_000) + strings.Repeat("]", 20_000) + `, `,
		manyKeys.String(),
	} {
		for _, key := range []string{`"format"`, `"\u0066ormat" `} {
			for _, after := range []string{`}`, `, "rank": []}`} {
				want := fmt.Sprintf("2:%d: the result has format 3, and this version reads formats 1 and 2", len(key)+3)
				assert.EqualError(t, parseError("{"+before+"\n"+key+": 3"+after), want, "%.60s", before)
			}
		}
	}
}

func TestFaultStandsWithoutALaterFormat(t *testing.T) {
	for _, rest := range []string{
		`}`,
		`, "format": 1}`,
		`, "format": "two"}`,
		`, "format": 1, "format": 3}`,
		`, "basis": {"format": 3}}`,
		`, "note": "\"format\": 2"}`,
		`} {"format": 3}`,
		`, "format":`,
		`, "form`,
	} {
		assert.EqualError(t, parseError(`{"ordering": 7`+rest), "1:14: expected a string", rest)
	}
	assert.EqualError(t, parseError(`["format": 3]`), `1:1: expected "{"`)
}

func TestSeekStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	assert.ErrorIs(t, otherFormat(testrun.New(ctx), `{"terms": [], "format": 3}`), context.Canceled)
}
