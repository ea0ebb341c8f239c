package galois

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func newField(t *testing.T, p string, degree int, modulus string) *Field {
	prime, _ := new(big.Int).SetString(p, 10)
	f, err := New(prime, degree, modulus)
	require.NoError(t, err)
	return f
}

// The small ones are what Singular gives as minpoly. Problem files rely on all of them.
func TestDefaultModuli(t *testing.T) {
	for _, want := range []string{
		"GF(2^2, a^2 + a + 1)",
		"GF(2^6, a^6 + a^4 + a^3 + a + 1)",
		"GF(2^8, a^8 + a^4 + a^3 + a^2 + 1)",
		"GF(2^12, a^12 + a^7 + a^6 + a^5 + a^3 + a + 1)",
		"GF(3^5, a^5 + 2*a + 1)",
		"GF(3^10, a^10 + 2*a^6 + 2*a^5 + 2*a^4 + a + 2)",
		"GF(5^6, a^6 + a^4 + 4*a^3 + a^2 + 2)",
		"GF(251^2, a^2 + 242*a + 6)",
		"GF(2^64, a^64 + a^4 + a^3 + a + 1)",
		"GF(2^128, a^128 + a^7 + a^2 + a + 1)",
		"GF(2147483647^2, a^2 + 1)",
	} {
		base, exponent, _, _ := Split(want)
		p, degree, err := Size(base, exponent, func(float64) error { return nil })
		require.NoError(t, err)
		assert.Equal(t, want, newField(t, p.String(), degree, "").Name)
	}
}

// Gauss counted the monic irreducible polynomials.
func TestIrreduciblePolynomialsAreAsManyAsGaussSays(t *testing.T) {
	for _, c := range []struct{ p, degree, want int64 }{{2, 2, 1}, {2, 8, 30}, {2, 9, 56}, {3, 4, 18}, {3, 5, 48}, {5, 4, 150}} {
		p, count := big.NewInt(c.p), int64(0)
		size := new(big.Int).Exp(p, big.NewInt(c.degree), nil).Int64()
		for n := size; n < 2*size; n++ {
			if _, err := New(p, int(c.degree), digits(big.NewInt(n), p).format("t")); err == nil {
				count++
			} else {
				require.ErrorIs(t, err, ErrReducible)
			}
		}
		assert.Equal(t, c.want, count, "%v", c)
	}
}

func TestEveryArithmeticIsThatOfTheField(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, f := range []*Field{
		newField(t, "2", 2, ""), newField(t, "2", 8, "x^8 + x^4 + x^3 + x + 1"), newField(t, "2", 16, ""), newField(t, "2", 17, ""),
		newField(t, "2", 64, ""), newField(t, "2", 65, ""), newField(t, "2", 163, ""), newField(t, "3", 2, "2i^2 + 2"), newField(t, "3", 5, ""),
		newField(t, "3", 40, ""), newField(t, "3", 41, ""), newField(t, "257", 2, ""), newField(t, "4294967291", 2, "t^2 - t - 7"),
		newField(t, "18446744069414584321", 3, ""),
	} {
		last := new(big.Int).Sub(f.Size, one)
		draw := func() *big.Int {
			a := new(big.Int)
			for a.BitLen() <= last.BitLen() {
				a.Add(a.Lsh(a, 63), big.NewInt(random.Int64()))
			}
			return []*big.Int{new(big.Int), one, last, a.Mod(a, f.Size), a, a}[random.IntN(6)]
		}
		same := func(a, b *big.Int) { require.Zero(t, a.Cmp(b), f.Name) }
		for trial := range 150 {
			a, b, c := draw(), draw(), draw()
			same(f.Mul(f.Add(a, b), c), f.Add(f.Mul(a, c), f.Mul(c, b)))
			same(f.Mul(f.Mul(a, b), c), f.Mul(a, f.Mul(b, c)))
			same(f.Sub(a, b), f.Add(a, new(big.Int).Neg(b)))
			same(f.Reduce(new(big.Int).Mul(a, f.P)), f.Mul(a, f.P))
			parsed, _ := f.Parse(f.Format(a))
			same(a, parsed)
			if a.Sign() != 0 {
				same(one, f.Mul(a, f.Inv(a)))
			}
			if trial < 5 {
				same(a, power(f.Mul, a, f.Size))
			}
			if w, x, y := f.Word, a.Uint64(), b.Uint64(); w != nil {
				require.Equal(t, []uint64{f.Add(a, b).Uint64(), f.Sub(a, b).Uint64(), f.Mul(a, b).Uint64()}, []uint64{w.Add(x, y), w.Sub(x, y), w.Mul(x, y)}, f.Name)
				require.True(t, x == 0 || w.Inv(x) == f.Inv(a).Uint64(), f.Name)
				require.Equal(t, f.Reduce(new(big.Int).SetUint64(^x)).Uint64(), w.Reduce(^x))
			}
		}
	}
}

func TestParse(t *testing.T) {
	f := newField(t, "3", 2, "i^2 + 1")
	for text, want := range map[string]string{"0": "0", "-1": "2", " 2 i ^ 1+4": "2*i + 1", "i^2": "2", "i^8 + i^0": "2", "i^100000000000000000003": "2*i"} {
		a, ok := f.Parse(text)
		require.True(t, ok, text)
		assert.Equal(t, want, f.Format(a), text)
	}
	for _, text := range []string{"", "+", "a", "i i", "i + a", "*i", "2*", "i^", "i^-1", "1 2", "2^3", "i*2", "1/2", "(i)"} {
		_, ok := f.Parse(text)
		assert.False(t, ok, text)
	}
}

func TestLeastBase(t *testing.T) {
	for n, want := range map[int64][2]int64{0: {0, 1}, 1: {1, 1}, 2: {2, 1}, 4: {2, 2}, 256: {2, 8}, 243: {3, 5}, 36: {6, 2}, 1 << 60: {2, 60}, 1<<60 + 1: {1<<60 + 1, 1}} {
		base, exponent := LeastBase(big.NewInt(n))
		assert.Equal(t, want, [2]int64{base.Int64(), int64(exponent)})
	}
}
