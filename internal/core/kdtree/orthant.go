package kdtree

import (
	"math"

	"github.com/tsp/tsp/internal/core/geom"
)

// Orthants returns the number of directions around a point: 4 in the plane and
// on the globe, and 8 in space.
func (t *Tree) Orthants() int {
	if b := t.Bounds(); t.Globe || b.Low[2] == b.High[2] {
		return 4
	}
	return 8
}

// compass returns the two axes that part the quadrants around a point. On the
// globe they are the two that lie flattest on the ground there, which makes each
// quadrant 60° to 120° wide.
func (t *Tree) compass(p *geom.Point) (x, y int) {
	if !t.Globe {
		return 0, 1
	}
	up := 0
	for axis, v := range p {
		if math.Abs(v) > math.Abs(p[up]) {
			up = axis
		}
	}
	return (up + 1) % 3, (up + 2) % 3
}

// Orthant returns the direction in which point b lies from a, or -1 if they
// have the same x and y. Each quadrant owns one half-axis, so the four
// neighbours of a grid point lie in four directions.
func (t *Tree) Orthant(a, b int32) int {
	p, q := &t.Points[a], &t.Points[b]
	x, y := t.compass(p)
	below := 0
	if !t.Globe && q[2] < p[2] {
		below = 4
	}
	switch {
	case q[x] > p[x] && q[y] >= p[y]:
		return below
	case q[x] <= p[x] && q[y] > p[y]:
		return below + 1
	case q[x] < p[x] && q[y] <= p[y]:
		return below + 2
	case q[y] < p[y]:
		return below + 3
	}
	return -1
}

// NearestInOrthant is Nearest among the points in one direction.
func (s *Searcher) NearestInOrthant(point int32, orthant, k int) []int32 {
	p, box := &s.tree.Points[point], &s.orthant
	x, y := s.tree.compass(p)
	*box = s.tree.Bounds()
	above := func(axis int) float64 { return math.Nextafter(p[axis], math.Inf(1)) }
	below := func(axis int) float64 { return math.Nextafter(p[axis], math.Inf(-1)) }
	switch orthant % 4 {
	case 0:
		box.Low[x], box.Low[y] = above(x), p[y]
	case 1:
		box.High[x], box.Low[y] = p[x], above(y)
	case 2:
		box.High[x], box.High[y] = below(x), p[y]
	case 3:
		box.Low[x], box.High[y] = p[x], below(y)
	}
	if orthant >= 4 {
		box.High[2] = below(2)
	} else if !s.tree.Globe {
		box.Low[2] = p[2]
	}
	s.region = box
	return s.search(point, point, k, math.Inf(1))
}
