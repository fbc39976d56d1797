package kdtree

import (
	"reflect"
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/shapes"
)

func TestAppendNearAndHasTwinAgainstEveryPair(t *testing.T) {
	eachTree(t, func(t *testing.T, c treeCase) {
		n, rng, searcher := int32(len(c.given)), testkit.Rand(1), c.NewSearcher()
		for from := range n {
			distance := func(to int32) float64 { return c.metric.Distance(&c.given[c.Original[from]], &c.given[c.Original[to]]) }
			radius, twin := distance(rng.Int32N(n)), false
			near := c.AppendNear([]int32{-1}, from, radius, c.metric)
			if near[0] != -1 || !slices.IsSorted(near) || len(slices.Compact(slices.Clone(near))) != len(near) {
				t.Fatalf("metric %d: the ball of %d is %v", c.metric, from, near)
			}
			for to := range n {
				twin = twin || to != from && c.Points[to] == c.Points[from]
				if distance(to) < radius && !slices.Contains(near, to) {
					t.Fatalf("metric %d: the ball of %d lacks %d", c.metric, from, to)
				}
			}
			if searcher.HasTwin(from) != twin {
				t.Fatalf("metric %d: HasTwin(%d) is not %v", c.metric, from, twin)
			}
		}
	})
}

func TestLargeTreesDoNotDependOnTheWorkers(t *testing.T) {
	const n = 2*leavesPerTask*maxLeafSize + 1
	all := shapes.All(n)
	for _, name := range []string{"clusters", "lattice", "line"} {
		points := all[name]
		tree := testkit.Must(New(parallel.WithLimit(t.Context(), 3), points, geom.Euclidean))
		if !reflect.DeepEqual(tree, testkit.Must(New(parallel.WithLimit(t.Context(), 1), points, geom.Euclidean))) {
			t.Errorf("%s: the trees differ", name)
		}
		c, searcher := treeCase{tree, geom.Euclidean, points}, tree.NewSearcher()
		for from := int32(0); from < n; from += n / 8 {
			c.wantNearest(t, searcher.Nearest(from, from, 7), from, 7, func(int32) bool { return true })
		}
		if near := tree.AppendNear(nil, 0, 1e-9, geom.Euclidean); len(near) > n/20 {
			t.Errorf("%s: a tiny ball has %d points", name, len(near))
		}
	}
}
