package vrp_test

// This file tests Solve on contexts, repeatability, observers, goroutines and panics.

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/fleets"
	"github.com/tsp/tsp/vrp"
)

// roundTrip returns one vehicle without rules, which starts at place 0 and has a stop at each other place.
func roundTrip(in tsp.Instance) *vrp.Problem {
	p := &vrp.Problem{Travel: vrp.Travel{Time: in}, Vehicles: make([]vrp.Vehicle, 1)}
	for place := 1; place < in.Len(); place++ {
		p.Stops = append(p.Stops, vrp.Stop{Place: place})
	}
	return p
}

// parcels is roundTrip with a parcel for each stop, and vans that have little room to spare.
func parcels(in tsp.Instance, vans int) *vrp.Problem {
	p := roundTrip(in)
	for i := range p.Stops {
		p.Stops[i].Delivery = []float64{1}
	}
	p.Vehicles = make([]vrp.Vehicle, vans)
	for v := range p.Vehicles {
		p.Vehicles[v].Capacity = []float64{float64(len(p.Stops)/vans + 1)}
	}
	return p
}

func somePoints(places int) *instance.Points {
	return testkit.Must(instance.NewPoints(testkit.Points(places, 1)))
}

// undriven is fleets.Random without driven stops, so that some plan keeps the rules.
func undriven(seed uint64, stops int) *vrp.Problem {
	p := fleets.Random(seed, stops)
	for v := range p.Vehicles {
		p.Vehicles[v].Driven = nil
	}
	return p
}

// eachMethod runs a test on a problem for each of Solve's methods. All their stops can be served.
func eachMethod(t *testing.T, test func(t *testing.T, p *vrp.Problem)) {
	t.Helper()
	t.Run("exact", func(t *testing.T) { test(t, parcels(testkit.Asymmetric(6, 1), 2)) })
	t.Run("tour", func(t *testing.T) { test(t, roundTrip(testkit.Asymmetric(40, 1))) })
	t.Run("search", func(t *testing.T) { test(t, parcels(somePoints(15), 3)) })
}

// solved returns Solve's plan, and fails the test unless it keeps the rules.
func solved(ctx context.Context, t *testing.T, p *vrp.Problem, opts vrp.Options) vrp.Plan {
	t.Helper()
	plan, err := vrp.Solve(ctx, p, opts)
	if err != nil {
		t.Fatal(err)
	}
	keepsRules(t, p, plan)
	return plan
}

// complete is solved for a plan that must serve every stop.
func complete(ctx context.Context, t *testing.T, p *vrp.Problem, opts vrp.Options) vrp.Plan {
	t.Helper()
	plan := solved(ctx, t, p, opts)
	if len(plan.Unserved) > 0 {
		t.Fatalf("the plan leaves out %d stops, first %+v", len(plan.Unserved), plan.Unserved[0])
	}
	return plan
}

// onCost is an instance that calls a function before it gives a cost.
type onCost struct {
	tsp.Instance
	call func()
}

func (o onCost) Cost(from, to int) float64 {
	o.call()
	return o.Instance.Cost(from, to)
}

type priceFunc func(vehicle int, stops []int) float64

func (f priceFunc) Price(vehicle int, stops []int) float64 { return f(vehicle, stops) }

type moveFunc func(*vrp.Draft, *rand.Rand)

func (f moveFunc) Move(d *vrp.Draft, rng *rand.Rand) { f(d, rng) }

func TestAnEndedContextIsAnError(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, cancel := context.WithDeadline(t.Context(), time.Unix(1, 0))
	defer cancel()
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		for _, ctx := range []context.Context{cancelled, late} {
			if plan, err := vrp.Solve(ctx, p, vrp.Options{}); !errors.Is(err, ctx.Err()) || plan.Routes != nil {
				t.Errorf("got %v and the error %v, want %v", stopsOf(plan), err, ctx.Err())
			}
		}
	})
}

func TestCancellingBeforeTheFirstPlanIsAnError(t *testing.T) {
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		p.Travel.Time = onCost{p.Travel.Time, cancel}
		// A few stops may be done before anything looks at the context.
		if plan, err := vrp.Solve(ctx, p, vrp.Options{TimeLimit: time.Hour}); err == nil && len(plan.Unserved) == 0 {
			keepsRules(t, p, plan)
		} else if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v and the error %v", stopsOf(plan), err)
		}
	})
}

