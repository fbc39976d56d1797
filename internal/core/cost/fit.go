package cost

// This file fits the Scale to the tours in hand, for costs whose range no one Scale holds.
//
// Any tour has a reach: the sum of its costs' magnitudes, and the most that negative costs
// can take off another. A dearer arc is in no shorter tour. So the Scale whose ceiling is
// the reach compresses nothing that matters, and its unit is near the last bit of that
// tour's length. Points need none of this, since no arc is longer than a route.

import (
	"context"
	"math"

	"github.com/tsp/tsp/internal/core/budget"
)

// headroom is how many times coarser a Scale may be than the one that fits.
const headroom = 4

// Origin returns the first model of m's instance. They have the same city numbers.
func (m *Model) Origin() *Model {
	if m.origin != nil {
		return m.origin
	}
	return m
}

// Fixed reports whether the Scale fits every tour.
func (m *Model) Fixed() bool {
	return m.Exact || m.Base().instance == nil || m.Base().costs.sampled || !m.Compresses() && !m.TooCoarse(m.Base().costs.leastReach)
}

// Ceiling returns the cost above which costs are compressed.
func (m *Model) Ceiling() float64 { return m.Real(m.knee) }

// Compresses reports whether some allowed arc costs more than the Ceiling.
func (m *Model) Compresses() bool { return m.Base().costs.greatest > m.Ceiling() }

// Reach is given the true costs of a tour, or of another cover by cycles. It returns a cost that
// no arc of a shorter tour exceeds, and whether one of the given costs is compressed. Forbidden
// arcs do not count.
func (m *Model) Reach(costs []float64) (reach float64, compressed bool) {
	for _, c := range costs {
		if !math.IsInf(c, 1) {
			reach += math.Abs(c)
			compressed = compressed || c > m.Ceiling()
		}
	}
	return reach + m.Base().costs.credit(m.N), compressed
}

// TooCoarse reports whether the Scale rounds costs too coarsely for tours with the given Reach.
func (m *Model) TooCoarse(reach float64) bool {
	if m.Whole && m.factor >= 1 || reach == 0 { // no tour is shorter than one without a cost
		return false
	}
	base := m.Base()
	now := base.factor
	if base.Exact { // and a view has shifted its costs
		now = base.costs.factor(base.N, base.costs.greatest)
	}
	gain := base.costs.factor(base.N, reach) / now
	return gain > headroom || m.Whole && gain > 1 && gain*m.factor >= 1
}

// Fit returns m if its Scale suits a result with the given true costs, and else the
// model whose Scale does. It fails only when ctx ends.
func (m *Model) Fit(ctx context.Context, costs []float64) (*Model, error) {
	if reach, compressed := m.Reach(costs); !m.Fixed() && (compressed || m.TooCoarse(reach)) {
		return m.Rescale(ctx, reach)
	}
	return m, nil
}

// Coarser returns the model that has room for a tour of the cheapest compressed cost, if
// m Compresses. It fails only when ctx ends.
func (m *Model) Coarser(ctx context.Context) (*Model, error) {
	base, meter, least := m.Base(), budget.New(ctx), math.MaxFloat64
	for a := range int32(base.N) {
		for b := range int32(base.N) {
			if meter.Spent(foreignWork) {
				return nil, meter.Err()
			}
			if a != b {
				if c := base.TrueCost(a, b); c > m.Ceiling() {
					least = min(least, c)
				}
			}
		}
	}
	return m.Rescale(ctx, least*float64(m.N))
}

// Rescale returns the model, of an instance that is not Fixed, with the finest Scale that
// compresses no cost up to a ceiling. The Origin keeps it. It fails only when ctx ends.
func (m *Model) Rescale(ctx context.Context, ceiling float64) (*Model, error) {
	origin := m.Origin()
	base := origin.Base()
	scale := base.costs.scale(base.N, ceiling)
	if scale == base.Scale {
		return origin, nil
	}
	return Keep(ctx, origin, scale, func() (*Model, error) {
		if origin.View == nil {
			return origin.onScale(budget.New(ctx), scale)
		}
		stops, err := base.Rescale(ctx, ceiling)
		if err != nil {
			return nil, err
		}
		view, err := fromView(budget.New(ctx), stops, origin.View)
		view.origin = origin
		return view, err
	})
}

func (m *Model) onScale(meter *budget.Meter, scale Scale) (*Model, error) {
	other := &Model{N: m.N, Symmetric: m.Symmetric, Scale: scale, kind: anyInstance, instance: m.instance, costs: m.costs, origin: m}
	other.Tree, other.inner, other.metric, other.promise = m.Tree, m.inner, m.metric, m.promise
	if m.wide == nil {
		return other, nil
	}
	table := make([]int64, m.N*m.N)
	for a := range m.N {
		for b := range m.N {
			if meter.Spent(foreignWork / 8) {
				return nil, meter.Err()
			}
			if a != b {
				table[a*m.N+b] = other.Cost(int32(a), int32(b))
			}
		}
	}
	other.kind, other.wide = wideTable, table
	return other, nil
}
