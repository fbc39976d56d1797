package region

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/testkit"
)

type edgeSet map[[2]int32]bool

func edge(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }

func edgesOf(order []int32) edgeSet {
	edges := edgeSet{}
	for i, city := range order {
		edges[edge(city, order[(i+1)%len(order)])] = true
	}
	return edges
}

func shuffled(n int, rng *rand.Rand) []int32 {
	order := cost.Identity(n)
	rng.Shuffle(n, func(i, j int) { order[i], order[j] = order[j], order[i] })
	return order
}

func TestCutSharesOutTheTour(t *testing.T) {
	const n, dummies = 3000, 2
	rng := testkit.Rand(1)
	for name, point := range map[string]func() geom.Point{
		"plane":     func() geom.Point { return geom.Point{rng.Float64(), rng.Float64()} },
		"space":     func() geom.Point { return geom.Point{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()} },
		"line":      func() geom.Point { return geom.Point{7, rng.Float64()} },
		"one place": func() geom.Point { return geom.Point{1, 2, 3} },
	} {
		points := make([]geom.Point, n)
		for i := range points {
			points[i] = point()
		}
		for _, count := range []int{1, 2, 3, 7} {
			order, owner := shuffled(n+dummies, rng), map[int32]int{}
			// Along the first axis, most of the tour's edges stay within a cell.
			slices.SortStableFunc(order, func(a, b int32) int {
				return cmp.Compare(points[a%n][0]+points[a%n][1]/1e3, points[b%n][0]+points[b%n][1]/1e3)
			})
			regions, border := Cut(points, order, count, rng)
			for id, r := range regions {
				if size := len(r.Cities) * count; name != "one place" && (size < n/5 || size > n*3/2) {
					t.Errorf("%s: one of %d regions has %d cities", name, count, len(r.Cities))
				}
				for _, city := range r.Cities {
					owner[city] = id + 1
				}
			}
			if len(regions) != count || owner[n]+owner[n+1] != 0 {
				t.Fatalf("%s: %d regions of %d hold %d cities", name, len(regions), count, len(owner))
			}
			for i, city := range order {
				before, after := owner[order[(i+len(order)-1)%len(order)]], owner[order[(i+1)%len(order)]]
				isInner := owner[city] != 0 && before == owner[city] && after == owner[city]
				if isInner == slices.Contains(border, city) || owner[city] != 0 && before != owner[city] && after != owner[city] {
					t.Fatalf("%s: city %d of region %d lies between regions %d and %d", name, city, owner[city], before, after)
				}
			}
			for id, r := range regions {
				var want Region
				for i, next := range order {
					if city := order[(i+len(order)-1)%len(order)]; owner[city] == id+1 {
						want.Cities, want.Leaves = append(want.Cities, city), append(want.Leaves, owner[next] != id+1)
					}
				}
				if !slices.Equal(r.Cities, want.Cities) || !slices.Equal(r.Leaves, want.Leaves) {
					t.Errorf("%s: region %d of %d does not follow the tour", name, id, count)
				}
			}
		}
	}
}

// otherTour returns a random tour of a region that keeps its gaps.
func otherTour(r *Region, rng *rand.Rand) []int32 {
	n := len(r.Cities)
	order := cost.Identity(n)
	for range 4 * n {
		i, j := rng.IntN(n), rng.IntN(n)
		if i < j && !r.IsFixed(order[i], order[i+1]) && !r.IsFixed(order[j], order[(j+1)%n]) {
			slices.Reverse(order[i+1 : j+1])
		}
	}
	if rng.IntN(2) == 0 {
		slices.Reverse(order)
	}
	first := rng.IntN(n)
	return slices.Concat(order[first:], order[:first])
}

// rewireAll rewires some regions at random, and returns the edges that should result.
func rewireAll(l Links, order []int32, regions []Region, rng *rand.Rand) edgeSet {
	l.Set(order)
	edges := edgesOf(order)
	for _, r := range regions {
		other := otherTour(&r, rng)
		for pair := range edgesOf(cost.Identity(len(other))) {
			delete(edges, edge(r.Cities[pair[0]], r.Cities[pair[1]]))
		}
		for pair := range edgesOf(other) {
			if !r.IsFixed(pair[0], pair[1]) {
				edges[edge(r.Cities[pair[0]], r.Cities[pair[1]])] = true
			}
		}
		l.Rewire(&r, other)
	}
	return edges
}

func noCandidates(t *testing.T, m *cost.Model) *candidates.Lists {
	return testkit.Must(candidates.Nearest(t.Context(), m, 0))
}

func TestRewireAndJoinMakeOneTour(t *testing.T) {
	const n = 300
	m := testkit.Must(cost.Of(t.Context(), testkit.Must(instance.NewPoints(testkit.Clusters(n, 1)))))
	for _, lists := range []*candidates.Lists{testkit.Must(candidates.Quadrant(t.Context(), m, 5)), noCandidates(t, m)} {
		rng, joins := testkit.Rand(2), 0
		for trial := range 40 {
			order, l := shuffled(n, rng), make(Links, n)
			// The last two cities stand for a path's dummies.
			regions, _ := Cut(m.Tree.Points[:n-2], order, 5, rng)
			regions = regions[:1+trial%5]
			edges := rewireAll(l, order, regions, rng)
			for city, links := range l {
				if len(edges) != n || links[0] == links[1] || !edges[edge(int32(city), links[0])] || !edges[edge(int32(city), links[1])] {
					t.Fatalf("trial %d: city %d has the neighbours %v", trial, city, links)
				}
			}
			changed := l.Join(m, lists, order)
			if !slices.Equal(slices.Sorted(slices.Values(order)), cost.Identity(n)) {
				t.Fatalf("trial %d: %v is no tour", trial, order)
			}
			if joins += len(changed) / 4; len(regions) == 1 && changed != nil {
				t.Errorf("trial %d: one region split the tour", trial)
			}
			for pair := range edgesOf(order) {
				if !edges[pair] && (!slices.Contains(changed, pair[0]) || !slices.Contains(changed, pair[1])) {
					t.Fatalf("trial %d: the new edge %v is not among the joints", trial, pair)
				}
			}
		}
		if joins < 8 {
			t.Errorf("only %d joins were tested", joins)
		}
	}
}

func TestJoinTakesTheCheapestExchange(t *testing.T) {
	const n, split = 40, 15
	for seed := range uint64(20) {
		m := testkit.Must(cost.Of(t.Context(), testkit.Must(instance.NewPoints(testkit.Points(n, seed)))))
		order, l := shuffled(n, testkit.Rand(seed)), make(Links, n)
		small, large := order[:split], order[split:]
		l.Set(small)
		l.Set(large)
		want := int64(math.MaxInt64)
		for p := range edgesOf(small) {
			for q := range edgesOf(large) {
				added := min(m.Cost(p[0], q[0])+m.Cost(p[1], q[1]), m.Cost(p[0], q[1])+m.Cost(p[1], q[0]))
				want = min(want, m.Length(small)+m.Length(large)+added-m.Cost(p[0], p[1])-m.Cost(q[0], q[1]))
			}
		}
		if l.Join(m, testkit.Must(candidates.Nearest(t.Context(), m, n)), order); m.Length(order) != want {
			t.Errorf("seed %d: the length is %d, want %d", seed, m.Length(order), want)
		}
	}
}
