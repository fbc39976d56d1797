package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/solve"
)

// serviceTables declares the tables on how the library behaves inside a service.
func serviceTables(o *options) []table {
	q := o.request("auto", 1)
	sizes := forEach([]int{10, 25, 50, 100, 200}, func(n int) []row {
		return []row{{labels: []string{fmt.Sprint(n)}, instances: road.repeated(100, n)}}
	})
	// LKH's run with seed 1 is timed beside ours. Those with seeds 2 and 3 only give a length.
	untimed := contestant{"LKH, untimed", func(ctx context.Context, t trial) (result, error) {
		runs, err := lkh.recallSeeds(ctx, t, 2, 3)
		return result{Length: least.of(length)(runs)}, err
	}}
	overLKH := func(f func(excess float64) float64) statistic { // of one problem
		return func(v view) float64 {
			if v.by("LKH").empty() {
				return math.NaN()
			}
			return f(excessOver(v.by("ours").last().Length, min(v.by("LKH").last().Length, v.by(untimed.name).last().Length)))
		}
	}
	times := median.of(seconds)
	return []table{{
		name: "latency", about: "solve.Tour on road matrices of 10 to 200 stops, beside LKH",
		labels: []string{"Stops"}, rows: sizes,
		contestants: []contestant{untimed.unless(func(trial) bool { return !lkh.installed() }), lkh.contestant(), {"ours", q.call}},
		columns: []column{
			number("Instances", formatWhole, problemCount),
			number("p50", formatMilliseconds, times.by("ours")),
			number("p99", formatMilliseconds, percentile(99).of(seconds).by("ours")),
			number("Allocated", formatKilobytes, mean.of(extra("bytes"))),
			number("Allocations", formatWhole, mean.of(extra("allocations"))),
			optional("As short as LKH's best", formatWhole, sum.ofProblems(overLKH(func(e float64) float64 { return oneIf(e <= 0) }))),
			optional("Shorter", formatWhole, sum.ofProblems(overLKH(func(e float64) float64 { return oneIf(e < 0) }))),
			optional("Mean excess", formatFinePercent, mean.ofProblems(overLKH(func(e float64) float64 { return e }))),
			optional("LKH p50", formatMilliseconds, times.by("LKH")),
			optional("Ratio", scaled("%.3f", 1), geometricMean.ofProblems(times.by("ours").over(times.by("LKH")))),
		},
		notes: slices.Concat(
			[]string{"`solve.Tour` with " + q.title() + " and no other option, in process: one call on each `road` instance, set-up included. Allocation is the mean of a call."},
			noteIf(lkh.installed(),
				"Lengths are against the best of three LKH runs. One of them is timed, as a whole process that reads a file, just before our call.",
				"The ratio is the geometric mean of our time over that run's."),
			lkh.notes(o)),
	}, {
		name: "latency-cache", about: "makes the untimed LKH runs of latency beforehand; needs no quiet machine",
		labels: []string{"Stops"}, rows: sizes, contestants: []contestant{untimed},
		columns: []column{number("Instances", formatWhole, problemCount), number("LKH runs in the cache", scaled("%.0f", 2), runCount)},
	}, deadlinesTable(), crowdTable(
		crowd{goroutines: 64, rounds: 5, solves: 2000, stops: 30, seeds: 100},
		crowd{goroutines: 64, rounds: 2, solves: 200, stops: 80, seeds: 20}, // past branch and cut, so EAX runs
	), loadTable()}
}

// call times solve.Tour on an instance that has no set-up done, and counts what it allocates.
func (q request) call(ctx context.Context, t trial) (r result, err error) {
	in, err := t.problem.load()
	method, mistake := solve.Parse(q.method)
	if err := cmp.Or(err, mistake); err != nil {
		return r, err
	}
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	began := time.Now()
	res, err := solve.Tour(ctx, in, solve.Options{Method: method, Workers: q.workers})
	r.Seconds = time.Since(began).Seconds()
	runtime.ReadMemStats(&after)
	r.extra = map[string]float64{"bytes": float64(after.TotalAlloc - before.TotalAlloc), "allocations": float64(after.Mallocs - before.Mallocs)}
	if err == nil {
		r.Length, err = t.problem.verify(res.Order, res.Length)
	}
	return r, err
}

