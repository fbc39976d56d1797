package main

import (
	"context"
	"math"
	"time"
)

func init() {
	register("linkern-large", table{"our time to linkern's length, and memory, on 85,900 and 100,000 points", measureLinkernLarge})
	register("million", table{"the same on 1,000,000 points, where linkern searches for 60 s", measureMillion})
	register("lkh-large", table{"our time to LKH's length after 60 s, on matrices of 5,000 cities", measureLKHLarge})
}

// largeRace is for peers that take a minute or more. A run that is slower than the
// peer has missed any ratio of interest.
func largeRace(pe peer, problems set, entrants []entrant) race {
	return race{peer: pe, problems: problems, entrants: entrants, aim: atLastRun, seeds: 1, patience: 1, memory: true}
}

func measureLinkernLarge(ctx context.Context, b *bench) (*sheet, error) {
	problems := joined(tsplib("tsp", "pla85900"), generated([]family{uniform, clustered}, shrunk(b, 100_000)))
	r := largeRace(linkern, problems, onOneAndTwoWorkers("auto"))
	r.scale = &scale{"length", formatLength}
	return r.measure(ctx, b)
}

func measureMillion(ctx context.Context, b *bench) (*sheet, error) {
	n := shrunk(b, 1_000_000)
	r := largeRace(linkernFor(shrunk(b, time.Minute)), generated([]family{uniform}, n), onOneAndTwoWorkers("auto"))
	r.scale = &scale{"length", func(length float64) string {
		return formatLength(length) + " = " + formatDensity(length, n) + " √(n·area)"
	}}
	return r.measure(ctx, b)
}

// formatDensity gives the length of a tour of n uniform points as a multiple of √(n·area).
func formatDensity(length float64, n int) string {
	return formatFineRatio(length / squareSide / math.Sqrt(float64(n)))
}

func measureLKHLarge(ctx context.Context, b *bench) (*sheet, error) {
	problems := generated([]family{asymmetric, road}, shrunk(b, 5000))
	return largeRace(lkhFor(shrunk(b, time.Minute)), problems, []entrant{{"auto", 2}}).measure(ctx, b)
}
