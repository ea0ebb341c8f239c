package render

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/borderbasis/borderbasis/border"
	"github.com/borderbasis/borderbasis/internal/basis/rules"
	"github.com/borderbasis/borderbasis/internal/text/expr"
	"github.com/borderbasis/borderbasis/internal/work"
)

// Curve is the zeros of a function on the plane.
type Curve struct {
	Label string
	// Value may be called by several goroutines. Where it returns NaN, nothing is drawn.
	Value func(x, y float64) float64
}

// The curves differ in their dashes as well as their color.
var curveStyles = []string{
	`stroke="#b3261e"`, `stroke="#2563a8" stroke-dasharray="9 3"`, `stroke="#1a7f37" stroke-dasharray="2 3"`,
	`stroke="#a87400" stroke-dasharray="9 3 2 3"`, `stroke="#8250df" stroke-dasharray="5 5"`, `stroke="#57606a" stroke-dasharray="14 4"`,
}

const (
	planeSide  = 560.0
	planeLeft  = 110.0 // leaves room for numbers
	planeCells = 140
)

// Plane draws points as SVG, with the first six of some curves, on axes of the given names. It
// finds a curve where its function changes sign on a grid, so it misses isolated zeros and
// smaller loops. Both axes have one scale, unless the points lie in a narrow strip. It is an
// error if there are no points, or one is not finite.
func Plane(ctx context.Context, w io.Writer, axes [2]string, points [][2]float64, curves []Curve, options ...border.Option) error {
	run, c := rules.Begin(ctx, options...), &canvas{}
	v, err := viewOf(points)
	if err != nil {
		return err
	}
	fmt.Fprintf(c, `<rect x="%.0f" y="%.0f" width="%.0f" height="%.0[3]f" fill="none" stroke="#c8ced6"/>`+"\n", planeLeft, margin, planeSide)
	v.label(c, axes)
	bottom := margin + planeSide + heading
	for i, curve := range curves[:min(len(curves), len(curveStyles))] {
		path, err := v.trace(run, curve)
		if err != nil {
			return err
		}
		bottom += 22
		fmt.Fprintf(c, `<path d="%sM%.0f %.0fh40" fill="none" stroke-width="1.8" %s/>`+"\n", path, margin, bottom, curveStyles[i])
		c.text(point{margin + 50, bottom}, 13, "start", html.EscapeString(expr.Shorten(curve.Label, 72)))
	}
	if more := len(curves) - len(curveStyles); more > 0 {
		bottom += 22
		c.text(point{margin, bottom}, 13, "start", fmt.Sprintf("Curves left out: %d", more))
	}

	const dot = 4 // pixels, in which one point stands for all
	drawn := map[[2]int]bool{}
	for _, p := range points {
		at := pixel((p[0]-v.centre[0])/v.half[0]/2+0.5, (p[1]-v.centre[1])/v.half[1]/2+0.5)
		if cell := [2]int{int(at.x / dot), int(at.y / dot)}; !drawn[cell] {
			drawn[cell] = true
			fmt.Fprintf(c, `<circle cx="%.1f" cy="%.1f" r="2.4" fill-opacity="0.7"/>`+"\n", at.x, at.y)
		}
	}
	return c.write(w, point{planeLeft + planeSide + margin, bottom + margin}, fmt.Sprintf("%d points in the plane, with curves", len(points)))
}

// A view is the rectangle that is shown.
type view struct{ centre, half [2]float64 }

func viewOf(points [][2]float64) (v view, err error) {
	const room, narrow = 1.2, 20
	for j := range 2 {
		low, high := math.Inf(1), math.Inf(-1)
		for _, p := range points {
			low, high = min(low, p[j]), max(high, p[j])
		}
		if v.centre[j], v.half[j] = low/2+high/2, room*(high/2-low/2); !(math.Abs(v.centre[j])+math.Abs(v.half[j]) <= math.MaxFloat64) {
			return v, errors.New("a picture needs points, and finite ones")
		}
	}
	longest := cmp.Or(max(v.half[0], v.half[1]), max(1, math.Abs(v.centre[0])/10, math.Abs(v.centre[1])/10))
	for j, half := range v.half {
		if half == 0 || half > longest/narrow {
			v.half[j] = longest
		}
	}
	return v, nil
}

