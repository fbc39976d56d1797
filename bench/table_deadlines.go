package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/solve"
)

func init() {
	register("deadlines", table{"how late solve.Tour returns, with limits of 1 ms to 1 s on 50 to 5,000 stops", measureDeadlines})
}

// A cell of the table has up to 100 runs: as many as fit in its time, but at least 5.
const (
	deadlineCellTime   = 3 * time.Second
	fewestDeadlineRuns = 5
	mostDeadlineRuns   = 100
)

func measureDeadlines(ctx context.Context, b *bench) (*sheet, error) {
	s := b.newSheet("Stops", "Limit", "Allowance", "`TimeLimit`: p99 late", "Tours", "Context: p99 late", "Tours")
	for _, n := range []int{50, 200, 1000, 5000} {
		if !b.wants(fmt.Sprint(road.name, n)) {
			continue
		}
		in, err := road.draw(n, b.draw)
		if err != nil {
			return nil, err
		}
		pass := timePass(in.(*instance.Matrix))
		for _, limit := range []time.Duration{time.Millisecond, 10 * time.Millisecond, 100 * time.Millisecond, time.Second} {
			allowance := max(limit/20, 2*time.Millisecond, pass).Seconds()
			row := []string{fmt.Sprint(n), fmt.Sprint(limit.Milliseconds(), " ms"), formatMilliseconds(allowance)}
			for _, d := range []deadline{{limit, false}, {limit, true}} {
				late, tours, err := d.measure(ctx, b, in)
				if err != nil {
					return nil, fmt.Errorf("%d stops in %v: %w", n, limit, err)
				}
				row = append(row, formatLateness(percentile(late, 99), allowance), formatCount(tours, len(late)))
			}
			s.add(row...)
		}
	}
	if s.empty() {
		return nil, errNoInstances
	}
	s.note("`solve.Tour` in process, each run on a new copy of a `road` matrix, so that set-up is included. Tours counts the runs that returned a valid one.")
	s.note("The allowance is the greatest of 5%% of the limit, 2 ms and the time to read each cost once; bold is over it. Below 100 runs, p99 is the latest run.")
	s.note("A context's deadline only cuts the default work short.")
	return s, nil
}

// timePass returns the least time, of three, that reading every cost takes.
func timePass(m *instance.Matrix) time.Duration {
	least := time.Hour
	for range 3 {
		began, sum := time.Now(), 0.0
		for from := range m.Len() {
			for to := range m.Len() {
				sum += m.Cost(from, to)
			}
		}
		least = min(least, time.Since(began))
		runtime.KeepAlive(sum)
	}
	return least
}

// A deadline is a limit, and the way in which solve.Tour is told it.
type deadline struct {
	limit     time.Duration
	inContext bool
}

// measure returns by how many seconds each run was late, and how many gave a tour.
func (d deadline) measure(ctx context.Context, b *bench, in tsp.Instance) (late []float64, tours int, err error) {
	began := time.Now()
	for _, seed := range b.seeds(mostDeadlineRuns) {
		if b.seedCount == 0 && len(late) >= fewestDeadlineRuns && time.Since(began) > deadlineCellTime {
			break
		}
		fresh, err := instance.NewMatrixFunc(in.Len(), in.Cost)
		if err != nil {
			return nil, 0, err
		}
		runtime.GC() // of the last copy, which is no part of a solve
		res, took, err := d.solve(ctx, fresh, seed)
		late = append(late, (took - d.limit).Seconds())
		switch {
		case ctx.Err() != nil:
			return nil, 0, ctx.Err()
		case errors.Is(err, context.DeadlineExceeded):
			continue
		case err != nil:
			return nil, 0, err
		}
		if err := checkResult(in, res); err != nil {
			return nil, 0, err
		}
		tours++
	}
	return late, tours, nil
}

func (d deadline) solve(ctx context.Context, in tsp.Instance, seed int) (solve.Result, time.Duration, error) {
	began, opts := time.Now(), solve.Options{Seed: uint64(seed), TimeLimit: d.limit}
	if d.inContext {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, d.limit)
		defer stop()
		opts.TimeLimit = 0
	}
	res, err := solve.Tour(ctx, in, opts)
	return res, time.Since(began), err
}

// checkResult returns an error unless res is a tour of in, with its true length.
func checkResult(in tsp.Instance, res solve.Result) error {
	if err := tsp.Validate(in, res.Order); err != nil {
		return err
	}
	return checkClaim(res.Length, tsp.Length(in, res.Order))
}

func formatLateness(seconds, allowance float64) string {
	switch {
	case seconds <= 0:
		return "early"
	case seconds > allowance:
		return "**" + formatMilliseconds(seconds) + "**"
	}
	return formatMilliseconds(seconds)
}
