package balas

import (
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/testkit"
)

func TestALayerHasTheKnownNumberOfStates(t *testing.T) {
	for k := 1; k <= MaxK; k++ {
		if got, want := len(newGraph(k).last), (k+1)<<k/4; got != want {
			t.Errorf("k = %d: got %d, want %d", k, got, want)
		}
	}
}

func TestLegsDoNotChangeTheTour(t *testing.T) {
	const n, k = 90, 5
	for _, family := range testkit.Families() {
		_, err := run.Improve(t.Context(), family.New(n, 1), testkit.Tour(n, 2), func(r *run.Run, order []int32) ([]int32, error) {
			want, err := Best(r, order, k)
			for _, leg := range []int{1, 7, 44, n - 2} {
				if got, err := best(r, order, newGraph(k), leg); err != nil || !slices.Equal(got, want) {
					t.Errorf("%s, legs of %d: got %v, %v, want %v", family.Name, leg, got, err, want)
				}
			}
			return want, err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
