// Package lift runs a computation over Q by way of random primes.
//
// A small computation runs directly over Q. A larger one is run in full at one
// prime and recorded; the record, without the rows that came to nothing, is
// replayed at more primes until the results reconstruct as fractions.
//
// A prime is unlucky if the computation modulo it is not the reduction of the
// one over Q. That cannot be seen from one run, and a result from an unlucky
// prime can pass every test of being a border basis. So no single prime is
// believed: a record is used only if a full run at a second prime agrees with
// its replay, and a result is accepted only if full runs at two further, fresh
// primes agree with it in shape and in every entry.
package lift

import (
	"errors"
	"math/big"
	"slices"

	"github.com/borderbasis/borderbasis/field"
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/work"
)

// Shape is a result apart from its coefficients.
type Shape[S any] interface{ Equal(S) bool }

// Job computes a shape and rows from input rows. Over every field it takes the
// same steps as long as the same entries are zero.
type Job[E, S any] func(m *linalg.Machine[E], inputs []*linalg.Row[E]) (S, []*linalg.Row[E], error)

// Task is one computation, instantiated for its own field and for the primes.
type Task[E any, S Shape[S]] struct {
	Native  Job[E, S]
	Modular Job[uint64, S]
	// Opaque says that the job also computes outside its machine, so that it
	// cannot be replayed and runs in full at every prime.
	Opaque bool
	// Resume is for a job that reaches a checkpoint on its machine. It goes on from
	// the replayed rows there, and returns nil if they do not lead to the shape.
	Resume func(m *linalg.Machine[uint64], shape S, rows []*linalg.Row[uint64]) ([]*linalg.Row[uint64], error)
	// Prover, if set, returns an exact test that proves lifted rows of the given
	// shape right, or nil if there is none. A run that asks for a proof and has
	// no such test runs directly over Q.
	Prover func(S) func(rows []*linalg.Row[E]) (bool, error)
}

// Run computes a task over the field of the algebra.
func Run[E any, S Shape[S]](run *work.Run, a linalg.Algebra[E], inputs []*linalg.Row[E], task Task[E, S]) (S, []*linalg.Row[E], error) {
	direct := func(budget float64) (S, []*linalg.Row[E], error) {
		m := linalg.NewMachine(run, a)
		m.SetBudget(budget)
		return task.Native(m, inputs)
	}
	if _, overQ := any(a.Field()).(field.Rationals); !overQ || run.Proof && task.Prover == nil {
		return direct(0)
	}
	fractions := any(inputs).([]*linalg.Row[*big.Rat])
	if run.Primes == nil {
		if shape, rows, err := direct(budget(fractions)); !errors.Is(err, linalg.ErrBudget) {
			return shape, rows, err
		}
	}

	l := &lifter[S]{run: run, job: task.Modular, resume: task.Resume, opaque: task.Opaque, primes: newPrimes(run, fractions)}
	for {
		shape, err := l.learn()
		if err != nil {
			return shape, nil, err
		}
		var prove func([]*linalg.Row[E]) (bool, error)
		if run.Proof {
			if prove = task.Prover(shape); prove == nil {
				return direct(0)
			}
		}
		lifted, ok, err := l.lift()
		rows := any(lifted).([]*linalg.Row[E])
		if err == nil && ok && prove != nil {
			run.Report(work.Progress{Phase: "proof", Done: len(rows)})
			ok, err = prove(rows)
		}
		if err != nil || ok {
			return shape, rows, err
		}
	}
}

// budget is the effort up to which the direct run beats the primes: about a
// millisecond, and more if the input has numbers so long that it would take
// very many primes.
func budget(inputs []*linalg.Row[*big.Rat]) float64 {
	words := 0.0
	for _, r := range inputs {
		words = max(words, float64(linalg.FractionOf(r).Bits())/64)
	}
	return 500_000 + 100*words*words
}

// An image is the result of a run at one prime.
type image[S any] struct {
	prime *prime
	shape S
	rows  []*linalg.Row[uint64]
	tape  *linalg.Tape
}

type lifter[S Shape[S]] struct {
	run     *work.Run
	job     Job[uint64, S]
	resume  func(*linalg.Machine[uint64], S, []*linalg.Row[uint64]) ([]*linalg.Row[uint64], error)
	opaque  bool
	primes  *primes
	learned []image[S]       // the first has the tape
	players []*linalg.Player // by worker
}

