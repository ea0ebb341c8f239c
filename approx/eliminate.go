package approx

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack"
	lapacks "gonum.org/v1/gonum/lapack/gonum"

	"github.com/borderbasis/borderbasis/approx/internal/template"
)

// An eliminator is the memory for one plan. It takes an instance from its coefficients to first
// estimates of its solutions.
type eliminator struct {
	*template.Plan
	matrix []float64
	rows   [][]float64
	// columns says which one stands at each place, after those of a group were swapped.
	columns []int32
	// rules has for each known column its coefficients over the basis.
	rules                         []float64
	action, vectors, re, im, work []float64
	values                        []complex128 // of the known columns at one solution
}

func newEliminator(p *template.Plan) *eliminator {
	n, width := p.Size, len(p.Columns)
	return &eliminator{
		Plan: p, matrix: make([]float64, p.Rows*width), rows: make([][]float64, p.Rows), columns: make([]int32, width),
		rules: make([]float64, (width-p.Excess)*n), action: make([]float64, n*n), vectors: make([]float64, n*n),
		re: make([]float64, n), im: make([]float64, n), work: make([]float64, 6*n), values: make([]complex128, width-p.Excess),
	}
}

// solve finds the eigenvectors of the form. It fails if the template is singular.
func (e *eliminator) solve(ctx context.Context, coefficients []float64) bool {
	width, n := len(e.columns), e.Size
	clear(e.matrix)
	for _, entry := range e.Entries {
		e.matrix[entry.Place] = coefficients[entry.Coefficient]
	}
	for i := range e.rows {
		e.rows[i] = e.matrix[i*width:][:width]
	}
	for c := range e.columns {
		e.columns[c] = int32(c)
	}

	// The largest entry of each row is near 1. Below this one, the excess has lost rank.
	least := 1e-11
	if e.IsSquare() {
		least = 0
	}
	first := e.eliminate(ctx, 0, 0, e.Excess, e.Rank, least)
	wanted := e.eliminate(ctx, first, e.Excess, e.Excess+e.Wanted, e.Wanted, 0)
	pivots := width - n - e.Excess
	if e.IsSquare() && first < e.Rank || wanted < e.Wanted || wanted+e.eliminate(ctx, first+wanted, e.Excess+wanted, width, pivots-wanted, 0) < pivots {
		return false
	}
	e.substitute(e.rows[first : first+pivots])

	clear(e.action)
	for i, column := range e.columns[width-n:] {
		for j, weight := range e.Form {
			if weight != 0 {
				floats.AddScaled(e.action[i*n:][:n], weight, e.rule(e.Times[j][int(column)-e.Excess]))
			}
		}
	}
	return floats.Norm(e.action, 1) < 1e150 && e.eigenvectors()
}

// eigenvectors takes the steps of LAPACK's Dgeev. It gives up where the QR iteration does not
// converge, since the second try of gonum 0.15 panics there.
func (e *eliminator) eigenvectors() bool {
	var l lapacks.Implementation
	n, last := e.Size, e.Size-1
	scale, reflectors, work := e.work[:n], e.work[n:n+last], e.work[2*n:]
	l.Dgebal(lapack.Scale, n, e.action, n, scale)
	l.Dgehd2(n, 0, last, e.action, n, reflectors, work)
	copy(e.vectors, e.action)
	l.Dorghr(n, 0, last, e.vectors, n, reflectors, work, len(work))
	for i := 2; i < n; i++ {
		clear(e.action[i*n:][:i-1])
	}
	if l.Dlahqr(true, true, n, 0, last, e.action, n, e.re, e.im, 0, last, e.vectors, n) != 0 {
		return false
	}
	l.Dtrevc3(lapack.EVRight, lapack.EVAllMulQ, nil, n, e.action, n, nil, 1, e.vectors, n, n, work, len(work))
	l.Dgebak(lapack.Scale, lapack.EVRight, n, 0, last, scale, n, e.vectors, n)
	return true
}

func (e *eliminator) rule(known int32) []float64 { return e.rules[int(known)*e.Size:][:e.Size] }

// eliminate takes up to so many pivots above a least size in a range of the columns, from a row
// on, and returns their number. Where the plan leaves a choice of columns, it takes the largest
// entry of them all.
func (e *eliminator) eliminate(ctx context.Context, row, from, to, count int, least float64) int {
	for k := range count {
		rows, c, last := e.rows[min(row+k, len(e.rows)):], from+k, to
		if e.IsSquare() {
			last = c + 1
		}
		largest, atRow, atColumn := least, -1, c
		for i, r := range rows {
			for j, entry := range r[c:last] {
				if size := math.Abs(entry); size > largest {
					largest, atRow, atColumn = size, i, c+j
				}
			}
		}
		if atRow < 0 || k%64 == 63 && ctx.Err() != nil {
			return k
		}
		rows[0], rows[atRow] = rows[atRow], rows[0]
		if atColumn != c {
			e.columns[c], e.columns[atColumn] = e.columns[atColumn], e.columns[c]
			for _, r := range e.rows {
				r[c], r[atColumn] = r[atColumn], r[c]
			}
		}
		pivot, factor := rows[0][c+1:], -1/rows[0][c]
		for _, r := range rows[1:] {
			if r[c] != 0 {
				floats.AddScaled(r[c+1:], factor*r[c], pivot)
			}
		}
	}
	return count
}

// substitute sets the rules from the triangle on the known columns.
func (e *eliminator) substitute(triangle [][]float64) {
	known, n := e.columns[e.Excess:], e.Size
	ruleAt := func(place int) []float64 { return e.rule(known[place] - int32(e.Excess)) }
	for i := range n {
		rule := ruleAt(len(triangle) + i)
		clear(rule)
		rule[i] = 1
	}
	for k := len(triangle) - 1; k >= 0; k-- {
		row, rule := triangle[k][e.Excess:], ruleAt(k)
		copy(rule, row[len(triangle):])
		for later := k + 1; later < len(triangle); later++ {
			floats.AddScaled(rule, row[later], ruleAt(later))
		}
		floats.Scale(-1/row[k], rule)
	}
}

// estimate reads the point of the i-th eigenvector, which holds the values of the basis there, up
// to a factor. A coordinate is the quotient of two known columns, and the largest divisor is the
// most accurate.
func (e *eliminator) estimate(i int, point []complex128) {
	n := e.Size
	re, im := e.work[:n], e.work[n:2*n]
	clear(im)
	for k := range re {
		if re[k] = e.vectors[k*n+i]; e.im[i] != 0 {
			im[k] = e.vectors[k*n+i+1]
		}
	}
	for c := range e.values {
		rule := e.rule(int32(c))
		e.values[c] = complex(floats.Dot(rule, re), floats.Dot(rule, im))
	}
	for j, times := range e.Times {
		var above, below complex128
		for c, product := range times {
			if product >= 0 && sumNorm(e.values[c]) > sumNorm(below) {
				above, below = e.values[product], e.values[c]
			}
		}
		if point[j] = above / below; sumNorm(point[j]) < 1e-200 {
			point[j] = 0 // as LAPACK has it, in place of a pivot 0 at a multiple eigenvalue
		}
	}
}
