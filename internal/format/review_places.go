package format

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// A place is suspect if it lies far from all the others, and one slip of the hand would
// explain that. "The others" are measured by medians, which a few slips do not move.
const (
	// farFactor is how many times as far from the centre as the median place it must be.
	farFactor = 4
	// nearMetres is the least radius of a group, so that a village has no outliers in the next.
	nearMetres = 25e3
	// worldMetres is how far an outlier can be before the stops must count as all over the world.
	worldMetres = 8000e3
	// judgedBy is the most places that the centre, the radius and the range come from.
	judgedBy = 250
)

// slips are the mistakes that are looked for, each with what undoes it.
var slips = []struct {
	advice string
	undo   func(instance.LatLon) instance.LatLon
}{
	{"are latitude and longitude swapped?", func(p instance.LatLon) instance.LatLon { return instance.LatLon{Lat: p.Lon, Lon: p.Lat} }},
	{"is the sign of the longitude wrong?", func(p instance.LatLon) instance.LatLon { return instance.LatLon{Lat: p.Lat, Lon: -p.Lon} }},
	{"is the sign of the latitude wrong?", func(p instance.LatLon) instance.LatLon { return instance.LatLon{Lat: -p.Lat, Lon: p.Lon} }},
	{"are both signs wrong?", func(p instance.LatLon) instance.LatLon { return instance.LatLon{Lat: -p.Lat, Lon: -p.Lon} }},
}

// A direction is a place as a unit vector, in which a median knows no date line.
type direction [3]float64

