// Package ends holds what a caller asks of a route besides its length: where it
// starts and ends, and which legs it must have.
//
// An open path is a cycle through one more node, the dummy depot, which stands between
// its last stop and its first. A fixed end is then a locked leg like any other.
// Locked legs form chains. A cycle keeps the rules if each chain lies in it in
// one piece, and the right way round if it has a direction.
package ends

import (
	"fmt"
	"iter"
	"slices"

	"github.com/tsp/tsp"
)

// None is a free end, or the lack of a neighbour.
const None = -1

// A Leg is instance.Leg, which this package is below.
type Leg struct {
	From, To  int
	EitherWay bool
}

// Rules are ends and locked legs that agree with each other.
type Rules struct {
	Stops      int
	Start, End int
	Closed     bool
	// Depot is the dummy depot, whose number follows those of the stops. It is None for a
	// round trip, and for fewer than two stops.
	Depot int

	nodes  []node
	chains []chain
}

// A node knows its chain, and its neighbours there.
type node struct{ chain, prev, next int32 }

type chain struct {
	nodes    []int
	directed bool
}

// New checks ends and locks against each other, for n stops.
func New(n, start, end int, locked []Leg) (*Rules, error) {
	if err := checkRange(n, start, end, locked); err != nil {
		return nil, err
	}
	r := &Rules{Stops: n, Start: start, End: end, Closed: start == end && start != None, Depot: None}
	var legs []Leg
	if !r.Closed && n >= 2 {
		r.Depot = n
		if start != None {
			legs = append(legs, Leg{From: r.Depot, To: start})
		}
		if end != None {
			legs = append(legs, Leg{From: end, To: r.Depot})
		}
	}
	r.nodes = slices.Repeat([]node{{None, None, None}}, max(n, r.Depot+1))
	if len(r.nodes) < 3 { // the only cycle has every leg
		return r, nil
	}
	if err := r.link(append(legs, locked...)); err != nil {
		return nil, err
	}
	return r, nil
}

func checkRange(n, start, end int, locked []Leg) error {
	outside := func(city int) bool { return city < 0 || city >= n }
	switch {
	case start != None && outside(start):
		return fmt.Errorf("%w: the start is city %d, but there are %d cities", tsp.ErrInvalidParameter, start, n)
	case end != None && outside(end):
		return fmt.Errorf("%w: the end is city %d, but there are %d cities", tsp.ErrInvalidParameter, end, n)
	}
	for i, leg := range locked {
		switch {
		case outside(leg.From) || outside(leg.To):
			return fmt.Errorf("%w: locked leg %d joins cities %d and %d, but there are %d cities", tsp.ErrInvalidParameter, i, leg.From, leg.To, n)
		case leg.From == leg.To:
			return fmt.Errorf("%w: locked leg %d joins city %d to itself", tsp.ErrInvalidParameter, i, leg.From)
		}
	}
	return nil
}

