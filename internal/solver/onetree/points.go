package onetree

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// minTreeCities is the number of points from which the k-d tree beats a look at every arc.
const minTreeCities = 1000

// spanPoints is spanAll for points, whose root is city 0, by Borůvka's method: in
// each round every component finds its lightest edge out in the k-d tree.
func (a *Ascent) spanPoints() ([]edge, error) {
	n := int32(a.m.N)
	// A discount rounded up hides no arc that its penalty would let through.
	discount, group := make([]int64, n), cost.Identity(a.m.N)
	for city, p := range a.penalty {
		discount[city] = int64(math.Ceil(-p))
	}
	discount[0] = candidates.Hidden
	search := candidates.NewDiscountSearch(a.m, discount, group)
	root := func(city int32) int32 {
		for ; group[city] != city; city = group[city] {
			group[city] = group[group[city]]
		}
		return city
	}
	tree, lightest := make([]edge, 0, n), make([]edge, n)
	for len(tree) < int(n)-2 {
		least := slices.Repeat([]float64{maxPenalty}, int(n))
		for from := int32(1); from < n; from++ {
			g := group[from]
			limit := func() int64 { return int64(least[g]-a.penalty[from]) + 4 }
			work := search.Search(from, limit(), func(to int32, cost int64) int64 {
				if e := (edge{min(from, to), max(from, to), float64(cost)}); a.weight(&e) < least[g] {
					lightest[g], least[g] = e, a.weight(&e)
				}
				return limit()
			})
			if a.meter.Spent(work) {
				return nil, a.meter.Err()
			}
		}
		// Tied edges can close a cycle, and then any one of them may be left out.
		for g, e := range lightest {
			if least[g] < maxPenalty && root(e.from) != root(e.to) {
				group[root(e.from)], tree = root(e.to), append(tree, e)
			}
		}
		for city := range n {
			group[city] = root(city)
		}
	}
	return tree, nil
}
