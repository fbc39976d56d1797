// Package pyramidal searches pyramidal tours, which are the 2-links neighbourhood of Carlier
// and Villon (1990), and their 4-links neighbourhood, by dynamic programming.
//
// Set the cities on a line, in some order. A tour has 2p links if no interval between
// two adjacent cities is spanned by more than 2p of its arcs. A dynamic program
// sweeps the line, and its state is the loose ends of the paths behind it.
//
// The cutting rule drops a state if every tour through it is longer than the best
// one known. Ties are not dropped, and go to the lowest rotation. So the result
// depends neither on the rule nor on the order in which workers finish.
package pyramidal

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
)

// A Cut is the lower bound that the cutting rule uses.
type Cut int

const (
	// Relaxed solves an easier problem on the cities that lie ahead.
	Relaxed Cut = iota
	// Printed is the paper's bound: the arcs to come times the cheapest of them.
	// It is for 2 links, and for comparison.
	Printed
	// Uncut keeps every state.
	Uncut
)

// Options choose the neighbourhood, and how it is searched.
type Options struct {
	FourLinks bool // for up to MaxFourLinks cities
	Cut       Cut
	Workers   int
}

const (
	// unreached is above any value, and leaves room to add a bound.
	unreached = 1 << 62
	// Below these sizes a step is too short to share between workers.
	minParallelTwo, minParallelFour = 100, 20
)

// A program is one worker's dynamic program.
type program interface {
	// sweep offers the best tours of the rotations first … end-1 of the ring. It
	// returns false if the budget is spent.
	sweep(meter *budget.Meter, first, end int) bool
}

// A search finds the best neighbours of one tour after another.
type search struct {
	Options
	run       *run.Run
	rotations int
	ring      *ring
	best      incumbent
	programs  []program // by worker, made on first use
}

// Best returns the best tour of an order of four cities or more, as it stands.
func Best(r *run.Run, order []int32, opts Options) []int32 {
	order, _ = newSearch(r, 1, opts).step(order)
	return order
}

// BestNeighbor returns the best tour of any rotation of an order.
func BestNeighbor(r *run.Run, order []int32, opts Options) []int32 {
	order, _ = newSearch(r, r.N, opts).step(order)
	return order
}

// Descend repeats BestNeighbor while that shortens the tour.
func Descend(r *run.Run, order []int32, opts Options) []int32 {
	s := newSearch(r, r.N, opts)
	for length := r.Length(order); r.Err() == nil; {
		var change int64
		if order, change = s.step(order); change == 0 {
			break
		}
		length += change
		r.Report(length, func() []int32 { return order })
	}
	return order
}

func newSearch(r *run.Run, rotations int, opts Options) *search {
	if opts.Workers == 0 && (r.N < minParallelFour || !opts.FourLinks && r.N < minParallelTwo) {
		opts.Workers = 1
	}
	if rotations == 1 && !opts.FourLinks {
		opts.Cut = Uncut // the bound would cost as much as the one sweep that it shortens
	}
	return &search{
		Options: opts, run: r, rotations: rotations,
		ring:     newRing(r.Model, rotations > 1 || opts.FourLinks),
		programs: make([]program, parallel.Workers(opts.Workers, rotations)),
	}
}

// step returns the best neighbour that the budget let it find, and the change in
// length. Unless that is negative, the neighbour is order itself.
func (s *search) step(order []int32) ([]int32, int64) {
	s.best.reset(order)
	if s.ring.load(s.run.Ctx, order, len(s.programs)) != nil {
		return order, 0
	}
	block := s.block()
	// The only error is a spent budget, and then the incumbent stands.
	_ = parallel.For(s.run.Ctx, len(s.programs), (s.rotations+block-1)/block, func(ctx context.Context, worker, task int) error {
		meter := budget.New(ctx)
		if !s.program(worker).sweep(meter, task*block, min((task+1)*block, s.rotations)) {
			return meter.Err()
		}
		return nil
	})
	return s.best.order, s.best.change
}

// block returns the number of rotations in a task. With 2 links they share a bound,
// which costs one sweep, and is the looser the more they are.
func (s *search) block() int {
	if s.FourLinks {
		return 1
	}
	return int(3 * math.Sqrt(float64(s.run.N)))
}

func (s *search) program(worker int) program {
	switch {
	case s.programs[worker] != nil:
	case s.FourLinks:
		s.programs[worker] = newFourLinks(s.ring, &s.best, s.Cut != Uncut)
	default:
		s.programs[worker] = newTwoLinks(s.ring, &s.best, s.Cut)
	}
	return s.programs[worker]
}

// An incumbent is the best neighbour so far, shared by the workers.
type incumbent struct {
	limit atomic.Int64 // the greatest change that may still win

	mu       sync.Mutex
	order    []int32
	change   int64
	rotation int
}

func (b *incumbent) reset(order []int32) {
	b.order, b.change, b.rotation = order, 0, -1
	b.limit.Store(-1)
}

// offer calls trace for the tour, if that is the best so far.
func (b *incumbent) offer(change int64, rotation int, trace func() []int32) {
	if change > b.limit.Load() {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if change < b.change || change == b.change && rotation < b.rotation {
		b.order, b.change, b.rotation = trace(), change, rotation
		b.limit.Store(change)
	}
}
