package linalg

import (
	"math/big"

	"github.com/borderbasis/borderbasis/internal/work/limit"
)

func (rational) sweep(s *sweep[*big.Rat]) error {
	const cyclesPerProduct, bytesPerColumn = 100, 64
	return s.eachRow(cyclesPerProduct, bytesPerColumn, func() sweeper[*big.Rat] {
		return &rationalSweeper{sweep: s, sums: make([]lateFraction, s.Width)}
	})
}

// A rationalSweeper keeps one denominator for the row, which each shift may
// multiply. A sum catches up with that only when it is next needed.
type rationalSweeper struct {
	*sweep[*big.Rat]
	sums        []lateFraction
	denominator *big.Int // never changed in place
	ratios      map[*big.Int]*big.Int
	product     big.Int
}

// A lateFraction has one of the row's denominators so far, or none if it is zero.
type lateFraction struct {
	numerator   big.Int
	denominator *big.Int
}

// numerator returns that of a column over the row's denominator.
func (w *rationalSweeper) numerator(column int32) *big.Int {
	sum := &w.sums[column]
	switch sum.denominator {
	case w.denominator:
	case nil:
		sum.numerator.SetInt64(0)
	default:
		if w.ratios[sum.denominator] == nil {
			w.ratios[sum.denominator] = new(big.Int).Quo(w.denominator, sum.denominator)
		}
		sum.numerator.Mul(&sum.numerator, w.ratios[sum.denominator])
	}
	sum.denominator = w.denominator
	return &sum.numerator
}

func (w *rationalSweeper) start(row Shift) {
	f := FractionOf(w.rules[row.Rule])
	w.denominator, w.ratios = f.Denominator, map[*big.Int]*big.Int{}
	for e, c := range row.Columns {
		w.numerator(c).Set(&f.Numerators[e])
	}
	if row.Pivot != NoPivot {
		w.numerator(row.Pivot).Neg(w.denominator)
	}
}

func (w *rationalSweeper) push(s Shift) error {
	if w.sums[s.Pivot].denominator == nil {
		return nil
	}
	factor, rule := w.numerator(s.Pivot), FractionOf(w.rules[s.Rule])
	w.sums[s.Pivot].denominator = nil
	if factor.Sign() == 0 || len(s.Columns) == 0 {
		return nil
	}
	if err := w.spend(float64(len(s.Columns)+4) * cost(factor, &rule.Numerators[0])); err != nil {
		return err
	}
	common := new(big.Int).GCD(nil, nil, factor, rule.Denominator)
	factor.Quo(factor, common)
	if more := common.Quo(rule.Denominator, common); more.BitLen() > 1 {
		w.denominator = more.Mul(more, w.denominator)
		clear(w.ratios)
	}
	for e, c := range s.Columns {
		sum := w.numerator(c)
		sum.Add(sum, w.product.Mul(factor, &rule.Numerators[e]))
	}
	return w.Run.Check(limit.NumberBits, float64(max(factor.BitLen(), w.denominator.BitLen())))
}

func (w *rationalSweeper) collect() (*Row[*big.Rat], error) {
	var columns []int32
	f := &Fraction{Denominator: w.denominator}
	for free := range int32(w.Free) {
		if w.sums[free].denominator != nil && w.numerator(free).Sign() != 0 {
			columns, f.Numerators = append(columns, free), append(f.Numerators, *new(big.Int).Set(w.numerator(free)))
		}
		w.sums[free].denominator = nil
	}
	return lowestTerms(w.Machine, columns, f)
}
