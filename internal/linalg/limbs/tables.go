package limbs

import "github.com/borderbasis/borderbasis/internal/galois"

// ForTables returns the arithmetic of a field that has tables. Its entries and its sums are
// its elements.
func ForTables(k *galois.Word) Arithmetic { return tables{k} }

type tables struct{ k *galois.Word }

func (tables) Size() (entry, sum int) { return 1, 1 }

func (tables) Cycles() (product, reduction float64) { return 4, 8 }

func (tables) Encode([]uint64) {}

func (tables) Decode([]uint64) {}

func (t tables) Scale(entries, factor []uint64) {
	for e, entry := range entries {
		entries[e] = t.k.Tables.Mul(entry, factor[0])
	}
}

func (t tables) AddProducts(sums []uint64, columns []int32, entries, factor []uint64) {
	t.k.Tables.AddProducts(sums, columns, entries, factor[0])
}

func (t tables) Drain(entries, sums []uint64, columns []int32) {
	for _, c := range columns {
		entries[c], sums[c] = t.k.Add(entries[c], sums[c]), 0
	}
}

func (t tables) Subtract(all []uint64, columns []int32, entries []uint64) {
	for e, c := range columns {
		all[c] = t.k.Sub(all[c], entries[e])
	}
}
