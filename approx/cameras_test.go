package approx_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"gonum.org/v1/gonum/mat"
)

// twoViews returns the family for the motion of a camera from five points, or from six if its focal
// length is unknown. With Q = diag(1, 1, w), a matrix F of a pencil must satisfy det F = 0 and
// 2·F·Q·Fᵀ·Q·F = trace(F·Q·Fᵀ·Q)·F. For five points w is 1, and the pencil has a third unknown.
func twoViews(points int) string {
	unknowns, q := []string{"x", "y", "z", "1"}, []string{"1", "1", "1"}
	header := "x, y, z\n0\n"
	if points == 6 {
		unknowns, q[2], header = []string{"x", "y", "1"}, "w", "x, y, w\n0\n"
	}
	var f [3][3]string
	var parameters, trace []string
	for e := range 9 {
		var summands []string
		for k, unknown := range unknowns {
			name := fmt.Sprintf("p%d_%d", e, k)
			parameters, summands = append(parameters, name), append(summands, name+"*"+unknown)
		}
		f[e/3][e%3] = "(" + strings.Join(summands, "+") + ")"
		trace = append(trace, fmt.Sprintf("%s^2*%s*%s", f[e/3][e%3], q[e/3], q[e%3]))
	}
	text := header
	for j := range 3 {
		text += fmt.Sprintf("+%s*(%s*%s-%s*%s)", f[0][j], f[1][(j+1)%3], f[2][(j+2)%3], f[1][(j+2)%3], f[2][(j+1)%3])
	}
	for e := range 9 {
		text += fmt.Sprintf(",\n-(%s)*%s", strings.Join(trace, "+"), f[e/3][e%3])
		for m := range 9 {
			text += fmt.Sprintf("+2*%s*%s*%s*%s*%s", f[e/3][m%3], q[m%3], f[m/3][m%3], q[m/3], f[m/3][e%3])
		}
	}
	return text + "\nparameters: " + strings.Join(parameters, ", ")
}

// plantView returns an instance of twoViews, and one of its solutions.
func plantView(random *rand.Rand, points int) (values, solution []float64) {
	var left, right mat.Dense
	var qr mat.QR
	for _, orthogonal := range []*mat.Dense{&left, &right} {
		qr.Factorize(mat.NewDense(3, 3, gaussian(random, 9)))
		qr.QTo(orthogonal)
	}
	unknowns, inverse := 9-points-1, []float64{1, 1, 1}
	if solution = gaussian(random, 3); points == 6 {
		inverse[2] = 0.7 + random.Float64()
		solution[2] = 1 / (inverse[2] * inverse[2])
	}
	for e := range 9 {
		i, j, pencil := e/3, e%3, gaussian(random, unknowns)
		rest := (left.At(i, 0)*right.At(j, 0) + left.At(i, 1)*right.At(j, 1)) * inverse[i] * inverse[j]
		for k, p := range pencil {
			rest -= p * solution[k]
		}
		values = append(append(values, pencil...), rest)
	}
	return values, solution
}

func gaussian(random *rand.Rand, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = random.NormFloat64()
	}
	return values
}
