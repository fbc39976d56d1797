package kopt

import "github.com/tsp/tsp/internal/core/twolevel"

// MaxK is the most edges in an exchange.
const MaxK = 4

// An exchange removes the edges city[0]–city[1], city[2]–city[3] and so on, and
// adds an edge from each of these ends to its mate.
type exchange struct {
	city [2 * MaxK]int32
	mate [2 * MaxK]int
}

// A segment is the part of the tour between two removed edges.
type segment struct{ first, last int32 }

func (x *exchange) join(a, b int) { x.mate[a], x.mate[b] = b, a }

// removes reports whether a–b is one of the first k edges.
func (x *exchange) removes(k int, a, b int32) bool {
	for end, city := range x.city[:2*k] {
		if city == a && x.city[end^1] == b {
			return true
		}
	}
	return false
}

// apply makes the exchange of the first k edges and returns true, unless it
// would leave several cycles.
func (x *exchange) apply(t *twolevel.Tour, k int) bool {
	// ends lists the ends in tour order, so segment i is ends[2i-1] … ends[2i].
	var ends, rank [2 * MaxK]int
	for i := range k {
		tail := 2 * i
		if t.Next(x.city[tail]) != x.city[tail+1] {
			tail++
		}
		j := 2 * i
		for ; j > 2 && t.Between(x.city[ends[0]], x.city[tail], x.city[ends[j-2]]); j -= 2 {
			ends[j], ends[j+1] = ends[j-2], ends[j-1]
		}
		ends[j], ends[j+1] = tail, tail^1
	}
	for i, end := range ends[:2*k] {
		rank[end] = i
	}
	// Segment 0, which wraps round, stays. The new edges lead through the others.
	var have, want [MaxK - 1]segment
	for i, exit := 0, 0; i < k-1; i++ {
		entry := rank[x.mate[ends[exit]]]
		if entry == 2*k-1 {
			return false
		}
		exit = (entry - 1) ^ 1 + 1
		have[i] = segment{x.city[ends[2*i+1]], x.city[ends[2*i+2]]}
		want[i] = segment{x.city[ends[entry]], x.city[ends[exit]]}
	}
	rearrange(t, have[:k-1], want[:k-1])
	return true
}

// rearrange brings consecutive segments into the wanted order and directions.
func rearrange(t *twolevel.Tour, have, want []segment) {
	for i, w := range want {
		at := i
		for have[at].first != w.first && have[at].last != w.first {
			at++
		}
		if at > i {
			reverse(t, have[i:at+1])
		}
		// A single city has no direction, but turning it prices its arcs the
		// way that they now run, which matters on asymmetric costs.
		if have[i] != w || w.first == w.last {
			reverse(t, have[i:i+1])
		}
	}
}

func reverse(t *twolevel.Tour, segments []segment) {
	t.Reverse(segments[0].first, segments[len(segments)-1].last)
	for i, j := 0, len(segments)-1; i <= j; i, j = i+1, j-1 {
		a, b := segments[i], segments[j]
		segments[i], segments[j] = segment{b.last, b.first}, segment{a.last, a.first}
	}
}
