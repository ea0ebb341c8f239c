package decimal_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/borderbasis/borderbasis/internal/text/decimal"
)

func TestRoundAndText(t *testing.T) {
	for _, c := range []struct {
		exact string
		place int
		want  string
	}{
		{"2/3", -3, "0.667"}, {"-2/3", -3, "-0.667"}, {"-1/3", -1, "-0.3"}, {"1/3", 0, "0"}, {"1999/1000", -2, "2"},
		{"12351", 2, "12400"}, {"1e-5", -9, "0.00001"}, {"-1.25e-6", -9, "-1.25e-6"}, {"1e-400", -400, "1e-400"},
		{"1e20", 0, "100000000000000000000"}, {"1.26e21", 20, "1.3e+21"},
	} {
		x, _ := new(big.Rat).SetString(c.exact)
		assert.Equal(t, c.want, decimal.Text(decimal.Round(x, c.place)))
	}
}
