package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/tsp/tsp/solve"
)

// A crowd is many goroutines that solve one instance at once.
type crowd struct {
	goroutines     int
	rounds, solves int // a round has that many solves, and gives a row
	stops, seeds   int

	serial []solve.Result // by seed, solved one after another
	each   time.Duration  // the mean time of those
}

func crowdTable(crowds ...crowd) table {
	var rows []row
	for i := range crowds {
		c := &crowds[i]
		for round := range c.rounds + 1 {
			rows = append(rows, row{
				labels: []string{fmt.Sprint(c.stops), fmt.Sprint(round * c.solves)}, instances: road.inMemory(c.stops),
				contestants: []contestant{{"crowd", func(ctx context.Context, t trial) (result, error) { return c.measure(ctx, t, round) }}},
			})
		}
	}
	equal := counted("Equal to serial", "equal")
	equal.text = func(v view) string {
		if v.last().Seconds == 0 {
			return ""
		}
		return " of " + formatWhole(v.last().extra["equal"]+v.last().extra["unequal"])
	}
	return table{
		name: "goroutines", about: "10,400 solves of two instances by 64 goroutines, a third cancelled",
		labels: []string{"Stops", "Solves so far"}, rows: rows,
		columns: []column{
			counted("Goroutines", "goroutines"), number("Live heap", formatKilobytes, sum.of(extra("heap"))),
			equal, counted("Cancelled, with a tour", "with a tour"), counted("Without", "without"), number("Time", formatSeconds, sum.of(extra("round"))),
		},
		finish: func(view) ([]string, error) {
			notes := append(forEach(crowds, func(c crowd) []string {
				return noteIf(c.serial != nil, fmt.Sprintf("%d goroutines call `solve.Tour` with 2 workers and %s on one `road` matrix of %d stops, where a serial call takes %s.",
					c.goroutines, plural(c.seeds, "seed"), c.stops, formatMilliseconds(c.each.Seconds())))
			}),
				"Every third call is cancelled, by a timer or a deadline in turn, after a random part of a serial call's time.",
				"A call that ends before that counts with the others, which must give the serial tour.",
				"Goroutines and heap are counted between rounds, after a collection.")
			info, ok := debug.ReadBuildInfo()
			return append(notes, noteIf(ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}), "The race detector was on.")...), nil
		},
	}
}

// counted shows the sum of an extra figure.
func counted(title, name string) column { return number(title, formatWhole, sum.of(extra(name))) }

func crowdOptions(seed int) solve.Options { return solve.Options{Seed: uint64(seed), Workers: 2} }

// measure runs a round, and then counts goroutines and heap. Round 0 is the serial solves.
func (c *crowd) measure(ctx context.Context, t trial, round int) (r result, err error) {
	if _, err := t.problem.open(); err != nil {
		return r, err
	}
	if round == 0 {
		r.extra, err = make(map[string]float64), c.solveSerially(ctx, t.problem)
	} else {
		r, err = c.runRound(ctx, t.problem, rand.New(rand.NewPCG(t.draw, uint64(round-1))))
	}
	time.Sleep(20 * time.Millisecond) // a goroutine counts for a moment after it has said that it is done
	runtime.GC()
	runtime.GC() // a sync.Pool takes two to empty
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	r.extra["goroutines"], r.extra["heap"] = float64(runtime.NumGoroutine()), float64(stats.HeapAlloc)
	return r, err
}

// solveSerially has a copy of its own, so that the goroutines meet in the shared one's set-up too.
func (c *crowd) solveSerially(ctx context.Context, p *problem) error {
	in, err := p.load()
	c.serial = make([]solve.Result, c.seeds)
	began := time.Now()
	for seed := 0; seed < c.seeds && err == nil; seed++ {
		c.serial[seed], err = solve.Tour(ctx, in, crowdOptions(seed))
	}
	c.each = time.Since(began) / time.Duration(c.seeds)
	return err
}

// runRound counts how many solves had each outcome.
func (c *crowd) runRound(ctx context.Context, p *problem, rng *rand.Rand) (result, error) {
	outcomes, delays := make([]string, c.solves), make([]time.Duration, c.solves)
	for i := range delays {
		delays[i] = time.Duration(rng.Float64() * float64(c.each))
	}
	began := time.Now()
	err := inParallel(ctx, c.goroutines, c.solves, func(ctx context.Context, i int) (err error) {
		var cancel context.CancelFunc
		// On busy cores a timer may fire only after the call. A deadline needs no timer.
		switch i % 6 {
		case 0:
			ctx, cancel = context.WithCancel(ctx)
			defer cancel()
			defer time.AfterFunc(delays[i], cancel).Stop()
		case 3:
			ctx, cancel = context.WithTimeout(ctx, delays[i])
			defer cancel()
		}
		outcomes[i], err = c.repeat(ctx, p, i%c.seeds)
		return err
	})
	r := result{Seconds: time.Since(began).Seconds()}
	r.extra = map[string]float64{"round": r.Seconds, "equal": 0, "with a tour": 0, "without": 0}
	for _, outcome := range outcomes {
		r.extra[outcome]++
	}
	return r, err
}

// repeat solves again with one of the seeds, and compares.
func (c *crowd) repeat(ctx context.Context, p *problem, seed int) (outcome string, err error) {
	res, err := solve.Tour(ctx, p.instance, crowdOptions(seed))
	deadline, limited := ctx.Deadline()
	ended := ctx.Err() != nil || limited && !time.Now().Before(deadline)
	if ended && (errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)) {
		return "without", nil
	}
	if err == nil {
		_, err = p.verify(res.Order, res.Length)
	}
	switch {
	case ended:
		return "with a tour", err
	case slices.Equal(res.Order, c.serial[seed].Order):
		return "equal", err
	}
	return "unequal", err
}
