package header_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/testkit/testrun"
	"github.com/borderbasis/borderbasis/internal/text/builtin"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/text/header"
)

func TestCharacteristic(t *testing.T) {
	for line, want := range map[string]string{"0": "0", "Q": "0", "QQ;": "0", "7, # a prime": "7", "GF(7)": "7", "GF ( 7 )": "7", "ZZ/7": "7", "F7": "7"} {
		h, err := header.Read(testrun.New(context.Background()), "# a title\r\nx\r\n\r\n  "+line)
		require.NoError(t, err, line)
		assert.Equal(t, want, h.Field.Characteristic.String(), line)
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

func TestFiniteFields(t *testing.T) {
	const aes, conway = "GF(2^8, w^8 + w^4 + w^3 + w + 1)", "GF(2^8, a^8 + a^4 + a^3 + a^2 + 1)"
	for text, want := range map[string]string{
		"x\nGF(256)": conway, "x\nGF(2^8)": conway, "x\nGF( 2 ** 8 );": conway, "x\nF256": conway, "x\nGF(4^4, a)": conway,
		"x\nGF(2^8, w^8+w^4+w^3+w+1)": aes, "x\nGF(256, w⁸ = (w + 1)(w³ + 1))": aes,
		"a b\nGF(9)": "GF(3^2, alpha^2 + 2*alpha + 2)", "x\nGF(9, i^2 + 1)": "GF(3^2, i^2 + 1)", "x\nGF(7^1)": "GF(7)",

		"x\nGF(6)": "the size 6 is not a prime or a power of one", "x\nGF(6^2, t^2+1)": "the size 36 is not a prime or a power of one",
		"x\nGF(2^0)": "the size 1 is not", "x\nGF(0)": "is no field", "x\n256": "write GF(256)", "x\nZZ/4": "the characteristic 4 is not a prime",
		"x\nGF(4, t^2+1)": "t^2 + 1 is reducible", "x\nGF(4, t^3+t+1)": "of degree 2", "x\nGF(4, t^2+u+1)": "in one name",
		"x\nGF(4, x^2+x+1)": "x is a variable", "a alpha\nGF(4)": "alpha is a variable", "x\nGF(7, t)": "has no generator",
		"x\nGF(4, t^2+)": "in the modulus", "x\nGF(2^8": "names no field", "x\nGF(2^9000)": "exceeds the limit", "x\nGF(3^200)": "degree 200",
	} {
		h, err := header.Read(testrun.New(context.Background()), text)
		var k field.Field[uint64]
		if err == nil {
			k, err = builtin.Field[uint64](h.Field)
		}
		assert.Contains(t, fmt.Sprint(k, err), want, text)
	}
}
