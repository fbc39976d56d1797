package instance

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
)

// SymmetricInstance is an optional interface for an Instance of your own. If Symmetry returns
// true, every arc costs exactly as much as its reverse, and set-up asks for only one of
// the two.
//
// This package's instances do not have the method, so embedding one claims nothing.
type SymmetricInstance interface {
	tsp.Instance
	Symmetry() Symmetry
}

// Symmetry is the answer of a [SymmetricInstance]. It is a type of its own so that no
// method implements the interface by accident.
type Symmetry bool

// GeometricInstance is an optional interface for an Instance of your own whose cities have
// coordinates. Above 1,000 cities, neighbours then come from a k-d tree, and set-up asks
// for O(n) costs instead of all n². At any size it has Hilbert tours and pictures. Lengths,
// bounds and proofs still follow its Cost.
//
// Implement [SymmetricInstance] too where it holds. Above 1,000 cities nothing else reveals it, and
// the searches for asymmetric costs are weaker.
//
// This package's instances do not have the method, so embedding one claims nothing.
type GeometricInstance interface {
	tsp.Instance
	// Geometry may be called often, and should return at once.
	Geometry() Geometry
}

// A Geometry gives each city coordinates, and promises that every cost is finite, not
// negative, and at least
//
//	Scale × distance + Offset
//
// to within a millionth of the first term. A cost may be any amount above that, as with a
// toll or a detour. The closer the promise is to the costs, the fewer arcs a bound or an
// exact search for neighbours has to look at.
//
// Set-up checks the promise on 2n arcs between near cities, and tsptest.CheckInstance on
// many more. If it is broken elsewhere, bounds and proofs may be wrong.
//
// Set Point or Location. With neither, the instance offers no coordinates.
type Geometry struct {
	// Point returns a city's two or three coordinates, as for [NewPoints].
	Point func(city int) []float64
	// Metric gives the distance between two points. It does not apply to Location.
	Metric Metric
	// Location returns a city's place on Earth. Distances are those of a [Geo], in metres.
	Location func(city int) LatLon
	// Scale is the least cost of a unit of distance. Zero means 1.
	Scale float64
	// Offset is a charge that every arc has. It is negative for costs that are rounded:
	// -0.5 to the nearest whole number, and -1 downwards.
	Offset float64
}

func init() { cost.ReadClaims = readClaims }

func readClaims(in tsp.Instance) (claims cost.Claims) {
	if s, ok := in.(SymmetricInstance); ok {
		claims.Symmetric = bool(s.Symmetry())
	}
	if geometric, ok := in.(GeometricInstance); ok && in.Len() > 0 {
		if g := geometric.Geometry(); g.Point != nil || g.Location != nil {
			claims.Promise = sync.OnceValues(func() (*cost.Promise, error) { return g.promise(in.Len()) })
		}
	}
	return claims
}

// promise checks a Geometry, and copies the coordinates of its n cities.
func (g Geometry) promise(n int) (*cost.Promise, error) {
	switch {
	case g.Point != nil && g.Location != nil:
		return nil, fmt.Errorf("%w: its Geometry has both Point and Location", tsp.ErrInvalidInstance)
	case !(g.Scale >= 0 && g.Scale <= math.MaxFloat64):
		return nil, fmt.Errorf("%w: its Geometry has the Scale %v, want a positive number", tsp.ErrInvalidInstance, g.Scale)
	case !(math.Abs(g.Offset) <= math.MaxFloat64):
		return nil, fmt.Errorf("%w: its Geometry has the Offset %v, want a finite number", tsp.ErrInvalidInstance, g.Offset)
	}
	coordinates, err := g.coordinates(n)
	if err != nil {
		return nil, fmt.Errorf("the instance's Geometry: %w", err)
	}
	return &cost.Promise{Coordinates: coordinates, Scale: cmp.Or(g.Scale, 1), Offset: g.Offset}, nil
}

func (g Geometry) coordinates(n int) (tsp.Instance, error) {
	if g.Location != nil {
		places := make([]LatLon, n)
		for city := range places {
			places[city] = g.Location(city)
		}
		return NewGeo(places)
	}
	points := make([][]float64, n)
	for city := range points {
		points[city] = slices.Clone(g.Point(city)) // the function may reuse its slice
	}
	p, err := NewPoints(points)
	if err != nil {
		return nil, err
	}
	return p.WithMetric(g.Metric)
}
