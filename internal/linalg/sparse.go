package linalg

import "slices"

// A factor is a word times a row: one summand of a result.
type factor struct {
	word int32
	row  *Row[uint64]
}

// rowCycles estimates substituteByRows from a few of the rows.
func (a *Modular) rowCycles(j *job[uint64]) float64 {
	samples := min(6, 1+len(j.Rows)/16)
	step, cycles, sampled := (len(j.Rows)+samples-1)/samples, 0.0, 0.0
	perDenseWord := 1.8 / a.kernel.Speed
	for i := step / 2; i < len(j.Rows); i += step {
		r, entries := j.Rows[i], 0
		for e, word := range r.words {
			to := j.target(r.column(e))
			if word == 0 || to >= 0 || to == dropped {
				continue
			}
			rule := j.Rules[^to]
			if entries += int(rule.count); rule.dense() {
				cycles += 30 + perDenseWord*float64(len(rule.words))
			} else {
				cycles += 30 + 3*float64(len(rule.words))
			}
		}
		cycles += 3*float64(len(r.words)) + 10*float64(min(j.width, entries+int(r.count)))
		sampled++
	}
	return cycles / sampled * float64(len(j.Rows))
}

func (a *Modular) substituteByRows(j *job[uint64], workers int) error {
	for _, s := range j.scratch.workers[:workers] {
		s.sums = grown(s.sums, (j.width+7)&^7)
	}
	return byRuns(j, workers, func(s *workerScratch, i int) *Row[uint64] { return a.substituteRow(j, s, i) })
}

// byRuns computes the results one by one, each worker a few at a time.
func byRuns(j *job[uint64], workers int, result func(*workerScratch, int) *Row[uint64]) error {
	run := max(1, min(16, len(j.Rows)/(4*workers)))
	return j.Run.Each(workers, (len(j.Rows)+run-1)/run, func(worker, part int) error {
		for i := part * run; i < min(len(j.Rows), (part+1)*run); i++ {
			if err := j.emit(i, result(j.scratch.workers[worker], i)); err != nil {
				return err
			}
		}
		return nil
	})
}

// renumber does a job that only moves columns, and keeps their order.
func renumber(j *job[uint64]) error {
	workers := j.workers(4 * float64(len(j.Rows)) * float64(len(j.Rows[0].words)))
	j.scratch.reserve(workers)
	return byRuns(j, workers, func(s *workerScratch, i int) *Row[uint64] { return s.renumbered(j.Rows[i], j.targets) })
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
	row, sums, one := j.Rows[i], s.sums, a.One
	factors, moved := s.factors[:0], s.columns[:0]
	for e, word := range row.words {
		if word == 0 {
			continue
		}
		if to := j.target(row.column(e)); to >= 0 {
			sums[to], moved = int64(word)*one, append(moved, to)
		} else if to != dropped {
			factors = append(factors, factor{word, j.Rules[^to]})
		}
	}
	if j.Minus != nil {
		factors = append(factors, factor{a.Sub(0, int32(one)), j.Minus[i]})
	}

	// A moved word times the word of 1 is no larger than a folded sum.
	dense, words, entries := s.dense[:0], s.words[:0], len(moved)
	for _, f := range factors {
		if entries += len(f.row.words); f.row.dense() {
			dense, words = append(dense, f.row.words), append(words, f.word)
		}
	}
	a.kernel.AddMul(sums, dense, words, a.Modulus)
	for _, f := range factors {
		addSparse(sums, f.row.columns, f.row.words, int64(f.word), a.P)
	}

	// Finding the sums by their sources costs a sort, and by a scan the width.
	const sortCycles = 64
	s.factors, s.columns, s.dense, s.words = factors, moved, dense, words
	if entries*sortCycles < len(sums) {
		return a.collectListed(s)
	}
	return a.collectScanned(s)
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
	listed := s.columns
	for _, f := range s.factors {
		listed = slices.AppendSeq(listed, f.row.Support(0))
	}
	slices.Sort(listed)
	s.columns = listed
	return a.reduceColumns(s)
}

// reduceColumns reduces and clears the sums in s.columns, which may repeat.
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

// collectScanned reduces and clears all sums.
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
