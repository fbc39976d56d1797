package candidates

import (
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/ends"
)

// fewClosed is how many closed stops the base model's own lists can spare.
const fewClosed = 2

// hubDegree is how many stops are the hub's candidates.
const hubDegree = 8

// viewNearest is Nearest for a view.
func viewNearest(ctx context.Context, m *cost.Model, k int) (*Lists, error) {
	closed, stops := closedStops(m), cost.Identity(m.Base().N)
	return listAll(ctx, m, k, nearestWork(m.Base(), k), func() ListFunc {
		list := listOfView(m, nearestLister(m.Base(), k, closed), stops)
		return func(city int32, arcs []Arc) []Arc {
			all := list(city, arcs)
			return all[:min(len(all), len(arcs)+k)]
		}
	})
}

// viewQuadrant is Candidates for a view. If every stop listed the hub, any two
// would be two steps apart. So only the remote ones do, where a path had best end.
// From there a search moves an end without adding an arc to the hub but the last.
func viewQuadrant(ctx context.Context, m *cost.Model, b breadth) (*Lists, error) {
	var lists *Lists
	var err error
	if closed := closedStops(m); len(closed) <= fewClosed {
		lists, err = kept(ctx, m.Base(), b)
	} else {
		lists, err = listQuadrant(ctx, m.Base(), b, closed)
	}
	if err != nil {
		return nil, err
	}
	among := func(city int32, arcs []Arc) []Arc { return append(arcs, lists.Of(city)...) }
	return NewLists(ctx, m.N, len(lists.arcs)/m.N+2, 4*b.nearest, listOfView(m, among, remoteStops(m, lists)))
}

// remoteStops returns, in rising order, the stops that could be a free end and whose
// second-cheapest arcs are dearest.
func remoteStops(m *cost.Model, lists *Lists) []int32 {
	if m.View.Hub == ends.None {
		return nil
	}
	var best []Arc
	for stop := range m.View.Stops {
		if !m.View.Open(stop, m.View.Hub) && !m.View.Open(m.View.Hub, stop) {
			continue
		}
		rank := -m.Base().Forbidden
		if list := lists.Of(stop); len(list) >= 2 {
			rank = -list[1].Cost
		}
		if len(best) < hubDegree || rank < best[len(best)-1].Cost {
			best = Insert(best, hubDegree, Arc{stop, rank})
		}
	}
	stops := make([]int32, len(best))
	for i, arc := range best {
		stops[i] = arc.To
	}
	slices.Sort(stops)
	return stops
}

// listOfView lists the allowed arcs that among gives between stops, those of the
// ties, and those between the hub and some stops, which are in rising order.
func listOfView(m *cost.Model, among ListFunc, atHub []int32) ListFunc {
	v := m.View
	var found []Arc
	return func(city int32, arcs []Arc) []Arc {
		first := len(arcs)
		if city < v.Stops && v.Shut[city]&ends.NoExit == 0 {
			found = among(city, found[:0])
			for _, arc := range found {
				if v.Open(city, arc.To) {
					arcs = append(arcs, Arc{arc.To, m.FromBase(arc.Cost)})
				}
			}
		}
		sorted := len(arcs)
		add := func(others ...int32) {
			for _, to := range others {
				if to == ends.None {
					continue
				}
				if cost := m.Cost(city, to); cost < m.Forbidden {
					arcs = append(arcs, Arc{to, cost})
				}
			}
		}
		add(v.Ties[city][:]...)
		if city == v.Hub {
			add(slices.DeleteFunc(slices.Clone(atHub), func(stop int32) bool { return v.Tied(city, stop) })...)
		} else if _, listed := slices.BinarySearch(atHub, city); listed && !v.Tied(city, v.Hub) {
			add(v.Hub)
		}
		if len(arcs) > sorted {
			slices.SortStableFunc(arcs[first:], byCost)
		}
		return arcs
	}
}

// closedStops returns the stops that only a dummy may enter.
func closedStops(m *cost.Model) []int32 {
	var closed []int32
	for stop, sides := range m.View.Shut[:m.View.Stops] {
		if sides&ends.NoEntry != 0 {
			closed = append(closed, int32(stop))
		}
	}
	return closed
}
