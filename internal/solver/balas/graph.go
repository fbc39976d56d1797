package balas

import "math/bits"

// A graph is one layer of the program, the same at every position. Cities are named
// by their place in the start tour, less the number of cities placed so far.
//
// The first city not yet placed holds back all that are k or more places behind it.
// So the set of those placed is a mask of the k cities from that one on, with its
// lowest bit clear, and the first of the k is named minus the size of the mask.
type graph struct {
	k int
	// The states of the set mask are those from start[mask/2] to start[mask/2+1].
	start []int32
	last  []int8  // by state: the city placed last
	from  []int32 // by state: its set without that city, as an index of start
}

func newGraph(k int) *graph {
	sets := 1 << (k - 1)
	g := &graph{k: k, start: make([]int32, sets+1)}
	steps := func(visit func(from, to int, last int8)) {
		for from := range sets {
			mask := uint(2 * from)
			for city := range k {
				if next := mask | 1<<city; next != mask {
					next >>= bits.TrailingZeros(^next)
					visit(from, int(next/2), int8(city-bits.OnesCount(mask)-1))
				}
			}
		}
	}
	// A counting sort, after which start has moved from each set's end to its start.
	steps(func(_, to int, _ int8) { g.start[to]++ })
	for set := range sets {
		g.start[set+1] += g.start[set]
	}
	g.last, g.from = make([]int8, g.start[sets]), make([]int32, g.start[sets])
	steps(func(from, to int, last int8) {
		g.start[to]--
		g.last[g.start[to]], g.from[g.start[to]] = last, int32(from)
	})
	return g
}
