package rank

import (
	"math/bits"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
)

// balls puts a ball round each node of the k-d tree. By the triangle inequality,
// the cost to its centre then bounds the costs to all its cities from both sides.
// A rank needs a look only at the nodes that a circle cuts: O(√n) in the plane.
type balls struct {
	centres []int32
	radii   []int64 // with room for rounding
	sizes   []int32
}

func newBalls(meter *budget.Meter, m *cost.Model) (*balls, error) {
	tree := m.Tree
	nodes := tree.Nodes()
	b := &balls{centres: make([]int32, nodes), radii: make([]int64, nodes), sizes: make([]int32, nodes)}
	// Rounded costs break the inequality by a few units, and by more where the
	// squares of tiny distances underflow.
	slack := 3 + int64(min(m.Scaled(1e-160), 0x1p58))
	if !m.Exact {
		slack += 32
	}
	firsts := make([]int32, nodes)
	for node := nodes - 1; node > 0; node-- {
		var first, end int32
		if tree.IsLeaf(node) {
			first, end = tree.Span(node)
		} else {
			first, end = firsts[2*node], firsts[2*node+1]+b.sizes[2*node+1]
		}
		if meter.Spent(4 * int(end-first)) {
			return nil, meter.Err()
		}
		centre, radius := first+int32(central(tree.Points[first:end])), int64(0)
		for city := first; city < end; city++ {
			if city != centre {
				radius = max(radius, m.Cost(centre, city))
			}
		}
		firsts[node], b.sizes[node], b.centres[node], b.radii[node] = first, end-first, centre, radius+slack
	}
	return b, nil
}

// central returns the index of the point nearest to the middle of their box.
func central(points []geom.Point) int {
	box := geom.Bounds(points)
	var middle geom.Point
	for axis := range middle {
		middle[axis] = box.Low[axis]/2 + box.High[axis]/2
	}
	best, least := 0, geom.Manhattan.Distance(&middle, &points[0])
	for i := range points {
		if d := geom.Manhattan.Distance(&middle, &points[i]); d < least {
			best, least = i, d
		}
	}
	return best
}

// A shell is a node with the range of the costs to its cities.
type shell struct {
	node      int
	low, high int64
}

func (u *unvisited) shell(node int, from int32) shell {
	var cost int64
	if centre := u.balls.centres[node]; centre != from {
		cost = u.arc(from, centre).Cost
	}
	return shell{node, cost - u.balls.radii[node], cost + u.balls.radii[node]}
}

// countBefore returns the number of a node's members that rank before target.
func (u *unvisited) countBefore(node int, from int32, target candidates.Arc) int {
	if u.counts[node] == 0 {
		return 0
	}
	switch s := u.shell(node, from); {
	case s.low > target.Cost:
		return 0
	case s.high < target.Cost:
		return int(u.counts[node])
	case !u.m.Tree.IsLeaf(node):
		return u.countBefore(2*node, from, target) + u.countBefore(2*node+1, from, target)
	}
	count := 0
	for city, end := u.m.Tree.Span(node); city < end; city++ {
		if u.has(city) && precedes(u.m, u.arc(from, city), target) {
			count++
		}
	}
	return count
}

// narrow fills u.arcs with some members, among them the one of a given rank, and
// returns its rank there. It goes down the tree level by level, and keeps only
// the nodes that reach into the range that holds the wanted cost.
func (u *unvisited) narrow(from int32, rank int) int {
	root := u.shell(1, from)
	low, high := root.low, root.high
	u.level = append(u.level[:0], root)
	for !u.m.Tree.IsLeaf(u.level[0].node) {
		u.below = u.below[:0]
		for _, s := range u.level {
			for child := 2 * s.node; child <= 2*s.node+1; child++ {
				if u.counts[child] > 0 {
					u.below = append(u.below, u.shell(child, from))
				}
			}
		}
		low, high = u.tighten(low, high, rank)
		u.level = u.level[:0]
		for _, s := range u.below {
			if s.high < low {
				rank -= int(u.counts[s.node])
			} else if s.low <= high {
				u.level = append(u.level, s)
			}
		}
	}
	for _, s := range u.level {
		for city, end := u.m.Tree.Span(s.node); city < end; city++ {
			if !u.has(city) {
				continue
			}
			if arc := u.arc(from, city); arc.Cost < low {
				rank--
			} else if arc.Cost <= high {
				u.arcs = append(u.arcs, arc)
			}
		}
	}
	return rank
}

// tighten shrinks a range that holds the cost of a given rank among the members
// of u.below. That cost is least if all lie at the low ends of their shells, and
// greatest if all lie at the high ends. Two histograms find both closely enough.
func (u *unvisited) tighten(low, high int64, rank int) (newLow, newHigh int64) {
	const bucketBits = 6
	var lows, highs [1 << bucketBits]int32
	shift := max(0, bits.Len64(uint64(high-low))-bucketBits)
	for _, s := range u.below {
		lows[(max(low, min(s.low, high))-low)>>shift] += u.counts[s.node]
		highs[(max(low, min(s.high, high))-low)>>shift] += u.counts[s.node]
	}
	return low + bucketOf(lows[:], rank)<<shift, min(high, low+(bucketOf(highs[:], rank)+1)<<shift-1)
}

// bucketOf returns the bucket of a histogram that holds a rank.
func bucketOf(histogram []int32, rank int) int64 {
	bucket := 0
	for ; rank >= int(histogram[bucket]); bucket++ {
		rank -= int(histogram[bucket])
	}
	return int64(bucket)
}
