package page

import (
	"math"
	"slices"
	"strings"
)

const markerRadius = 12.0

// A marker shows a stop's number, or a depot. Where markers would cover each other, it stands aside and
// has a leader line to its place.
type marker struct {
	IDs    string // of the lines that it marks, with spaces between them
	Kind   Kind
	Number int
	X, Y   float64
	// PlaceX and PlaceY are where the stop is.
	PlaceX, PlaceY float64
}

func (m marker) place() point { return point{m.PlaceX, m.PlaceY} }

// Moved reports whether the marker needs a leader line.
func (m marker) Moved() bool { return m.X != m.PlaceX || m.Y != m.PlaceY }

// addMarker adds one at its place. A depot has one marker, however often it is visited.
func (c *chart) addMarker(id string, kind Kind, number int, at point) {
	if kind == Depot {
		if i := slices.IndexFunc(c.Markers, func(m marker) bool { return m.Kind == Depot && m.place() == at }); i >= 0 {
			c.Markers[i].IDs = strings.TrimSpace(c.Markers[i].IDs + " " + id)
			return
		}
	}
	c.Markers = append(c.Markers, marker{id, kind, number, at.x, at.y, at.x, at.y})
}

// spreadMarkers gives each marker in turn the cheapest position on some rings around its place. A position
// costs its distance, and more for each marker, place or leader line that it meets, and for the route.
func (c *chart) spreadMarkers(route []point) {
	const (
		rings, directions, ringStep = 10, 24, 9.0
		apart                       = 2*markerRadius + 1
		mostSpread                  = 100 // Only the depots of an overview can be more.
	)
	for i := range c.Markers[:min(len(c.Markers), mostSpread)] {
		m, least := &c.Markers[i], math.Inf(1)
		try := func(at point) {
			cost := at.distanceTo(m.place())
			if cost >= least || min(at.x, at.y, chartWidth-at.x, c.Height-at.y) < markerRadius+1 {
				return
			}
			for k, other := range c.Markers {
				centre := point{other.X, other.Y}
				cost += price(100, k != i && at.distanceTo(other.place()) < markerRadius+3)
				if k < i {
					cost += price(1000, at.distanceTo(centre) < apart) + price(40, crosses(m.place(), at, other.place(), centre)) +
						price(40, distanceToSegment(centre, m.place(), at) < markerRadius) +
						price(40, distanceToSegment(at, other.place(), centre) < markerRadius)
				}
			}
			cost += price(15, at != m.place() && slices.ContainsFunc(route, func(p point) bool { return p.distanceTo(at) < markerRadius }))
			if cost < least {
				least, m.X, m.Y = cost, at.x, at.y
			}
		}
		try(m.place())
		for ring := range rings {
			for k := range directions {
				sin, cos := math.Sincos(2 * math.Pi * float64(k) / directions)
				radius := markerRadius + 7 + ringStep*float64(ring)
				try(point{tenth(m.PlaceX + radius*cos), tenth(m.PlaceY + radius*sin)})
			}
		}
	}
}

func price(amount float64, isDue bool) float64 {
	if isDue {
		return amount
	}
	return 0
}

func distanceToSegment(p, from, to point) float64 {
	dx, dy := to.x-from.x, to.y-from.y
	t := max(0, min(((p.x-from.x)*dx+(p.y-from.y)*dy)/max(dx*dx+dy*dy, 1e-9), 1))
	return p.distanceTo(point{from.x + t*dx, from.y + t*dy})
}

// crosses reports whether the segments ab and cd cross.
func crosses(a, b, c, d point) bool {
	isLeft := func(from, to, p point) bool { return (to.x-from.x)*(p.y-from.y) > (to.y-from.y)*(p.x-from.x) }
	return isLeft(a, b, c) != isLeft(a, b, d) && isLeft(c, d, a) != isLeft(c, d, b)
}
