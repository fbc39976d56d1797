package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/solve"
)

func init() {
	all := crowds{
		{goroutines: 64, rounds: 5, solves: 2000, stops: 30, seeds: 100},
		{goroutines: 64, rounds: 2, solves: 200, stops: 80, seeds: 20}, // past branch and cut, so EAX runs
	}
	register("goroutines", table{"10,400 solves of two instances by 64 goroutines, a third cancelled", all.measure})
}

// crowds is a table of one crowd after another.
type crowds []crowd

// A crowd is many goroutines that solve one instance at once.
type crowd struct {
	goroutines     int
	rounds, solves int // a round has that many solves, and gives a row
	stops, seeds   int
}

// A fate is how one solve of a crowd ended.
type fate int

const (
	equalToSerial fate = iota
	unlikeSerial
	cancelledWithTour
	cancelledWithoutTour
)

// A serialRun is the solves of a crowd's seeds, one after another.
type serialRun struct {
	results []solve.Result // by seed
	each    time.Duration  // the mean
}

func crowdOptions(seed int) solve.Options { return solve.Options{Seed: uint64(seed), Workers: 2} }

func (all crowds) measure(ctx context.Context, b *bench) (*sheet, error) {
	s := b.newSheet("Stops", "Solves so far", "Goroutines", "Live heap", "Equal to serial", "Cancelled, with a tour", "Without", "Time")
	for _, c := range all {
		if err := c.addRows(ctx, b, s); err != nil {
			return nil, err
		}
	}
	s.note("Every third call is cancelled, by a timer or a deadline in turn, after a random part of a serial call's time.")
	s.note("A call that ends before that counts with the others, which must give the serial tour.")
	s.note("Goroutines and heap are counted between rounds, after a collection.")
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		s.note("The race detector was on.")
	}
	return s, nil
}

func (c crowd) addRows(ctx context.Context, b *bench, s *sheet) error {
	serial, err := c.solveSerially(ctx, b)
	if err != nil {
		return err
	}
	shared, err := road.draw(c.stops, b.draw) // anew, so that the goroutines meet in its set-up too
	if err != nil {
		return err
	}
	s.add(append([]string{fmt.Sprint(c.stops), "0"}, atRest()...)...)
	for round := range c.rounds {
		began := time.Now()
		count, err := c.runRound(ctx, shared, serial, rand.New(rand.NewPCG(b.draw, uint64(round))))
		if err != nil {
			return err
		}
		seconds := time.Since(began).Seconds()
		s.add(slices.Concat([]string{fmt.Sprint(c.stops), fmt.Sprint((round + 1) * c.solves)}, atRest(), []string{
			formatCount(count[equalToSerial], count[equalToSerial]+count[unlikeSerial]),
			fmt.Sprint(count[cancelledWithTour]), fmt.Sprint(count[cancelledWithoutTour]), formatSeconds(seconds),
		})...)
	}
	runtime.KeepAlive(shared) // what it keeps is part of the last row's heap
	s.note("%d goroutines call `solve.Tour` with 2 workers and %s on one `road` matrix of %d stops, where a serial call takes %s.",
		c.goroutines, plural(c.seeds, "seed"), c.stops, formatMilliseconds(serial.each.Seconds()))
	return nil
}

func (c crowd) solveSerially(ctx context.Context, b *bench) (serialRun, error) {
	in, err := road.draw(c.stops, b.draw)
	if err != nil {
		return serialRun{}, err
	}
	began, results := time.Now(), make([]solve.Result, c.seeds)
	for seed := range results {
		if results[seed], err = solve.Tour(ctx, in, crowdOptions(seed)); err != nil {
			return serialRun{}, err
		}
	}
	return serialRun{results, time.Since(began) / time.Duration(c.seeds)}, nil
}

// runRound returns how many solves had each fate.
func (c crowd) runRound(ctx context.Context, in tsp.Instance, serial serialRun, rng *rand.Rand) (map[fate]int, error) {
	fates, delays := make([]fate, c.solves), make([]time.Duration, c.solves)
	for i := range delays {
		delays[i] = time.Duration(rng.Float64() * float64(serial.each))
	}
	err := parallel.For(ctx, c.goroutines, c.solves, func(ctx context.Context, _, i int) (err error) {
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
		fates[i], err = serial.repeat(ctx, in, i%c.seeds)
		return err
	})
	count := make(map[fate]int)
	for _, f := range fates {
		count[f]++
	}
	return count, cmp.Or(err, ctx.Err())
}

// repeat solves again with one of the seeds, and compares.
func (s serialRun) repeat(ctx context.Context, in tsp.Instance, seed int) (fate, error) {
	res, err := solve.Tour(ctx, in, crowdOptions(seed))
	deadline, limited := ctx.Deadline()
	ended := ctx.Err() != nil || limited && !time.Now().Before(deadline)
	switch {
	case ended && (errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)):
		return cancelledWithoutTour, nil
	case err != nil:
		return 0, err
	case ended:
		return cancelledWithTour, checkResult(in, res)
	case slices.Equal(res.Order, s.results[seed].Order):
		return equalToSerial, checkResult(in, res)
	}
	return unlikeSerial, checkResult(in, res)
}

// atRest returns the number of goroutines and the live heap.
func atRest() []string {
	time.Sleep(20 * time.Millisecond) // a goroutine counts for a moment after it has said that it is done
	runtime.GC()
	runtime.GC() // a sync.Pool takes two to empty
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return []string{fmt.Sprint(runtime.NumGoroutine()), formatKilobytes(float64(stats.HeapAlloc))}
}
