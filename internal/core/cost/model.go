// Package cost turns an instance into the form that kernels work on, once, and
// keeps it with the instance.
//
// Kernels see int64 costs, so ties and rounding cannot make them loop. Whole
// costs stay as they are and others are scaled by a power of two (see scale.go
// and fit.go).
// A forbidden arc costs more than any two tours without one differ by. The sum
// of any n costs is within ±2^61.
//
// Kernels also see their own city numbers, as int32: points are renumbered so
// that near cities are near in memory. Import and Export translate.
package cost

import (
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/ends"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/core/kdtree"
	"github.com/tsp/tsp/internal/core/vector"
)

// A Model is the kernels' view of an instance. It is safe for concurrent use.
type Model struct {
	N         int
	Symmetric bool
	// Tree holds the cities in the kernels' numbering, or is nil if they have no
	// coordinates.
	Tree *kdtree.Tree
	// View says how a path or locked legs are posed as a round trip, or is nil.
	View *ends.View
	Scale

	kind     kind
	narrow   []int32      // N×N, shared with the instance
	wide     []int64      // N×N
	points   []geom.Point // in the kernels' numbering
	metric   geom.Metric
	instance tsp.Instance // in the kernels' numbering
	promise  *Promise     // ties the costs of instance to the Tree; nil unless there are both
	inner    []int32      // the kernels' number of each city; nil if the same

	base  *Model // of a view's stops
	shift int    // of the base's costs, to the right

	directed  *Model     // of a two-way model
	penalties *Penalties // of a penalised one

	costs  summary // of an instance without points
	origin *Model  // of a model on another Scale than the instance's first

	kept lazyMap // see Keep
}

// kind says where costs come from.
type kind uint8

const (
	roundedPlane kind = iota // Euclidean points in the plane, scaled and rounded
	ceilPlane
	greatCircle
	narrowTable
	wideTable
	anyMetric
	anyInstance
	viewed
	penalised
	symmetrized // the mean of both directions
)

// Cost returns the cost of the arc from a to b, where a ≠ b. The common kinds
// need no further call.
func (m *Model) Cost(a, b int32) int64 {
	switch m.kind {
	case roundedPlane:
		return vector.PlaneCost(&m.points[a], &m.points[b], m.factor)
	case narrowTable:
		return int64(m.narrow[int(a)*m.N+int(b)])
	case wideTable:
		return m.wide[int(a)*m.N+int(b)]
	case ceilPlane:
		return int64(math.Ceil(planeDistance(&m.points[a], &m.points[b])))
	case greatCircle:
		return int64(float64(geom.Metres(&m.points[a], &m.points[b])*m.factor) + 0.5)
	case viewed:
		return m.viewCost(a, b)
	case symmetrized:
		return (m.directed.Cost(a, b) + m.directed.Cost(b, a)) >> 1
	case penalised:
		return m.penalties.cost(a, b)
	case anyMetric:
		return m.of(m.metric.Distance(&m.points[a], &m.points[b]))
	default:
		return m.of(m.instance.Cost(int(a), int(b)))
	}
}

// TrueCost returns the instance's own cost of the arc from a to b, where a ≠ b.
func (m *Model) TrueCost(a, b int32) float64 {
	switch {
	case m.View != nil:
		from, to, allowed := m.View.Arc(a, b)
		if !allowed {
			return math.Inf(1)
		}
		if from == ends.None {
			return 0
		}
		return m.base.TrueCost(from, to)
	case m.points != nil:
		return m.metric.Distance(&m.points[a], &m.points[b])
	case m.instance != nil:
		return m.instance.Cost(int(a), int(b))
	}
	return m.Real(float64(m.Cost(a, b)))
}

// TrueCosts returns the instance's own costs along a tour of two cities or more.
func (m *Model) TrueCosts(order []int32) []float64 {
	costs := make([]float64, len(order))
	for i, from := range order {
		costs[i] = m.TrueCost(from, order[(i+1)%len(order)])
	}
	return costs
}

func planeDistance(p, q *geom.Point) float64 {
	dx, dy := p[0]-q[0], p[1]-q[1]
	return math.Sqrt(float64(dx*dx) + float64(dy*dy))
}

// Row returns the costs of the arcs that leave a, with 0 for a itself. The
// result is read-only: it is buffer, which needs room for N, or the model's own.
func (m *Model) Row(a int32, buffer []int64) []int64 {
	first := int(a) * m.N
	row := buffer[:m.N]
	switch m.kind {
	case wideTable:
		return m.wide[first : first+m.N]
	case narrowTable:
		vector.Widen(row, m.narrow[first:first+m.N])
	case viewed:
		m.viewRow(a, row)
	default:
		if m.isVectorPlane() {
			vector.PlaneRow(row, m.points, &m.points[a], m.factor)
			break
		}
		for b := range row {
			if int32(b) != a {
				row[b] = m.Cost(a, int32(b))
			}
		}
		row[a] = 0
	}
	return row
}

func (m *Model) isVectorPlane() bool {
	return m.kind == roundedPlane && m.greatest < vector.MostPlaneCost
}

// CostsFrom fills costs with those of the arcs from a city to each of some others.
func (m *Model) CostsFrom(a int32, others []int32, costs []int64) {
	if m.isVectorPlane() {
		vector.PlaneCosts(costs, m.points, others, &m.points[a], m.factor)
		return
	}
	for i := range costs {
		costs[i] = m.Cost(a, others[i])
	}
}

// Length returns the cost of a tour of two cities or more.
func (m *Model) Length(order []int32) int64 {
	var sum int64
	from := order[len(order)-1]
	for _, to := range order {
		sum += m.Cost(from, to)
		from = to
	}
	return sum
}

// trueLength sums the instance's own costs along one of its tours, if it has points. In
// the kernels' numbering they are near in memory, which makes that several times as fast.
func (m *Model) trueLength(order []int) (sum float64) {
	var batch [256]int32 // fetched together, so that their cache misses overlap
	first := &m.points[m.inner[order[0]]]
	from := first
	for cities := range slices.Chunk(order[1:], len(batch)) {
		for i, city := range cities {
			batch[i] = m.inner[city]
		}
		for _, city := range batch[:len(cities)] {
			to := &m.points[city]
			sum += m.metric.Distance(from, to)
			from = to
		}
	}
	return sum + m.metric.Distance(from, first)
}

// Inner returns the kernels' number of one of the instance's cities.
func (m *Model) Inner(city int) int32 {
	if m = m.Base(); city >= len(m.inner) {
		return int32(city)
	}
	return m.inner[city]
}

// Outer returns the instance's number of one of the kernels' cities.
func (m *Model) Outer(city int32) int {
	if m = m.Base(); int(city) >= len(m.inner) {
		return int(city)
	}
	return int(m.Tree.Original[city])
}

// Import translates a valid tour to the kernels' numbering.
func (m *Model) Import(order tsp.Order) []int32 {
	inner := make([]int32, len(order))
	for i, city := range order {
		inner[i] = m.Inner(city)
	}
	return inner
}

// Export translates a tour to the instance's numbering.
func (m *Model) Export(order []int32) tsp.Order {
	outer := make(tsp.Order, len(order))
	for i, city := range order {
		outer[i] = m.Outer(city)
	}
	return outer
}

// Identity returns the cities 0 … n-1 in order.
func Identity(n int) []int32 {
	order := make([]int32, n)
	for i := range order {
		order[i] = int32(i)
	}
	return order
}
