package rank

import (
	"math/rand/v2"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// maxScan is the number of unvisited cities up to which a scan beats the tree.
const maxScan = 256

// unvisited is the cities that one translation has yet to reach.
type unvisited struct {
	*Coder
	members []int32
	index   []int32 // into members; -1 once removed
	counts  []int32 // of members, by node of the k-d tree; nil without balls
	work    int

	arcs         []candidates.Arc
	level, below []shell
	pivots       rand.PCG
}

func newUnvisited(c *Coder) *unvisited {
	u := &unvisited{Coder: c, members: cost.Identity(c.m.N), index: cost.Identity(c.m.N)}
	if c.balls != nil {
		u.counts = append(u.counts, c.balls.sizes...)
	}
	return u
}

// takeWork returns the work done since the last call.
func (u *unvisited) takeWork() int {
	work := u.work + headSize
	u.work = 0
	return work
}

func (u *unvisited) has(city int32) bool { return u.index[city] >= 0 }

func (u *unvisited) usesTree() bool { return u.balls != nil && len(u.members) > maxScan }

func (u *unvisited) remove(city int32) {
	last := u.members[len(u.members)-1]
	u.members[u.index[city]], u.index[last] = last, u.index[city]
	u.members, u.index[city] = u.members[:len(u.members)-1], -1
	if u.usesTree() {
		for node := u.m.Tree.LeafOf(city); node > 0; node /= 2 {
			u.counts[node]--
		}
	}
}

func (u *unvisited) arc(from, to int32) candidates.Arc {
	u.work += 2
	return candidates.Arc{To: to, Cost: u.m.Cost(from, to)}
}

// rankOf returns the rank of the member to, seen from a visited city.
func (u *unvisited) rankOf(from, to int32) int {
	rank := 0
	for _, arc := range u.heads.Of(from) {
		if arc.To == to {
			return rank
		}
		if u.has(arc.To) {
			rank++
		}
	}
	target := u.arc(from, to)
	if u.usesTree() {
		return u.countBefore(1, from, target)
	}
	rank = 0
	for _, city := range u.members {
		if precedes(u.m, u.arc(from, city), target) {
			rank++
		}
	}
	return rank
}

// withRank is the inverse of rankOf.
func (u *unvisited) withRank(from int32, rank int) int32 {
	skip := rank
	for _, arc := range u.heads.Of(from) {
		if u.has(arc.To) {
			if skip == 0 {
				return arc.To
			}
			skip--
		}
	}
	u.arcs = u.arcs[:0]
	if u.usesTree() {
		return u.pick(u.narrow(from, rank))
	}
	for _, city := range u.members {
		u.arcs = append(u.arcs, u.arc(from, city))
	}
	return u.pick(rank)
}

// pick returns the city with a given rank among u.arcs, by quickselect.
func (u *unvisited) pick(rank int) int32 {
	arcs := u.arcs
	for rank > 0 {
		last, at := len(arcs)-1, int((u.pivots.Uint64()>>32)*uint64(len(arcs))>>32)
		pivot, lower := arcs[at], 0
		arcs[at] = arcs[last]
		for i, arc := range arcs[:last] {
			if precedes(u.m, arc, pivot) {
				arcs[i], arcs[lower] = arcs[lower], arc
				lower++
			}
		}
		switch {
		case rank == lower:
			return pivot.To
		case rank < lower:
			arcs = arcs[:lower]
		default:
			arcs, rank = arcs[lower:last], rank-lower-1
		}
	}
	first := arcs[0]
	for _, arc := range arcs[1:] {
		if precedes(u.m, arc, first) {
			first = arc
		}
	}
	return first.To
}
