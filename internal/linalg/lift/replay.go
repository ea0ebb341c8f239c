package lift

import (
	"github.com/borderbasis/borderbasis/internal/linalg"
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/work"
)

// replay returns the rows of the job at some primes, or nil for one at which the
// tape does not apply.
func (l *lifter[S]) replay(primes []*prime, done int) ([][]*linalg.Row[uint64], error) {
	images, together := make([][]*linalg.Row[uint64], len(primes)), l.together()
	return images, l.run.Each(len(l.players), (len(primes)+together-1)/together, func(worker, i int) error {
		run, from, to := l.run.Share(worker, len(l.players)), i*together, min(len(primes), (i+1)*together)
		run.Report(work.Progress{Phase: "primes", Done: done + from})
		if l.opaque {
			shape, rows, err := l.job(quietMachine(run, primes[i]), primes[i].inputs)
			if err == nil && shape.Equal(l.learned[0].shape) {
				images[i] = rows
			}
			return err
		}
		if l.players[worker] == nil {
			l.players[worker] = l.learned[0].tape.NewPlayer()
		}
		return l.play(run, l.players[worker], primes[from:to], images[from:to])
	})
}

// play sets the images at one prime for each lane.
func (l *lifter[S]) play(run *work.Run, player *linalg.Player, primes []*prime, images [][]*linalg.Row[uint64]) error {
	algebras, inputs := make([]*linalg.Modular, len(primes)), make([][]*linalg.Row[uint64], len(primes))
	for lane, p := range primes {
		algebras[lane], inputs[lane] = p.algebra, p.inputs
	}
	if err := player.Replay(run, algebras, inputs); err != nil {
		return err
	}
	return run.Each(len(primes), len(primes), func(_, lane int) (err error) {
		images[lane] = player.Outputs(lane)
		if l.resume != nil && images[lane] != nil {
			images[lane], err = l.resume(quietMachine(run, primes[lane]), l.learned[0].shape, images[lane])
		}
		return err
	})
}

// quietMachine returns one with a single worker, which reports no progress.
func quietMachine(run *work.Run, p *prime) *linalg.Machine[uint64] {
	return linalg.NewMachine[uint64](run.With(func(s *work.Settings) { s.Workers, s.Progress = 1, nil }), p.algebra)
}

// together returns how many primes a worker takes at once.
func (l *lifter[S]) together() int {
	if l.opaque {
		return 1
	}
	return kernel.Lanes
}

// playerCount returns how many workers get a player. More than a few would mostly compute
// primes that are not needed. Where a job resumes, the workers can share a large one.
func (l *lifter[S]) playerCount() int {
	const mostPlayers, largeBytes = 8, 8 << 20
	switch {
	case l.opaque:
		return l.run.Workers
	case l.resume != nil && l.learned[0].tape.PlayerBytes() > largeBytes:
		return min((l.run.Workers+1)/2, mostPlayers)
	}
	return min(l.run.Workers, mostPlayers)
}
