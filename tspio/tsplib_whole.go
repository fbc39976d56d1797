package tspio

import (
	"fmt"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/format/scan"
)

const (
	// LKH multiplies each cost by its PRECISION, 100 by default, and wants the product to
	// fit half of an int32.
	maxWholeCost = 10_000_000

	// Up to this many places are written as a matrix where GEOM would not serve.
	maxPlacesInMatrix = 1000
)

// A wholeForm makes an instance with small whole costs, and says how it did.
type wholeForm struct {
	notes, warnings []string
	asymmetric      bool
}

func (f *wholeForm) note(layout string, args ...any) {
	f.notes = append(f.notes, fmt.Sprintf(layout, args...))
}

func (f *wholeForm) warn(layout string, args ...any) {
	f.warnings = append(f.warnings, fmt.Sprintf(layout, args...))
}

func plainNumber(v float64) []byte { return scan.AppendNumber(nil, v) }

func (f *wholeForm) of(in tsp.Instance) (tsp.Instance, error) {
	switch in := in.(type) {
	case *instance.Geo:
		coordinates := make([]geom.Point, in.Len())
		for city := range coordinates {
			coordinates[city] = geom.Point{in.Location(city).Lat, in.Location(city).Lon}
		}
		return f.ofPlaces(in, coordinates)
	case *instance.Points:
		coordinates := make([]geom.Point, in.Len())
		for city := range coordinates {
			copy(coordinates[city][:], in.Point(city))
		}
		if in.Metric() == instance.TSPLIBGeom {
			return f.ofPlaces(in, coordinates)
		}
		return f.ofPoints(in, coordinates)
	}
	return f.ofCosts(in)
}

// ofPlaces uses GEOM, unless the places are few and its whole metres are too coarse for
// them, or too many for LKH.
func (f *wholeForm) ofPlaces(in tsp.Instance, coordinates []geom.Point) (tsp.Instance, error) {
	const leastMeanLeg = 100 // metres
	_, unrounded := in.(*instance.Geo)
	diameter := geom.TSPLIBGeom.Diameter(geom.AllOnGlobe(coordinates))
	coarse := unrounded && diameter < leastMeanLeg*math.Sqrt(float64(in.Len()))
	switch {
	case in.Len() <= maxPlacesInMatrix && (coarse || diameter > maxWholeCost):
		return f.ofCosts(in)
	case diameter > maxWholeCost:
		f.warn("the places may be over 10,000 km apart, which overflows LKH unless it has PRECISION = 10")
	case coarse:
		f.warn("the places are so close that rounding to metres may change the best tour")
	}
	if unrounded {
		f.note("Costs are whole metres on GEOM's sphere, about 0.11%% more than the original's.")
	}
	return pointsUnder(instance.TSPLIBGeom, 2, coordinates)
}

// ofPoints scales points whose distances are unrounded or too great.
func (f *wholeForm) ofPoints(in *instance.Points, coordinates []geom.Point) (tsp.Instance, error) {
	metric := in.Metric()
	rounded, unrounded := map[instance.Metric]instance.Metric{
		instance.Euclidean: instance.TSPLIBEuc, instance.Manhattan: instance.TSPLIBMan, instance.Maximum: instance.TSPLIBMax,
	}[metric]
	if !unrounded {
		rounded = metric
	}
	diameter := geom.Metric(metric).Diameter(coordinates)
	switch {
	case in.Dims() == 3 && rounded != instance.TSPLIBEuc: // Concorde knows neither MAN_3D nor MAX_3D
		return f.ofCosts(in)
	case !unrounded && diameter <= maxWholeCost:
		return in, nil
	}
	scale := 1.0
	if diameter > 0 {
		scale = roundBelow((maxWholeCost - 1) / diameter)
	}
	// Points far from the origin move to it, lest their digits run out.
	const far = 1e12
	origin := geom.Bounds(coordinates).Low
	for axis, low := range origin {
		if math.Abs(low)*scale < far {
			origin[axis] = 0
		}
		for i := range coordinates {
			coordinates[i][axis] = math.Round((coordinates[i][axis]-origin[axis])*scale*1000) / 1000
		}
	}
	f.note("Scale %s: each cost is the original times that, rounded.", plainNumber(scale))
	return pointsUnder(rounded, in.Dims(), coordinates)
}

func pointsUnder(metric instance.Metric, dims int, coordinates []geom.Point) (tsp.Instance, error) {
	rows := make([][]float64, len(coordinates))
	for i := range rows {
		rows[i] = coordinates[i][:dims]
	}
	points, err := instance.NewPoints(rows)
	if err != nil {
		return nil, err
	}
	return points.WithMetric(metric)
}

// roundBelow returns the greatest of 1, 2 or 5 times a power of ten that is at most v,
// which is positive.
func roundBelow(v float64) float64 {
	for exponent := 300; ; exponent-- {
		for _, digit := range []int{5, 2, 1} {
			if math.Pow10(exponent) > 2*v {
				break
			}
			// Parsing gives 5e-07, where a product would give 4.9999999999999998e-07.
			if round, _ := scan.ParseNumber(fmt.Appendf(nil, "%de%d", digit, exponent)); round <= v {
				return round
			}
		}
	}
}
