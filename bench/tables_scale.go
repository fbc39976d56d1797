package main

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"time"
)

// density returns the length of a tour of n uniform points as a multiple of √(n·area).
func density(length float64, n int) float64 { return length / squareSide / math.Sqrt(float64(n)) }

func uniformDensity(s sample) float64 { return density(s.Length, citiesIn(s.problem.name)) }

var formatDensity = scaled("%.4f", 1)

// scaleTables declares the tables of our command alone on many points.
func scaleTables(o *options) []table {
	quick, runs := o.request("greedy,oropt", 0), plural(o.seeds(3), "run")
	factor := func(f figure) column {
		return number("Factor", scaled("%.1f", 1), median.of(f).over(func(v view) float64 { return median.of(f)(v.inRow(v.last().row - 1)) }))
	}
	shapeColumns := func(method, name string) []column {
		times := median.of(seconds).by(name)
		return []column{
			number("`"+method+"`", formatSeconds, times),
			number("Ratio", formatRatio, times.over(func(v view) float64 { return times(v.inRow(0)) })),
			number("Length", formatLength, median.of(length).by(name)),
		}
	}
	return []table{{
		name: "growth", about: "time and memory of greedy,oropt from 10,000 to 1,000,000 points",
		labels:      []string{"Instance"},
		rows:        eachOf(uniform.files(shrunk(o, 10_000), shrunk(o, 100_000), shrunk(o, 1_000_000))),
		contestants: []contestant{command("quick", quick)},
		seeds:       3, schedule: seedBySeed,
		columns: []column{
			number("Length / √(n·area)", formatDensity, median.of(uniformDensity)),
			number("Time", formatSeconds, median.of(seconds)), factor(seconds),
			number("Peak memory", formatPeak, median.of(peak)), factor(peak),
		},
		notes: []string{fmt.Sprintf("`%s` on %s: whole processes, medians of %s. A factor is over the row above.", quick.method, quick.workersText(), runs)},
	}, {
		name: "shapes", about: "time on 40,000 points in heaps, on a line, on a grid and in far-apart clusters",
		labels:      []string{"Instance"},
		rows:        forEach(append([]family{uniform}, awkwardShapes...), func(f family) []row { return eachOf(f.files(shrunk(o, 40_000))) }),
		contestants: []contestant{command("quick", quick), command("auto", request{method: "auto", workers: quick.workers}).unless(afterFirstSeed)},
		seeds:       3, schedule: seedBySeed,
		columns: append(shapeColumns(quick.method, "quick"), shapeColumns("auto", "auto")...),
		notes: []string{
			fmt.Sprintf("Whole processes on %s: medians of %s for `%s`, and one run without a limit for `auto`. A ratio is over the first row's time.", quick.workersText(), runs, quick.method),
			fmt.Sprintf("In a square of side 1,000,000, `duplicates` has %d places, and `heaps` as many squares of side 100.", heapCount),
			fmt.Sprintf("`islands` has %d squares of side 10,000 in one of side 100,000,000. Points are numbered at random.", heapCount),
		},
	}, millionDeadlinesTable(o)}
}

func millionDeadlinesTable(o *options) table {
	const lateness = 0.05 // the share by which a run may pass its limit
	auto, n, canInterrupt := o.request("auto", 0), shrunk(o, 1_000_000), runtime.GOOS != "windows"
	var rows []row
	var failures []string
	add := func(label string, q request) {
		q.method, q.workers = auto.method, auto.workers
		rows = append(rows, row{labels: []string{label}, instances: uniform.files(n), contestants: []contestant{{label, func(ctx context.Context, t trial) (result, error) {
			r, err := q.measure(ctx, t)
			if err != nil && q.interrupt > 0 { // the table shows that it gave no tour
				failures = append(failures, fmt.Sprint(label, ": ", err))
				return result{Length: math.NaN(), Seconds: math.NaN()}, nil
			}
			return r, err
		}}}})
	}
	limits := []time.Duration{time.Second / 10, time.Second, 2 * time.Second, 5 * time.Second, 10 * time.Second}
	for _, limit := range limits {
		add("`--time "+shrunk(o, limit).String()+"`", request{limit: shrunk(o, limit)})
	}
	for _, after := range limits[2:] {
		if canInterrupt {
			add("Ctrl-C after "+shrunk(o, after).String(), request{interrupt: shrunk(o, after)})
		}
	}
	allowed := func(v view) float64 {
		if !hasTour(v.last()) {
			return math.NaN()
		}
		return (1 + lateness) * max((v.last().asked.limit+v.last().asked.interrupt).Seconds(), v.all[0].Seconds)
	}
	return table{
		name: "million-deadlines", about: "how closely --time and Ctrl-C are kept on 1,000,000 points",
		labels: []string{"Stopped by"}, rows: rows,
		columns: []column{
			text("Valid tour", func(v view) string { return map[bool]string{true: "yes", false: "no"}[hasTour(v.last())] }),
			number("Length", formatLength, mean.of(length)),
			number("/ √(n·area)", formatDensity, mean.of(uniformDensity)),
			number("Time", formatSeconds, mean.of(seconds)),
			number("Allowed", formatSeconds, allowed),
			text("Kept", func(v view) string {
				switch s := v.last(); {
				case s.row == 0 && s.Seconds > s.asked.limit.Seconds():
					return "the first tour"
				case !hasTour(s) || s.Seconds > allowed(v):
					return "no"
				case s.Seconds < s.asked.interrupt.Seconds():
					return "ended before"
				}
				return "yes"
			}),
		},
		notes: append([]string{
			fmt.Sprintf("`%s` on uniform%d and %s, one run each: whole processes, from reading the file to printing `--json` to a pipe.", auto.method, n, auto.workersText()),
			fmt.Sprintf("A run is allowed %.0f%% over its limit, or over the first row's time, which is what the first tour needs.", 100*lateness),
		}, noteIf(!canInterrupt, "This system cannot send Ctrl-C to a process.")...),
		finish: func(view) ([]string, error) { return failures, nil },
	}
}

// hasTour is for the tables in which a run that gives no tour has the length NaN.
func hasTour(s sample) bool { return !math.IsNaN(s.Length) }
