// Package families generates standard polynomial systems, for benchmarks and
// tests. Random coefficients come from fixed seeds.
package families

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// System is a problem without its field, in a syntax that Singular and, for
// ideals, msolve read too.
type System struct {
	Variables  []string
	Rank       int
	Generators []string
	// At most one of these is set.
	Modulo, Within []string
}

// File returns the problem file for a characteristic.
func (s System) File(characteristic string) string {
	text := strings.Join(s.Variables, ",") + "\n" + characteristic + "\n" + strings.Join(s.Generators, ",\n") + "\n"
	if s.Modulo != nil {
		text += "modulo:\n" + strings.Join(s.Modulo, ",\n") + "\n"
	}
	if s.Within != nil {
		text += "within:\n" + strings.Join(s.Within, ",\n") + "\n"
	}
	return text
}

// Named returns the system with a name such as "katsura 9" or "pencil 4 14 1".
func Named(name string) (System, error) {
	family, rest, _ := strings.Cut(name, " ")
	var sizes []int
	for _, word := range strings.Fields(rest) {
		size, err := strconv.Atoi(word)
		if err != nil || size < 1 || size > 10_000 {
			return System{}, fmt.Errorf("%q: sizes are integers from 1 to 10000", name)
		}
		sizes = append(sizes, size)
	}
	generate := map[string]func(int) System{
		"katsura": Katsura, "cyclic": Cyclic, "eco": Eco, "noon": Noon, "reimer": Reimer,
		"quadrics": Quadrics, "box": Box, "sparse": Sparse, "midpoints": Midpoints,
	}[family]
	switch {
	case generate != nil && len(sizes) == 1:
		return generate(sizes[0]), nil
	case family == "pencil" && len(sizes) == 3:
		return Pencil(sizes[0], sizes[1], sizes[2]), nil
	}
	return System{}, fmt.Errorf("%q is not katsura, cyclic, eco, noon, reimer, quadrics, box, midpoints or sparse with one size, or pencil with three", name)
}

func newSystem(n, rank int) System {
	s := System{Rank: rank}
	for i := range n {
		s.Variables = append(s.Variables, "x"+strconv.Itoa(i+1))
	}
	return s
}

// A sum collects monomials, each given as its variables with repetition.
type sum struct {
	n            int
	terms        []string
	coefficients map[string]int
}

func (s System) sum() *sum { return &sum{n: len(s.Variables), coefficients: map[string]int{}} }

func (p *sum) add(c int, variables ...int) *sum {
	exponents, text := make([]int, p.n), ""
	for _, j := range variables {
		exponents[j]++
	}
	for j, e := range exponents {
		if e > 0 {
			text += "*x" + strconv.Itoa(j+1)
		}
		if e > 1 {
			text += "^" + strconv.Itoa(e)
		}
	}
	if _, seen := p.coefficients[text]; !seen {
		p.terms = append(p.terms, text)
	}
	p.coefficients[text] += c
	return p
}

func (p *sum) String() string {
	var text strings.Builder
	for _, t := range p.terms {
		fmt.Fprintf(&text, "%+d%s", p.coefficients[t], t)
	}
	return strings.TrimPrefix(text.String(), "+")
}

func (s *System) add(p *sum) { s.Generators = append(s.Generators, p.String()) }

// Katsura has n + 1 variables and codimension 2^n.
func Katsura(n int) System {
	s, size := newSystem(n+1, 1), func(k int) int { return max(k, -k) }
	total := s.sum()
	for k := -n; k <= n; k++ {
		total.add(1, size(k))
	}
	s.add(total.add(-1))
	for m := range n {
		convolution := s.sum()
		for k := m - n; k <= n; k++ {
			convolution.add(1, size(k), size(m-k))
		}
		s.add(convolution.add(-1, m))
	}
	return s
}

// Cyclic is the cyclic n-roots.
func Cyclic(n int) System {
	s := newSystem(n, 1)
	run := func(from, length int) (variables []int) {
		for i := range length {
			variables = append(variables, (from+i)%n)
		}
		return variables
	}
	for length := 1; length < n; length++ {
		p := s.sum()
		for from := range n {
			p.add(1, run(from, length)...)
		}
		s.add(p)
	}
	s.add(s.sum().add(1, run(0, n)...).add(-1))
	return s
}

// Eco is Morgan's economics model in n variables.
func Eco(n int) System {
	s := newSystem(n, 1)
	total := s.sum()
	for k := 1; k < n; k++ {
		p := s.sum().add(1, k-1, n-1)
		for i := 0; i+k < n-1; i++ {
			p.add(1, i, i+k, n-1)
		}
		s.add(p.add(-k))
		total.add(1, k-1)
	}
	s.add(total.add(1))
	return s
}

