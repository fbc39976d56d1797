package score

import (
	"slices"
	"sync/atomic"
)

// leastRemembered is the size from which a sum takes milliseconds.
const leastRemembered = 1 << 17

// A Shortcut lets the instance that embeds it give Of a faster way to the same sum. Its
// only method is unexported, so embedding adds nothing to the instance's API.
type Shortcut struct{ way atomic.Pointer[way] }

type way struct {
	owner Instance // a user's type that embeds the instance may have other costs
	sum   func(order []int) float64
	last  atomic.Pointer[measured]
}

type measured struct {
	order []int
	sum   float64
}

// measure remembers the last large tour, since each layer of a pipeline measures its
// result again, and that after the deadline.
func (w *way) measure(order []int) float64 {
	if len(order) < leastRemembered {
		return w.sum(order)
	}
	last := w.last.Load()
	if last == nil || !slices.Equal(last.order, order) {
		last = &measured{slices.Clone(order), w.sum(order)}
		w.last.Store(last)
	}
	return last.sum
}

func (s *Shortcut) openWay() *way { return s.way.Load() }

// Open readies the Shortcut that owner embeds: a pointer, without forbidden arcs. sum
// gets valid tours of two cities or more.
func Open(s *Shortcut, owner Instance, sum func(order []int) float64) {
	s.way.Store(&way{owner: owner, sum: sum})
}
