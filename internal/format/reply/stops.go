package reply

import (
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/geo"
	"github.com/tsp/tsp/internal/format/scan"
)

// samePlace is how many degrees a stop may move between a reply's two lists,
// about 10 m, since a service may snap it to the road once for each.
const samePlace = 1e-4

// stops is a reply's list of sources, or of destinations.
type stops struct {
	places    []instance.LatLon // with NaN where the service found no road
	addresses format.LabelList
	labels    []string // of the waypoints, as "tsp matrix" writes them, up to the last that has one
}

func (l *stops) counts() []int { return []int{len(l.places), len(l.addresses.Ends)} }

func isLost(p instance.LatLon) bool { return math.IsNaN(p.Lat) || math.IsNaN(p.Lon) }

// locations returns the places, or nil unless all are known.
func (l *stops) locations() []instance.LatLon {
	if slices.ContainsFunc(l.places, isLost) {
		return nil
	}
	return l.places
}

// readWaypoints reads objects that have a location as [lon, lat], or lat and lon.
// It accepts arrays within arrays.
func (l *stops) readWaypoints(s *scan.Scanner) error {
	if !s.At('[') {
		return s.Skip(false)
	}
	return s.Array(func(int) error {
		if s.At('[') {
			return l.readWaypoints(s)
		}
		if len(l.places) == scan.MaxMatrixCities {
			return s.TooManyStops()
		}
		p, err := l.readWaypoint(s)
		l.places = append(l.places, p)
		s.Progress()
		return err
	})
}

func (l *stops) readWaypoint(s *scan.Scanner) (instance.LatLon, error) {
	p := instance.LatLon{Lat: math.NaN(), Lon: math.NaN()}
	if !s.At('{') {
		return p, s.Skip(false)
	}
	err := s.Object(func(key []byte) (err error) {
		switch name := string(key); {
		case name == "location" && s.At('['):
			s.Accept('[')
			p, err = geo.ReadPosition(s)
		case name == "label" && s.At('"'):
			l.labels = append(l.labels, make([]string, len(l.places)+1-len(l.labels))...)
			err = s.Text(&l.labels[len(l.places)])
		case name == "lat":
			p.Lat, err = s.FiniteNumber("a latitude")
		case name == "lon":
			p.Lon, err = s.FiniteNumber("a longitude")
		default:
			err = s.Skip(false)
		}
		return err
	})
	if err == nil && !isLost(p) {
		err = format.CheckPlace(s, p)
	}
	return p, err
}

func (l *stops) readAddresses(s *scan.Scanner) error {
	if !s.At('[') {
		return s.Skip(false)
	}
	return s.Array(func(int) error {
		if len(l.addresses.Ends) == scan.MaxMatrixCities {
			return s.TooManyStops()
		}
		address, err := s.Scalar()
		if err != nil {
			return err
		}
		s.Progress()
		return l.addresses.Add(s, address)
	})
}

// compare returns the first stop that differs between two lists, or -1, and how
// it differs. It also reports whether the places of all stops were compared: equal
// addresses prove nothing, since a long road has one. The lists must be of one
// length, or empty.
func (l *stops) compare(other *stops) (stop int, how string, compared bool) {
	if from, to := l.addresses.Strings(), other.addresses.Strings(); from != nil && to != nil {
		for i := range from {
			if from[i] != to[i] {
				return i, scan.Quote(from[i]) + " and " + scan.Quote(to[i]), true
			}
		}
	}
	for i := range min(len(l.places), len(other.places)) {
		a, b := l.places[i], other.places[i]
		if math.Abs(a.Lat-b.Lat) > samePlace || math.Abs(math.Remainder(a.Lon-b.Lon, 360)) > samePlace {
			return i, fmt.Sprintf("lat %v, lon %v and lat %v, lon %v", a.Lat, a.Lon, b.Lat, b.Lon), true
		}
	}
	return -1, "", l.locations() != nil && other.locations() != nil
}
