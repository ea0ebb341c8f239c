package header_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/header"
)

func TestCharacteristic(t *testing.T) {
	for line, want := range map[string]string{"0": "0", "Q": "0", "QQ;": "0", "7, # a prime": "7", "GF(7)": "7", "GF ( 7 )": "7", "ZZ/7": "7", "F7": "7"} {
		h, err := header.Read(testrun.New(context.Background()), "# a title\r\nx\r\n\r\n  "+line)
		require.NoError(t, err, line)
		assert.Equal(t, want, h.Characteristic.String(), line)
		assert.Equal(t, expr.Place{Line: 4, Column: 3}, h.Place, line)
	}
}

func TestWhatAFileBeginsWith(t *testing.T) {
	for text, want := range map[string]string{
		"y x\n0\nx":                      "[y x] true 3",
		"# no header\nv*u = I*sqrt(2)*i": "[v u i] false 1",
		"x = 1\nmodulo: y":               "[x y] false 1",
		"\n 2\n b*i;\n a;\nTITLE : c;":   "[b a] false 3",
	} {
		h, err := header.Read(testrun.New(context.Background()), text)
		require.NoError(t, err, text)
		assert.Equal(t, want, fmt.Sprint(h.Names.List(), h.Declared, h.Body.Line), text)
	}
}
