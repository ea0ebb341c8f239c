package linalg

import (
	"github.com/borderbasis/borderbasis/internal/linalg/kernel"
	"github.com/borderbasis/borderbasis/internal/work"
)

// Player replays a tape modulo several primes at once, one in each lane. It is not
// safe for concurrent use, but for Outputs.
//
// A replay takes for granted that what was zero on recording is zero now, so it
// computes one fixed rational function of the inputs. Whether that is the function
// wanted, only a full run can tell.
type Player struct {
	tape   *Tape
	kernel *kernel.Kernel
	arena  []kernel.Words
	sums   []kernel.Sums // multiples of the primes between steps; the last is the spare one

	primes   []*Modular
	moduli   *kernel.Moduli
	vanished [kernel.Lanes]bool
}

// PlayerBytes returns the memory of one player.
func (t *Tape) PlayerBytes() int64 { return 32*int64(t.size) + 64*int64(t.width) }

// NewPlayer returns a player for a tape.
func (t *Tape) NewPlayer() *Player {
	return &Player{tape: t, arena: make([]kernel.Words, t.size), sums: make([]kernel.Sums, t.width+1)}
}

// Replay runs the tape modulo at most [kernel.Lanes] primes. The inputs, by prime, must
// be zero where the recorded ones were.
func (p *Player) Replay(run *work.Run, primes []*Modular, inputs [][]*Row[uint64]) error {
	p.begin(primes, inputs)
	for i := range p.tape.steps {
		s := &p.tape.steps[i]
		switch s.operation {
		case unit:
			p.add([]int32{s.column}, []kernel.Words{p.moduli.One}, &p.moduli.One)
		case solve:
			factor := p.minusInverse(p.words(s.row)[s.column])
			p.add(s.moves, p.words(s.row), &factor)
		case substitute:
			p.substitute(s)
		case sweepRows:
			p.sweep(s)
		}
		p.kernel.Drain(p.sums, p.tape.slots[s.result].columns, p.words(s.result), p.moduli)
		if err := run.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (p *Player) words(slot int32) []kernel.Words {
	s := &p.tape.slots[slot]
	return p.arena[s.place:][:len(s.columns)]
}

func (p *Player) add(columns []int32, words []kernel.Words, factor *kernel.Words) {
	p.kernel.Scatter(p.sums, columns, words, factor, p.moduli)
}

func (p *Player) begin(primes []*Modular, inputs [][]*Row[uint64]) {
	moduli := make([]*kernel.Modulus, len(primes))
	for lane, a := range primes {
		moduli[lane] = a.Modulus
	}
	p.primes, p.kernel, p.moduli, p.vanished = primes, primes[0].kernel, kernel.NewModuli(moduli...), [kernel.Lanes]bool{}
	clear(p.sums)
	for input, s := range p.tape.slots[:p.tape.inputs] {
		if s.place < 0 {
			continue
		}
		words := p.words(int32(input))
		clear(words)
		for lane, a := range primes {
			for e, word := range WordsAt(inputs[lane][input], s.columns) {
				words[e][lane] = a.Unsigned(word)
			}
		}
	}
}

func (p *Player) minusInverse(words kernel.Words) (inverse kernel.Words) {
	for lane, a := range p.primes {
		if words[lane] == 0 {
			p.vanished[lane] = true
		} else {
			inverse[lane] = a.Unsigned(a.minusInverse(a.Balanced(words[lane])))
		}
	}
	return inverse
}

func (p *Player) substitute(s *step) {
	row := p.words(s.row)
	p.add(s.moves, row, &p.moduli.One)
	for _, u := range s.uses {
		p.add(p.tape.slots[u.slot].columns, p.words(u.slot), &row[u.entry])
	}
	if s.minus != noSlot {
		p.add(p.tape.slots[s.minus].columns, p.words(s.minus), &p.moduli.MinusOne)
	}
}

func (p *Player) sweep(s *step) {
	p.add(s.start.Columns, p.words(s.start.Rule), &p.moduli.One)
	factor, pivot := []kernel.Words{p.moduli.One}, []int32{s.start.Pivot}
	if s.start.Pivot != NoPivot {
		p.add(pivot, factor, &p.moduli.MinusOne)
	}
	for i := range s.by {
		shift := &s.by[i]
		if p.sums[shift.Pivot].IsZero() {
			continue
		}
		pivot[0] = shift.Pivot
		p.kernel.Drain(p.sums, pivot, factor, p.moduli)
		if factor[0] != (kernel.Words{}) {
			p.add(shift.Columns, p.words(shift.Rule), &factor[0])
		}
	}
}

// Outputs returns those of the latest replay at its i-th prime, or nil if a recorded
// pivot was zero there.
func (p *Player) Outputs(i int) []*Row[uint64] {
	if p.vanished[i] {
		return nil
	}
	var s workerScratch
	rows := make([]*Row[uint64], len(p.tape.outputs))
	for k, slot := range p.tape.outputs {
		rows[k] = s.packLane(p.primes[i].Modulus, p.tape.slots[slot].columns, p.words(slot), i)
	}
	return rows
}

// packLane copies the words of one lane into a row.
func (s *workerScratch) packLane(modulus *kernel.Modulus, columns []int32, lanes []kernel.Words, lane int) *Row[uint64] {
	s.columns, s.words = grown(s.columns, len(columns)), grown(s.words, len(columns))
	m, kept, words, n := *modulus, s.columns, s.words, 0
	for e, c := range columns {
		word := lanes[e][lane]
		kept[n], words[n] = c, m.Balanced(word)
		n += nonZero(word)
	}
	return packEntries(kept[:n], words[:n])
}
