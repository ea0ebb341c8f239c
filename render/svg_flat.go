package render

import "fmt"

// flat draws one or two variables on a grid.
type flat struct {
	unit  float64
	named bool
}

const (
	flatUnit = 52.0
	overhang = 14.0 // of an axis past the last cell
	// A staircase that is longer has cells of less than 9 pixels.
	maxFlatExtent = 100
)

func newFlat(longest int) flat {
	return flat{unit: min(flatUnit, maxSide/float64(max(1, longest)))}
}

func (f flat) room() labelRoom {
	if f.unit <= 0.6*flatUnit {
		return labelRoom{}
	}
	return labelRoom{0.9 * f.unit, 0.75 * f.unit, 0.7 * f.unit}
}

func (f flat) size(p *panel) (width, height float64) {
	width, height = float64(p.extent[0])*f.unit+overhang+nameWidth(p.names[0]), float64(p.extent[1])*f.unit
	if len(p.names) == 2 {
		width, height = max(width, nameWidth(p.names[1])), height+overhang+20
	}
	return max(width, 100), height
}

func (f flat) draw(c *canvas, p *panel) {
	_, bottom := f.size(p)
	center := func(cell cell) point {
		return point{(float64(cell.at[0]) + 0.5) * f.unit, bottom - (float64(cell.at[1])+0.5)*f.unit}
	}
	if !f.named {
		f.outline(c, p, bottom)
	}
	for _, k := range []kind{inside, onBorder, corner} {
		for _, cell := range p.cells {
			switch {
			case cell.kind != k:
			case f.named:
				c.mark(center(cell), f.unit/2*[...]float64{1, 0.92, 0.88}[k], k)
				c.label(center(cell), f.room()[k], p.names, cell.term)
			case k != inside:
				c.mark(center(cell), f.unit/2, k)
			}
		}
	}
	origin := point{0, bottom}
	c.axis(origin, point{float64(p.extent[0])*f.unit + overhang, bottom}, p.names[0], "start", point{5, -2})
	if len(p.names) == 2 {
		c.axis(origin, point{0, 20}, p.names[1], "start", point{-4, -12})
	}
}

// outline draws the order ideal as one shape, for when its cells are too small.
func (f flat) outline(c *canvas, p *panel, bottom float64) {
	lengths := make([]int, p.extent[1]+1)
	for _, cell := range p.cells {
		if cell.kind == inside {
			lengths[cell.at[1]]++
		}
	}
	points := []point{{0, bottom}, {float64(lengths[0]) * f.unit, bottom}}
	for y := 1; y < len(lengths); y++ {
		if level := bottom - float64(y)*f.unit; lengths[y] != lengths[y-1] {
			points = append(points, point{float64(lengths[y-1]) * f.unit, level}, point{float64(lengths[y]) * f.unit, level})
		}
	}
	_, attributes := inside.style()
	c.polygon(attributes, points...)
	c.text(point{float64(p.extent[0]) * f.unit, bottom + 11}, 11, "end", fmt.Sprint(p.extent[0]-1))
	c.text(point{-3, bottom - (float64(p.extent[1])-0.5)*f.unit}, 9, "end", fmt.Sprint(p.extent[1]-1))
}
