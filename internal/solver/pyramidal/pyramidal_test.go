package pyramidal

import (
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/testkit"
)

func runOn(t *testing.T, in tsp.Instance, kernel func(r *run.Run, order []int32) []int32) tsp.Order {
	t.Helper()
	tour, err := run.Improve(t.Context(), in, testkit.Tour(in.Len(), 5), func(r *run.Run, order []int32) ([]int32, error) {
		return kernel(r, order), nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return tour
}

func TestNeitherTheCutNorTheWorkersChangeTheTour(t *testing.T) {
	sizes := map[bool][]int{false: {4, 5, 9, 23, 50}, true: {4, 5, 9, 14}}
	for fourLinks, sizes := range sizes {
		if testing.Short() {
			sizes = sizes[:len(sizes)-1]
		}
		for _, n := range sizes {
			for _, family := range testkit.Families() {
				in := family.New(n, uint64(n))
				descend := func(cut Cut, workers int) tsp.Order {
					return runOn(t, in, func(r *run.Run, order []int32) []int32 {
						return Descend(r, order, Options{FourLinks: fourLinks, Cut: cut, Workers: workers})
					})
				}
				want := descend(Uncut, 1)
				for _, cut := range []Cut{Relaxed, Printed} {
					if fourLinks && cut == Printed {
						continue
					}
					for _, workers := range []int{1, 3} {
						if got := descend(cut, workers); !slices.Equal(got, want) {
							t.Fatalf("%s, 4 links %t, cut %d, %d workers: got %v, want %v", family.Name, fourLinks, cut, workers, got, want)
						}
					}
				}
			}
		}
	}
}

func TestAStepIsTheSameWithoutTheCacheAndKnowsItsChange(t *testing.T) {
	for _, family := range testkit.Families() {
		runOn(t, family.New(30, 1), func(r *run.Run, order []int32) []int32 {
			want, change := newSearch(r, r.N, Options{}).step(order)
			s := newSearch(r, r.N, Options{})
			s.ring.cache = [2][]int64{}
			if got, _ := s.step(order); !slices.Equal(got, want) || change != r.Length(want)-r.Length(order) {
				t.Errorf("%s: got %v, want %v with a change of %d", family.Name, got, want, change)
			}
			if got, change := newSearch(r, 1, Options{FourLinks: true}).step(order); change != r.Length(got)-r.Length(order) {
				t.Errorf("%s: 4 links claim a change of %d", family.Name, change)
			}
			return order
		})
	}
}
