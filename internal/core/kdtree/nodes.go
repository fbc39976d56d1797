package kdtree

import (
	"math"
	"math/bits"

	"github.com/tsp/tsp/internal/core/geom"
)

// IsLeaf reports whether a node has no children.
func (t *Tree) IsLeaf(node int) bool { return node >= t.leaves }

// Nodes returns one more than the number of the last node.
func (t *Tree) Nodes() int { return 2 * t.leaves }

// Span returns the points of a leaf, which are first … end-1.
func (t *Tree) Span(leaf int) (first, end int32) {
	return int32(t.leafStart(leaf - t.leaves)), int32(t.leafStart(leaf - t.leaves + 1))
}

// LeastDistance returns a lower bound on the distance from a point to those of a
// node, under the metric that the tree was built with.
func (t *Tree) LeastDistance(point int32, node int, metric geom.Metric) float64 {
	p, box := &t.Points[point], &t.boxes[node]
	offsets := geom.Point{
		outside(p[0], box.Low[0], box.High[0]),
		outside(p[1], box.Low[1], box.High[1]),
		outside(p[2], box.Low[2], box.High[2]),
	}
	if metric == geom.TSPLIBGeo { // a chord is no longer than its arc
		return max(1, math.Floor(geom.EarthRadius*geom.Euclidean.Distance(&offsets, &geom.Point{})))
	}
	if metric == geom.TSPLIBGeom {
		return geom.WholeMetres(geom.LeastMetres(geom.SumOfSquares.Of(offsets[0], offsets[1], offsets[2])))
	}
	if metric == geom.GreatCircle {
		return geom.LeastMetres(geom.SumOfSquares.Of(offsets[0], offsets[1], offsets[2]))
	}
	return metric.Distance(&offsets, &geom.Point{})
}

// AppendNear appends the points of every leaf that comes nearer to a point than a
// distance, under the metric that the tree was built with.
func (t *Tree) AppendNear(points []int32, centre int32, distance float64, metric geom.Metric) []int32 {
	for node := 1; ; {
		switch {
		case t.LeastDistance(centre, node, metric) >= distance:
		case !t.IsLeaf(node):
			node *= 2
			continue
		default:
			for point, end := t.Span(node); point < end; point++ {
				points = append(points, point)
			}
		}
		// On to the next sibling, of this node or of its nearest ancestor that has one.
		if node = (node + 1) >> bits.TrailingZeros(uint(node+1)); node == 1 {
			return points
		}
	}
}
