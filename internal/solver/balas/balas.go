// Package balas is the dynamic program of Balas and Simonetti (2001). It finds the best tour
// in which each city still precedes those that were k or more places behind it, and the
// first city stays first.
//
// It places one city at a time. A state is the set of those placed and the last of
// them. Only cities within k of the position are in doubt, so every layer has the
// same (k+1)·2^(k-2) states, each with at most k predecessors.
//
// Tracing the tour takes a byte for each state of each layer. A long tour is cut into
// legs: the values are saved at the start of each, and the trace runs it again.
package balas

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/run"
)

// MaxK is the greatest k. A layer then has 61,440 states.
const MaxK = 14

const (
	// window is a power of two that covers the 2k cities that a layer reads.
	window = 32
	// unreached stays above any path's cost, whatever n costs are added to it.
	unreached = 1 << 62
	// legBytes is the memory for choices below which a tour is not cut into legs.
	legBytes = 32 << 20
)

type program struct {
	*run.Run
	*graph
	order []int32

	into         [window][window]int64 // into[to%window][from%window], by place
	values, next []int64               // by state
	choices      []uint8               // by layer of a leg and state: which state of its set came before
}

// Best returns the best tour for a k in 1 … MaxK, which is order itself if no other
// is shorter. A spent budget is an error.
func Best(r *run.Run, order []int32, k int) ([]int32, error) {
	g := newGraph(min(k, r.N-1))
	// At √(8n) layers a leg, the saved values take as much room as the choices.
	return best(r, order, g, max(legBytes/len(g.last), int(math.Sqrt(8*float64(r.N)))))
}

func best(r *run.Run, order []int32, g *graph, leg int) ([]int32, error) {
	leg = min(leg, r.N-1)
	states := len(g.last)
	p := &program{
		Run: r, graph: g, order: order,
		values: slices.Repeat([]int64{unreached}, states), next: make([]int64, states), choices: make([]uint8, leg*states),
	}
	p.values[slices.Index(g.last[:g.start[1]], -1)] = 0 // only the first city is placed
	var saved [][]int64
	for first := 1; first < r.N; first += leg {
		saved = append(saved, slices.Clone(p.values))
		if !p.run(first, min(first+leg, r.N)) {
			return nil, r.Err()
		}
	}
	state, length := p.close()
	if length >= r.Length(order) {
		return order, nil
	}
	tour := slices.Clone(order)
	for i, values := range slices.Backward(saved) {
		first := 1 + i*leg
		end := min(first+leg, r.N)
		if p.values = values; end < r.N && !p.run(first, end) {
			return nil, r.Err()
		}
		for at := end - 1; at >= first; at-- {
			tour[at] = order[at+1+int(g.last[state])]
			state = int(g.start[g.from[state]]) + int(p.choices[(at-first)*states+state])
		}
	}
	return tour, nil
}

// run fills the positions first … end-1, and returns false if the budget is spent.
func (p *program) run(first, end int) bool {
	for place := max(first-p.k, 0); place < first+p.k-1; place++ {
		p.admit(place)
	}
	states := len(p.values)
	for at := first; at < end; at++ {
		if p.Spent(states * p.k / 2) {
			return false
		}
		p.admit(at + p.k - 1)
		p.layer(at, p.choices[(at-first)*states:][:states])
		p.values, p.next = p.next, p.values
	}
	return true
}

// admit brings a place into the window. Places past either end of the tour keep stale
// costs, which does no harm: their states are on no path from the start to the finish.
func (p *program) admit(place int) {
	if place >= p.N {
		return
	}
	for other := max(place-2*p.k+1, 0); other < place; other++ {
		p.into[place%window][other%window] = p.Cost(p.order[other], p.order[place])
		if place-other < p.k {
			p.into[other%window][place%window] = p.Cost(p.order[place], p.order[other])
		}
	}
}

// layer computes the values once position at is filled.
func (p *program) layer(at int, choices []uint8) {
	for state, set := range p.from {
		first, end := p.start[set], p.start[set+1]
		into := &p.into[(at+1+int(p.last[state]))&(window-1)]
		p.next[state], choices[state] = cheapest(p.values[first:end], p.last[first:end], into, at)
	}
}

// cheapest returns the least cost of extending one of a set's states, and which.
// Inlined, its minimum would compile to a branch that is hard to predict.
//
//go:noinline
func cheapest(values []int64, last []int8, into *[window]int64, at int) (int64, uint8) {
	least, choice := int64(math.MaxInt64), 0
	last = last[:len(values)]
	for i, value := range values {
		if value += into[(at+int(last[i]))&(window-1)]; value < least {
			least, choice = value, i
		}
	}
	return least, uint8(choice)
}

// close returns the best state with all cities placed, and the length of its tour.
func (p *program) close() (best int, length int64) {
	length = math.MaxInt64
	for state, last := range p.last[:p.start[1]] {
		if total := p.values[state] + p.Cost(p.order[p.N+int(last)], p.order[0]); total < length {
			best, length = state, total
		}
	}
	return best, length
}
