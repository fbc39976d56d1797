package instance

import (
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/geom"
)

// maxCoordinate keeps squared distances finite.
const maxCoordinate = 1e150

// Points is an instance whose cities are points in the plane or in space. It
// takes O(n) memory, and finds neighbours with a k-d tree.
type Points struct {
	cache
	points []geom.Point
	placed []geom.Point // what the metric measures: points, or for TSPLIBGeom their places on the unit sphere
	dims   int
	metric Metric
}

// NewPoints returns the instance of the given points, at unrounded [Euclidean]
// distances. All have two coordinates or all have three, each within ±1e150. It
// copies them.
func NewPoints[P ~[2]float64 | ~[3]float64 | ~[]float64](points []P) (*Points, error) {
	dims := 2
	if len(points) > 0 {
		dims = len(points[0])
	}
	if dims != 2 && dims != 3 {
		return nil, fmt.Errorf("%w: point 0 has %d coordinates, want 2 or 3", tsp.ErrInvalidInstance, dims)
	}
	copied := make([]geom.Point, len(points))
	for i, point := range points {
		if len(point) != dims {
			return nil, fmt.Errorf("%w: point %d has %d coordinates, point 0 has %d", tsp.ErrInvalidInstance, i, len(point), dims)
		}
		for axis := range dims {
			v := point[axis]
			if math.IsNaN(v) || math.Abs(v) > maxCoordinate {
				return nil, fmt.Errorf("%w: point %d has the coordinate %v, want a number within ±%v",
					tsp.ErrInvalidInstance, i, v, maxCoordinate)
			}
			copied[i][axis] = v
		}
	}
	return newPoints(copied, dims, Euclidean), nil
}

func newPoints(points []geom.Point, dims int, metric Metric) *Points {
	p := &Points{points: points, placed: points, dims: dims, metric: metric}
	if metric == TSPLIBGeom {
		p.placed = geom.AllOnGlobe(points)
	}
	cost.Attach(&p.cache, p, cost.Source{Points: p.placed, Metric: geom.Metric(metric)})
	return p
}

// WithMetric returns the same points under another metric. TSPLIBCeil, TSPLIBAtt,
// TSPLIBGeo and TSPLIBGeom are for two coordinates only.
func (p *Points) WithMetric(metric Metric) (*Points, error) {
	if !metric.valid() {
		return nil, fmt.Errorf("%w: there is no %v", tsp.ErrInvalidParameter, metric)
	}
	if p.dims == 3 && (metric == TSPLIBCeil || metric == TSPLIBAtt || metric == TSPLIBGeo || metric == TSPLIBGeom) {
		return nil, fmt.Errorf("%w: %v needs points with 2 coordinates, not 3", tsp.ErrInvalidParameter, metric)
	}
	return newPoints(p.points, p.dims, metric), nil
}

// Len returns the number of cities.
func (p *Points) Len() int { return len(p.points) }

// Cost returns the distance between two cities.
func (p *Points) Cost(from, to int) float64 {
	return geom.Metric(p.metric).Distance(&p.placed[from], &p.placed[to])
}

// Metric returns the rule for distances.
func (p *Points) Metric() Metric { return p.metric }

// Dims returns the number of coordinates of each point: 2 or 3.
func (p *Points) Dims() int { return p.dims }

// Point returns a copy of a city's coordinates.
func (p *Points) Point(city int) []float64 { return slices.Clone(p.points[city][:p.dims]) }
