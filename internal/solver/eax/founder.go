package eax

import (
	"math/bits"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/solver/kopt"
)

// The chance, in percent, that a walk passes over a free candidate. On asymmetric
// costs walks must stray more, or most take each loop the same way round.
const (
	symmetricDetour  = 40
	asymmetricDetour = 65
)

// A founder is one worker's means of making the first generation.
type founder struct {
	m     *terrain
	meter *budget.Meter
	rng   *random

	left, index []int32 // the cities that a walk has not visited, and where each is in that list
	t           *twolevel.Tour
	search      *kopt.Search
	queue       *twolevel.Queue
}

func newFounder(m *terrain, meter *budget.Meter, rng *random) founder {
	return founder{m: m, meter: meter, rng: rng}
}

// walk returns a tour that goes to a random one of the nearest free candidates.
func (f *founder) walk() []int32 {
	n := f.m.N
	f.left, f.index = f.left[:0], f.index[:0]
	for city := range int32(n) {
		f.left, f.index = append(f.left, city), append(f.index, city)
	}
	order := make([]int32, 0, n)
	for city := int32(f.rng.below(n)); ; city = f.step(city) {
		last, at := f.left[len(f.left)-1], f.index[city]
		f.left[at], f.index[last] = last, at
		f.left, f.index[city] = f.left[:len(f.left)-1], -1
		if order = append(order, city); len(order) == n || f.meter.Spent(16) {
			return append(order, f.left...)
		}
	}
}

func (f *founder) step(from int32) int32 {
	to, detour := int32(-1), asymmetricDetour
	if f.m.Symmetric {
		detour = symmetricDetour
	}
	for _, arc := range f.m.arcs.Of(from) {
		if f.index[arc.To] >= 0 {
			if to = arc.To; f.rng.below(100) >= detour {
				break
			}
		}
	}
	if to >= 0 {
		return to
	}
	return f.left[f.rng.below(len(f.left))]
}

// descend returns a tour after the exchanges of up to three edges that shorten it.
func (f *founder) descend(order []int32) []int32 {
	if f.meter.Spent(0) {
		return slices.Clone(order)
	}
	if f.t == nil {
		f.t, f.queue = twolevel.New(f.m.Model, order), twolevel.NewQueue(f.m.N)
		f.search = kopt.New(f.m.Model, f.meter, f.m.near, f.t)
	} else {
		f.t.Reset(order)
	}
	f.queue.Clear()
	for _, city := range order {
		f.queue.Push(city)
	}
	for f.queue.Len() > 0 && !f.meter.Spent(16) {
		if f.search.Chain(f.queue.Pop(), 3) {
			f.queue.PushEnds(f.t.Journal())
			f.t.Commit()
		}
	}
	return f.t.Order()
}

// withoutRepeats returns the tours whose edges differ from those of all before
// them, going by a hash. It stops when the meter is spent.
func withoutRepeats(meter *budget.Meter, tours [][]int32, symmetric bool) [][]int32 {
	var kept [][]int32
	seen := make(map[uint64]bool)
	for _, order := range tours {
		var sum uint64
		from := order[len(order)-1]
		for _, to := range order {
			key := uint64(from)<<32 | uint64(to)
			if symmetric {
				key = min(key, bits.RotateLeft64(key, 32))
			}
			high, low := bits.Mul64(key*spread, key^spread)
			sum, from = sum+(high^low), to
		}
		if !seen[sum] {
			seen[sum], kept = true, append(kept, order)
		}
		if meter.Spent(len(order)) {
			break
		}
	}
	return kept
}
