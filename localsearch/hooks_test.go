package localsearch_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/search"
	"github.com/tsp/tsp/tsptest"
)

func reverseAtRandom(_ context.Context, t *search.Tour, rng *rand.Rand) error {
	return t.Reverse(rng.IntN(t.Len()), rng.IntN(t.Len()))
}

func TestHooksKeepContract(t *testing.T) {
	for i, err := range []error{
		tsptest.CheckKick(localsearch.BlockSwap{}), tsptest.CheckKick(localsearch.Reconnection{}),
		tsptest.CheckKick(localsearch.InPlaceKick(reverseAtRandom)),
		tsptest.CheckAcceptance(localsearch.Metropolis{Temperature: 1}), tsptest.CheckAcceptance(localsearch.AcceptanceFunc(nil)),
		tsptest.CheckImprover(localsearch.Iterated{Kicks: 5, Kick: localsearch.InPlaceKick(reverseAtRandom), Improver: dp.BEL{}}),
	} {
		if err != nil {
			t.Errorf("check %d: %v", i, err)
		}
	}
}

func TestIteratedTellsItsAcceptanceTheTruthAndReturnsTheBest(t *testing.T) {
	in := testkit.Symmetric(40, 1)
	var wantCurrent, wantBest float64
	worse := 0
	everyOther := func(round int, proposed, current, best float64, _ *rand.Rand) bool {
		if round > 0 && (current != wantCurrent || best != wantBest) {
			t.Fatalf("round %d is told %v and %v, want %v and %v", round, current, best, wantCurrent, wantBest)
		}
		if wantCurrent, wantBest = current, min(best, proposed); round%2 == 0 {
			wantCurrent = proposed
		}
		if wantCurrent > wantBest {
			worse++
		}
		return round%2 == 0
	}
	it := localsearch.Iterated{Improver: localsearch.TwoOpt{}, Acceptance: localsearch.AcceptanceFunc(everyOther)}
	if got := testkit.Must(it.Improve(t.Context(), in, testkit.Tour(40, 1))); tsp.Length(in, got) != wantBest || worse < 10 {
		t.Errorf("the result has %v and the best had %v, with %d rounds above it", tsp.Length(in, got), wantBest, worse)
	}
}

// An ownKick embeds one of the library's, and has a Kick of its own.
type ownKick struct {
	localsearch.BlockSwap
	calls *int
}

func (k ownKick) Kick(ctx context.Context, in tsp.Instance, t tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	*k.calls++
	return k.BlockSwap.Kick(ctx, in, t, rng)
}

func TestIteratedCallsAKickThatEmbedsOurs(t *testing.T) {
	kick := ownKick{calls: new(int)}
	testkit.Must(localsearch.Iterated{Kick: kick, Kicks: 7}.Improve(t.Context(), testkit.Symmetric(20, 1), testkit.Tour(20, 1)))
	if *kick.calls != 7 {
		t.Errorf("it was called %d times", *kick.calls)
	}
}

func TestIteratedRoundsAllocateNothing(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Points(300, 1)))
	start := testkit.Must(localsearch.LinKernighan{}.Improve(t.Context(), in, testkit.Tour(300, 1)))
	allocations := func(im tsp.Improver) float64 {
		return testing.AllocsPerRun(3, func() { testkit.Must(im.Improve(t.Context(), in, start)) })
	}
	for _, im := range []tsp.Improver{nil, localsearch.TwoOpt{}, localsearch.OrOpt{}, localsearch.KOpt{}, localsearch.LinKernighan{}} {
		if count := allocations(localsearch.Iterated{Improver: im, Kicks: 500}); count > 200 {
			t.Errorf("500 rounds with %#v make %v allocations", im, count)
		}
	}
}

func TestGuidedFindsSmallOptima(t *testing.T) {
	for _, family := range testkit.Families() {
		in := family.New(11, 1)
		wantForbidden, want := testkit.Measure(in, testkit.Must(dp.HeldKarp{}.Construct(t.Context(), in)))
		forbidden, sum := testkit.Measure(in, improveRandomTour(t, localsearch.Guided{Rounds: 2000}, in))
		if wantForbidden == 0 && (forbidden > 0 || sum-want > 1e-12*max(want, -want)) {
			t.Errorf("%s: %v with %d forbidden arcs, want %v", family.Name, sum, forbidden, want)
		}
	}
}

func TestSearchesKeepToTheCallersCandidates(t *testing.T) {
	const n = 30
	in, start := testkit.Distances(testkit.Points(n, 1)), testkit.Tour(n, 1)
	none := search.Lists(make([][]int, n))
	for _, im := range []tsp.Improver{
		localsearch.TwoOpt{Candidates: none}, localsearch.OrOpt{Candidates: none}, localsearch.KOpt{Candidates: none},
		localsearch.LinKernighan{Candidates: none, Kicks: -1}, localsearch.Anneal{Candidates: none, Iterations: 1000},
		localsearch.Tabu{Candidates: none}, localsearch.Guided{Candidates: none},
	} {
		if got := testkit.Must(im.Improve(t.Context(), in, start)); !slices.Equal(got, start) {
			t.Errorf("%T moved without candidates", im)
		}
	}
}
