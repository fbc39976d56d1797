package localsearch

import (
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
)

// TwoOpt reverses a stretch of the tour, which replaces two edges, for as long
// as that shortens it (Croes, 1958).
//
// On symmetric costs a move takes O(√n). On asymmetric ones it prices the reversed
// stretch in its new direction and takes O(n); few reversals pay there, and [OrOpt]
// does better. It tries only moves that add a candidate edge, so a few that gain may
// remain.
type TwoOpt struct {
	// Neighbors is the number of nearest cities among each city's candidates.
	// Zero means 8.
	Neighbors int
}

// Improve implements [tsp.Improver].
func (o TwoOpt) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := checkNeighbors("TwoOpt", o.Neighbors); err != nil {
		return nil, err
	}
	return overCandidates(ctx, in, start, o.Neighbors, defaultNeighbors, func(r *run.Run, candidates *candidates.Lists, order []int32) []int32 {
		if !r.Symmetric {
			return directedTwoOpt(r, candidates, order)
		}
		t, queue := twolevel.New(r.Model, order), twolevel.NewQueue(r.N)
		untilStuck(r, queue, 32+o.Neighbors, func(city int32) {
			if first, last := bestReversal(r.Model, t, city, candidates.Of(city)); first != last {
				t.Reverse(first, last)
				queue.PushEnds(t.Journal())
				t.Commit()
			}
		})
		return t.Order()
	})
}

// bestReversal returns the ends of the best stretch to reverse, among those that
// give city a a cheaper edge. They are equal if none shortens the tour.
func bestReversal(m *cost.Model, t *twolevel.Tour, a int32, candidates []candidates.Arc) (first, last int32) {
	var best int64
	for forward := range uint32(2) {
		side := t.Back(a) ^ forward
		b, removed := t.Nodes[a].Link[side], t.Nodes[a].Cost[side]
		for _, arc := range candidates {
			if arc.Cost >= removed {
				break
			}
			c := arc.To
			side := t.Back(c) ^ forward
			d := t.Nodes[c].Link[side]
			if gain := removed - arc.Cost + t.Nodes[c].Cost[side] - m.Cost(b, d); gain > best {
				best, first, last = gain, c, b
				if forward == 1 {
					first, last = b, c
				}
			}
		}
	}
	return first, last
}

// directedTwoOpt is the descent on asymmetric costs. It works on a plain array
// with running sums, which price any reversal in O(1).
func directedTwoOpt(r *run.Run, candidates *candidates.Lists, order []int32) []int32 {
	n := len(order)
	position := make([]int, n)
	turn := make([]int64, n+1) // turn[i] is what reversing the first i arcs adds
	index := func() {
		for i, city := range order {
			next := order[(i+1)%n]
			position[city], turn[i+1] = i, turn[i]+r.Cost(next, city)-r.Cost(city, next)
		}
		r.Spent(4 * n)
	}
	// gain is that of reversing the positions i … j, which may wrap round.
	gain := func(i, j int) int64 {
		a, b, c, d := order[(i+n-1)%n], order[i], order[j], order[(j+1)%n]
		inside := turn[j] - turn[i]
		if j < i {
			inside += turn[n]
		}
		return r.Cost(a, b) + r.Cost(c, d) - r.Cost(a, c) - r.Cost(b, d) - inside
	}
	index()
	queue := twolevel.NewQueue(n)
	untilStuck(r, queue, 8*len(candidates.Of(0))+8, func(city int32) {
		var best int64
		var first, last int
		for _, arc := range candidates.Of(city) {
			from, to := position[city], position[arc.To]
			// The new arc leads into the reversed stretch, or out of it.
			for _, ends := range [2][2]int{{(from + 1) % n, to}, {from, (to + n - 1) % n}} {
				if g := gain(ends[0], ends[1]); g > best {
					best, first, last = g, ends[0], ends[1]
				}
			}
		}
		if best == 0 {
			return
		}
		for _, i := range [4]int{first + n - 1, first, last, last + 1} {
			queue.Push(order[i%n])
		}
		// Rotate the stretch to the front, so that it does not wrap.
		slices.Reverse(order[:first])
		slices.Reverse(order[first:])
		slices.Reverse(order)
		slices.Reverse(order[:(last-first+n)%n+1])
		index()
	})
	return order
}
