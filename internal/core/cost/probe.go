package cost

import "math"

import "github.com/tsp/tsp/internal/core/geom"

// A Probe measures many arcs into one city. In the plane it can rule most of
// them out inline, without a square root.
type Probe struct {
	m      *Model
	plane  []geom.Point // nil unless costs are at least the scaled distance less ½
	points []geom.Point // plane, or nil while it is aimed at a dummy
	unit   float64      // the distance of one unit of cost, and a hair more
	city   int32
	x, y   float64
}

// NewProbe returns a Probe. Call Aim before anything else.
func (m *Model) NewProbe() Probe {
	r := Probe{m: m, unit: (1 + 1e-9) / m.factor}
	if base := m.Base(); base.kind == roundedPlane || base.kind == ceilPlane {
		r.plane = base.points
	}
	return r
}

// Aim sets the city that arcs lead into.
func (r *Probe) Aim(city int32) {
	r.city, r.points = city, nil
	if int(city) < len(r.plane) {
		r.points = r.plane
		r.x, r.y = r.points[city][0], r.points[city][1]
	}
}

// Within is true if the arc from a city costs less than limit, and may be true
// otherwise.
func (r *Probe) Within(city int32, limit int64) bool {
	if uint(city) >= uint(len(r.points)) {
		return true
	}
	p := &r.points[city]
	dx, dy, reach := p[0]-r.x, p[1]-r.y, float64(limit)*r.unit
	return dx*dx+dy*dy <= reach*math.Abs(reach)
}

// Cost returns the cost of the arc from a city.
func (r *Probe) Cost(city int32) int64 { return r.m.Cost(city, r.city) }
