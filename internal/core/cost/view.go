package cost

// This file derives the model of an ends.View from that of its stops. The stops
// keep their numbers, and the dummies follow. Costs are read through the base
// model, and shifted right if forbidden arcs need the room.

import (
	"math"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/ends"
)

// outlying is how many times the diameter must exceed the mean arc for a few far points to be
// worth keeping from setting the cost of a forbidden arc, and so the unit.
const outlying = 16

// fromView returns the model of a view that has the base model's numbering.
func fromView(meter *budget.Meter, base *Model, view *ends.View) (*Model, error) {
	m := &Model{N: view.Len(), Symmetric: view.Symmetric, kind: viewed, base: base, View: view}
	costs := summary{forbidden: base.HasForbidden()}
	for _, sides := range view.Shut {
		costs.forbidden = costs.forbidden || sides != 0
	}
	knee, greatest := int64(costs.knee(m.N)), base.greatest
	if base.kind == narrowTable { // whose costs have no summary
		if greatest = 1 << 31; greatest > knee {
			greatest = 0
			for i := 0; i < len(base.narrow) && !meter.Spent(1); i++ {
				greatest = max(greatest, int64(base.narrow[i]), -int64(base.narrow[i]))
			}
		}
	}
	mean := greatest // no tour's arcs cost more on average
	if base.Tree != nil && !base.Promised() && greatest > knee {
		if bound := base.meanArcBound(); bound < greatest/outlying {
			mean = bound
		}
	}
	for mean>>m.shift > knee {
		m.shift++
	}
	m.Scale = Scale{
		Exact: base.Exact && m.shift == 0, Whole: base.Whole, Forbidden: math.MaxInt64, greatest: greatest>>m.shift + 1,
		factor: math.Ldexp(base.factor, -m.shift), knee: math.Ldexp(base.knee, -m.shift),
	}
	if costs.forbidden {
		m.Forbidden = 2*int64(m.N)*(mean>>m.shift+1) + 1
	}
	return m, meter.Err()
}

// meanArcBound returns a cost that the arcs of no tour of points exceed on average. By the
// triangle inequality, no arc is longer than the way through a central city, but for rounding.
func (m *Model) meanArcBound() int64 {
	var sum int64
	centre := int32(m.N / 2)
	for city := range int32(m.N) {
		if city != centre {
			sum += m.Cost(city, centre)
		}
	}
	return 2*sum/int64(m.N) + 8
}

// Base returns the model of a path's stops, or else m. The cities from Base().N on
// are the path's dummies. A path has no Tree, but if its base has, its Candidates,
// Nearest and Pool are as fast as on points.
func (m *Model) Base() *Model {
	if m.base != nil {
		return m.base
	}
	return m
}

// FreeEnd returns the dummy at the free end of a path, or -1. Its arcs to or from the
// stops all cost nothing, so they say nothing about what is near.
func (m *Model) FreeEnd() int32 {
	if m.View == nil {
		return ends.None
	}
	return m.View.Hub
}

// Between returns the two cities that a dummy is tied to, if it has two.
func (m *Model) Between(city int32) (a, b int32, tied bool) {
	if m.View == nil || city < m.View.Stops {
		return 0, 0, false
	}
	ties := m.View.Ties[city]
	return ties[0], ties[1], ties[1] != ends.None
}

func (m *Model) viewCost(a, b int32) int64 {
	v := m.View
	if max(a, b) < v.Stops && v.Open(a, b) {
		return m.FromBase(m.base.Cost(a, b))
	}
	switch from, to, allowed := v.Arc(a, b); {
	case !allowed:
		return m.Forbidden
	case from == ends.None:
		return 0
	default:
		return m.FromBase(m.base.Cost(from, to))
	}
}

// FromBase converts a cost of the base model. It rounds down, so that no cost is
// overstated by more than the Scale allows.
func (m *Model) FromBase(cost int64) int64 {
	if cost == m.base.Forbidden {
		return m.Forbidden
	}
	return cost >> (m.shift & 63)
}

// viewRow fills row with the costs of the arcs that leave a.
func (m *Model) viewRow(a int32, row []int64) {
	rest := int32(0)
	if a < m.View.Stops {
		rest = m.View.Stops
		for b, cost := range m.base.Row(a, row) {
			if row[b] = m.Forbidden; m.View.Open(a, int32(b)) {
				row[b] = m.FromBase(cost)
			}
		}
	}
	for b := rest; int(b) < m.N; b++ {
		row[b] = m.viewCost(a, b)
	}
	row[a] = 0
}
