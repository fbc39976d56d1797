package localsearch_test

import (
	"slices"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
)

func TestOrOptOnPointsLeavesNoShiftToACandidate(t *testing.T) {
	const n, neighbors = 100, 5
	for i, metric := range []instance.Metric{instance.Euclidean, instance.TSPLIBEuc, instance.TSPLIBCeil, instance.Manhattan} {
		in := testkit.Must(testkit.Must(instance.NewPoints(testkit.Points(n, uint64(i)))).WithMetric(metric))
		longest := 2 + i
		found := testkit.Must(localsearch.OrOpt{Neighbors: neighbors, MaxSegment: longest}.Improve(t.Context(), in, testkit.Tour(n, 1)))
		m := testkit.Must(cost.Of(t.Context(), in))
		order, lists := m.Import(found), testkit.Must(candidates.Quadrant(t.Context(), m, neighbors))
		length := m.Length(order)
		for turn := range 2 * n { // each city comes first, in both directions
			if order = append(order[1:], order[0]); turn == n {
				slices.Reverse(order)
			}
			for size := 1; size <= longest; size++ {
				segment, rest, reversed := order[:size], order[size:], slices.Clone(order[:size])
				slices.Reverse(reversed)
				for _, arc := range lists.Of(order[0]) {
					at := slices.Index(rest, arc.To)
					if at >= 0 && at < len(rest)-1 && m.Length(slices.Concat(rest[:at+1], segment, rest[at+1:])) < length ||
						at > 0 && m.Length(slices.Concat(rest[:at], reversed, rest[at:])) < length {
						t.Fatalf("%v: %v is better next to %d", metric, segment, arc.To)
					}
				}
			}
		}
	}
}
