package solve_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tsptest"
)

// shuffled pays no heed to costs, and so none to ends and locks.
type shuffled struct{}

func (shuffled) Construct(_ context.Context, in tsp.Instance) (tsp.Order, error) {
	return rand.New(rand.NewPCG(1, 2)).Perm(in.Len()), nil
}

// patient uses all the time that its context has.
type patient struct{ deadlines []time.Time }

func (p *patient) Improve(ctx context.Context, _ tsp.Instance, _ tsp.Tour) (tsp.Order, error) {
	deadline, _ := ctx.Deadline()
	p.deadlines = append(p.deadlines, deadline)
	<-ctx.Done()
	return nil, ctx.Err()
}

func TestNewPipelineKeepsTheContract(t *testing.T) {
	p := solve.NewPipeline(construct.Greedy{}, localsearch.OrOpt{})
	if err := errors.Join(tsptest.CheckConstructor(p), tsptest.CheckImprover(p)); err != nil {
		t.Error(err)
	}
}

func TestNewPipelineText(t *testing.T) {
	parsed := testkit.Must(solve.Parse("greedy,lk:kicks=3"))
	for want, p := range map[string]solve.Pipeline{
		"auto":                         solve.NewPipeline(nil),
		"auto,(*solve_test.patient)":   solve.NewPipeline(nil, &patient{}),
		"(solve_test.shuffled),auto":   solve.NewPipeline(shuffled{}, solve.Pipeline{}),
		"greedy,lk:kicks=3,lk:kicks=3": solve.NewPipeline(parsed, parsed),
	} {
		if _, err := solve.Parse(p.String()); p.String() != want || (err != nil) != strings.Contains(want, "(") {
			t.Errorf("got %q and from Parse %v, want %q", p, err, want)
		}
	}
}

func TestValuesRunAsTheyAre(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Clusters(80, 1)))
	got := solved(t.Context(), t, in, solve.Options{Seed: 9, Method: solve.NewPipeline(construct.Random{}, localsearch.TwoOpt{})})
	if want := solved(t.Context(), t, in, method("random,2opt")); !slices.Equal(got.Order, want.Order) {
		t.Errorf("got %v, want %v", got.Order, want.Order)
	}
}

func TestCustomStagesKeepEndsAndLocks(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	reshuffle := tsp.ImproverFunc(func(_ context.Context, in tsp.Instance, _ tsp.Tour) (tsp.Order, error) {
		return rng.Perm(in.Len()), nil
	})
	in := testkit.Must(instance.NewPoints(testkit.Clusters(12, 1)))
	for range 50 {
		around(rng, in, rng.Perm(in.Len()), 3).solved(t, solve.Options{Method: solve.NewPipeline(shuffled{}, reshuffle)})
	}
}

func TestInitialAndTargetReachCustomStages(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Clusters(40, 1)))
	greedy := solved(t.Context(), t, in, method("greedy"))
	if got := solved(t.Context(), t, in, solve.Options{Initial: greedy.Order, Method: solve.NewPipeline(shuffled{})}); !slices.Equal(got.Order, greedy.Order) {
		t.Errorf("got %v, want the initial %v", got.Order, greedy.Order)
	}
	reporter := tsp.ImproverFunc(func(ctx context.Context, in tsp.Instance, _ tsp.Tour) (tsp.Order, error) {
		if tsp.Report(ctx, in, greedy.Order); ctx.Err() == nil {
			t.Error("the target is met, but the context goes on")
		}
		return greedy.Order, nil
	})
	if got := solved(t.Context(), t, in, solve.Options{Target: greedy.Length, Method: solve.NewPipeline(shuffled{}, reporter)}); !near(got.Length, greedy.Length) {
		t.Errorf("got %v, want %v", got.Length, greedy.Length)
	}
}

func TestCustomLastStagePausesForTheBound(t *testing.T) {
	in, last := testkit.Must(instance.NewPoints(testkit.Clusters(8, 1))), &patient{}
	res := solved(t.Context(), t, in, solve.Options{TimeLimit: 900 * time.Millisecond, Bound: true, Method: solve.NewPipeline(shuffled{}, last)})
	if !res.Bounded || len(last.deadlines) != 2 || !last.deadlines[0].Before(last.deadlines[1]) {
		t.Errorf("got %+v after the deadlines %v", res, last.deadlines)
	}
}

func TestBadCustomStages(t *testing.T) {
	in := testkit.Must(instance.NewPoints(testkit.Clusters(5, 1)))
	noTour := tsp.ConstructorFunc(func(context.Context, tsp.Instance) (tsp.Order, error) { return tsp.Order{0, 99}, nil })
	for want, p := range map[error]solve.Pipeline{
		tsp.ErrInvalidTour:      solve.NewPipeline(noTour),
		tsp.ErrInvalidParameter: solve.NewPipeline(nil, nil),
	} {
		if _, err := solve.Path(t.Context(), in, 0, 1, solve.Options{Method: p}); !errors.Is(err, want) {
			t.Errorf("%v: got %v, want %v", p, err, want)
		}
	}
}

func TestACustomStageWorksOnACopy(t *testing.T) {
	in := testkit.Symmetric(20, 1)
	spoiler := tsp.ImproverFunc(func(_ context.Context, _ tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		clear(start.(tsp.Order))
		return testkit.Tour(20, 1), nil
	})
	got := solved(t.Context(), t, in, solve.Options{Method: solve.NewPipeline(construct.Greedy{}, spoiler)})
	if want := solved(t.Context(), t, in, method("greedy")); !slices.Equal(got.Order, want.Order) {
		t.Errorf("got %v, want %v", got.Order, want.Order)
	}
}

func TestAProofPassesThroughACustomStage(t *testing.T) {
	wrapped := solve.NewPipeline(tsp.ConstructorFunc(dp.HeldKarp{}.Construct))
	if res := solved(t.Context(), t, testkit.Asymmetric(9, 1), solve.Options{Method: wrapped}); !res.Optimal {
		t.Errorf("got %+v", res)
	}
}
