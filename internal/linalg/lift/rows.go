package lift

import (
	"errors"
	"math/big"
	"slices"
	"sync"

	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
	"github.com/borderbasis/borderbasis/internal/work/limit"
)

// A reconstruction turns the images of rows at more and more primes into rows
// over Q.
//
// The entries of a row share most of their denominator, and so do neighboring
// rows. So the denominator is carried along: times it, nearly every entry is a
// small integer, which takes no Euclid and only as many primes as it is long.
type reconstruction struct {
	run    *work.Run
	memory *work.Account
	primes []*linalg.Modular
	images [][]*linalg.Row[uint64] // by row and prime, until the row is done
	rows   []*linalg.Row[*big.Rat]
	open   []int    // the rows not yet done, last first: small terms have small rules
	hint   *big.Int // the denominator of the latest row that is done

	mutex sync.Mutex
	bases map[int]*basis // for the first so many primes
}

func newReconstruction(run *work.Run, rows int) *reconstruction {
	r := &reconstruction{
		run: run, memory: run.Account(), hint: big.NewInt(1), bases: map[int]*basis{},
		images: make([][]*linalg.Row[uint64], rows), rows: make([]*linalg.Row[*big.Rat], rows),
	}
	for i := rows - 1; i >= 0; i-- {
		r.open = append(r.open, i)
	}
	return r
}

func (r *reconstruction) add(p *linalg.Modular, rows []*linalg.Row[uint64]) error {
	r.primes = append(r.primes, p)
	// A numerator and a denominator at the limit fit into twice its bits.
	if err := r.run.Check(limit.NumberBits, float64(len(r.primes)*(primeBits-1)-2*marginBits)/2); err != nil {
		return err
	}
	bytes := int64(0)
	for _, i := range r.open {
		r.images[i] = append(r.images[i], rows[i])
		bytes += rows[i].Bytes()
	}
	return r.memory.Add(bytes) // the row over Q will take their place
}

// basisFor returns a basis of the first primes in which numbers of so many bits
// are small, or of all primes. The lengths come in steps, to keep them few.
func (r *reconstruction) basisFor(bits int) *basis {
	n := 4
	for n*(primeBits-1) < bits+marginBits+primeBits && n < len(r.primes) {
		n += max(2, n/16)
	}
	n = min(n, len(r.primes))
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.bases[n] == nil {
		r.bases[n] = newBasis(r.primes[:n])
	}
	return r.bases[n]
}

var errMorePrimes = errors.New("lift: more primes needed")

// advance reconstructs rows until one needs more primes, and reports whether
// all are done.
func (r *reconstruction) advance() (done bool, err error) {
	all := r.basisFor(len(r.primes) * primeBits)
	workers := make([]*rowWorker, r.run.Workers)
	err = r.run.Each(len(workers), len(r.open), func(w, i int) (err error) {
		if workers[w] == nil {
			workers[w] = &rowWorker{reconstruction: r, all: all, denominator: r.hint}
		}
		r.rows[r.open[i]], err = workers[w].row(r.images[r.open[i]])
		return err
	})
	delete(r.bases, len(r.primes))
	r.open = slices.DeleteFunc(r.open, func(i int) bool {
		if r.rows[i] != nil {
			if r.images[i] = nil; !r.rows[i].IsZero() {
				r.hint = linalg.FractionOf(r.rows[i]).Denominator
			}
		}
		return r.rows[i] != nil
	})
	if err == errMorePrimes {
		return false, nil
	}
	return err == nil, err
}

// A rowWorker reconstructs one row after another.
type rowWorker struct {
	*reconstruction
	all          *basis
	denominator  *big.Int // never changed in place
	probe, block combiner
}

func (w *rowWorker) row(images []*linalg.Row[uint64]) (*linalg.Row[*big.Rat], error) {
	columns := linalg.NewMachine[uint64](w.run, w.primes[0]).Support(images)
	if len(columns) == 0 {
		return linalg.FractionRow(nil, nil), nil
	}
	words := make([][]int32, len(images))
	for i, image := range images {
		words[i] = linalg.WordsAt(image, columns)
	}
	bits, err := w.begin(words)
	if err != nil {
		return nil, err
	}

	numerators := make([]big.Int, len(columns))
	for done, size := 0, blockNumbers; done < len(numerators); {
		b, end := w.basisFor(bits), min(done+size, len(numerators))
		w.block.use(b, w.denominator)
		w.block.combine(numerators[done:end], words, done)
		for done < end && small(numerators[done].BitLen(), b.product) {
			done++
		}
		if err := w.run.Err(); err != nil {
			return nil, err
		}
		if done == end {
			size = min(2*size, blockNumbers)
			continue
		}
		size = 2 // where the denominator grows, it mostly goes on growing
		n, d, err := w.entry(words, done, w.denominator)
		if err != nil {
			return nil, err
		}
		if d.BitLen() > 1 {
			w.denominator = new(big.Int).Mul(w.denominator, d)
			for i := range done {
				numerators[i].Mul(&numerators[i], d)
			}
		}
		numerators[done].Set(n)
		done, bits = done+1, max(bits+d.BitLen(), n.BitLen()+slackBits)
	}
	return linalg.FractionRow(columns, &linalg.Fraction{Numerators: numerators, Denominator: w.denominator}), nil
}

// slackBits is how much longer than those seen a numerator is expected to get,
// and how much of a carried denominator may be superfluous.
const slackBits = 32

// begin fits the denominator to the first entry of a row, and guesses the size
// of the numerators from it.
func (w *rowWorker) begin(words [][]int32) (bits int, err error) {
	n, d, err := w.entry(words, 0, w.denominator)
	if err == errMorePrimes && w.denominator.BitLen() > 1 { // it may be of no use here
		if n, d, err = w.entry(words, 0, big.NewInt(1)); err == nil {
			w.denominator = big.NewInt(1)
		}
	}
	if err != nil {
		return 0, err
	}
	if d.BitLen() > 1 {
		w.denominator = new(big.Int).Mul(w.denominator, d)
	}
	if common := new(big.Int).GCD(nil, nil, n, w.denominator); n.Sign() != 0 && common.BitLen() > 2*slackBits {
		n.Quo(n, common)
		w.denominator = common.Quo(w.denominator, common)
	}
	return n.BitLen() + slackBits, nil
}

// entry reconstructs factor times the i-th entry from all primes.
func (w *rowWorker) entry(words [][]int32, i int, factor *big.Int) (n, d *big.Int, err error) {
	x := make([]big.Int, 1)
	w.probe.use(w.all, factor)
	w.probe.combine(x, words, i)
	if n, d, err = reconstruct(w.run, &x[0], w.all.product); err == nil && n == nil {
		err = errMorePrimes
	}
	return n, d, err
}
