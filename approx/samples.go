package approx

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/borderbasis/borderbasis/term"
)

// A column has the values of a polynomial at N points, and then its derivative by each
// variable at all of them.
type column []float64

// samples makes the columns of terms at some points.
type samples struct {
	*frame
	count int
	// axes has for each variable the values and then the derivatives of T_0, of T_1, and so on.
	axes    [][]float64
	columns []column // of the factors
}

func (box *frame) sample(points [][]float64) *samples {
	n := len(points)
	s := &samples{frame: box, count: n, axes: make([][]float64, len(box.centre))}
	for j := range s.axes {
		s.axes[j] = make([]float64, 4*n)
		for i, point := range points {
			s.axes[j][i], s.axes[j][2*n+i], s.axes[j][3*n+i] = 1, (point[j]-box.centre[j])/box.half[j], box.unit/box.half[j]
		}
	}
	part, values, slopes := s.newColumn(), make([]float64, n), make([]float64, n)
	for _, f := range box.factors {
		sum := s.newColumn()
		for _, m := range f.monomials {
			clear(part)
			floats.AddConst(m.Coefficient, part[:n])
			for j, e := range m.Term.Term.Powers() {
				u, du := s.chebyshev(j, 1)
				for i := range u {
					below := math.Pow(u[i], float64(e-1))
					values[i], slopes[i] = below*u[i], float64(e)*below*du[i]
				}
				part.times(j, values, slopes)
			}
			floats.Add(sum, part)
		}
		s.columns = append(s.columns, sum)
	}
	return s
}

func (s *samples) newColumn() column { return make(column, s.count*(1+len(s.axes))) }

// chebyshev returns the values and the derivatives of T_e in a variable.
func (s *samples) chebyshev(variable, e int) (values, slopes []float64) {
	n, table := s.count, s.axes[variable]
	for len(table) < 2*n*(e+1) {
		table = append(table, make([]float64, 2*n)...)
		u, last := table[2*n:], table[len(table)-6*n:]
		for i := range n {
			last[4*n+i] = 2*u[i]*last[2*n+i] - last[i]
			last[5*n+i] = 2*(u[n+i]*last[2*n+i]+u[i]*last[3*n+i]) - last[n+i]
		}
	}
	s.axes[variable] = table
	return table[2*n*e:][:n], table[2*n*e+n:][:n]
}

// times multiplies c by a polynomial in one variable.
func (c column) times(variable int, values, slopes []float64) {
	n := len(values)
	for from := n; from < len(c); from += n {
		floats.Mul(c[from:from+n], values)
	}
	derivative := c[(1+variable)*n:][:n]
	for i, value := range values {
		derivative[i], c[i] = derivative[i]+c[i]*slopes[i], c[i]*value
	}
}

// fill sets c to the column of a term.
func (s *samples) fill(c column, t term.ModuleTerm) column {
	copy(c, s.columns[t.Position])
	for j, e := range t.Term.Powers() {
		values, slopes := s.chebyshev(j, e)
		c.times(j, values, slopes)
	}
	return c
}
