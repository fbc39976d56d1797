package instance

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
)

// A Graph is an instance whose cities are chosen nodes of a weighted graph, such
// as the stops in a road network. An arc costs the weight of a shortest path,
// which may pass through any node, or +Inf if there is no path.
//
// It keeps a [Matrix] of the costs, whose limit on the number of cities applies,
// and its own copy of the edges that the cities can reach.
type Graph struct {
	cache
	costs *Matrix
	net   *network
}

// NewGraph returns the instance whose city i is the node of g with the ID
// nodes[i]. A node may be chosen twice. The graph is directed or not, and no edge
// that the chosen nodes can reach may have a negative or NaN weight. In a
// multigraph, what g.Weight makes of parallel lines counts: gonum's default is
// their sum.
//
// It reads g on the calling goroutine, and then runs Dijkstra's search from each
// city on up to GOMAXPROCS goroutines. If ctx ends first it returns ctx.Err().
// Neither costs nor walks depend on the order in which g lists its nodes.
func NewGraph(ctx context.Context, g graph.Weighted, nodes []int64) (*Graph, error) {
	if g == nil {
		return nil, fmt.Errorf("%w: the graph is nil", tsp.ErrInvalidInstance)
	}
	if len(nodes) > maxMatrixCities {
		return nil, fmt.Errorf("%w: %d nodes are chosen, the limit is %d", tsp.ErrTooLarge, len(nodes), maxMatrixCities)
	}
	net, err := newNetwork(budget.New(ctx), g, nodes)
	if err != nil {
		return nil, err
	}
	costs, err := shortestCosts(ctx, net)
	if err != nil {
		return nil, err
	}
	in := &Graph{costs: costs, net: net}
	cost.Attach(&in.cache, in, cost.Source{Narrow: costs.narrow, Dense: true})
	return in, nil
}

// shortestCosts returns the matrix of a network's cities. Where the edges are
// symmetric it mirrors one triangle: sums taken in opposite directions would
// differ in the last digit, and make the instance asymmetric.
func shortestCosts(ctx context.Context, net *network) (*Matrix, error) {
	n := len(net.cities)
	rows := make([][]float64, n)
	finders := make([]*pathFinder, parallel.Workers(0, n))
	err := parallel.For(ctx, 0, n, func(ctx context.Context, worker, from int) error {
		if finders[worker] == nil {
			finders[worker] = newPathFinder(net)
		}
		finder, targets := finders[worker], net.cities
		if net.symmetric {
			targets = targets[:from]
		}
		if err := finder.search(budget.New(ctx), net.cities[from], targets); err != nil {
			return err
		}
		rows[from] = make([]float64, len(targets))
		for to, node := range targets {
			rows[from][to] = finder.distance[node]
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	meter := budget.New(ctx)
	costs, err := NewMatrixFunc(n, func(from, to int) float64 {
		switch {
		case meter.Spent(1):
			return math.NaN() // stops the copying
		case to >= len(rows[from]):
			return rows[to][from]
		}
		return rows[from][to]
	})
	if err != nil {
		return nil, meter.Err()
	}
	return costs, nil
}

// Len returns the number of cities.
func (g *Graph) Len() int { return g.costs.Len() }

// Cost returns the weight of a shortest path, or +Inf if there is none.
func (g *Graph) Cost(from, to int) float64 { return g.costs.Cost(from, to) }

// Node returns the ID of a city's node.
func (g *Graph) Node(city int) int64 { return g.net.ids[g.net.cities[city]] }

// ExpandTour returns the IDs of all the nodes on a round trip, from the tour's
// first city back to it. Each is joined to the next by an edge. If a leg has no
// path the error is [tsp.ErrNoTour]. It takes one search for each leg.
func (g *Graph) ExpandTour(ctx context.Context, t tsp.Tour) ([]int64, error) {
	return g.expand(ctx, t, true)
}

// ExpandPath is [Graph.ExpandTour] for an open path: the walk ends at t's last city.
func (g *Graph) ExpandPath(ctx context.Context, t tsp.Tour) ([]int64, error) {
	return g.expand(ctx, t, false)
}

func (g *Graph) expand(ctx context.Context, t tsp.Tour, closed bool) ([]int64, error) {
	if err := tsp.Validate(g, t); err != nil || g.Len() == 0 {
		return nil, err
	}
	stops := slices.Clone(tsp.OrderOf(t))
	if closed {
		stops = append(stops, stops[0])
	}
	meter, finder := budget.New(ctx), newPathFinder(g.net)
	walk := []int64{g.Node(stops[0])}
	for i, to := range stops[1:] {
		from := stops[i]
		if math.IsInf(g.Cost(from, to), 1) {
			return nil, fmt.Errorf("%w: no path leads from city %d (node %d) to city %d (node %d)",
				tsp.ErrNoTour, from, g.Node(from), to, g.Node(to))
		}
		if err := finder.search(meter, g.net.cities[from], g.net.cities[to:to+1]); err != nil {
			return nil, err
		}
		walk = finder.appendPath(walk, g.net.cities[to])
	}
	return walk, nil
}