func directionOf(p instance.LatLon) direction {
	sinLat, cosLat := math.Sincos(p.Lat * math.Pi / 180)
	sinLon, cosLon := math.Sincos(p.Lon * math.Pi / 180)
	return direction{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// metresTo returns the straight distance, through the Earth.
func (d direction) metresTo(p instance.LatLon) float64 {
	const earthRadius = 6371e3
	e := directionOf(p)
	return earthRadius * math.Sqrt((d[0]-e[0])*(d[0]-e[0])+(d[1]-e[1])*(d[1]-e[1])+(d[2]-e[2])*(d[2]-e[2]))
}

// sortedBy returns a value for each place, from the least up.
func sortedBy(places []instance.LatLon, value func(instance.LatLon) float64) []float64 {
	values := make([]float64, len(places))
	for i, p := range places {
		values[i] = value(p)
	}
	slices.Sort(values)
	return values
}

// reviewPlaces warns of stops with swapped coordinates, a lost sign, or the 0,0 that
// geocoders give for an address that they cannot find.
func reviewPlaces(s *scan.Scanner, places []instance.LatLon, labels []string) {
	var sample []instance.LatLon
	for i := 0; i < len(places); i += 1 + len(places)/judgedBy {
		if places[i] != (instance.LatLon{}) {
			sample = append(sample, places[i])
		}
	}
	isMeasured := func(p instance.LatLon) bool { return p.Lat != math.Trunc(p.Lat) || p.Lon != math.Trunc(p.Lon) }
	if len(sample) < 2 || !slices.ContainsFunc(sample, isMeasured) {
		return
	}
	var centre direction
	for axis := range centre {
		centre[axis] = sortedBy(sample, func(p instance.LatLon) float64 { return directionOf(p)[axis] })[len(sample)/2]
	}
	distances := sortedBy(sample, centre.metresTo)
	far := farFactor * max(distances[len(sample)/2], nearMetres)
	inside, _ := slices.BinarySearch(distances, far)
	near := 2 * (distances[inside-1] + nearMetres)
	// Among stops all over the world nothing is far, but none that was measured is at 0,0.
	nullIsOdd := centre.metresTo(instance.LatLon{}) > far || !slices.ContainsFunc(sample, func(p instance.LatLon) bool {
		return !isMeasured(p) || max(math.Abs(p.Lat), math.Abs(p.Lon)) < 3
	})
	suspects := make([][]int, len(slips)+1) // the last are at 0,0
	for city, p := range places {
		slip := -1
		if p == (instance.LatLon{}) && nullIsOdd {
			slip = len(slips)
		} else if off := centre.metresTo(p); off > far && far < worldMetres {
			for i := len(slips) - 1; i >= 0; i-- {
				if q := slips[i].undo(p); math.Abs(q.Lat) <= 90 && centre.metresTo(q) <= min(near, off/farFactor) {
					slip = i
				}
			}
		}
		if slip >= 0 {
			suspects[slip] = append(suspects[slip], city)
		}
	}
	for i, cities := range suspects {
		switch {
		case cities == nil:
		case i == len(slips):
			s.Warn(0, "%s at 0,0, in the Atlantic; are the coordinates missing?", nameStops(labels, cities))
		default:
			p := places[cities[0]]
			s.Warn(0, "%s far from the other stops, at latitude %v and longitude %v%s; %s", nameStops(labels, cities),
				p.Lat, p.Lon, strings.Repeat(" and so on", min(1, len(cities)-1)), slips[i].advice)
		}
	}
}

// nameStops begins a sentence about the first few of some cities.
func nameStops(labels []string, cities []int) string {
	const most = 5
	var names []string
	for _, city := range cities[:min(most, len(cities))] {
		names = append(names, StopName(labels, city))
	}
	switch list := strings.Join(names, ", "); {
	case len(cities) == 1:
		return list + " lies"
	case len(cities) > most:
		return fmt.Sprintf("%s and %d more lie", list, len(cities)-most)
	default:
		return list + " lie"
	}
}

// LookLikeDegrees reports whether points may be places on Earth, with the latitude or
// the longitude as their first coordinate. Points that are made up or measured on a
// plane lie near its origin, or beyond the range of degrees. Places have fractions, and
// as a rule lie further from 0,0 than from each other.
func LookLikeDegrees(n int, at func(i int) []float64) (latFirst, lonFirst bool) {
	low, high := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}
	seen, fine := 0, 0
	for i := 0; i < n; i += 1 + n/judgedBy {
		for axis, v := range at(i)[:2] {
			low[axis], high[axis] = min(low[axis], v), max(high[axis], v)
			if seen++; math.Abs(v*10-math.Round(v*10)) > 1e-6 {
				fine++
			}
		}
	}
	var size, offset [2]float64
	for axis := range size {
		size[axis], offset[axis] = max(-low[axis], high[axis]), max(low[axis], -high[axis], 0)
	}
	// A few random points may lie close together by chance, but not with one axis negative.
	least := 7.0
	switch {
	case n >= 9, (high[0] < 0) != (high[1] < 0):
		least = 0.8
	case n >= 6:
		least = 1.5
	case n == 5:
		least = 3
	}
	distance, span := math.Hypot(offset[0], offset[1]), max(high[0]-low[0], high[1]-low[1])
	regional := distance >= 5 && distance >= least*span
	// Places around the world lie on both sides of 0,0, but far from the poles.
	worldwide := n >= 8 && min(size[0], size[1]) <= 72 && max(size[0], size[1]) > 110 && min(low[0], low[1]) < -30
	if n < 3 || 2*fine < seen || max(size[0], size[1]) > 180 || !regional && !worldwide {
		return false, false
	}
	return size[0] <= 90, size[1] <= 90
}

// reviewRounding warns of degrees in a TSPLIB file for a plane, which rounds their
// distances to a few whole numbers.
func reviewRounding(s *scan.Scanner, points *instance.Points) {
	if metric := points.Metric(); metric != instance.TSPLIBEuc && metric != instance.TSPLIBCeil {
		return
	}
	if latFirst, lonFirst := LookLikeDegrees(points.Len(), points.Point); latFirst || lonFirst {
		s.Warn(0, "the coordinates are read as x and y on a plane, with distances rounded to whole numbers, but look like "+
			"latitudes and longitudes; if so, write EDGE_WEIGHT_TYPE: GEOM, with the latitude first")
	}
}
