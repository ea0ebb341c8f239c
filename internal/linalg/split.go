package linalg

import "github.com/borderbasis/borderbasis/internal/linalg/partition"

// A system with a symmetry, such as the cyclic ones, has rows that fall into
// classes with no column in common. Each class is sparse among all columns, but
// dense among its own. Splitting a batch into its classes, each with its columns
// numbered afresh, turns one sparse product into several small dense ones.

// worthSplitting reports whether a job of so many cycles has rules sparse enough
// to fall into classes, and is large enough to pay for looking.
func worthSplitting(j *job[uint64], cycles float64) bool {
	const cyclesPerEntry, sparseShare, patience = 24, 3, 4
	if j.whole || j.scratch.failedSplits > patience {
		return false
	}
	entries, words := 0, 0
	for _, rule := range j.Rules {
		entries, words = entries+rule.Len(), words+rule.Width()
	}
	if entries*sparseShare > words {
		return false
	}
	for _, r := range j.Rows {
		entries += r.Len()
	}
	return cycles > cyclesPerEntry*float64(entries+j.width)
}

// A forest groups the columns of the results.
type forest struct{ *partition.Partition }

const unused = -1

// join adds a column to the class with the given root, which may be unused, and
// returns the root of the union.
func (f forest) join(root, c int32) int32 {
	if root == unused {
		return f.Find(c)
	}
	return f.Join(root, c)
}

func (f forest) joinRow(root int32, r *Row[uint64]) int32 {
	for e, word := range r.words {
		if word != 0 {
			root = f.join(root, r.column(e))
		}
	}
	return root
}

// A class is the part of a job that has some of the columns to itself.
type class struct {
	Batch[uint64]
	indices []int32 // of its rows in the whole job
	columns []int32 // by its own column, that of the whole job
}

// classify returns the classes of the columns, and a column in the class of each
// rule and each row, or unused for one that is zero.
func classify(j *job[uint64]) (f forest, ofRules, ofRows []int32) {
	f, ofRules, ofRows = forest{partition.New(j.width)}, make([]int32, len(j.Rules)), make([]int32, len(j.Rows))
	for r, rule := range j.Rules {
		ofRules[r] = f.joinRow(unused, rule)
	}
	for i, r := range j.Rows {
		root, targets := int32(unused), j.targets()
		for e, word := range r.words {
			to := targets.of(r.column(e))
			if word == 0 || to == dropped {
				continue
			}
			if to < 0 {
				to = ofRules[^to]
			}
			if to != unused {
				root = f.join(root, to)
			}
		}
		if j.Minus != nil {
			root = f.joinRow(root, j.Minus[i])
		}
		ofRows[i] = root
	}
	return f, ofRules, ofRows
}

// split returns the classes of a job, or nil if one has most of the columns.
func split(j *job[uint64]) []*class {
	f, ofRules, ofRows := classify(j)
	var classes []*class
	byColumn, own := make([]*class, j.width), make([]int32, j.width)
	for c := range int32(j.width) {
		if !f.Has(c) {
			continue
		}
		root := f.Find(c)
		if byColumn[root] == nil {
			byColumn[root] = &class{Batch: Batch[uint64]{Substitution: &Substitution[uint64]{}}}
			classes = append(classes, byColumn[root])
		}
		k := byColumn[root]
		byColumn[c] = k
		if own[c], k.columns = int32(len(k.columns)), append(k.columns, c); 3*len(k.columns) > 2*j.width {
			return nil
		}
	}

	s := j.scratch.workers[0]
	columns := j.From
	if j.Keep {
		columns = Range(widest(j.Rows))
	}
	for _, from := range columns {
		switch to := j.target(from); {
		case to >= 0 && f.Has(to):
			byColumn[to].Move(from, own[to])
		case to < 0 && ofRules[^to] != unused:
			byColumn[ofRules[^to]].Replace(from, s.renumbered(j.Rules[^to], own))
		}
	}
	for i, c := range ofRows {
		if c == unused {
			j.result[i] = &Row[uint64]{}
			continue
		}
		k := byColumn[c]
		if k.indices, k.Rows = append(k.indices, int32(i)), append(k.Rows, j.Rows[i]); j.Minus != nil {
			k.Minus = append(k.Minus, s.renumbered(j.Minus[i], own))
		}
	}
	return classes
}

func substituteClasses(j *job[uint64], classes []*class) error {
	j.dropTargets(j.From)
	for _, k := range classes {
		part := &job[uint64]{Batch: k.Batch, whole: true}
		if err := j.do(part); err != nil {
			return err
		}
		for i, r := range part.result {
			if err := j.emit(int(k.indices[i]), j.scratch.workers[0].renumbered(r, k.columns)); err != nil {
				return err
			}
		}
	}
	return nil
}
