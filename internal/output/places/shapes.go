package places

import (
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/geom"
)

// CheckShapes refuses shapes that are not on Earth, or not one for each leg between so many visits.
// No shapes at all are fine.
func CheckShapes(shapes [][]instance.LatLon, visits int) error {
	if len(shapes) != 0 && len(shapes) != visits-1 {
		return fmt.Errorf("%w: there are %d shapes for %d legs", tsp.ErrInvalidParameter, len(shapes), max(0, visits-1))
	}
	for leg, shape := range shapes {
		if Check(shape) != nil {
			return fmt.Errorf("%w: the shape of leg %d is not on Earth", tsp.ErrInvalidParameter, leg)
		}
	}
	return nil
}

// Follow returns the line through some visits along the shapes of their legs. A leg without a shape is straight.
func Follow(visits []instance.LatLon, shapes [][]instance.LatLon) []instance.LatLon {
	if len(shapes) == 0 {
		return visits
	}
	var line []instance.LatLon
	for leg, shape := range shapes {
		if len(shape) == 0 && visits[leg] != visits[leg+1] {
			shape = visits[leg : leg+2]
		}
		if len(line) > 0 && len(shape) > 0 && shape[0] == line[len(line)-1] {
			shape = shape[1:]
		}
		line = append(line, shape...)
	}
	if len(line) < 2 {
		return visits
	}
	return line
}

// Metres returns the length of a line.
func Metres(line []instance.LatLon) (length float64) {
	for i := 1; i < len(line); i++ {
		from, to := geom.OnGlobe(line[i-1].Lat, line[i-1].Lon), geom.OnGlobe(line[i].Lat, line[i].Lon)
		length += geom.Metres(&from, &to)
	}
	return length
}
