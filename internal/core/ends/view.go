package ends

import (
	"slices"

	"github.com/tsp/tsp"
)

// Sides tell which of a city's arcs are ruled out, but for those of its ties.
type Sides uint8

// The two sides of a city.
const (
	NoExit Sides = 1 << iota
	NoEntry
)

// A View poses Rules as a plain round trip, by dummy cities after the stops: the
// dummy depot, and one inside each locked leg. A dummy is tied to its neighbours, and all
// its other arcs are forbidden. Only at a free end does the depot reach every stop.
// So the tours without a forbidden arc are the routes, each at its own length.
type View struct {
	Stops int32
	// Symmetric says that arcs are the same both ways. A tour may then be a route
	// in reverse.
	Symmetric bool
	// Hub is the dummy depot if an end is free, so that any stop may be next to it, and else None.
	Hub int32
	// Shut and Ties are by city. A tie may be None.
	Shut []Sides
	Ties [][2]int32

	dummies []dummy
}

// A dummy lies between two cities, each of which may be None.
type dummy struct {
	from, to int32
	twoWay   bool
	paid     bool // it stands for a leg between stops
}

// View returns the view for costs that are symmetric or not. A symmetric tour can
// be turned to suit one directed chain only, so two make the view asymmetric.
func (r *Rules) View(symmetric bool) *View {
	directed := 0
	for _, c := range r.chains {
		if c.directed {
			directed++
		}
	}
	v := &View{Stops: int32(r.Stops), Symmetric: symmetric && directed <= 1, Hub: None}
	depot := int32(r.Depot)
	if depot != None {
		d := dummy{from: int32(r.End), to: int32(r.Start), twoWay: v.Symmetric}
		v.dummies = append(v.dummies, d)
		if d.from == None || d.to == None {
			v.Hub = depot
		}
		// A symmetric depot could take two stops that are not the fixed end.
		if fixed := max(d.from, d.to); v.Symmetric && v.Hub != None && fixed != None {
			v.dummies = []dummy{{from: None, to: None}, {from: depot, to: fixed, twoWay: true}}
		}
	}
	for from, to := range r.Legs() {
		v.dummies = append(v.dummies, dummy{from: int32(from), to: int32(to), twoWay: v.Symmetric || r.Locked(to, from), paid: true})
	}
	v.Shut = slices.Repeat([]Sides{NoExit | NoEntry}, v.Len())
	for at := range r.nodes {
		v.Shut[at] = r.shut(at, v.Symmetric)
	}
	v.tie()
	return v
}

func (v *View) tie() {
	v.Ties = slices.Repeat([][2]int32{{None, None}}, v.Len())
	for i, d := range v.dummies {
		city := v.Stops + int32(i)
		for _, other := range [2]int32{d.from, d.to} {
			if other != None {
				v.Ties[city] = [2]int32{other, v.Ties[city][0]}
				v.Ties[other] = [2]int32{city, v.Ties[other][0]}
			}
		}
	}
}

// Len returns the number of stops and dummies.
func (v *View) Len() int { return int(v.Stops) + len(v.dummies) }

// Renumber returns the view on count stops, with the given number for each stop.
// Those that have ties must not share one.
func (v *View) Renumber(count int, number func(stop int) int32) *View {
	renumbered := func(city int32) int32 {
		switch {
		case city == None:
			return None
		case city >= v.Stops:
			return city - v.Stops + int32(count)
		}
		return number(int(city))
	}
	w := &View{Stops: int32(count), Symmetric: v.Symmetric, Hub: renumbered(v.Hub), dummies: slices.Clone(v.dummies)}
	for i, d := range w.dummies {
		w.dummies[i].from, w.dummies[i].to = renumbered(d.from), renumbered(d.to)
	}
	w.Shut = make([]Sides, w.Len())
	for city, sides := range v.Shut {
		if sides != 0 {
			w.Shut[renumbered(int32(city))] = sides
		}
	}
	w.tie()
	return w
}

// Tied reports whether two cities must be neighbours.
func (v *View) Tied(a, b int32) bool { return v.Ties[a][0] == b || v.Ties[a][1] == b }

// Open reports whether an arc is allowed without a tie.
func (v *View) Open(a, b int32) bool { return v.Shut[a]&NoExit|v.Shut[b]&NoEntry == 0 }

// Arc says whether an arc is allowed, and if so, between which two stops lies the
// arc whose cost it has. Both are None if it is free.
func (v *View) Arc(a, b int32) (from, to int32, allowed bool) {
	if max(a, b) < v.Stops {
		return a, b, v.Open(a, b)
	}
	// A leg is paid for on the way into its dummy, or if symmetric on its from side.
	if b >= v.Stops {
		switch d := v.dummies[b-v.Stops]; {
		case a == d.from:
			return d.price(a, d.to, true)
		case a == d.to && d.twoWay:
			return d.price(a, d.from, !v.Symmetric)
		case a == d.to:
			return None, None, false
		}
	}
	if a >= v.Stops {
		switch d := v.dummies[a-v.Stops]; {
		case b == d.to:
			return None, None, true
		case b == d.from && d.twoWay:
			return d.price(b, d.to, v.Symmetric)
		case b == d.from:
			return None, None, false
		}
	}
	return None, None, v.Open(a, b)
}

func (d dummy) price(a, b int32, due bool) (from, to int32, allowed bool) {
	if d.paid && due {
		return a, b, true
	}
	return None, None, true
}

// Route returns the route that any tour of the view of r stands for.
func (v *View) Route(r *Rules, tour tsp.Order) tsp.Order {
	cycle := slices.DeleteFunc(slices.Clone(tour), func(city int) bool { return city >= r.Nodes() })
	if at := slices.IndexFunc(r.chains, func(c chain) bool { return c.directed }); v.Symmetric && at >= 0 {
		nodes := r.chains[at].nodes
		if backwards(int32(slices.Index(cycle, nodes[0])), int32(slices.Index(cycle, nodes[1])), len(cycle)) {
			slices.Reverse(cycle)
		}
	}
	return r.Route(cycle)
}

// Tour is the inverse of Route. The stops need not keep the rules.
func (v *View) Tour(r *Rules, stops tsp.Order) tsp.Order {
	cycle := r.Route(r.Cycle(stops))
	if r.Depot != None {
		cycle = append(cycle, r.Depot)
	}
	tour := make(tsp.Order, 0, v.Len())
	for i, at := range cycle {
		tour = append(tour, at)
		next := int32(cycle[(i+1)%len(cycle)])
		for _, tie := range v.Ties[at] {
			if int(tie) >= r.Nodes() && v.Tied(tie, next) {
				tour = append(tour, int(tie))
			}
		}
	}
	return tour
}