// A fuse is a context whose deadline passes when blow is called.
type fuse struct {
	context.Context //nolint:containedctx // it is a context itself
	blown           atomic.Bool
	done            chan struct{}
}

func (f *fuse) blow() {
	if !f.blown.Swap(true) {
		close(f.done)
	}
}

func (f *fuse) Done() <-chan struct{} { return f.done }

func (f *fuse) Deadline() (time.Time, bool) {
	if f.blown.Load() {
		return time.Unix(1, 0), true
	}
	return time.Now().Add(time.Hour), true
}

func (f *fuse) Err() error {
	if f.blown.Load() {
		return context.DeadlineExceeded
	}
	return nil
}

func TestADeadlineBeforeTheFirstPlanStillGivesOne(t *testing.T) {
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		ctx := &fuse{Context: t.Context(), done: make(chan struct{})}
		p.Travel.Time = onCost{p.Travel.Time, ctx.blow}
		complete(ctx, t, p, vrp.Options{})
	})
}

func TestATinyTimeLimitStillGivesAPlan(t *testing.T) {
	tiny := vrp.Options{TimeLimit: time.Nanosecond}
	eachMethod(t, func(t *testing.T, p *vrp.Problem) { complete(t.Context(), t, p, tiny) })
	complete(t.Context(), t, parcels(somePoints(2500), 20), tiny)
	for seed := range seeds(200) {
		solved(t.Context(), t, undriven(seed, 1+int(seed%30)), tiny)
	}
}

func TestCancellingFromTheObserverGivesItsPlan(t *testing.T) {
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var heard vrp.Plan
		plan := complete(ctx, t, p, vrp.Options{TimeLimit: time.Hour, Observer: func(progress vrp.Progress) {
			heard = progress.Plan
			cancel()
		}})
		if !reflect.DeepEqual(stopsOf(heard), stopsOf(plan)) {
			t.Errorf("the observer last heard of %v, and the result is %v", stopsOf(heard), stopsOf(plan))
		}
	})
}

func TestSolveIsRepeatable(t *testing.T) {
	far, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	repeats := func(t *testing.T, p *vrp.Problem, workers int) {
		t.Helper()
		first := solved(t.Context(), t, p, vrp.Options{Seed: 7, Workers: workers})
		// Neither a far deadline nor an observer may change anything.
		second := solved(far, t, p, vrp.Options{Seed: 7, Workers: workers, Observer: func(vrp.Progress) {}})
		if !reflect.DeepEqual(first, second) {
			t.Errorf("%d workers gave %v, and then %v", workers, stopsOf(first), stopsOf(second))
		}
	}
	eachMethod(t, func(t *testing.T, p *vrp.Problem) { repeats(t, p, 1) })
	repeats(t, undriven(3, 10), 1)
	repeats(t, parcels(somePoints(56), 11), 2) // the workers share the routes
	repeats(t, parcels(somePoints(52), 5), 2)  // each has a copy
}

func TestObserversHearOfBetterPlansAndLastOfTheResult(t *testing.T) {
	observes := func(t *testing.T, p *vrp.Problem) {
		t.Helper()
		var heard []vrp.Progress
		plan := solved(t.Context(), t, p, vrp.Options{Observer: func(progress vrp.Progress) { heard = append(heard, progress) }})
		if len(heard) == 0 {
			t.Fatal("the observer heard nothing")
		}
		for i, now := range heard {
			if measured, violations, err := vrp.Check(p, now.Plan); err != nil || len(violations) > 0 || measured.Cost != now.Plan.Cost {
				t.Errorf("report %d costs %v and not %v, and breaks %v, with the error %v", i, measured.Cost, now.Plan.Cost, violations, err)
			}
			if before := heard[max(i-1, 0)]; aims.Better(p, before.Plan, now.Plan) || now.Elapsed < before.Elapsed {
				t.Errorf("report %d is of %v after %v, and the one before of %v after %v", i, now.Plan.Cost, now.Elapsed, before.Plan.Cost, before.Elapsed)
			}
		}
		if last := heard[len(heard)-1].Plan; !reflect.DeepEqual(last.Routes, plan.Routes) {
			t.Errorf("the last report is of %v, and the result is %v", stopsOf(last), stopsOf(plan))
		}
	}
	eachMethod(t, observes)
	for seed := range seeds(4) {
		observes(t, undriven(seed, 9))
	}
	observes(t, &vrp.Problem{Travel: vrp.Travel{Time: somePoints(2)}, Vehicles: make([]vrp.Vehicle, 1)})
	observes(t, &vrp.Problem{Travel: vrp.Travel{Time: somePoints(2)}, Stops: make([]vrp.Stop, 1)})
}

