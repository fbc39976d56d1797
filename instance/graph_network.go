package instance

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
)

// edgeWork is the work counted for asking a graph about a node or an edge.
const edgeWork = 128

// A network is the part of a graph that the cities reach, in arrays. Nodes are
// numbered breadth first, with neighbours in the order of their IDs, so a
// graph's own order, which is often that of a map, leaves no trace.
type network struct {
	ids       []int64 // of each node
	cities    []int   // the node of each city
	first     []int   // a node's links are first[node] … first[node+1]-1
	links     []link  // by node, and then by the node that they lead to
	symmetric bool    // each link has a reverse of the same weight
}

type link struct {
	to     int
	weight float64
}

func newNetwork(meter *budget.Meter, g graph.Weighted, chosen []int64) (*network, error) {
	net := &network{first: []int{0}}
	numbers := make(map[int64]int)
	number := func(id int64) int {
		node, ok := numbers[id]
		if !ok {
			node = len(net.ids)
			numbers[id], net.ids = node, append(net.ids, id)
		}
		return node
	}
	for city, id := range chosen {
		if g.Node(id) == nil {
			return nil, fmt.Errorf("%w: city %d is node %d, which is not in the graph", tsp.ErrInvalidInstance, city, id)
		}
		net.cities = append(net.cities, number(id))
	}
	var neighbors []int64
	for node := 0; node < len(net.ids) && !meter.Spent(edgeWork); node++ {
		from := net.ids[node]
		neighbors = neighbors[:0]
		for to := g.From(from); to != nil && to.Next(); {
			neighbors = append(neighbors, to.Node().ID())
		}
		slices.Sort(neighbors)
		for _, to := range neighbors {
			if meter.Spent(edgeWork) {
				return nil, meter.Err()
			}
			weight, ok := g.Weight(from, to)
			switch {
			case to == from: // on no shortest path, and Weight gives the graph's "self" value
			case !ok:
				return nil, fmt.Errorf("%w: the edge from node %d to node %d has no weight", tsp.ErrInvalidInstance, from, to)
			case !(weight >= 0):
				return nil, fmt.Errorf("%w: the edge from node %d to node %d has the weight %v, want 0 or more",
					tsp.ErrInvalidInstance, from, to, weight)
			case !math.IsInf(weight, 1):
				net.links = append(net.links, link{number(to), weight})
			}
		}
		net.first = append(net.first, len(net.links))
		slices.SortFunc(net.out(node), func(a, b link) int { return cmp.Compare(a.to, b.to) })
	}
	net.symmetric = meter.Err() == nil && net.isSymmetric(meter)
	return net, meter.Err()
}

// out returns the links that leave a node.
func (net *network) out(node int) []link { return net.links[net.first[node]:net.first[node+1]] }

func (net *network) isSymmetric(meter *budget.Meter) bool {
	for node := range net.ids {
		for _, there := range net.out(node) {
			back := net.out(there.to)
			at, ok := slices.BinarySearchFunc(back, node, func(l link, to int) int { return cmp.Compare(l.to, to) })
			if !ok || back[at].weight != there.weight || meter.Spent(4) {
				return false
			}
		}
	}
	return true
}
