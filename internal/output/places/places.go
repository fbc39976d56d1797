// Package places finds where an instance's cities are on Earth, and joins them
// with lines that suit a flat map.
package places

import (
	"fmt"
	"math"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// Of returns the place of each city, or nil if the cities have none. Places that
// are given come before those of the instance itself.
func Of(in tsp.Instance, given []instance.LatLon) ([]instance.LatLon, error) {
	if len(given) == 0 {
		given = own(in)
	}
	if given == nil {
		return nil, nil
	}
	if len(given) != in.Len() {
		return nil, fmt.Errorf("%w: there are %d locations for %d cities", tsp.ErrInvalidInstance, len(given), in.Len())
	}
	if err := Check(given); err != nil {
		return nil, err
	}
	return given, nil
}

// Check refuses a place that is not on Earth.
func Check(given []instance.LatLon) error {
	for city, p := range given {
		if !(math.Abs(p.Lat) <= 90 && math.Abs(p.Lon) <= 180) {
			return fmt.Errorf("%w: city %d is at latitude %v and longitude %v, which is not on Earth",
				tsp.ErrInvalidInstance, city, p.Lat, p.Lon)
		}
	}
	return nil
}

func own(in tsp.Instance) []instance.LatLon {
	var places []instance.LatLon
	switch in := in.(type) {
	case *instance.Geo:
		for city := range in.Len() {
			places = append(places, in.Location(city))
		}
	case *instance.Points:
		for city := 0; city < in.Len() && (in.Metric() == instance.TSPLIBGeo || in.Metric() == instance.TSPLIBGeom); city++ {
			p := in.Point(city)
			if in.Metric() == instance.TSPLIBGeo {
				p[0], p[1] = decimal(p[0]), decimal(p[1])
			}
			places = append(places, instance.LatLon{Lat: p[0], Lon: math.Remainder(p[1], 360)})
		}
	}
	return places
}

// decimal converts TSPLIB's degrees.minutes to degrees, rounded to about 1 cm.
func decimal(angle float64) float64 {
	degrees := math.Trunc(angle)
	return math.Round((degrees+5*(angle-degrees)/3)*1e7) / 1e7
}

// Lines joins places in turn, each leg the shorter way round, and cuts the line
// wherever it crosses the 180th meridian. Every part has two places or more.
func Lines(route []instance.LatLon) [][]instance.LatLon {
	if len(route) < 2 {
		return nil
	}
	var lines [][]instance.LatLon
	line := []instance.LatLon{route[0]}
	for _, to := range route[1:] {
		from := line[len(line)-1]
		edge := math.Copysign(180, from.Lon)
		if math.Abs(to.Lon) == 180 {
			to.Lon = edge
		}
		if math.Abs(to.Lon-from.Lon) > 180 {
			lat := from.Lat
			if from.Lon != edge {
				lat += float64((to.Lat - from.Lat) * ((edge - from.Lon) / (edge - from.Lon + (to.Lon + edge))))
				lat = max(-90, min(lat, 90))
				line = append(line, instance.LatLon{Lat: lat, Lon: edge})
			}
			if len(line) > 1 {
				lines = append(lines, line)
			}
			line = []instance.LatLon{{Lat: lat, Lon: -edge}}
		}
		line = append(line, to)
	}
	return append(lines, line)
}
