package pyramidal

import (
	"context"
	"math"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
)

const (
	// maxCached is the most cities whose costs are copied: 8 MB a direction.
	maxCached = 1024
	// rowsPerTask is the rows of the copy that a worker fills at a time.
	rowsPerTask = 64
)

// The direction of an arc, or of a stretch of a tour, along the line.
const (
	up = iota
	down
)

// A ring is a tour written out twice, so that each rotation is a range of places.
// The workers only read it.
type ring struct {
	*cost.Model
	sides   int // the directions to tell apart: 1 on symmetric costs, else 2
	city    []int32
	arc     []int64 // the cost from each place to the next
	turning []int64 // what reversing all the arcs before a place would add
	// cache[direction][place*N+d] is the cost between a place and the one d further
	// on. It is nil if costs are computed as they are needed.
	cache [2][]int64
}

func newRing(m *cost.Model, reread bool) *ring {
	g := &ring{Model: m, sides: 2, city: make([]int32, 2*m.N), arc: make([]int64, 2*m.N), turning: make([]int64, 2*m.N)}
	if m.Symmetric {
		g.sides = 1
	}
	if reread && m.N <= maxCached {
		for direction := range g.sides {
			g.cache[direction] = make([]int64, m.N*m.N)
		}
		g.cache[down] = g.cache[g.sides-1]
	}
	return g
}

// opposite returns the other direction, which on symmetric costs is the same.
func (g *ring) opposite(direction int) int { return g.sides - 1 - direction }

// load sets the tour. It fails only when ctx ends.
func (g *ring) load(ctx context.Context, order []int32, workers int) error {
	copy(g.city, order)
	copy(g.city[g.N:], order)
	meter := budget.New(ctx)
	for at := range 2*g.N - 1 {
		if meter.Spent(2) {
			return meter.Err()
		}
		g.arc[at] = g.Cost(g.city[at], g.city[at+1])
		if !g.Symmetric {
			g.turning[at+1] = g.turning[at] + g.Cost(g.city[at+1], g.city[at]) - g.arc[at]
		}
	}
	if g.cache[up] == nil {
		return nil
	}
	return parallel.For(ctx, workers, (g.N+rowsPerTask-1)/rowsPerTask, func(ctx context.Context, _, task int) error {
		for at := task * rowsPerTask; at < min((task+1)*rowsPerTask, g.N); at++ {
			for direction := range g.sides {
				g.compute(direction, at, g.cache[direction][at*g.N+1:(at+1)*g.N])
			}
		}
		return budget.New(ctx).Err()
	})
}

// ahead returns the costs between a place and each of the count < N places after
// it: from it if the direction is up, and else to it. The result is read-only.
func (g *ring) ahead(direction, at, count int, buffer []int64) []int64 {
	if g.cache[up] == nil {
		return g.compute(direction, at, buffer[:count])
	}
	return g.cache[direction][at%g.N*g.N+1:][:count]
}

func (g *ring) compute(direction, at int, costs []int64) []int64 {
	city, others := g.city[at], g.city[at+1:][:len(costs)]
	if direction == up {
		g.CostsFrom(city, others, costs)
	} else {
		for i, other := range others {
			costs[i] = g.Cost(other, city)
		}
	}
	return costs
}

// cheapest returns the cost of each city's cheapest arc, in or out, or nil if the
// budget is spent.
func (g *ring) cheapest(meter *budget.Meter, buffer []int64) []int64 {
	least := make([]int64, g.N)
	for at, city := range g.city[:g.N] {
		if meter.Spent(g.N) {
			return nil
		}
		least[city] = math.MaxInt64
		for direction := range g.sides {
			for _, c := range g.ahead(direction, at, g.N-1, buffer) {
				least[city] = min(least[city], c)
			}
		}
	}
	return least
}
