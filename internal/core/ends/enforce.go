package ends

import (
	"slices"

	"github.com/tsp/tsp"
)

// Cycle returns the nodes of a route, which may lack stops, with each chain that
// it touches in one piece.
func (r *Rules) Cycle(stops tsp.Order) []int {
	if r.Depot != None {
		stops = append(slices.Clip(stops), r.Depot)
	}
	return r.gather(stops)
}

// Route returns the stops of a cycle of all nodes, in visiting order. Whatever
// the cycle, they keep the rules. If the cycle does too, it is only cut open.
func (r *Rules) Route(cycle []int) tsp.Order {
	cycle = r.gather(cycle)
	if r.Depot != None {
		at := slices.Index(cycle, r.Depot)
		return slices.Concat(cycle[at+1:], cycle[:at])
	}
	if at := slices.Index(cycle, r.Start); at > 0 {
		return slices.Concat(cycle[at:], cycle[:at])
	}
	return cycle
}

// Open returns the route that a round trip of all stops makes when it is cut at
// a fixed end.
func (r *Rules) Open(tour tsp.Order) tsp.Order {
	if r.Depot == None {
		return r.Route(tour)
	}
	at := slices.Index(tour, r.End) + 1
	if r.Start != None {
		at = slices.Index(tour, r.Start)
	}
	return r.Route(slices.Concat(tour[:at], []int{r.Depot}, tour[at:]))
}

// gather returns a copy of a cycle in which each chain stands whole at the place
// of one member: the dummy depot, or else the first that the cycle has.
func (r *Rules) gather(cycle []int) []int {
	if len(r.chains) == 0 {
		return append(make([]int, 0, len(cycle)), cycle...)
	}
	position := slices.Repeat([]int32{None}, len(r.nodes))
	for i, at := range cycle {
		position[at] = int32(i)
	}
	placed := make([]bool, len(r.chains))
	gathered := make([]int, 0, len(r.nodes))
	for _, at := range cycle {
		id := r.nodes[at].chain
		if id == None {
			gathered = append(gathered, at)
			continue
		}
		if placed[id] || r.Depot != None && r.nodes[r.Depot].chain == id && at != r.Depot {
			continue
		}
		placed[id] = true
		c := r.chains[id]
		gathered = append(gathered, c.nodes...)
		if !c.directed && backwards(position[c.nodes[0]], position[c.nodes[1]], len(cycle)) {
			slices.Reverse(gathered[len(gathered)-len(c.nodes):])
		}
	}
	return gathered
}

// backwards reports whether the shorter way from one position to another, round
// a cycle of n, runs against it.
func backwards(from, to int32, n int) bool {
	return from != None && to != None && 2*((int(to-from)+n)%n) > n
}
