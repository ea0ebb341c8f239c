package kernel

// Lanes is the number of sparse computations that run side by side, one in each
// lane of a vector register. They have the same pattern of entries, and differ in
// their row or in their prime.
const Lanes = 8

// Words has a word for each lane. Unlike the words of a tile, these lie in [0, p).
type Words [Lanes]int32

// Sums has a sum of products of words for each lane, in [0, p·2^31). A product is
// below that bound too, so adding one and taking the bound off again where it is
// passed stays below 2^63, however often a column is hit.
type Sums [Lanes]int64

// IsZero reports whether all sums are 0, as they are before anything is added.
func (s *Sums) IsZero() bool { return s[0]|s[1]|s[2]|s[3]|s[4]|s[5]|s[6]|s[7] == 0 }

// Moduli has a prime for each lane. The assembly reads the fields by their
// offsets.
type Moduli struct {
	p, inverse, bound Sums
	// One and MinusOne are the words of those numbers.
	One, MinusOne Words
}

// NewModuli returns the constants for the given primes, which it repeats until
// the lanes are full.
func NewModuli(primes ...*Modulus) *Moduli {
	lanes := new(Moduli)
	for l := range Lanes {
		m := primes[l%len(primes)]
		lanes.p[l], lanes.inverse[l], lanes.bound[l] = m.P, m.inverse, m.P<<31
		lanes.One[l], lanes.MinusOne[l] = m.Unsigned(int32(m.One)), m.Unsigned(m.Sub(0, int32(m.One)))
	}
	return lanes
}

// Unsigned turns the word of a tile into that of a lane.
func (m *Modulus) Unsigned(word int32) int32 { return word + word>>31&int32(m.P) }

// Balanced turns the word of a lane into that of a tile.
func (m *Modulus) Balanced(word int32) int32 { return word - (int32(m.half)-word)>>31&int32(m.P) }

// Spread adds factor·words[e] to sums[columns[e]] for each e, with the same word
// in all lanes.
func (k *Kernel) Spread(sums []Sums, columns, words []int32, factor *Words, m *Moduli) {
	inRange(k.spread(sums, columns, words[:len(columns)], factor, m))
}

// Scatter is Spread with a word for each lane.
func (k *Kernel) Scatter(sums []Sums, columns []int32, words []Words, factor *Words, m *Moduli) {
	inRange(k.scatter(sums, columns, words[:len(columns)], factor, m))
}

// Drain reduces sums[columns[e]] to words[e] for each e, and clears it.
func (k *Kernel) Drain(sums []Sums, columns []int32, words []Words, m *Moduli) {
	inRange(k.drain(sums, columns, words[:len(columns)], m))
}

// inRange takes the number of columns that a loop left, which stops at one that
// the sums do not have.
func inRange(left int) {
	if left != 0 {
		panic("kernel: column out of range")
	}
}

func addProduct(sum *int64, a, b int32, bound int64) {
	s := *sum + int64(a)*int64(b) - bound
	*sum = s + s>>63&bound
}

func spreadPortable(sums []Sums, columns, words []int32, factor *Words, m *Moduli) (left int) {
	for l, f := range factor {
		if f != 0 { // as most are, in a sweep of few rows
			for e, c := range columns {
				addProduct(&sums[c][l], f, words[e], m.bound[l])
			}
		}
	}
	return 0
}

func scatterPortable(sums []Sums, columns []int32, words []Words, factor *Words, m *Moduli) (left int) {
	for e, c := range columns {
		sum, word := &sums[c], &words[e]
		for l := range Lanes {
			addProduct(&sum[l], factor[l], word[l], m.bound[l])
		}
	}
	return 0
}

// drainPortable is Montgomery's reduction. A sum over 2^32 is below p/2, and the
// multiple of p over 2^32 is at most p/2 in size, so the word lies in (−p, p).
func drainPortable(sums []Sums, columns []int32, words []Words, m *Moduli) (left int) {
	for e, c := range columns {
		for l, sum := range &sums[c] {
			word := (sum - int64(int32(sum*m.inverse[l]))*m.p[l]) >> 32
			words[e][l] = int32(word + word>>63&m.p[l])
		}
		sums[c] = Sums{}
	}
	return 0
}