// Noon is Noonburg's neural network in n variables.
func Noon(n int) System {
	s := newSystem(n, 1)
	for i := range n {
		p := s.sum()
		for j := range n {
			if j != i {
				p.add(10, i, j, j)
			}
		}
		s.add(p.add(-11, i).add(10))
	}
	return s
}

// Reimer is the alternating power sums in n variables.
func Reimer(n int) System {
	s := newSystem(n, 1)
	for degree := 2; degree <= n+1; degree++ {
		p := s.sum()
		for j := range n {
			p.add(2-4*(j%2), slices.Repeat([]int{j}, degree)...)
		}
		s.add(p.add(-1))
	}
	return s
}

// Box is x^n − y − 1 and y^n − x: a large order ideal with short rules.
func Box(n int) System {
	s := newSystem(2, 1)
	s.Generators = []string{fmt.Sprintf("x1^%d-x2-1", n), fmt.Sprintf("x2^%d-x1", n)}
	return s
}

// Midpoints is a chain of n points in the plane, where the legs at each inner point
// are perpendicular, and the midpoints of all legs lie on a line through the origin.
// It is sparse and of positive dimension, as systems from geometry are.
func Midpoints(n int) System {
	s := newSystem(2*n+1, 1)
	slope := 2 * n
	for i := 0; i+1 < n; i++ {
		x, y := 2*i, 2*i+1
		s.add(s.sum().add(1, y).add(1, y+2).add(-1, slope, x).add(-1, slope, x+2))
		if i > 0 {
			p := s.sum()
			for _, c := range []int{x, y} {
				p.add(1, c-2, c+2).add(-1, c-2, c).add(-1, c, c+2).add(1, c, c)
			}
			s.add(p)
		}
	}
	return s
}

func nonZero(random *rand.Rand, most int) int {
	return (1 + random.IntN(most)) * (1 - 2*random.IntN(2))
}

// dense returns all terms up to a degree, with coefficients below 100 in size.
func (s System) dense(random *rand.Rand, degree int) string {
	p := s.sum()
	var extend func(variables []int, from int)
	extend = func(variables []int, from int) {
		for j := from; j < p.n && len(variables) < degree; j++ {
			extend(append(variables, j), j)
		}
		p.add(nonZero(random, 99), variables...)
	}
	extend(nil, 0)
	return p.String()
}

// fill adds so many generators with the given entries.
func (s *System) fill(count int, entry func() string) {
	for range count {
		entries := make([]string, s.Rank)
		for k := range entries {
			entries[k] = entry()
		}
		if s.Generators = append(s.Generators, entries[0]); s.Rank > 1 {
			s.Generators[len(s.Generators)-1] = "[" + strings.Join(entries, ",") + "]"
		}
	}
}

// Quadrics is n dense quadrics in n variables, of codimension 2^n.
func Quadrics(n int) System { return Pencil(n, 1, 2) }

// Pencil is rank + n − 1 dense vectors of a degree in n variables.
func Pencil(n, rank, degree int) System {
	s, random := newSystem(n, rank), rand.New(rand.NewPCG(uint64(n), uint64(rank)))
	s.fill(rank+n-1, func() string { return s.dense(random, degree) })
	return s
}

// Sparse is a small random ideal, module, quotient or subideal problem. Now and
// then it has a generator too many or too few.
func Sparse(seed int) System {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	const ideal, module, quotient, subideal = 0, 1, 2, 3
	kind, n, rank := random.IntN(4), 1+random.IntN(3), 1
	if kind == module || kind == quotient {
		rank = 2 + random.IntN(2)
	}
	s, degree := newSystem(n, rank), 2
	if n*rank < 5 {
		degree += random.IntN(3)
	}
	entry := func() string {
		p := s.sum()
		for range 2 + random.IntN(4) {
			variables := make([]int, random.IntN(degree+1))
			for i := range variables {
				variables[i] = random.IntN(n)
			}
			p.add(nonZero(random, 9), variables...)
		}
		return p.String()
	}
	s.fill(max(1, rank+n-1+[]int{-1, 1, 0, 0, 0, 0, 0, 0}[random.IntN(8)]), entry)
	switch last := len(s.Generators) - 1; {
	case kind == quotient && last > 0:
		s.Generators, s.Modulo = s.Generators[:last], s.Generators[last:]
	case kind == subideal:
		for range 1 + random.IntN(3) {
			s.Within = append(s.Within, entry())
		}
	}
	return s
}