// at returns a coordinate at a share of the way across.
func (v view) at(axis int, share float64) float64 { return v.centre[axis] + v.half[axis]*(2*share-1) }

func pixel(across, up float64) point {
	return point{planeLeft + across*planeSide, margin + (1-up)*planeSide}
}

// label writes the names of the axes, and round numbers along them.
func (v view) label(c *canvas, axes [2]string) {
	for axis, name := range axes {
		step := math.Pow(10, math.Floor(math.Log10(v.half[axis])))
		if v.half[axis] > 3*step {
			step *= 2
		}
		first := math.Ceil(v.at(axis, 0) / step)
		digits := int(min(15, 2+math.Log10(1+math.Abs(first))))
		for i := range 7 {
			value := (first + float64(i)) * step
			share, text := (value-v.centre[axis])/v.half[axis]/2+0.5, strconv.FormatFloat(value, 'g', max(6, digits), 64)
			switch {
			case !(share >= 0 && share <= 1):
			case axis == 0:
				c.text(point{pixel(share, 0).x, margin + planeSide + 12}, 11, "middle", text)
			default:
				c.text(point{planeLeft - 6, pixel(0, share).y}, 11, "end", text)
			}
		}
		at := []point{{planeLeft + planeSide/2, margin + planeSide + 30}, {planeLeft, margin / 2}}[axis]
		c.text(at, 15, "middle", `<tspan font-style="italic">`+html.EscapeString(shorten(name))+"</tspan>")
	}
}

// trace returns the path of a curve. Each cell of the grid is two triangles, in each of which the
// curve joins the two sides along which the sign changes.
func (v view) trace(run *work.Run, curve Curve) (string, error) {
	const nodes = planeCells + 1
	values := make([]float64, nodes*nodes)
	place := func(node int) (across, up float64) {
		return float64(node%nodes) / planeCells, float64(node/nodes) / planeCells
	}
	if err := run.Each(run.Workers, len(values), func(_, node int) error {
		across, up := place(node)
		values[node] = curve.Value(v.at(0, across), v.at(1, up))
		return nil
	}); err != nil {
		return "", err
	}

	joined, ends := map[side][]side{}, []side(nil)
	for node := range nodes * planeCells {
		if node%nodes == planeCells {
			continue
		}
		for _, third := range []int{node + 1, node + nodes} {
			var crossed []side
			for _, s := range []side{{node, third}, {third, node + nodes + 1}, {node, node + nodes + 1}} {
				if a, b := values[s[0]], values[s[1]]; (a < 0) != (b < 0) && !math.IsNaN(a/(a-b)) {
					crossed = append(crossed, s)
				}
			}
			if len(crossed) == 2 {
				joined[crossed[0]], joined[crossed[1]] = append(joined[crossed[0]], crossed[1]), append(joined[crossed[1]], crossed[0])
				ends = append(ends, crossed...)
			}
		}
	}
	return chain(joined, ends, func(s side) point {
		share := values[s[0]] / (values[s[0]] - values[s[1]])
		from, to := pixel(place(s[0])), pixel(place(s[1]))
		return point{from.x + share*(to.x-from.x), from.y + share*(to.y-from.y)}
	}), nil
}

// A side joins two nodes of the grid.
type side [2]int

// chain writes segments as long paths, so that dashes run along them. It uses up joined.
func chain(joined map[side][]side, ends []side, at func(side) point) string {
	slices.SortStableFunc(ends, func(a, b side) int { return len(joined[a]) - len(joined[b]) }) // loops come last
	var path strings.Builder
	for _, s := range ends {
		if len(joined[s]) > 0 {
			fmt.Fprintf(&path, "M%.1f %.1f", at(s).x, at(s).y)
		}
		for len(joined[s]) > 0 {
			next := joined[s][0]
			joined[s], joined[next] = joined[s][1:], slices.DeleteFunc(joined[next], func(back side) bool { return back == s })
			s = next
			fmt.Fprintf(&path, " %.1f %.1f", at(s).x, at(s).y)
		}
	}
	return path.String()
}