func TestAnObserverMayChangeItsPlan(t *testing.T) {
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		complete(t.Context(), t, p, vrp.Options{Observer: func(progress vrp.Progress) {
			for _, route := range progress.Plan.Routes {
				clear(route.Visits[0].Load)
				clear(route.Visits)
			}
		}})
	})
}

func TestSolveIsSafeForConcurrentUse(t *testing.T) {
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		plans, errs := make([]vrp.Plan, 3), make([]error, 3)
		var group sync.WaitGroup
		for i := range plans {
			group.Add(1)
			go func() {
				defer group.Done()
				plans[i], errs[i] = vrp.Solve(t.Context(), p, vrp.Options{Workers: 2})
			}()
		}
		group.Wait()
		for i, plan := range plans {
			if errs[i] != nil || !reflect.DeepEqual(plan, plans[0]) {
				t.Errorf("got %v and the error %v beside %v", stopsOf(plan), errs[i], stopsOf(plans[0]))
			}
		}
	})
}

func TestSolveLeavesItsInputAsItWas(t *testing.T) {
	for seed := range seeds(40) {
		p, initial := fleets.Random(seed, 12), vrp.NewPlan([][]int{{5, 3, 3, 1}})
		before := fmt.Sprint(*p, initial)
		if _, err := vrp.Solve(t.Context(), p, vrp.Options{Initial: initial, TimeLimit: time.Nanosecond}); fmt.Sprint(*p, initial) != before {
			t.Errorf("seed %d: the input has changed, with the error %v", seed, err)
		}
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	panics := func(t *testing.T, p *vrp.Problem, opts vrp.Options) {
		t.Helper()
		defer func() {
			if got := recover(); got != "boom" {
				t.Errorf("recovered %v", got)
			}
		}()
		opts.Workers = 2
		_, err := vrp.Solve(t.Context(), p, opts)
		t.Errorf("Solve returned, with the error %v", err)
	}
	after := func(calls int64) func() {
		var made atomic.Int64
		return func() {
			if made.Add(1) > calls {
				panic("boom")
			}
		}
	}
	eachMethod(t, func(t *testing.T, p *vrp.Problem) {
		panics(t, p, vrp.Options{Observer: func(vrp.Progress) { panic("boom") }})
		p.Travel.Time = onCost{p.Travel.Time, after(10)}
		panics(t, p, vrp.Options{})
	})
	for stops, calls := range map[int]int64{5: 3, 60: 10_000} {
		p, call := parcels(somePoints(stops+1), 12), after(calls)
		p.Rules = []vrp.Rule{priceFunc(func(int, []int) float64 { call(); return 0 })}
		panics(t, p, vrp.Options{})
	}
	call := after(100)
	panics(t, parcels(somePoints(60), 3), vrp.Options{Moves: []vrp.Move{moveFunc(func(*vrp.Draft, *rand.Rand) { call() })}})
}

// The search allocates between its epochs, which are many steps apart. A Move sees it from within.
func TestStepsDoNotAllocate(t *testing.T) {
	const warmUp, watched = 200, 100
	problems := []*vrp.Problem{parcels(somePoints(60), 4)}
	for seed := range seeds(8) {
		problems = append(problems, undriven(seed, 40))
	}
	for i, p := range problems {
		ctx, cancel := context.WithCancel(t.Context())
		var stats runtime.MemStats
		calls, allocating := 0, 0
		watch := moveFunc(func(d *vrp.Draft, rng *rand.Rand) {
			d.Remove(rng.IntN(len(p.Stops)))
			if calls++; calls > warmUp+watched {
				cancel()
			} else if before := stats.Mallocs; calls > warmUp {
				if runtime.ReadMemStats(&stats); stats.Mallocs > before {
					allocating++
				}
			}
		})
		solved(ctx, t, p, vrp.Options{Workers: 1, Moves: []vrp.Move{watch}})
		if cancel(); calls < warmUp+watched || allocating > watched/3 {
			t.Errorf("problem %d: of %d calls of the Move, %d were watched, and %d came after an allocation", i, calls, watched, allocating)
		}
	}
}
