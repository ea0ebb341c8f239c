package field_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/borderbasis/borderbasis/field"
)

// The field of AES, in which an element is its byte.
func ExampleNewExtension() {
	k, _ := field.NewExtension(2, 8, "t^8 + t^4 + t^3 + t + 1")
	product := k.Mul(0x57, 0x83)
	fmt.Printf("%#x is %s\n", product, k.Format(product))

	_, err := field.NewExtension(2, 8, "t^8 + 1")
	fmt.Println(err)
	// Output:
	// 0xc1 is t^7 + t^6 + 1
	// the modulus t^8 + 1 is reducible modulo 2: it has a factor of degree 1
}

func TestNewExtensionSaysWhatIsWrong(t *testing.T) {
	_, err := field.NewExtension(6, 2, "")
	assert.ErrorIs(t, err, field.ErrNotPrime)
	_, err = field.NewExtension(2, 4, "a^4 + a^2 + 1") // a square, with no root
	assert.ErrorIs(t, err, field.ErrReducible)
	for _, c := range []struct {
		p             uint64
		k             int
		modulus, want string
	}{
		{2, 1, "", "from 2 to 1024"}, {3, 129, "", "from 2 to 128"}, {2, 65, "", "needs a BigExtension"},
		{2, 3, "a^2 + a + 1", "the degree 3"}, {2, 2, "2a^2 + a + 1", "the degree 2"}, {2, 2, "a^99999999999999999999", "the degree 2"},
		{2, 2, "a^2 + b + 1", "one name"}, {2, 2, "7", "one name"}, {2, 2, "e1", "unit vector"},
	} {
		_, err := field.NewExtension(c.p, c.k, c.modulus)
		assert.ErrorContains(t, err, c.want)
	}
}

func TestExtensionsAreTheSameIfTheirNamesAre(t *testing.T) {
	var short, long, other field.Extension
	require.NoError(t, json.Unmarshal([]byte(`"GF(256)"`), &short))
	text, err := json.Marshal(short)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &long))
	require.NoError(t, other.UnmarshalText([]byte("GF(2^8, a^8+a^4+a^3+a+1)")))
	assert.True(t, field.Same(short, long))
	assert.False(t, field.Same(short, other))

	var one, two field.BigExtension
	require.NoError(t, one.UnmarshalText([]byte("GF(3^50)")))
	require.NoError(t, two.UnmarshalText([]byte(one.String())))
	assert.True(t, field.Same(one, two))
	assert.ErrorContains(t, one.UnmarshalText([]byte("GF(100)")), "no prime power")
	assert.ErrorContains(t, one.UnmarshalText([]byte("GF(2^99999)")), "bits")
	assert.Equal(t, "2", one.Format(one.FromInt(big.NewInt(5))))
	assert.Panics(t, func() { one.Inv(one.Zero()) })
	assert.Panics(t, func() { short.Inv(0x11d) }) // the modulus
}