// link strings the legs into chains.
func (r *Rules) link(legs []Leg) error {
	partners, oneWay := make(map[int][]int), make(map[[2]int]bool)
	for _, leg := range legs {
		if !leg.EitherWay {
			oneWay[[2]int{leg.From, leg.To}] = true
		}
		for _, pair := range [2][2]int{{leg.From, leg.To}, {leg.To, leg.From}} {
			city, other := pair[0], pair[1]
			switch have := partners[city]; {
			case slices.Contains(have, other):
			case len(have) < 2:
				partners[city] = append(have, other)
			case have[0] == r.Depot:
				return fmt.Errorf("%w: city %d is an end of the path, but is locked to both %d and %d", tsp.ErrInvalidParameter, city, have[1], other)
			default:
				return fmt.Errorf("%w: city %d is locked to three cities: %d, %d and %d", tsp.ErrInvalidParameter, city, have[0], have[1], other)
			}
		}
	}
	for degree := 1; degree <= 2; degree++ { // chains from their ends, and then what is left: loops
		for _, leg := range legs {
			for _, first := range [2]int{leg.From, leg.To} {
				if len(partners[first]) != degree || r.nodes[first].chain != None {
					continue
				}
				if err := r.addChain(follow(partners, first), oneWay); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// follow returns the nodes of a chain from one end. A loop ends with its first again.
func follow(partners map[int][]int, first int) []int {
	nodes := []int{first, partners[first][0]}
	for {
		last := nodes[len(nodes)-1]
		both := partners[last]
		if last == first || len(both) == 1 {
			return nodes
		}
		nodes = append(nodes, both[0]+both[1]-nodes[len(nodes)-2])
	}
}

func (r *Rules) addChain(nodes []int, oneWay map[[2]int]bool) error {
	loop := nodes[0] == nodes[len(nodes)-1]
	switch {
	case !loop || len(nodes) > len(r.nodes):
	case slices.Contains(nodes, r.Depot):
		return fmt.Errorf("%w: the locked legs lead from the start to the end past only %d of the %d cities", tsp.ErrInvalidParameter, len(nodes)-2, r.Stops)
	case r.Closed:
		return fmt.Errorf("%w: the locked legs at city %d close a loop of only %d of the %d cities", tsp.ErrInvalidParameter, nodes[0], len(nodes)-1, r.Stops)
	default:
		return fmt.Errorf("%w: the locked legs at city %d close a loop, which a path cannot have", tsp.ErrInvalidParameter, nodes[0])
	}
	var with, against []int // a leg of each direction
	for i := range len(nodes) - 1 {
		if oneWay[[2]int{nodes[i], nodes[i+1]}] {
			with = []int{nodes[i], nodes[i+1]}
		}
		if oneWay[[2]int{nodes[i+1], nodes[i]}] {
			against = []int{nodes[i+1], nodes[i]}
		}
	}
	if with != nil && against != nil {
		return fmt.Errorf("%w: no route has both %s and %s: they run against each other", tsp.ErrInvalidParameter, r.describe(with), r.describe(against))
	}
	if against != nil {
		slices.Reverse(nodes)
	}
	for i, at := range nodes {
		r.nodes[at].chain = int32(len(r.chains))
		if i > 0 {
			r.nodes[at].prev, r.nodes[nodes[i-1]].next = int32(nodes[i-1]), int32(at)
		}
	}
	if loop {
		nodes = nodes[1:]
	}
	r.chains = append(r.chains, chain{nodes: nodes, directed: with != nil || against != nil})
	return nil
}

func (r *Rules) describe(leg []int) string {
	switch r.Depot {
	case leg[0]:
		return fmt.Sprintf("the start at city %d", leg[1])
	case leg[1]:
		return fmt.Sprintf("the end at city %d", leg[0])
	}
	return fmt.Sprintf("the locked leg from city %d to %d", leg[0], leg[1])
}

// Nodes returns the number of stops, and one more if there is a dummy depot.
func (r *Rules) Nodes() int { return len(r.nodes) }

// Plain reports whether every tour of the stops keeps the rules, once rotated.
func (r *Rules) Plain() bool { return r.Depot == None && len(r.chains) == 0 }

// Legs yields the locked legs between stops, one-way ones in their direction.
func (r *Rules) Legs() iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for _, c := range r.chains {
			for _, from := range c.nodes {
				if to := int(r.nodes[from].next); to != None && to != r.Depot && from != r.Depot && !yield(from, to) {
					return
				}
			}
		}
	}
}

// Locked reports whether the step from one node to another is along a locked leg.
func (r *Rules) Locked(from, to int) bool {
	n := r.nodes[from]
	return int(n.next) == to || int(n.prev) == to && !r.chains[n.chain].directed
}

// Allows reports whether the locks at two nodes leave room for a step between them.
func (r *Rules) Allows(from, to int) bool {
	return r.Locked(from, to) || r.shut(from, false)&NoExit == 0 && r.shut(to, false)&NoEntry == 0
}

// shut returns the sides of a node that its locks take up.
func (r *Rules) shut(at int, eitherWay bool) (sides Sides) {
	n := r.nodes[at]
	if n.next != None {
		sides |= NoExit
	}
	if n.prev != None {
		sides |= NoEntry
	}
	if sides != 0 && sides != NoExit|NoEntry && (eitherWay || !r.chains[n.chain].directed) {
		return 0 // the end of a chain that can be turned round
	}
	return sides
}
