package task

import (
	"bytes"
	"context"
	"errors"
	"time"

	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/vrp"
)

// A Problem is a request's file, as it was read. Its methods may run at the same time.
type Problem interface {
	// Search uses one core. If ctx ends, it returns the best that it has.
	Search(ctx context.Context, s Search) (*Solution, error)
	// Merge returns a solution that is no worse than either. It returns saved itself only if that is better than
	// anything that found leads to.
	Merge(ctx context.Context, saved, found *Solution) *Solution
	// Write returns the answer in the request's format. Only a final one follows the roads, since that takes requests.
	Write(ctx context.Context, s *Solution, elapsed time.Duration, isFinal bool) ([]byte, error)
	// Parse reads back an answer that Write has given as JSON.
	Parse(answer []byte) (*Solution, error)
}

// A Search is one run of a solver.
type Search struct {
	Time     time.Duration // to spend, or zero for the usual effort
	Seed     uint64
	Initial  *Solution       // nil for none
	Observer func(*Solution) // nil for none
}

// A Solution is a tour or a plan.
type Solution struct {
	// Cost is a tour's length, or a plan's cost.
	Cost      float64
	IsOptimal bool

	tour solve.Result
	plan vrp.Plan
}

// Read reads a request's file, and fetches its travel times if it needs any.
func (o *Options) Read(ctx context.Context, input []byte) (Problem, error) {
	if o.Command == Solve {
		return o.readTour(ctx, input)
	}
	return o.readFleet(ctx, input)
}

// Check returns the error that Read would, up to where that asks the routing engine.
func (o *Options) Check(ctx context.Context, input []byte) error {
	offline := *o
	offline.isOffline = true
	if _, err := offline.Read(ctx, input); !errors.Is(err, errOffline) {
		return err
	}
	return nil
}

// Answer does a whole request that arrived at some time. Ending cut ends only the search, which then gives the best that it
// has.
func (o *Options) Answer(ctx, cut context.Context, input []byte, arrived time.Time) ([]byte, error) {
	p, err := o.Read(ctx, input)
	if err != nil {
		return nil, err
	}
	search := Search{Seed: o.Seed}
	if o.Time > 0 {
		// The answer is written in the last 1/20 of the time.
		const writingDivisor = 20
		search.Time = max(o.Time-o.Time/writingDivisor-time.Since(arrived), time.Nanosecond)
	} else {
		var stop context.CancelFunc
		cut, stop = context.WithDeadline(cut, arrived.Add(o.Limits.Time))
		defer stop()
	}
	found, err := p.Search(cut, search)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return p.Write(ctx, found, time.Since(arrived), true)
}

// onOneCore returns a context under which set-up starts no goroutines.
func onOneCore(ctx context.Context) context.Context { return parallel.WithLimit(ctx, 1) }

func written(write func(w *bytes.Buffer) error) ([]byte, error) {
	var b bytes.Buffer
	err := write(&b)
	return b.Bytes(), err
}
