package render

import (
	"fmt"
	"math"
	"slices"

	"github.com/borderbasis/borderbasis/internal/basis/staircase"
)

// unitsOf returns the length of a cell along each axis, for a panel whose longest
// axis may take a side. Short axes are stretched so that they can be seen.
func unitsOf(p *panel, side float64) (units [3]float64) {
	const largestUnit, shortestAxis = 24, 120
	longest := slices.Max(p.extent[:])
	for axis, extent := range p.extent {
		units[axis] = min(largestUnit, max(side/float64(longest), shortestAxis/float64(extent)))
	}
	return units
}

// axisEnd returns the highest power of a variable in a panel.
func axisEnd(p *panel, axis int) string { return power(p.names[axis], p.extent[axis]-1) }

// markCorners marks the corners, or one in each small square if they are many.
func markCorners(c *canvas, p *panel, center func(at [3]int) point) {
	const many, square, radius = 150, 24, 5.5
	marked := map[[2]int]bool{}
	for _, at := range p.corners {
		where := center(at)
		key := [2]int{int(where.x / square), int(where.y / square)}
		if len(p.corners) > many && marked[key] {
			c.note("Where corners crowd, only some are marked.")
			continue
		}
		marked[key] = true
		c.mark(where, radius, corner)
	}
}

// flatRuns draws one or two variables, with the order ideal as one shape and each
// row or column of the border as another.
type flatRuns struct{ stairs *staircase.Staircase }

func (flatRuns) size(p *panel) (width, height float64) {
	units := unitsOf(p, maxSide)
	width, height = float64(p.extent[0])*units[0]+overhang+nameWidth(axisEnd(p, 0)), float64(p.extent[1])*units[1]
	if len(p.names) == 2 {
		width, height = max(width, nameWidth(axisEnd(p, 1))), height+overhang+20
	}
	return max(width, 100), height
}

func (f flatRuns) draw(c *canvas, p *panel) {
	const mostSteps, thinnestRun = 200, 5
	_, bottom := f.size(p)
	units := unitsOf(p, maxSide)
	place := func(at [3]int) point { return point{float64(at[0]) * units[0], bottom - float64(at[1])*units[1]} }
	b := blocksOf(c, f.stairs, p, mostSteps)

	_, attributes := onBorder.style()
	for axis := range p.names {
		for _, face := range b.faces(axis) {
			from, to := place(face.low), place(face.high)
			width, height := to.x-from.x, from.y-to.y
			if axis == 0 {
				width = max(units[0], thinnestRun)
			} else {
				height = max(units[1], thinnestRun)
			}
			fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f" %s/>`+"\n", from.x, from.y-height, width, height, min(width, height)/2, attributes)
		}
	}
	origin := point{0, bottom}
	outline, top := []point{origin}, origin
	for _, face := range b.faces(0) {
		outline = append(outline, place(face.low), place(face.high))
		top.y = place(face.high).y
	}
	_, attributes = inside.style()
	c.polygon(attributes, append(outline, top)...)

	c.axis(origin, point{float64(p.extent[0])*units[0] + overhang, bottom}, axisEnd(p, 0), "start", point{5, -2})
	if len(p.names) == 2 {
		c.axis(origin, point{0, 20}, axisEnd(p, 1), "start", point{-4, -12})
	}
	markCorners(c, p, func(at [3]int) point { return point{place(at).x + units[0]/2, place(at).y - units[1]/2} })
}

// isometricRuns draws three variables as the surface of a solid, no part of which
// hides another. The border would hide all of it, and is shown as dots.
type isometricRuns struct{ stairs *staircase.Staircase }

// reach returns the length of each axis in pixels.
func (isometricRuns) reach(p *panel) (reach [3]float64) {
	for axis, unit := range unitsOf(p, maxSide/2) {
		reach[axis] = float64(p.extent[axis])*unit + overhang
	}
	return reach
}

// project maps space, in pixels, to the panel.
func (s isometricRuns) project(p *panel, x, y, z float64) point {
	reach := s.reach(p)
	left := max(nameWidth(axisEnd(p, 0))+reach[0]*math.Sqrt(3)/2, nameWidth(axisEnd(p, 2))/2)
	return point{left + (y-x)*math.Sqrt(3)/2, 20 + reach[2] - z + (x+y)/2}
}

func (s isometricRuns) size(p *panel) (width, height float64) {
	reach, units := s.reach(p), unitsOf(p, maxSide/2)
	depth := max(reach[0], reach[1])
	// The floor juts out at the x of a corner and the y of the one before it, and
	// a little further if the blocks are rounded.
	y := 0.0
	for _, at := range p.corners {
		if at[2] == 0 {
			depth = max(depth, float64(at[0])*units[0]+y+2*overhang)
			y = float64(at[1]) * units[1]
		}
	}
	width = max(s.project(p, 0, reach[1], 0).x+nameWidth(axisEnd(p, 1)), s.project(p, 0, 0, 0).x+nameWidth(axisEnd(p, 2))/2)
	return max(width, 100), s.project(p, depth, 0, 0).y + 10
}

func (s isometricRuns) draw(c *canvas, p *panel) {
	const mostSteps = 32
	reach, units := s.reach(p), unitsOf(p, maxSide/2)
	place := func(at [3]int) point {
		return s.project(p, float64(at[0])*units[0], float64(at[1])*units[1], float64(at[2])*units[2])
	}
	origin := s.project(p, 0, 0, 0)
	c.axis(origin, s.project(p, reach[0], 0, 0), axisEnd(p, 0), "end", point{-5, 3})
	c.axis(origin, s.project(p, 0, reach[1], 0), axisEnd(p, 1), "start", point{5, 3})
	c.axis(origin, s.project(p, 0, 0, reach[2]), axisEnd(p, 2), "middle", point{0, -12})

	c.note("The border covers the solid. Its dots are not single terms.")
	_, dot := onBorder.style()
	b := blocksOf(c, s.stairs, p, mostSteps)
	for axis, color := range faceColors {
		id := fmt.Sprintf("face-%d-%d", p.first, axis)
		fmt.Fprintf(c, `<pattern id="%s" width="12" height="12" patternUnits="userSpaceOnUse"><rect width="12" height="12" fill="%s"/><circle cx="6" cy="6" r="2.2" stroke-width="0.5" %s/></pattern>`+"\n", id, color, dot)
		fmt.Fprintf(c, `<g fill="url(#%s)"%s>`+"\n", id, faceStroke)
		for _, face := range b.faces(axis) {
			across := (axis + 1) % 3
			left, right := face.low, face.high
			left[across], right[across] = right[across], left[across]
			c.polygon("", place(face.low), place(left), place(face.high), place(right))
		}
		fmt.Fprint(c, "</g>\n")
	}
	markCorners(c, p, place)
}
