package eax

import "math/bits"

// edgeFrequencies counts the members that use each edge. The population's entropy is
// the sum of -f log f over these frequencies f.
type edgeFrequencies struct {
	symmetric bool
	// edges[city] has the arcs that leave a city, or on symmetric costs its edges to
	// higher cities.
	edges [][]frequency
	// step[f] is the entropy gained when an edge's frequency grows from f to f+1.
	step []int64
}

type frequency struct{ to, count int32 }

// Each city's list of frequencies begins with room for this many edges.
const edgesPerCity = 8

func newEdgeFrequencies(n int, symmetric bool, members int) *edgeFrequencies {
	f := &edgeFrequencies{symmetric: symmetric, edges: make([][]frequency, n), step: make([]int64, members+1)}
	room := make([]frequency, n*edgesPerCity)
	for city := range f.edges {
		f.edges[city], room = room[:0:edgesPerCity], room[edgesPerCity:]
	}
	// The paper divides each frequency by the population's size. A child has as many edges
	// as its parent, so that only scales every change of entropy by the same factor.
	for count := 1; count <= members; count++ {
		f.step[count] = int64(count)*log2(count) - int64(count+1)*log2(count+1)
	}
	return f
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
func (f *edgeFrequencies) count(from, to int32) int32 {
	if f.symmetric {
		from, to = min(from, to), max(from, to)
	}
	for _, edge := range f.edges[from] {
		if edge.to == to {
			return edge.count
		}
	}
	return 0
}

// addMember adds change, which is 1 or -1, to the frequency of each of a member's edges.
func (f *edgeFrequencies) addMember(a *member, change int32) {
	for city, links := range a.links {
		f.add(int32(city), links, change)
	}
}

// add adds change to the frequencies of those of a city's links that are listed under it.
func (f *edgeFrequencies) add(city int32, links [2]int32, change int32) {
	for side, to := range links {
		if f.symmetric && to > city || !f.symmetric && side == 1 {
			f.edges[city] = changed(f.edges[city], to, change)
		}
	}
}

// changed adds change to the frequency of one edge in a list, and drops the edge at zero.
func changed(list []frequency, to, change int32) []frequency {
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
	return append(list, frequency{to, change})
}

// update brings a member's links and the frequencies up to date with its order.
func (f *edgeFrequencies) update(a *member) {
	for _, city := range a.stale {
		if now := a.neighbors(city, f.symmetric); now != a.links[city] {
			f.add(city, now, 1)
			f.add(city, a.links[city], -1)
			a.links[city] = now
		}
	}
	a.stale, a.linksLength = a.stale[:0], a.length
}
