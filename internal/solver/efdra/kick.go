package efdra

import "github.com/tsp/tsp/internal/core/twolevel"

// swapBlocks replaces the given number of edges of t, four with each swap of two
// blocks. It appends the new edges to fresh, and with them any that a later swap
// took out again.
func (k *Kicker) swapBlocks(t *twolevel.Tour, edges int, fresh []edge) []edge {
	for range edges / 4 {
		cuts := k.Blocks(t)
		var after [4]int32
		for i, cut := range cuts {
			after[i] = t.Next(cut)
		}
		t.Reverse(after[0], cuts[3])
		for i := range cuts {
			if i > 0 {
				t.Reverse(cuts[i], after[i-1])
			}
			fresh = append(fresh, edge{cuts[i], after[(i+2)%4]})
		}
	}
	return fresh
}

// reconnect puts a sub-tour of t in nearest-neighbour order, and appends the new
// edges to fresh.
func (k *Kicker) reconnect(t *twolevel.Tour, count int, fresh []edge) []edge {
	last, path := k.Reconnection(t, count)
	beyond := last
	for range len(path) + 1 {
		beyond = t.Next(beyond)
	}
	note := func(from, to int32) {
		if t.Next(from) != to && (!k.m.Symmetric || t.Prev(from) != to) {
			fresh = append(fresh, edge{from, to})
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
		head, tail, gap := path[0], path[size-1], t.Next(last)
		switch {
		case head == gap:
		case !k.m.Symmetric:
			t.Swap(gap, t.Prev(head), tail)
		case backward || size == 1:
			t.Reverse(gap, head)
		default:
			t.Reverse(head, tail)
			t.Reverse(gap, head)
		}
		last, path = tail, path[size:]
	}
	return fresh
}

// SwapBlocks returns order after a multiple block swap of some edges.
func (k *Kicker) SwapBlocks(order []int32, edges int) []int32 {
	t := twolevel.New(k.m, order)
	k.swapBlocks(t, edges, nil)
	return t.Order()
}

// Reconnect returns order after a nearest-neighbour reconnection of count cities.
func (k *Kicker) Reconnect(order []int32, count int) []int32 {
	t := twolevel.New(k.m, order)
	k.reconnect(t, count, nil)
	return t.Order()
}

func (s *search) swapBlocks() {
	s.fresh = s.kicker.swapBlocks(s.t, s.opts.SwapEdges, s.fresh[:0])
	for _, e := range s.fresh {
		if s.t.Next(e[0]) == e[1] {
			s.scan(e)
		}
	}
}

func (s *search) reconnect() {
	s.fresh = s.kicker.reconnect(s.t, s.opts.Reconnect, s.fresh[:0])
	s.scan(s.fresh...)
}
