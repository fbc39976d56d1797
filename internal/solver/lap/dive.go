package lap

// This file turns a minimum cycle factor into a tour by truncated branch and bound
// (Zhang, 2000). A tour lacks some arc of the factor's shortest cycle. So the dive bars the
// one whose loss is least, mends the factor along one augmenting path, and repeats. It
// never backtracks, but starts again. Where costs follow no geometry, factors have few
// cycles, and the dive ends far closer to the optimum than local search does.
//
// A dive sees only the few arcs of least net cost out of each city. The invariant is that a
// city's chosen arc has the least net cost of those that are not barred.

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/heap"
)

const (
	dives        = 16     // because some dives end far from the optimum
	diveArcs     = 12     // of each city
	diveChildren = 64     // the most arcs of a cycle that one step tries
	diveWork     = 20_000 // for each city, in all dives
	// A factor with more than a cycle for so many cities, and more than so many, is too far from a tour.
	manyCycles = 20
)

type diver struct {
	m          *cost.Model
	meter      *budget.Meter
	arcs       [][]candidates.Arc // those not barred
	next, prev []int32
	dual       []int64 // of each city, as the head of an arc
	own        []int64 // the cost of each city's chosen arc
	work       int     // the work that all dives together may still do

	// The last search: the loss at which it reached each head, and by which arc's tail.
	loss    []int64
	from    []int32
	reached []int32
	queue   heap.Heap[int64, int32]

	seen []bool // scratch
}

// Dive returns the best tour of a few dives if it is shorter than the given length, and
// else nil. It fails only if ctx ends before the first dive.
func Dive(ctx context.Context, m *cost.Model, length int64, rng *rand.Rand) ([]int32, error) {
	f, err := CycleFactor(ctx, m)
	if err != nil {
		return nil, err
	}
	d := newDiver(ctx, m, f)
	if _, count := d.shortestCycle(); count > max(m.N/manyCycles, manyCycles) {
		return nil, nil
	}
	lists, err := cheapestArcs(ctx, m, f.Column)
	if err != nil {
		return nil, err
	}
	var best []int32
	for i := 0; i < dives && d.work > 0 && d.meter.Err() == nil; i++ {
		d.start(f, lists)
		if order := d.descend(length-f.Cost, rng); order != nil {
			best, length = order, m.Length(order)
		}
	}
	return best, nil
}

func newDiver(ctx context.Context, m *cost.Model, f *Factor) *diver {
	n := m.N
	return &diver{
		m: m, meter: budget.New(ctx), work: diveWork * min(n, math.MaxInt/diveWork),
		arcs: make([][]candidates.Arc, n), next: slices.Clone(f.Next), prev: make([]int32, n), dual: make([]int64, n), own: make([]int64, n),
		loss: slices.Repeat([]int64{far}, n), from: make([]int32, n), seen: make([]bool, n),
	}
}

// cheapestArcs lists the arcs of least net cost from each city, at their net costs.
func cheapestArcs(ctx context.Context, m *cost.Model, dual []int64) (*candidates.Lists, error) {
	buffer, best := make([]int64, m.N), make([]candidates.Arc, 0, diveArcs)
	return candidates.NewLists(ctx, m.N, diveArcs, m.N, func(city int32, arcs []candidates.Arc) []candidates.Arc {
		best = best[:0]
		for to, cost := range m.Row(city, buffer) {
			if net := cost - dual[to]; (len(best) < diveArcs || net < best[diveArcs-1].Cost) && to != int(city) {
				best = candidates.Insert(best, diveArcs, candidates.Arc{To: int32(to), Cost: net})
			}
		}
		return append(arcs, best...)
	})
}

// start goes back to the minimum factor, with no arc barred.
func (d *diver) start(f *Factor, lists *candidates.Lists) {
	copy(d.next, f.Next)
	copy(d.dual, f.Column)
	for city := range int32(d.m.N) {
		d.prev[d.next[city]], d.own[city] = city, d.m.Cost(city, d.next[city])
		d.arcs[city] = append(d.arcs[city][:0], lists.Of(city)...)
		for i, arc := range d.arcs[city] {
			d.arcs[city][i].Cost += d.dual[arc.To]
		}
	}
}

// descend makes one dive. It returns nil unless that ends on a tour, with less than the given loss.
func (d *diver) descend(room int64, rng *rand.Rand) []int32 {
	for room > 0 {
		cycle, count := d.shortestCycle()
		if count == 1 {
			return cycle
		}
		rng.Shuffle(len(cycle), func(i, j int) { cycle[i], cycle[j] = cycle[j], cycle[i] })
		best, least := int32(-1), room
		for _, city := range cycle[:min(len(cycle), diveChildren)] {
			if loss := d.search(city, least); loss < least {
				best, least = city, loss
			}
		}
		// The best search again, for its path. Only the context's end changes its result.
		if best < 0 || d.work < 0 || d.search(best, least+1) != least || d.meter.Spent(d.m.N) {
			break
		}
		d.augment(best)
		room -= least
	}
	return nil
}

// shortestCycle returns the cities of the cycle that has fewest, in order, and the number of cycles.
func (d *diver) shortestCycle() (cycle []int32, count int) {
	clear(d.seen)
	first, least := int32(0), len(d.next)+1
	for start := range int32(len(d.next)) {
		size := 0
		for city := start; !d.seen[city]; city = d.next[city] {
			d.seen[city] = true
			size++
		}
		if size > 0 {
			if count++; size < least {
				first, least = start, size
			}
		}
	}
	for city := first; len(cycle) < least; city = d.next[city] {
		cycle = append(cycle, city)
	}
	d.work -= len(d.next)
	return cycle, count
}

// search returns what the factor would lose without the arc from a city, or the limit if
// that is less. It is Dijkstra's search from that arc's tail to its head.
func (d *diver) search(city int32, limit int64) int64 {
	for _, head := range d.reached {
		d.loss[head] = far
	}
	d.reached, d.queue = d.reached[:0], d.queue[:0]
	goal := d.next[city]
	for tail, loss := city, int64(0); ; {
		base := loss - (d.own[tail] - d.dual[d.next[tail]])
		for _, arc := range d.arcs[tail] {
			if l := base + arc.Cost - d.dual[arc.To]; l < min(limit, d.loss[arc.To]) && arc.To != d.next[tail] {
				if d.loss[arc.To] == far {
					d.reached = append(d.reached, arc.To)
				}
				d.loss[arc.To], d.from[arc.To] = l, tail
				d.queue.Push(l, arc.To)
			}
		}
		d.work -= diveArcs
		limit = min(limit, d.loss[goal])
		for tail = -1; tail < 0; {
			if leastKey(d.queue) >= limit || d.meter.Spent(diveArcs) {
				return limit
			}
			if key, head := d.queue.Pop(); key == d.loss[head] {
				tail, loss = d.prev[head], key
			}
		}
	}
}

// augment bars the arc from a city, and mends the factor by the last search's path.
func (d *diver) augment(city int32) {
	head := d.next[city]
	loss := d.loss[head]
	d.arcs[city] = slices.DeleteFunc(d.arcs[city], func(arc candidates.Arc) bool { return arc.To == head })
	for _, other := range d.reached {
		d.dual[other] -= max(0, loss-d.loss[other])
	}
	for tail := int32(-1); tail != city; {
		tail = d.from[head]
		d.prev[head], d.own[tail] = tail, d.m.Cost(tail, head)
		d.next[tail], head = head, d.next[tail]
	}
}
