// Package kdtree is Bentley's k-d tree for semidynamic point sets (1990). It finds near points
// under any of package geom's metrics.
package kdtree

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/core/parallel"
)

const (
	maxLeafSize   = 12
	leavesPerTask = 512 // a few milliseconds
)

// A Tree is a balanced k-d tree. Building it renumbers the points, so that each
// node covers a range of numbers and near points have near numbers.
//
// Nodes are implicit: 1 is the root, i has the children 2i and 2i+1, and the
// last half are the leaves, which share the points evenly. Each node keeps the
// tight box of its points. That prunes well on clusters, lines and duplicates,
// where the cutting planes alone do not.
type Tree struct {
	// Points are in the tree's numbering.
	Points []geom.Point
	// Globe is true if they lie on the unit sphere: for TSPLIBGeo, TSPLIBGeom and GreatCircle.
	Globe bool
	// Original[i] is the number that point i had before.
	Original []int32
	// Cost, unless it is nil, gives the order of the points that a Searcher has found.
	Cost func(from, to int) float64

	norm   geom.Norm
	leaves int
	boxes  []geom.Box
}

// New builds the tree of one or more points in O(n log n), a large one on several
// workers. It fails only when ctx ends.
func New(ctx context.Context, points []geom.Point, metric geom.Metric) (*Tree, error) {
	t := &Tree{Points: slices.Clone(points), Original: make([]int32, len(points)), norm: metric.Norm(), leaves: 1}
	t.Globe = metric == geom.TSPLIBGeo || metric == geom.TSPLIBGeom || metric == geom.GreatCircle
	meter := budget.New(ctx)
	for i := range points {
		t.Original[i] = int32(i)
		if metric == geom.TSPLIBGeo {
			if meter.Spent(32) {
				return nil, meter.Err()
			}
			t.Points[i] = geom.OnSphere(points[i])
		}
	}
	for t.leaves*maxLeafSize < len(points) {
		t.leaves *= 2
	}
	t.boxes = make([]geom.Box, 2*t.leaves)
	// The upper levels are cut one at a time, and the subtrees below them whole.
	for nodes, levels := 1, 1; levels == 1; nodes *= 2 {
		count := t.leaves / nodes
		if count <= leavesPerTask {
			levels = math.MaxInt
		}
		err := parallel.For(ctx, parallel.Limit(ctx), nodes, func(ctx context.Context, _, i int) error {
			return t.build(budget.New(ctx), rand.NewPCG(0, uint64(i)), nodes+i, i*count, count, levels)
		})
		if err != nil {
			return nil, err
		}
	}
	return t, nil
}

// Bounds returns the smallest box around the tree's points.
func (t *Tree) Bounds() geom.Box { return t.boxes[1] }

// leafStart returns the first point of the leaf-th leaf.
func (t *Tree) leafStart(leaf int) int {
	return int(int64(leaf) * int64(len(t.Points)) / int64(t.leaves))
}

// LeafOf returns the node of the leaf that holds a point.
func (t *Tree) LeafOf(point int32) int {
	return t.leaves + int((int64(point+1)*int64(t.leaves)-1)/int64(len(t.Points)))
}

// build fills so many levels, from the node over the leaves first … first+count-1 down.
func (t *Tree) build(meter *budget.Meter, rng *rand.PCG, node, first, count, levels int) error {
	lo, hi := t.leafStart(first), t.leafStart(first+count)
	if levels == 0 || meter.Spent(hi-lo) {
		return meter.Err()
	}
	box := geom.Bounds(t.Points[lo:hi])
	t.boxes[node] = box
	if count == 1 {
		return nil
	}
	widest := 0
	for axis := range box.Low {
		if box.High[axis]-box.Low[axis] > box.High[widest]-box.Low[widest] {
			widest = axis
		}
	}
	half := count / 2
	t.partition(rng, lo, hi-1, t.leafStart(first+half), widest)
	if err := t.build(meter, rng, 2*node, first, half, levels-1); err != nil {
		return err
	}
	return t.build(meter, rng, 2*node+1, first+half, half, levels-1)
}

// partition is quickselect on the points lo … hi: afterwards none before middle
// is greater on the axis than any from middle on.
func (t *Tree) partition(rng *rand.PCG, lo, hi, middle, axis int) {
	points, original := t.Points, t.Original
	for lo < hi {
		pivot := points[lo+int((rng.Uint64()>>32)*uint64(hi-lo+1)>>32)][axis]
		i, j := lo, hi
		for i <= j {
			for points[i][axis] < pivot {
				i++
			}
			for points[j][axis] > pivot {
				j--
			}
			if i <= j {
				points[i], points[j] = points[j], points[i]
				original[i], original[j] = original[j], original[i]
				i, j = i+1, j-1
			}
		}
		if j < middle {
			lo = i
		}
		if middle < i {
			hi = j
		}
	}
}