func deadlinesTable() table {
	passes := make(map[*problem]float64) // the time to read each cost once
	allowance := func(v view) float64 { return max(v.last().asked.limit.Seconds()/20, 0.002, passes[v.last().problem]) }
	columns := func(name string) []column {
		return []column{text(name+": p99 late", func(v view) string {
			switch late := percentile(99).of(seconds)(v.by(name)) - v.last().asked.limit.Seconds(); {
			case late <= 0:
				return "early"
			case late > allowance(v):
				return "**" + formatMilliseconds(late) + "**"
			default:
				return formatMilliseconds(late)
			}
		}), text("Tours", func(v view) string { return formatCount(runCount(v.by(name).where(hasTour)), runCount(v.by(name))) })}
	}
	return table{
		name: "deadlines", about: "how late solve.Tour returns, with limits of 1 ms to 1 s on 50 to 5,000 stops",
		labels: []string{"Stops", "Limit"},
		rows: forEach([]int{50, 200, 1000, 5000}, func(n int) []row {
			return forEach([]time.Duration{time.Millisecond, 10 * time.Millisecond, 100 * time.Millisecond, time.Second}, func(limit time.Duration) []row {
				return []row{{
					labels: []string{fmt.Sprint(n), fmt.Sprint(limit.Milliseconds(), " ms")}, instances: road.inMemory(n),
					contestants: []contestant{{"`TimeLimit`", deadline{limit, false, passes}.measure}, {"Context", deadline{limit, true, passes}.measure}},
				}}
			})
		}),
		seeds:   100,
		columns: slices.Concat([]column{number("Allowance", formatMilliseconds, allowance)}, columns("`TimeLimit`"), columns("Context")),
		notes: []string{
			"`solve.Tour` in process, each run on a new copy of a `road` matrix, so that set-up is included. Tours counts the runs that returned a valid one.",
			"The allowance is the greatest of 5% of the limit, 2 ms and the time to read each cost once; bold is over it. Below 100 runs, p99 is the latest run.",
			"A context's deadline only cuts the default work short.",
		},
	}
}

// A deadline is a limit, and the way in which solve.Tour is told it.
type deadline struct {
	limit     time.Duration
	inContext bool
	passes    map[*problem]float64 // gets the timePass of each problem
}

// measure makes as many runs as fit in 3 s with their copying, but at least 5.
func (d deadline) measure(ctx context.Context, t trial) (result, error) {
	if done := t.earlier.by(t.contestant.name); t.seedCount == 0 && len(done.runs) >= 5 && sum.of(extra("spent"))(done) > 3 {
		return result{}, errSkip
	}
	in, err := t.problem.open()
	if err != nil {
		return result{}, err
	}
	if d.passes[t.problem] == 0 {
		d.passes[t.problem] = timePass(in.(*instance.Matrix))
	}
	began := time.Now()
	fresh, err := instance.NewMatrixFunc(in.Len(), in.Cost)
	if err != nil {
		return result{}, err
	}
	var res solve.Result
	r := result{Length: math.NaN(), asked: request{limit: d.limit}}
	r.Seconds = timed(func() { res, err = d.solve(ctx, fresh, uint64(t.seed)) })
	r.extra = map[string]float64{"spent": time.Since(began).Seconds()}
	if errors.Is(err, context.DeadlineExceeded) {
		return r, nil
	}
	if err == nil {
		r.Length, err = t.problem.verify(res.Order, res.Length)
	}
	return r, err
}

func (d deadline) solve(ctx context.Context, in tsp.Instance, seed uint64) (solve.Result, error) {
	if !d.inContext {
		return solve.Tour(ctx, in, solve.Options{Seed: seed, TimeLimit: d.limit})
	}
	ctx, stop := context.WithTimeout(ctx, d.limit)
	defer stop()
	return solve.Tour(ctx, in, solve.Options{Seed: seed})
}

// timePass returns the least time, of three, that reading every cost takes.
func timePass(m *instance.Matrix) float64 {
	pass := func() {
		total := 0.0
		for from := range m.Len() {
			for to := range m.Len() {
				total += m.Cost(from, to)
			}
		}
		runtime.KeepAlive(total)
	}
	return min(timed(pass), timed(pass), timed(pass))
}
