package render

import "math"

// isometric draws three variables as a pile of cubes, seen along (1, 1, 1). On
// each line of sight it shows the last term of the closure. No border term is
// hidden, since two of them never differ by x·y·z.
type isometric struct {
	unit  float64
	named bool
}

const (
	isometricUnit = 58.0
	// A longer staircase has cubes of less than 9 pixels, and more terms could
	// take more than 2 MB.
	maxIsometricExtent = 49
	maxIsometricTerms  = 3000
)

func newIsometric(longest int) isometric {
	return isometric{unit: min(isometricUnit, maxSide/float64(2*longest+1))}
}

func (s isometric) room() labelRoom {
	if s.unit <= 0.6*isometricUnit {
		return labelRoom{}
	}
	return labelRoom{0.42 * s.unit, 0.6 * s.unit, 0.6 * s.unit}
}

// reach returns the length of each axis.
func (isometric) reach(p *panel) (x, y, z float64) {
	return float64(p.extent[0]) + 0.4, float64(p.extent[1]) + 0.4, float64(p.extent[2]) + 0.4
}

// project maps space to the panel: x to the lower left, y to the lower right.
func (s isometric) project(p *panel, x, y, z float64) point {
	left, _, top := s.reach(p)
	return point{nameWidth(p.names[0]) + (left+y-x)*s.unit*math.Sqrt(3)/2, 20 + (top-z+(x+y)/2)*s.unit}
}

func (s isometric) size(p *panel) (width, height float64) {
	x, y, _ := s.reach(p)
	depth := max(x, y)
	for _, cell := range p.cells {
		depth = max(depth, float64(cell.at[0]+cell.at[1]+2))
	}
	return s.project(p, 0, y, 0).x + nameWidth(p.names[1]), s.project(p, depth, 0, 0).y + 10
}

func (s isometric) draw(c *canvas, p *panel) {
	x, y, z := s.reach(p)
	origin := s.project(p, 0, 0, 0)
	c.axis(origin, s.project(p, x, 0, 0), p.names[0], "end", point{-5, 3})
	c.axis(origin, s.project(p, 0, y, 0), p.names[1], "start", point{5, 3})
	c.axis(origin, s.project(p, 0, 0, z), p.names[2], "middle", point{0, -12})

	last := map[[2]int]int{} // the index of the last cell on each line of sight
	sight := func(cell cell) [2]int { return [2]int{cell.at[0] - cell.at[2], cell.at[1] - cell.at[2]} }
	lastCube := map[[2]int]int{}
	for i, cell := range p.cells {
		last[sight(cell)] = i
		if cell.kind == inside {
			lastCube[sight(cell)] = i
		}
	}
	for i, cell := range p.cells {
		if cell.kind == inside && lastCube[sight(cell)] == i {
			s.cube(c, p, cell)
		}
	}
	for i, cell := range p.cells {
		if last[sight(cell)] != i {
			continue
		}
		center := s.project(p, float64(cell.at[0]), float64(cell.at[1]), float64(cell.at[2]))
		if cell.kind != inside || s.named {
			c.mark(center, s.unit*[...]float64{0.22, 0.36, 0.38}[cell.kind], cell.kind)
		}
		if s.named {
			c.label(center, s.room()[cell.kind], p.names, cell.term)
		}
	}
}

// cube draws the three faces that look towards the viewer.
func (s isometric) cube(c *canvas, p *panel, cell cell) {
	at := func(dx, dy, dz int) point {
		return s.project(p, float64(cell.at[0]+dx), float64(cell.at[1]+dy), float64(cell.at[2]+dz))
	}
	c.polygon(`fill="`+faceColors[2]+`"`+faceStroke, at(0, 0, 1), at(1, 0, 1), at(1, 1, 1), at(0, 1, 1))
	c.polygon(`fill="`+faceColors[0]+`"`+faceStroke, at(1, 0, 0), at(1, 1, 0), at(1, 1, 1), at(1, 0, 1))
	c.polygon(`fill="`+faceColors[1]+`"`+faceStroke, at(0, 1, 0), at(1, 1, 0), at(1, 1, 1), at(0, 1, 1))
}

// faceColors are the colors of the faces that look along each axis.
var faceColors = [3]string{"#a9cdf2", "#83b3e6", "#d3e6fa"}

const faceStroke = ` stroke="#2563a8" stroke-width="0.7" stroke-linejoin="round"`
