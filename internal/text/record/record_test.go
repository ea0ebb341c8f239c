package record_test

import (
	"encoding/json"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/text/record"
)

func TestDecodeChangesTheValueOnlyOnSuccess(t *testing.T) {
	double := func(r struct{ N *int }) (*int, error) {
		if r.N == nil {
			return new(int), record.Missing("n")
		}
		twice := 2 * *r.N
		return &twice, nil
	}
	for _, c := range []struct {
		data  string
		want  int
		fault string
	}{
		{`{"n": 4}`, 8, ""},
		{`null`, -1, ""},
		{`{}`, -1, `the key "n" is missing`},
		{`{"n": "4"}`, -1, "cannot unmarshal"},
		{`{"n": 4`, -1, "unexpected end"},
	} {
		value := -1
		err := record.Decode(&value, []byte(c.data), double)
		assert.Equal(t, c.want, value, c.data)
		if c.fault == "" {
			assert.NoError(t, err, c.data)
		} else {
			assert.ErrorContains(t, err, c.fault, c.data)
		}
	}
}

func TestRefusalHasNoJSONForm(t *testing.T) {
	var value struct{ record.Refusal }
	for _, v := range []any{value, &value} {
		_, err := json.Marshal(v)
		assert.ErrorIs(t, err, errors.ErrUnsupported)
	}
	assert.ErrorIs(t, json.Unmarshal([]byte(`{}`), &value), errors.ErrUnsupported)
}
