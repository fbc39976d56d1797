package construct

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/core/kdtree"
	"github.com/tsp/tsp/internal/run"
)

// Hilbert visits points in the order of a Hilbert curve through the square, or
// the cube, around them. Places on the globe are first laid flat, on an
// equal-area map around their centre.
//
// The curve is refined until it tells all the points apart, so a tight cluster
// far from the rest is ordered as well as any other. That takes O(n) for each
// halving of the square: O(n log n) as a rule. On random points in the plane its
// tours are about 38% above the optimum.
//
// On an instance without coordinates it returns the tour of [Nearest].
//
// Source: the space-filling curve heuristic of Platzman and Bartholdi, 1989.
type Hilbert struct{}

// Construct returns the cities in the order of the curve.
func (Hilbert) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return run.ConstructOnce(ctx, in, func(r *run.Run) ([]int32, error) {
		if r.Tree != nil {
			return curveOrder(r.Meter, r.Tree)
		}
		// The model of a small GeometricInstance is a table, in the instance's own numbering.
		tree, err := cost.OfferedTree(r.Ctx, in)
		if err != nil {
			return nil, err
		}
		if tree == nil {
			return Nearest{}.walk(r)
		}
		order, err := curveOrder(r.Meter, tree)
		for i, point := range order {
			order[i] = tree.Original[point]
		}
		return order, err
	})
}

// curveOrder returns the points of a tree in the order of the curve.
func curveOrder(meter *budget.Meter, tree *kdtree.Tree) ([]int32, error) {
	n, bounds := len(tree.Points), tree.Bounds()
	c := curve{meter: meter, points: tree.Points, steps: make([]uint8, n), spare: make([]int32, n)}
	if tree.Globe {
		if c.points = flattened(meter, c.points); c.points == nil {
			return nil, meter.Err()
		}
		bounds = geom.Bounds(c.points)
	}
	for axis := range bounds.Low {
		if bounds.Low[axis] < bounds.High[axis] {
			c.axes = append(c.axes, axis)
		}
	}
	order := cost.Identity(n)
	if !c.sort(order, cell{box: cubeAround(bounds)}) {
		return nil, meter.Err()
	}
	return order, nil
}

// flattened returns a map of points of the globe, or nil if the budget is spent.
// A curve through space would leave the surface and come back somewhere else.
func flattened(meter *budget.Meter, points []geom.Point) []geom.Point {
	chart, flat := geom.NewChart(points), make([]geom.Point, len(points))
	for i := range points {
		if meter.Spent(8) {
			return nil
		}
		flat[i] = chart.Flatten(&points[i])
	}
	return flat
}

// cubeAround returns a cube that holds a box, with nothing on its upper faces.
func cubeAround(b geom.Box) geom.Box {
	side := max(b.High[0]-b.Low[0], b.High[1]-b.Low[1], b.High[2]-b.Low[2])
	for axis, low := range b.Low {
		b.High[axis] = math.Nextafter(max(low+side, b.High[axis]), math.Inf(1))
	}
	return b
}

// A curve sorts cities along a Hilbert curve. Halving a cell on every axis gives
// one part at each corner. A corner is a bit for each axis, set at its upper
// end. The curve steps through the corners in Gray code order, rotated and
// reflected so that each part is entered next to where the last was left.
type curve struct {
	meter  *budget.Meter
	points []geom.Point
	axes   []int   // those on which the points differ
	steps  []uint8 // scratch: the step at which each city's part is visited
	spare  []int32 // scratch
}

// A cell is a cube, without its upper faces, and the curve's way through it.
type cell struct {
	box   geom.Box
	entry uint // the corner at which the curve enters
	turn  int  // the rotation of the Gray code's bits
}

// sort orders the cities of a cell, and reports false if the budget is spent.
func (c *curve) sort(cities []int32, at cell) bool {
	first := &c.points[cities[0]]
	if !slices.ContainsFunc(cities[1:], func(city int32) bool { return c.points[city] != *first }) {
		return true
	}
	if c.meter.Spent(4 * len(cities)) {
		return false
	}
	var middle geom.Point
	for _, axis := range c.axes {
		middle[axis] = (at.box.Low[axis] + at.box.High[axis]) / 2
	}
	start := 0
	for step, end := range c.distribute(cities, &at, &middle) {
		if end-start > 1 && !c.sort(cities[start:end], c.part(&at, &middle, uint(step))) {
			return false
		}
		start = end
	}
	return true
}

// distribute groups a cell's cities by part, and returns where each group ends.
func (c *curve) distribute(cities []int32, at *cell, middle *geom.Point) [8]int {
	var stepAt [8]uint8
	for step := range uint(1) << len(c.axes) {
		stepAt[c.orient(at, gray(step))] = uint8(step)
	}
	var next [8]int
	for i, city := range cities {
		corner := 0
		for bit, axis := range c.axes {
			if c.points[city][axis] >= middle[axis] {
				corner |= 1 << bit
			}
		}
		c.steps[i] = stepAt[corner]
		next[c.steps[i]]++
	}
	start := 0
	for step, count := range next {
		next[step], start = start, start+count
	}
	for i, city := range cities {
		c.spare[next[c.steps[i]]] = city
		next[c.steps[i]]++
	}
	copy(cities, c.spare)
	return next
}

// part returns the part of a cell that the curve visits at a step.
func (c *curve) part(at *cell, middle *geom.Point, step uint) cell {
	part := cell{box: at.box, entry: at.entry, turn: at.turn + 1}
	if step > 0 {
		part.entry = c.orient(at, gray((step-1)&^1))
		part.turn += bits.TrailingZeros(^((step - 1) | 1))
	}
	part.turn %= len(c.axes)
	corner := c.orient(at, gray(step))
	for bit, axis := range c.axes {
		if corner>>bit&1 == 1 {
			part.box.Low[axis] = middle[axis]
		} else {
			part.box.High[axis] = middle[axis]
		}
	}
	return part
}

// orient maps a corner of the standard curve to the corner of a cell.
func (c *curve) orient(at *cell, corner uint) uint {
	dims := len(c.axes)
	rotated := (corner<<at.turn | corner>>(dims-at.turn)) & (1<<dims - 1)
	return rotated ^ at.entry
}

func gray(i uint) uint { return i ^ i>>1 }
