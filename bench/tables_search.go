package main

import (
	"context"
	"errors"
	"math/rand/v2"
	"runtime"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/search"
)

// searchTables declares the tables on hybrids that are written with package search.
func searchTables() []table {
	rate, excesses := median.of(extra("rate")), mean.of(excess)
	const rounds = 10_000
	chained := localsearch.LinKernighan{Kicks: rounds / 2, Workers: 1} // it also makes the ascent
	builtIn := localsearch.LinKernighan{Kicks: rounds, Workers: 1}
	iterated := localsearch.Iterated{Kick: localsearch.InPlaceKick(swapSegments), Improver: localsearch.LinKernighan{}, Kicks: rounds}
	return []table{{
		name: "own-kick", about: "a segment swap and Descend, beside LinKernighan's own kicks, in process",
		labels: []string{"Instance"}, rows: eachOf(joined(tspFiles("pr1002 pr2392"), uniform.files(5000), road.files(200, 1000))),
		contestants: []contestant{
			rounder("built in", rounds, chained, builtIn), rounder("own", rounds, chained, ownKicks(rounds)),
			rounder("Iterated", rounds, chained, iterated),
		},
		seeds: 3,
		columns: []column{
			number("Built-in kicks/s", threeDigits, rate.by("built in")), number("Own kicks/s", threeDigits, rate.by("own")),
			averaged("Ratio", formatRatio, rate.by("own").over(rate.by("built in"))),
			number("In `Iterated`", threeDigits, rate.by("Iterated")),
			number("Allocations a round", threeDigits, median.of(extra("allocations")).by("own")),
		},
		summary: []summary{geometricMeanRow},
		notes:   []string{"10,000 kicks on one worker, from a Lin-Kernighan tour. Allocations are those of the whole run over its rounds."},
	}, {
		name: "guided", about: "guided local search through package search, beside one written by hand, in process",
		labels: []string{"Instance"}, rows: eachOf(tspFiles("pcb442 pr1002 pr2392 fnl4461")),
		contestants: []contestant{
			rounder("by hand", 2*rounds, localsearch.TwoOpt{}, guidedByHand(2*rounds)),
			rounder("search", 2*rounds, localsearch.TwoOpt{}, localsearch.Guided{Rounds: 2 * rounds}),
		},
		seeds: 3,
		columns: []column{
			number("By hand, rounds/s", threeDigits, rate.by("by hand")), number("Excess", formatPercent, excesses.by("by hand")),
			number("`Guided`, rounds/s", threeDigits, rate.by("search")), number("Excess", formatPercent, excesses.by("search")),
			averaged("Ratio", formatRatio, rate.by("search").over(rate.by("by hand"))),
		},
		summary: []summary{geometricMeanRow},
		notes:   []string{"20,000 rounds of 2-opt, from the tour of `greedy,2opt`. The one by hand has an array, 8 neighbours and an n×n table of penalties."},
	}}
}

// rounder times an improver that makes so many rounds, from the greedy tour after a first one.
func rounder(name string, rounds int, first, improver tsp.Improver) contestant {
	return contestant{name, func(ctx context.Context, t trial) (result, error) {
		in, err := t.problem.load()
		if err != nil {
			return result{}, err
		}
		start, err := tsp.Chain(construct.Greedy{}, first).Construct(ctx, in)
		if err != nil {
			return result{}, err
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		r, err := t.timeTour(func() (tsp.Order, error) { return improver.Improve(ctx, in, start) })
		runtime.ReadMemStats(&after)
		r.extra = map[string]float64{"rate": float64(rounds) / r.Seconds, "allocations": float64(after.Mallocs-before.Mallocs) / float64(rounds)}
		return r, err
	}}
}

// swapSegments lets two segments of up to 50 cities in a row change places.
func swapSegments(_ context.Context, t *search.Tour, rng *rand.Rand) error {
	ahead := func(city int) int {
		for range rng.IntN(min(50, t.Len()/3)) {
			city = t.Next(city)
		}
		return city
	}
	first := rng.IntN(t.Len())
	last := ahead(first)
	return t.Move(first, last, ahead(t.Next(last)))
}

func ownKicks(rounds int) tsp.ImproverFunc {
	return func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		t, err := search.NewTour(ctx, in, start)
		if err != nil {
			return nil, err
		}
		err = t.Descend(ctx, search.LinKernighan)
		t.Commit()
		rng := rand.New(rand.NewPCG(1, 2))
		for round := 0; round < rounds && err == nil; round++ {
			if err = errors.Join(swapSegments(ctx, t, rng), t.Descend(ctx, search.LinKernighan)); t.Delta() <= 0 {
				t.Commit()
			} else {
				t.Rollback()
			}
		}
		return t.Order(), err
	}
}

func guidedByHand(rounds int) tsp.ImproverFunc {
	return func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		near, err := instance.Neighbors(ctx, in, 8)
		if err != nil {
			return nil, err
		}
		return newHandSearch(in.(*instance.Points), near, tsp.OrderOf(start)).run(rounds), nil
	}
}