// fullRuns runs the job at two fresh primes side by side.
func (l *lifter[S]) fullRuns(record bool) ([]image[S], error) {
	images := make([]image[S], 2)
	primes, err := l.primes.draw(len(images))
	if err != nil {
		return nil, err
	}
	return images, l.run.Each(len(images), len(images), func(worker, i int) (err error) {
		p, recording := primes[i], record && i == 0
		m := linalg.NewMachine[uint64](l.run.Share(worker, len(images)), p.algebra)
		if recording {
			m.Record(p.inputs)
		}
		images[i].prime = p
		if images[i].shape, images[i].rows, err = l.job(m, p.inputs); err == nil && recording {
			images[i].tape = m.Tape(images[i].rows)
		}
		return err
	})
}

// learn runs in full until two primes give one shape, and records the first.
func (l *lifter[S]) learn() (shape S, err error) {
	for {
		l.run.Report(work.Progress{Phase: "primes", Done: l.primes.count()})
		if l.learned, err = l.fullRuns(!l.opaque); err != nil {
			return shape, err
		}
		if shape = l.learned[0].shape; shape.Equal(l.learned[1].shape) {
			return shape, nil
		}
	}
}

// lift replays the tape until all rows reconstruct, and reports whether fresh
// full runs confirm them.
func (l *lifter[S]) lift() (rows []*linalg.Row[*big.Rat], ok bool, err error) {
	shape := l.learned[0].shape
	r := newReconstruction(l.run, len(l.learned[0].rows))
	defer r.memory.Close()

	if ok, err := l.gather(r); err != nil || !ok {
		return nil, false, err
	}
	l.players, l.learned = nil, nil
	l.run.Report(work.Progress{Phase: "check", Done: l.primes.count()})
	ok, err = l.confirm(shape, r.rows)
	return r.rows, ok, err
}

// gather adds images until all rows reconstruct. The first replay is at the second
// prime of learning, and it gives up unless that matches the full run there.
func (l *lifter[S]) gather(r *reconstruction) (ok bool, err error) {
	if len(r.rows) == 0 {
		return true, nil
	}
	for _, learned := range l.learned {
		if err := r.add(learned.prime.algebra, learned.rows); err != nil {
			return false, err
		}
	}
	l.players = make([]*linalg.Player, l.playerCount())
	var witness []*prime
	if !l.opaque {
		witness = []*prime{l.learned[1].prime}
		if err := r.memory.Add(int64(len(l.players)) * l.learned[0].tape.PlayerBytes()); err != nil {
			return false, err
		}
	}
	batch := len(l.players) * l.together()
	for done := false; !done; witness = nil {
		primes, err := l.primes.draw((len(r.primes)/14/batch+1)*batch - len(witness))
		if err != nil {
			return false, err
		}
		images, err := l.replay(slices.Concat(witness, primes), len(r.primes))
		if err != nil || witness != nil && !slices.EqualFunc(images[0], l.learned[1].rows, linalg.EqualWords) {
			return false, err
		}
		l.learned[0].rows, l.learned[1].rows = nil, nil
		for i, rows := range images[len(witness):] {
			if rows == nil {
				continue
			}
			if err := r.add(primes[i].algebra, rows); err != nil {
				return false, err
			}
		}
		if done, err = r.advance(); err != nil {
			return false, err
		}
	}
	return true, nil
}

// confirm compares a result with full runs at fresh primes.
func (l *lifter[S]) confirm(shape S, rows []*linalg.Row[*big.Rat]) (bool, error) {
	checks, err := l.fullRuns(false)
	if err != nil {
		return false, err
	}
	for _, check := range checks {
		if !shape.Equal(check.shape) {
			return false, nil
		}
	}
	errDiffers := errors.New("differs")
	err = l.run.Each(len(rows), len(rows), func(_, i int) error {
		for _, check := range checks {
			if reduced, _ := check.prime.reduce(rows[i]); reduced == nil || !linalg.EqualWords(reduced, check.rows[i]) {
				return errDiffers
			}
		}
		return nil
	})
	if err == errDiffers {
		return false, nil
	}
	return err == nil, err
}
