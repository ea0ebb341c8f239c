package linalg

import (
	"slices"
)

// A factor is a word times a row: one summand of a result.
type factor struct {
	word int32
	row  *Row[uint64]
}

// dissect takes the i-th result apart: into s.factors, and the words in s.words
// that go to s.columns as they are. Where a dense row stays in place, that is
// the row itself, less the words that are replaced.
func (a *Modular) dissect(j *job[uint64], i int, s *workerScratch) {
	row, one, n := j.Rows[i], int32(a.One), 0
	factors, columns, words := s.factors[:0], grown(s.columns, len(row.words)), grown(s.words, len(row.words))
	if j.Minus != nil {
		factors = append(factors, factor{a.Sub(0, one), j.Minus[i]})
	}
	if j.Keep && row.dense() {
		for k, c := range j.From {
			if int(c) < len(row.words) && row.words[c] != 0 {
				factors = append(factors, factor{row.words[c], j.Rules[^j.To[k]]})
				columns[n], words[n], n = c, a.Sub(0, row.words[c]), n+1
			}
		}
		factors = append(factors, factor{one, row})
	} else {
		targets, rules := j.targets(), j.Rules
		for e, word := range row.words {
			if word == 0 {
				continue
			}
			if to := targets.of(row.column(e)); to >= 0 {
				columns[n], words[n], n = to, word, n+1
			} else if to != dropped {
				factors = append(factors, factor{word, rules[^to]})
			}
		}
	}
	s.factors, s.columns, s.words = factors, columns[:n], words[:n]
}

// rowCycles estimates substituteByRows from a few of the rows.
func (a *Modular) rowCycles(j *job[uint64]) float64 {
	samples := min(6, 1+len(j.Rows)/16)
	s, cycles := j.scratch.workers[0], 0.0
	for k := range samples {
		a.dissect(j, (2*k+1)*len(j.Rows)/(2*samples), s)
		entries := len(s.columns)
		cycles += 5 * float64(entries)
		for _, f := range s.factors {
			if entries += f.row.Len(); f.row.dense() {
				cycles += 30 + 3.6/a.kernel.Speed*float64(len(f.row.words))
			} else {
				cycles += 30 + 3*float64(len(f.row.words))
			}
		}
		cycles += 7 * float64(min(j.width, entries))
	}
	return cycles / float64(samples) * float64(len(j.Rows))
}

func (a *Modular) substituteByRows(j *job[uint64], workers int) error {
	for _, s := range j.scratch.workers[:workers] {
		s.sums = grown(s.sums, (j.width+7)&^7)
	}
	return byRuns(j, workers, func(s *workerScratch, i int) *Row[uint64] { return a.substituteRow(j, s, i) })
}

// renumber does a job that only moves columns, and keeps their order.
func renumber(j *job[uint64]) error {
	workers := j.workers(4 * float64(len(j.Rows)) * float64(len(j.Rows[0].words)))
	j.scratch.reserve(workers)
	return byRuns(j, workers, func(s *workerScratch, i int) *Row[uint64] { return s.renumbered(j.Rows[i], j.table) })
}

// renumbered returns r with each column c moved to to[c], which keeps their
// order, or dropped if that is negative or missing.
func (s *workerScratch) renumbered(r *Row[uint64], to []int32) *Row[uint64] {
	s.columns, s.words = grown(s.columns, len(r.words)), grown(s.words, len(r.words))
	columns, words, n := s.columns, s.words, 0
	for e, word := range r.words {
		if c := r.column(e); int(c) < len(to) {
			columns[n], words[n] = to[c], word
			n += nonZero(word &^ (to[c] >> 31))
		}
	}
	return packEntries(columns[:n], words[:n])
}

