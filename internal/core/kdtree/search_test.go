package kdtree

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/shapes"
)

// A treeCase is a tree with the points that it was built from.
type treeCase struct {
	*Tree
	metric geom.Metric
	given  []geom.Point
}

func eachTree(t *testing.T, test func(t *testing.T, c treeCase)) {
	for _, n := range []int{1, 2, maxLeafSize + 1, 101} {
		for name, points := range shapes.All(n) {
			t.Run(name, func(t *testing.T) {
				for _, metric := range []geom.Metric{geom.Euclidean, geom.Manhattan, geom.Maximum, geom.TSPLIBGeo} {
					tree, err := New(t.Context(), points, metric)
					if err != nil {
						t.Fatal(err)
					}
					test(t, treeCase{tree, metric, points})
				}
			})
		}
	}
}

// wantNearest compares a search with a sort of all the wanted points.
func (c treeCase) wantNearest(t *testing.T, found []int32, from int32, k int, wanted func(int32) bool) {
	t.Helper()
	distance := func(to int32) float64 { return c.metric.Distance(&c.given[c.Original[from]], &c.given[c.Original[to]]) }
	var got, want []float64
	for to := range int32(len(c.given)) {
		if to != from && wanted(to) {
			want = append(want, distance(to))
		}
	}
	slices.Sort(want)
	want = want[:min(k, len(want))]
	for i, to := range found {
		if to != from && wanted(to) && slices.Index(found, to) == i {
			got = append(got, distance(to))
		}
	}
	if len(found) != len(want) || !slices.Equal(got, want) {
		t.Fatalf("metric %d, point %d of %d: found %v at %v, want %v", c.metric, from, len(c.given), found, got, want)
	}
}

func TestTreeRenumbersThePoints(t *testing.T) {
	eachTree(t, func(t *testing.T, c treeCase) {
		for i, original := range slices.Sorted(slices.Values(c.Original)) {
			if int(original) != i || c.metric != geom.TSPLIBGeo && c.Points[i] != c.given[c.Original[i]] {
				t.Fatalf("point %d is lost", i)
			}
		}
	})
}

func TestNearestAsPointsAreRemoved(t *testing.T) {
	eachTree(t, func(t *testing.T, c treeCase) {
		n, rng := len(c.given), testkit.Rand(1)
		searcher, removed := c.NewSearcher(), make([]bool, n)
		for _, next := range rng.Perm(n) {
			from, except, k := int32(rng.IntN(n)), int32(rng.IntN(n)), 1+rng.IntN(20)
			c.wantNearest(t, searcher.Nearest(from, except, k), from, k, func(to int32) bool { return to != except && !removed[to] })
			searcher.Remove(int32(next))
			removed[next] = true
		}
	})
}

func TestNearestInOrthant(t *testing.T) {
	eachTree(t, func(t *testing.T, c treeCase) {
		searcher := c.NewSearcher()
		for from := int32(0); int(from) < len(c.given); from += 3 {
			for orthant := range c.Orthants() {
				found := searcher.NearestInOrthant(from, orthant, 2)
				c.wantNearest(t, found, from, 2, func(to int32) bool { return c.Orthant(from, to) == orthant })
			}
		}
	})
}

func TestOrthantFollowsTheAngle(t *testing.T) {
	tree := &Tree{Points: shapes.All(60)["lattice"]}
	for a, p := range tree.Points {
		for b, q := range tree.Points {
			want := int(math.Floor(math.Atan2(q[1]-p[1], q[0]-p[0])/(math.Pi/2))+4) % 4
			if q[2] < p[2] {
				want += 4
			}
			if p[0] == q[0] && p[1] == q[1] {
				want = -1
			}
			if got := tree.Orthant(int32(a), int32(b)); got != want {
				t.Fatalf("%v lies in orthant %d of %v, want %d", q, got, p, want)
			}
		}
	}
}

func TestNewTreeStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, metric := range []geom.Metric{geom.Euclidean, geom.TSPLIBGeo} {
		if _, err := New(ctx, shapes.All(50)["globe"], metric); !errors.Is(err, context.Canceled) {
			t.Errorf("metric %d: got %v", metric, err)
		}
	}
}
