package instance_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
)

// wantNeighbors compares the costs of each city's list with its sorted row.
func wantNeighbors(t *testing.T, in tsp.Instance, k int) {
	t.Helper()
	lists, err := instance.Neighbors(t.Context(), in, k)
	if err != nil || len(lists) != in.Len() {
		t.Fatalf("got %d lists of %d, and %v", len(lists), in.Len(), err)
	}
	for city, list := range lists {
		var got, want []float64
		for to := range in.Len() {
			if to != city && !math.IsInf(in.Cost(city, to), 1) {
				want = append(want, in.Cost(city, to))
			}
		}
		slices.Sort(want)
		want = want[:min(k, len(want))]
		for i, to := range list {
			if to != city && slices.Index(list, to) == i {
				got = append(got, in.Cost(city, to))
			}
		}
		if len(list) != len(want) || !slices.Equal(got, want) {
			t.Fatalf("city %d of %d lists %v at %v, want the costs %v", city, in.Len(), list, got, want)
		}
	}
}

func TestNeighborsAreTheCheapest(t *testing.T) {
	for _, n := range []int{0, 1, 2, 40} {
		for _, k := range []int{0, 1, 5, math.MaxInt} {
			for _, family := range testkit.Families() {
				wantNeighbors(t, family.New(n, 1), k)
				wantNeighbors(t, testkit.Must(instance.NewMatrix(family.New(n, 2))), k)
			}
			for metric := instance.Euclidean; metric <= instance.TSPLIBGeom; metric++ {
				wantNeighbors(t, testkit.Must(testkit.Must(instance.NewPoints(testkit.Duplicates(n, 1))).WithMetric(metric)), k)
			}
		}
	}
}

func TestNeighborsAreTheCallersOwn(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(10, 1)))
	lists, err := instance.Neighbors(t.Context(), in, 2)
	if err != nil {
		t.Fatal(err)
	}
	if lists[0] = append(lists[0], -1); lists[1][0] == -1 {
		t.Error("appending to one list changed the next")
	}
	clear(lists[1])
	wantNeighbors(t, in, 2)

	_, err = instance.Neighbors(t.Context(), in, -1)
	wantError(t, err, tsp.ErrInvalidParameter, "-1")
}