// substituteRow adds up one result in 64-bit sums, the dense rules first.
func (a *Modular) substituteRow(j *job[uint64], s *workerScratch, i int) *Row[uint64] {
	a.dissect(j, i, s)
	if len(s.factors) == 0 && slices.IsSorted(s.columns) {
		return moved(j.Rows[i], s.columns, s.words)
	}
	sums, factors, one := s.sums, s.factors, a.One
	for e, c := range s.columns {
		sums[c] = int64(s.words[e]) * one
	}

	// A moved word times the word of 1 is no larger than a folded sum.
	dense, words, entries := s.dense[:0], s.words[:0], len(s.columns)
	for _, f := range factors {
		if entries += len(f.row.words); f.row.dense() {
			dense, words = append(dense, f.row.words), append(words, f.word)
		}
	}
	a.kernel.AddMul(sums, dense, words, a.Modulus)
	for _, f := range factors {
		addSparse(sums, f.row.columns, f.row.words, int64(f.word), a.P)
	}

	s.dense, s.words = dense, words
	switch {
	case entries < len(sums):
		return a.collectListed(s)
	case slices.ContainsFunc(factors, func(f factor) bool { return 2*f.row.Len() > len(sums) }):
		return a.collectAll(s)
	}
	return a.collectScanned(s)
}

// moved returns the row with some words of r in new columns. If it keeps them all and
// stays sparse, it shares them.
func moved(r *Row[uint64], columns, words []int32) *Row[uint64] {
	n := len(columns)
	if n == 0 || r.dense() || n < r.Len() || n*denseShare > int(columns[n-1]) {
		return packEntries(columns, words)
	}
	return &Row[uint64]{columns: slices.Clone(columns), words: r.words, count: r.count}
}

// addSparse adds factor times a sparse row. It keeps each sum within 2^62 in
// size, so that the next product, at most 2^60, cannot overflow it. Products
// have either sign, so the division is rare.
func addSparse(sums []int64, columns, words []int32, factor, p int64) {
	words = words[:len(columns)]
	for e, c := range columns {
		sum := sums[c] + factor*int64(words[e])
		if sum+1<<62 < 0 {
			sum %= p
		}
		sums[c] = sum
	}
}

// collectListed reduces and clears the sums in the columns that were moved to
// or occur in a factor.
func (a *Modular) collectListed(s *workerScratch) *Row[uint64] {
	s.mark(len(s.sums), s.columns)
	for _, f := range s.factors {
		s.mark(len(s.sums), f.row.columns)
		for c := 0; f.row.dense() && c < len(f.row.words); c += 64 {
			s.seen[c>>6] |= 1<<min(64, len(f.row.words)-c) - 1
		}
	}
	s.marked()
	return a.reduceColumns(s)
}

// reduceColumns reduces and clears the sums in s.columns.
func (a *Modular) reduceColumns(s *workerScratch) *Row[uint64] {
	s.words = grown(s.words, len(s.columns))
	m, sums, columns, words, n := *a.Modulus, s.sums, s.columns, s.words, 0
	for _, c := range columns {
		word := m.Reduce(sums[c])
		sums[c], columns[n], words[n] = 0, c, word
		n += nonZero(word)
	}
	return packEntries(columns[:n], words[:n])
}

// collectAll reduces and clears all sums, most of which are not zero.
func (a *Modular) collectAll(s *workerScratch) *Row[uint64] {
	s.panel = grown(s.panel, len(s.sums))
	m, words := *a.Modulus, s.panel
	for c, sum := range s.sums {
		words[c] = m.Reduce(sum)
	}
	clear(s.sums)
	return s.packWords(words)
}

// collectScanned reduces and clears all sums, many of which are zero.
func (a *Modular) collectScanned(s *workerScratch) *Row[uint64] {
	n := 0
	columns := grown(s.columns, len(s.sums))
	for from := 0; from < len(s.sums); from += 8 {
		b := (*[8]int64)(s.sums[from:])
		if b[0]|b[1]|b[2]|b[3]|b[4]|b[5]|b[6]|b[7] == 0 {
			continue
		}
		for i, sum := range b {
			columns[n] = int32(from + i)
			n += int(uint64(sum|-sum) >> 63)
		}
	}
	s.columns = columns[:n]
	return a.reduceColumns(s)
}
