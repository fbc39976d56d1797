package construct

import (
	"context"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/run"
)

// Greedy is the greedy-edge, or multiple-fragment, rule: every city starts as a
// path of its own, and the cheapest edge between the ends of two paths joins
// them, until one is left. On asymmetric costs the paths are directed, and an
// arc leads from the last city of one to the first of another.
//
// All edges are considered, not only those to near neighbours. It takes
// O(n log n) time and O(n) memory on points, and about O(n²) time otherwise. On
// random points its tours are 14-20% above the optimum. The last arcs are
// forced, and on asymmetric costs they can be very dear. On a GeometricInstance of
// 4,096 cities or more whose costs are far above its promise, an edge is the cheapest
// of those to about the 150 nearest ends.
//
// Source: it is GR in Glover, Gutin, Yeo and Zverovich, "Construction heuristics for
// the asymmetric TSP", 2001.
type Greedy struct{}

// Construct returns the greedy-edge tour.
func (Greedy) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	return run.ConstructOnce(ctx, in, func(r *run.Run) ([]int32, error) {
		open, err := candidates.NewLargePool(r.Ctx, r.Model)
		if err != nil {
			return nil, err
		}
		if r.Symmetric {
			return greedyEdges(r, newPaths(r.Model, open))
		}
		return greedyArcs(r, newPaths(r.Model, open))
	})
}

// greedyEdges needs no queue. A join only takes edges away, so an edge that is
// the cheapest of both of its paths will be chosen whatever happens elsewhere,
// and may be chosen now. To find one, it follows a chain of paths, each the
// nearest to the one before, until the edges stop getting cheaper. That takes
// O(n) searches in all, each close to the last in memory.
func greedyEdges(r *run.Run, p *paths) ([]int32, error) {
	var chain []link // each is the cheapest of its from's path, and cheaper than those before
	var cursor int32
	for p.count > 1 {
		if r.Spent(p.open.Work()) {
			return nil, r.Err()
		}
		if len(chain) == 0 {
			cursor = p.endAfter(cursor)
			chain = append(chain, p.cheaperOfPath(cursor, math.MaxInt64))
		}
		last := chain[len(chain)-1]
		if p.open.Has(last.from) && p.allows(last.from, last.to) {
			if next := p.cheaperOfPath(last.to, last.cost); next.cost < last.cost {
				chain = append(chain, next)
				continue
			}
			p.joinEdge(last)
		}
		chain = chain[:len(chain)-1]
	}
	return p.order(p.endAfter(cursor)), nil
}

// greedyArcs queues the cheapest arc out of each path. An arc that a join has
// ruled out is replaced only when it comes first: its cost is a lower bound on
// that of its replacement.
func greedyArcs(r *run.Run, p *paths) ([]int32, error) {
	queue := make(linkQueue, r.N)
	for city := range queue {
		if r.Spent(p.open.Work()) {
			return nil, r.Err()
		}
		queue[city].Key, queue[city].Value = p.cheapestFrom(int32(city)).keyed()
	}
	queue.Init()
	for p.count > 1 {
		if r.Spent(p.open.Work()) {
			return nil, r.Err()
		}
		if first := queue[0].Value; p.allows(first.from, first.to) {
			p.joinArc(first)
			queue.Pop()
		} else {
			queue.ReplaceFirst(p.cheapestFrom(first.from).keyed())
		}
	}
	return p.order(p.otherEnd[queue[0].Value.from]), nil
}
