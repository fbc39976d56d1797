package instance

import (
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
)

// A LatLon is a place on Earth, in decimal degrees.
type LatLon struct {
	Lat float64 // north of the equator: -90 … 90
	Lon float64 // east of Greenwich: -180 … 180
}

// A Geo is an instance whose cities are places on Earth, and whose costs are
// unrounded great-circle distances in metres. It takes O(n) memory, and finds
// neighbours with a k-d tree.
//
// The Earth is taken as a sphere of radius 6,371,008.8 m, so a distance may
// differ from that on the WGS 84 ellipsoid by up to 0.6%. On that sphere it is
// right to within a micrometre, across the date line, at the poles and between
// antipodes too, and it is the same on every platform.
type Geo struct {
	cache
	places []LatLon
	points []geom.Point // on the unit sphere
}

// NewGeo returns the instance of the given places. It copies them.
func NewGeo(places []LatLon) (*Geo, error) {
	g := &Geo{places: slices.Clone(places), points: make([]geom.Point, len(places))}
	for i, p := range places {
		if !(math.Abs(p.Lat) <= 90) {
			return nil, fmt.Errorf("%w: place %d has the latitude %v, want degrees within ±90", tsp.ErrInvalidInstance, i, p.Lat)
		}
		if !(math.Abs(p.Lon) <= 180) {
			return nil, fmt.Errorf("%w: place %d has the longitude %v, want degrees within ±180", tsp.ErrInvalidInstance, i, p.Lon)
		}
		g.points[i] = geom.OnGlobe(p.Lat, p.Lon)
	}
	cost.Attach(&g.cache, g, cost.Source{Points: g.points, Metric: geom.GreatCircle})
	return g, nil
}

// Len returns the number of cities.
func (g *Geo) Len() int { return len(g.places) }

// Cost returns the distance between two cities in metres.
func (g *Geo) Cost(from, to int) float64 { return geom.Metres(&g.points[from], &g.points[to]) }

// Location returns a city's place, as it was given.
func (g *Geo) Location(city int) LatLon { return g.places[city] }
