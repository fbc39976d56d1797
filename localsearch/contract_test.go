package localsearch_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/search"
	"github.com/tsp/tsp/tsptest"
)

// improveRandomTour runs an improver from a seeded tour, and checks that it is
// repeatable and that its observer sees lengths fall to the result's, but for the
// rounding of a sum that runs the other way round.
func improveRandomTour(t *testing.T, im tsp.Improver, in tsp.Instance) tsp.Order {
	t.Helper()
	var seen []float64
	ctx := tsp.WithObserver(t.Context(), func(p tsp.Progress) { seen = append(seen, p.Length) })
	got, err := im.Improve(ctx, in, testkit.Tour(in.Len(), 1))
	if err = errors.Join(err, tsp.Validate(in, got)); err != nil {
		t.Fatalf("%#v: %v", im, err)
	}
	if again, _ := im.Improve(t.Context(), in, testkit.Tour(in.Len(), 1)); !slices.Equal(got, again) {
		t.Errorf("%#v gave two different tours", im)
	}
	if slices.Reverse(seen); !slices.IsSorted(seen) || math.Abs(seen[0]-tsp.Length(in, got)) > 1e-14*math.Abs(seen[0]) {
		t.Errorf("%#v reported %v, last first, and returned %v", im, seen, tsp.Length(in, got))
	}
	return got
}

func TestCandidateSearchesKeepContract(t *testing.T) {
	for _, im := range []tsp.Improver{
		localsearch.TwoOpt{}, localsearch.OrOpt{}, localsearch.KOpt{}, localsearch.KOpt{K: 4},
		localsearch.LinKernighan{Kicks: 30}, localsearch.Anneal{Iterations: 5000}, localsearch.Tabu{Iterations: 100},
		localsearch.Guided{Rounds: 30}, localsearch.Guided{Rounds: 10, Descent: search.LinKernighan},
		localsearch.TwoOpt{Candidates: search.Alpha(5)}, localsearch.LinKernighan{Kicks: 10, Candidates: search.Nearest(6)},
		localsearch.Iterated{Kicks: 10, Improver: localsearch.LinKernighan{}, Acceptance: localsearch.Metropolis{Temperature: 50}},
		localsearch.Iterated{Kicks: 10, Improver: localsearch.OrOpt{}, Kick: localsearch.Reconnection{}},
	} {
		if err := tsptest.CheckImprover(im); err != nil {
			t.Errorf("%#v: %v", im, err)
		}
	}
}

func TestCandidateSearchesRefuseBadParameters(t *testing.T) {
	for _, im := range []tsp.Improver{
		localsearch.TwoOpt{Neighbors: -1}, localsearch.OrOpt{MaxSegment: -1}, localsearch.KOpt{K: 2}, localsearch.KOpt{K: 5},
		localsearch.LinKernighan{Workers: -1}, localsearch.Anneal{Iterations: -1}, localsearch.Anneal{TimeLimit: -1},
		localsearch.Tabu{Tenure: -1}, localsearch.Tabu{TimeLimit: -1},
		localsearch.Guided{Alpha: -1}, localsearch.Guided{Descent: 99}, localsearch.TwoOpt{Neighbors: 3, Candidates: search.Alpha(5)},
		localsearch.OrOpt{Candidates: search.Nearest(0)}, localsearch.LinKernighan{Candidates: search.Lists([][]int{{1}})},
		localsearch.Iterated{Improver: localsearch.KOpt{K: 7}}, localsearch.Iterated{Kick: localsearch.InPlaceKick(nil)},
	} {
		if _, err := im.Improve(t.Context(), testkit.Symmetric(5, 1), testkit.Tour(5, 1)); !errors.Is(err, tsp.ErrInvalidParameter) {
			t.Errorf("%#v: got %v", im, err)
		}
	}
}

func TestOpenEndedSearchesSpendTimeLimitUnlessCancelled(t *testing.T) {
	in, start := testkit.Distances(testkit.Points(200, 1)), testkit.Tour(200, 1)
	searches := func(limit time.Duration) []tsp.Improver {
		return []tsp.Improver{
			localsearch.Anneal{TimeLimit: limit}, localsearch.Guided{TimeLimit: limit}, localsearch.Tabu{TimeLimit: limit},
			localsearch.LinKernighan{TimeLimit: limit, Workers: 1}, localsearch.LinKernighan{TimeLimit: limit, Workers: 3},
		}
	}
	const limit = 20 * time.Millisecond
	for _, im := range searches(limit) {
		began := time.Now()
		if _, err := im.Improve(t.Context(), in, start); err != nil || time.Since(began) < limit {
			t.Errorf("%#v returned %v after %v", im, err, time.Since(began))
		}
	}
	for _, im := range searches(time.Hour) {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(limit, cancel)
		if got, err := im.Improve(ctx, in, start); err != nil || tsp.Validate(in, got) != nil {
			t.Errorf("%#v returned %v, %v", im, got, err)
		}
	}
}

func TestOpenEndedSearchesSolveSmallInstances(t *testing.T) {
	for _, family := range testkit.Families() {
		for n := 4; n <= 8; n += 2 {
			t.Run(fmt.Sprint(family.Name, "/", n), func(t *testing.T) {
				in := family.New(n, 3)
				best, _ := testkit.Optimum(in)
				wantForbidden, want := testkit.Measure(in, best)
				for _, im := range []tsp.Improver{localsearch.LinKernighan{}, localsearch.Anneal{}, localsearch.Tabu{}} {
					forbidden, sum := testkit.Measure(in, improveRandomTour(t, im, in))
					if _, exact := im.(localsearch.LinKernighan); !exact && (wantForbidden > 0 || n > 4) {
						continue // a walk over allowed arcs need not reach every tour
					}
					if forbidden > wantForbidden || forbidden == 0 && sum-want > 1e-14*max(want, -want) {
						t.Errorf("%T: %v with %d forbidden arcs, want %v with %d", im, sum, forbidden, want, wantForbidden)
					}
				}
			})
		}
	}
}
