package lk

import (
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// workPerLook converts the number of candidates looked at to the meter's units.
const workPerLook = 16

// A best-first search extends so many paths for each city, in a descent of the whole tour
// and after a kick. It needs more on more cities, since fewer of them close well.
const (
	descentPaths = 2
	kickPaths    = 0.2
)

// A Descent makes Lin-Kernighan moves on one tour of four cities or more.
type Descent struct {
	searcher
	nearest *candidates.Lists // with true costs, cheapest first
	meter   *budget.Meter

	onPoints  bool // long edges get a search of their own
	pricer    move.Pricer
	ball      []int32          // scratch
	shortlist []candidates.Arc // scratch
}

// NewDescent returns a Descent that changes t, with moves that add the weighted candidates.
func NewDescent(m *cost.Model, t *twolevel.Tour, nearest *candidates.Lists, weighted *onetree.Weighted, meter *budget.Meter) *Descent {
	d := &Descent{nearest: nearest, meter: meter, pricer: move.NewPricer(m)}
	d.searcher = searcher{parameters: asymmetricParameters, m: m, t: t, weighted: weighted, probe: m.NewProbe()}
	if m.Symmetric {
		d.parameters, d.onPoints = symmetricParameters, m.Base().Tree != nil
	}
	return d
}

// SetEffort makes the search best-first on asymmetric costs, with the effort that suits a
// descent of the whole tour, or else the repair of a kick.
func (d *Descent) SetEffort(whole bool) {
	perCity := kickPaths
	if whole {
		perCity = descentPaths
	}
	if !d.m.Symmetric {
		d.paths = int(perCity * float64(min(max(d.m.N, 500), 5000)))
	}
}

// SetShallow limits a move to so many steps, and backtracks only at the first.
func (d *Descent) SetShallow(depth int) { d.depth, d.breadth = depth, shallowBreadth }

// FixEdges keeps the edge between each city and its partner, which is -1 for none, in a tour that has them
// all. It marks them as removed until the tour is reset. Four edges or more must stay free.
func FixEdges(t *twolevel.Tour, partners []int32) {
	for city, partner := range partners {
		if node := &t.Nodes[city]; partner >= 0 {
			node.Cost[node.Side(partner)] = removed
		}
	}
}

// Improve makes a move that removes one of a city's edges, if it finds one that shortens
// the tour. It passes over the edges to the cities before and after that are given as
// searched, since an earlier look has found nothing there.
func (d *Descent) Improve(city int32, searched [2]int32) {
	t, work := d.t, d.work
	back := t.Back(city)
	for _, side := range [2]uint32{back ^ 1, back} {
		other := t.Nodes[city].Link[side]
		if other == searched[1] || d.m.Symmetric && other == searched[0] || !d.m.Symmetric && side == back {
			continue
		}
		if d.improve(city, side, d.weighted.Of(city)) || d.isLong(city, side) && d.improveLongEdge(city, side) {
			break
		}
	}
	d.meter.Spent(workPerLook * (d.work - work + 1))
}
