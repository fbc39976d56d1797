package efdra

import (
	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// SwapBlocks replaces the given number of edges of t, four with each swap of two
// blocks. It returns the new edges, and with them any that a later swap took out
// again. The next kick overwrites them.
func (k *Kicker) SwapBlocks(t *twolevel.Tour, edges int) []move.Edge {
	fresh := k.fresh[:0]
	for range edges / 4 {
		cuts := k.Blocks(t)
		_, added := cuts.Edges(t)
		cuts.Apply(t)
		fresh = append(fresh, added[:]...)
	}
	k.fresh = fresh
	return fresh
}

// Reconnect puts a sub-tour of t in nearest-neighbour order, and returns the new
// edges as SwapBlocks does.
func (k *Kicker) Reconnect(t *twolevel.Tour, count int) []move.Edge {
	fresh := k.fresh[:0]
	last, path := k.Reconnection(t, count)
	beyond := last
	for range len(path) + 1 {
		beyond = t.Next(beyond)
	}
	note := func(from, to int32) {
		if t.Next(from) != to && (!k.m.Symmetric || t.Prev(from) != to) {
			fresh = append(fresh, move.Edge{from, to})
		}
	}
	note(last, path[0])
	for i, city := range path[1:] {
		note(path[i], city)
	}
	note(path[len(path)-1], beyond)

	// Most of the path is runs of old edges, and each run moves as a whole.
	for len(path) > 0 {
		size := 1
		backward := k.m.Symmetric && len(path) > 1 && t.Prev(path[0]) == path[1]
		for size < len(path) && (backward && t.Prev(path[size-1]) == path[size] || !backward && t.Next(path[size-1]) == path[size]) {
			size++
		}
		head, tail, next := path[0], path[size-1], t.Next(last)
		switch {
		case head == next:
		case !k.m.Symmetric:
			t.Swap(next, t.Prev(head), tail)
		case backward || size == 1:
			t.Reverse(next, head)
		default:
			t.Reverse(head, tail)
			t.Reverse(next, head)
		}
		last, path = tail, path[size:]
	}
	k.fresh = fresh
	return fresh
}

func (s *search) swapBlocks() {
	for _, e := range s.kicker.SwapBlocks(s.t, s.opts.SwapEdges) {
		if s.t.Next(e[0]) == e[1] {
			s.scan(e)
		}
	}
}

func (s *search) reconnect() {
	s.scan(s.kicker.Reconnect(s.t, s.opts.Reconnect)...)
}
