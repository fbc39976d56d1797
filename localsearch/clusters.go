package localsearch

// This file is Or-opt on whole clusters. Far clusters are joined by a few long edges, which make up most of a tour's
// length, and no move of a few cities changes the order in which they are visited.

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/search"
)

const (
	// An edge is long if its binary exponent is so much above the median one: some twenty times its cost.
	longExponent = 5
	// Only so many of the longest count, since a pass tries all pairs of them.
	mostLongEdges = 200
)

// longEdgeTails returns the cities that long edges leave, in the order of the tour.
func longEdgeTails(t *search.Tour) (tails []int) {
	var counts [1 << 11]int
	exponent := func(e search.Edge) int { return int(math.Float64bits(e.Cost) >> 52 & (1<<11 - 1)) }
	edges := t.Edges()
	for _, e := range edges {
		counts[exponent(e)]++
	}
	least, below := 0, 0
	for ; 2*below < len(edges); least++ {
		below += counts[least]
	}
	for end := min(least+longExponent-1, len(counts)); least < end || len(edges)-below > mostLongEdges; least++ {
		below += counts[least]
	}
	for _, e := range edges {
		switch {
		case exponent(e) < least:
		case t.Next(e.From) == e.To:
			tails = append(tails, e.From)
		default:
			tails = append(tails, e.To)
		}
	}
	if len(tails) > 0 {
		origin := slices.Min(tails)
		slices.SortFunc(tails, func(a, b int) int {
			switch {
			case a == b:
				return 0
			case t.Between(origin, a, b):
				return -1
			}
			return 1
		})
	}
	return tails
}

// moveClusters moves up to so many consecutive clusters elsewhere, or turns any number round, while that shortens
// the tour. A cluster is the cities between two long edges. It reports whether it has made a move.
func moveClusters(ctx context.Context, t *search.Tour, most int) (hasMoved bool, err error) {
	tails := longEdgeTails(t)
	for idle := 0; idle < len(tails) && err == nil; idle++ {
		// The segment follows tails[0], and ends with tails[size].
		tails = append(tails[1:], tails[0])
		first, gain, size, place := t.Next(tails[0]), 0.0, 0, 0
		for k := 1; k < len(tails); k++ {
			if delta := t.ReverseDelta(first, tails[k]); delta < -gain {
				gain, size, place = -delta, k, 0
			}
			for after := k + 1; k <= most && after < len(tails); after++ {
				if delta := t.MoveDelta(first, tails[k], tails[after]); delta < -gain {
					gain, size, place = -delta, k, after
				}
			}
		}
		switch segment := tails[1 : size+1]; {
		case size == 0:
			continue
		case place == 0:
			// Each cluster that is turned ends where it began.
			last := tails[size]
			for k := size; k > 0; k-- {
				tails[k] = t.Next(tails[k-1])
			}
			err = t.Reverse(first, last)
			slices.Reverse(segment)
		default:
			err = t.Move(first, tails[size], tails[place])
			copy(tails[1:], slices.Concat(tails[size+1:place+1], segment))
		}
		if idle, hasMoved = -1, true; err == nil {
			err = ctx.Err()
		}
	}
	return hasMoved, err
}
