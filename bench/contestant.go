package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/vrp"
)

// A contestant is one way to run on an instance. Columns pick its runs by its name.
// Most come from method, value, command or a peer; any other has its own function.
type contestant struct {
	name    string
	measure func(ctx context.Context, t trial) (result, error)
}

// errSkip is how a contestant sits out a trial.
var errSkip = errors.New("skipped")

// A trial is a run that is yet to be made.
type trial struct {
	*bench
	row        int
	problem    *problem
	contestant contestant
	seed       int
	earlier    view // the row's runs on this problem so far
	untimed    bool // it shares the cores with other trials, which a collection would hold up
}

// A result is the measure of one run.
type result struct {
	Length    float64
	Seconds   float64
	PeakBytes int64 // of a process's resident memory; 0 where the system does not tell

	tour  tsp.Order          // of a run in this process
	plan  vrp.Plan           // of a fleet, as vrp.Check measures it
	fault string             // why that plan does not count, which makes the Length NaN
	asked request            // of our command
	extra map[string]float64 // what else a contestant's own function measured
}

// A sample is a run that was made.
type sample struct {
	result
	row        int
	problem    *problem
	contestant string
	seed       int
}

func (t trial) run(ctx context.Context) (sample, error) {
	about := fmt.Sprintf("%s, %s, seed %d", t.problem.name, t.contestant.name, t.seed)
	r, err := t.contestant.measure(ctx, t)
	if err = cmp.Or(ctx.Err(), err); err != nil { // an interrupted search still returns a tour
		return sample{}, fmt.Errorf("%s: %w", about, err)
	}
	t.logging.Lock()
	defer t.logging.Unlock()
	fmt.Fprintf(t.log, "%s: %s in %s, %d MB\n", about, formatLength(r.Length), formatSeconds(r.Seconds), r.PeakBytes/1e6)
	return sample{r, t.row, t.problem, t.contestant.name, t.seed}, nil
}

// unless returns c, sitting out the trials for which skip holds.
func (c contestant) unless(skip func(t trial) bool) contestant {
	return contestant{c.name, func(ctx context.Context, t trial) (result, error) {
		if skip(t) {
			return result{}, errSkip
		}
		return c.measure(ctx, t)
	}}
}

func afterFirstSeed(t trial) bool { return t.seed > 1 }

// seeded runs in this process the constructor that build makes for n cities and a
// seed. The instance is new, so the time includes set-up, but not reading the file.
func seeded(name string, build func(n int, seed uint64) tsp.Constructor) contestant {
	return contestant{name, func(ctx context.Context, t trial) (result, error) {
		in, err := t.problem.load()
		if err != nil {
			return result{}, err
		}
		c := build(in.Len(), uint64(t.seed))
		return t.timeTour(func() (tsp.Order, error) { return c.Construct(ctx, in) })
	}}
}

// value is seeded for a constructor that is the same in every run.
func value(name string, c tsp.Constructor) contestant {
	return seeded(name, func(int, uint64) tsp.Constructor { return c })
}

// method is value for a pipeline's text.
func method(text string) contestant { return value(text, pipeline(text)) }

// pipeline parses text. A mistake in it is the error of the first run.
func pipeline(text string) tsp.Constructor {
	parsed, err := solve.Parse(text)
	if err != nil {
		return tsp.ConstructorFunc(func(context.Context, tsp.Instance) (tsp.Order, error) { return nil, err })
	}
	return parsed
}

// timeTour times a search, and checks and measures its tour.
func (t trial) timeTour(search func() (tsp.Order, error)) (r result, err error) {
	if t.untimed {
		r.tour, err = search()
	} else {
		r.Seconds = timed(func() { r.tour, err = search() })
	}
	if err == nil {
		r.Length, err = t.problem.measure(r.tour)
	}
	return r, err
}

// timed returns the seconds that work takes, after a collection of earlier garbage.
func timed(work func()) float64 {
	runtime.GC()
	began := time.Now()
	work()
	return time.Since(began).Seconds()
}
