package decimal_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
)

func TestIntAgreesWithMathBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, length := range []int{1, 20, 2000, 2001, 4002, 9999} {
		digits := make([]byte, length)
		for i := range digits {
			digits[i] = "0000123456789"[random.IntN(13)]
		}
		for _, text := range []string{string(digits), "-" + string(digits)} {
			want, _ := new(big.Int).SetString(text, 10)
			got, ok := decimal.Int(text)
			require.True(t, ok, length)
			assert.Zero(t, want.Cmp(got), length)
		}
	}
}

func TestIntTakesOnlyDigits(t *testing.T) {
	for _, text := range []string{"", "-", "--1", "+1", " 1", "1_0", "0x1", "1.0", "1e1", "/", ":", "٣"} {
		_, ok := decimal.Int(text)
		assert.False(t, ok, text)
	}
}

func TestDecimalsAreExact(t *testing.T) {
	for text, want := range map[string]string{
		"0": "0", "007": "7", "0.7": "7/10", ".5": "1/2", "5.": "5",
		"15e-1": "3/2", "15e−1": "3/2", "1.25E+3": "1250", "1.25e1": "25/2",
	} {
		n, ok := decimal.Split(text)
		require.True(t, ok, text)
		assert.Equal(t, want, n.Value().RatString(), text)
	}
}

func TestSplitRefusesWhatIsNoDecimal(t *testing.T) {
	for _, text := range []string{"", ".", "-1", "+1", "1.2.3", "e1", "1e", "1e+", "1e+-1", "1e1.5", "1e1e1", "1einf", "1/2"} {
		_, ok := decimal.Split(text)
		assert.False(t, ok, text)
	}
}

func TestBitsForeseesTheSize(t *testing.T) {
	for _, text := range []string{"1", "1e1000", "1e-1000", strings.Repeat("9", 500)} {
		n, _ := decimal.Split(text)
		assert.InDelta(t, n.Value().Num().BitLen()+n.Value().Denom().BitLen(), n.Bits(), 5, text)
	}
	n, _ := decimal.Split("1e-" + strings.Repeat("9", 400))
	assert.True(t, math.IsInf(n.Bits(), 1))
}
