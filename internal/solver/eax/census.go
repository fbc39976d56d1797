package eax

import "math/bits"

// A census counts the members that use each edge, and so knows the population's
// entropy: the sum of -f log f over the edges' frequencies.
type census struct {
	symmetric bool
	edges     [][]tally // by the first city; on symmetric costs, the lower
	step      []int64   // the entropy gained when an edge's count grows from i
}

type tally struct{ to, count int32 }

// usualEdges is the room that a city's tallies begin with.
const usualEdges = 8

func newCensus(n int, symmetric bool, members int) *census {
	c := &census{symmetric: symmetric, edges: make([][]tally, n), step: make([]int64, members+1)}
	room := make([]tally, n*usualEdges)
	for city := range c.edges {
		c.edges[city], room = room[:0:usualEdges], room[usualEdges:]
	}
	// A child has as many edges as its parent, so the terms' common part cancels.
	for count := 1; count <= members; count++ {
		c.step[count] = int64(count)*log2(count) - int64(count+1)*log2(count+1)
	}
	return c
}

// log2 returns the logarithm of x ≥ 1 with 30 binary places. Unlike math.Log2
// it is the same on every platform.
func log2(x int) int64 {
	whole := bits.Len(uint(x)) - 1
	result, mantissa := int64(whole), uint64(x)<<(31-whole)
	for range 30 {
		mantissa = mantissa * mantissa >> 31
		carry := mantissa >> 32
		result, mantissa = 2*result+int64(carry), mantissa>>carry
	}
	return result
}

// count returns the number of members that use an edge.
func (c *census) count(from, to int32) int32 {
	if c.symmetric {
		from, to = min(from, to), max(from, to)
	}
	for _, t := range c.edges[from] {
		if t.to == to {
			return t.count
		}
	}
	return 0
}

// enrol counts a member's links in, with a change of 1, or out, with -1.
func (c *census) enrol(a *member, change int32) {
	for city, links := range a.links {
		c.add(int32(city), links, change)
	}
}

// add changes the counts of the edges that are filed under a city, given its links.
func (c *census) add(city int32, links [2]int32, change int32) {
	for side, to := range links {
		if c.symmetric && to > city || !c.symmetric && side == 1 {
			c.edges[city] = changed(c.edges[city], to, change)
		}
	}
}

func changed(list []tally, to, change int32) []tally {
	for i := range list {
		if list[i].to != to {
			continue
		}
		if list[i].count += change; list[i].count > 0 {
			return list
		}
		list[i] = list[len(list)-1]
		return list[:len(list)-1]
	}
	return append(list, tally{to, change})
}

// update brings a member's links, and the counts, into line with its order.
func (c *census) update(a *member) {
	for _, city := range a.stale {
		if now := a.neighbors(city, c.symmetric); now != a.links[city] {
			c.add(city, now, 1)
			c.add(city, a.links[city], -1)
			a.links[city] = now
		}
	}
	a.stale, a.listed = a.stale[:0], a.length
}
