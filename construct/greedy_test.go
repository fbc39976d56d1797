package construct_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/testkit"
)

func TestGreedyOnManyPoints(t *testing.T) {
	const n = 4200
	points := testkit.Points(n, 1)
	var tours []tsp.Order
	for _, workers := range []int{1, 3} {
		ctx := parallel.WithLimit(t.Context(), workers)
		tours = append(tours, testkit.Must(construct.Greedy{}.Construct(ctx, testkit.Must(instance.NewPoints(points)))))
	}
	in, order := testkit.Must(instance.NewPoints(points)), tours[1]
	if err := tsp.Validate(in, order); err != nil || !slices.Equal(tours[0], order) {
		t.Fatalf("the tours differ, or are none: %v", err)
	}
	// Replay the tour's edges, cheapest first: none may have had a cheaper rival at its ends.
	cost := func(i int) float64 { return in.Cost(order[i], order[(i+1)%n]) }
	positions, degree, otherEnd := testkit.Identity(n), make([]int, n), testkit.Identity(n)
	slices.SortFunc(positions, func(i, j int) int { return cmp.Compare(cost(i), cost(j)) })
	for rank, i := range positions[:n-1] {
		a, b := order[i], order[(i+1)%n]
		for rival := 0; rival < n && (rank%8 == 0 || !testing.Short()); rival++ {
			if degree[rival] < 2 && rival != a && rival != otherEnd[a] && in.Cost(a, rival) < cost(i)*(1-1e-9) {
				t.Fatalf("%d is joined to %d, though %d was nearer", a, b, rival)
			}
		}
		degree[a], degree[b] = degree[a]+1, degree[b]+1
		endA, endB := otherEnd[a], otherEnd[b]
		otherEnd[endA], otherEnd[endB] = endB, endA
	}
}
