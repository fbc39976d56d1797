package format

import (
	"math"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// maxCoordinate is instance.NewPoints's limit, checked here to name the line.
const maxCoordinate = 1e150

// AxisNames returns the names of the coordinates, in their order.
func AxisNames(onEarth bool) []string {
	if onEarth {
		return []string{"lat", "lon"}
	}
	return []string{"x", "y", "z"}
}

// A PointList collects a file's points. Only the list for its dims is used.
type PointList struct {
	Dims    int
	OnEarth bool // the plane holds latitudes and longitudes
	Plane   [][2]float64
	Space   [][3]float64
}

// Len returns the number of points.
func (l *PointList) Len() int { return len(l.Plane) + len(l.Space) }

// At returns the coordinates of a point.
func (l *PointList) At(i int) []float64 {
	if l.Dims == 2 {
		return l.Plane[i][:]
	}
	return l.Space[i][:]
}

// Add parses and appends the point with the given dims coordinates.
func (l *PointList) Add(s *scan.Scanner, coordinates [][]byte) error {
	var p [3]float64
	for axis, text := range coordinates {
		v, ok := s.Number(text)
		if !ok && l.OnEarth {
			v, ok = parseAngle(text, axis)
		}
		if !ok {
			return s.Errorf("%s coordinate: %s", AxisNames(l.OnEarth)[axis], s.WhyNoNumber(text))
		}
		if math.Abs(v) > maxCoordinate {
			return s.Errorf("%s coordinate: %v is outside ±%v", AxisNames(l.OnEarth)[axis], v, maxCoordinate)
		}
		p[axis] = v
	}
	if l.OnEarth {
		if err := CheckPlace(s, instance.LatLon{Lat: p[0], Lon: p[1]}); err != nil {
			return err
		}
	}
	if l.Dims == 2 {
		l.Plane = scan.Push(l.Plane, [2]float64(p[:2]))
	} else {
		l.Space = scan.Push(l.Space, p)
	}
	s.Progress()
	return nil
}

// Reserve is grow for the points.
func (l *PointList) Reserve(more, expected int) {
	if l.Dims == 2 {
		l.Plane = scan.Grow(l.Plane, more, expected)
	} else {
		l.Space = scan.Grow(l.Space, more, expected)
	}
}

// Emptied returns an empty list of the other's kind, in the memory of l.
func (l *PointList) Emptied(other *PointList) PointList {
	return PointList{other.Dims, other.OnEarth, l.Plane[:0], l.Space[:0]}
}

// Join appends the points of part.
func (l *PointList) Join(part *PointList) {
	l.Reserve(part.Len(), 0)
	l.Plane, l.Space = append(l.Plane, part.Plane...), append(l.Space, part.Space...)
}

// Truncate keeps the first n points.
func (l *PointList) Truncate(n int) {
	l.Plane, l.Space = l.Plane[:min(n, len(l.Plane))], l.Space[:min(n, len(l.Space))]
}

// Arrange moves each point i to position cities[i], and uses up cities.
func (l *PointList) Arrange(cities []int32) {
	for i := range cities {
		for j := cities[i]; int(j) != i; j = cities[i] {
			cities[i], cities[j] = cities[j], j
			if l.Dims == 2 {
				l.Plane[i], l.Plane[j] = l.Plane[j], l.Plane[i]
			} else {
				l.Space[i], l.Space[j] = l.Space[j], l.Space[i]
			}
		}
	}
}

// Build makes an instance of the points.
func (l *PointList) Build(s *scan.Scanner, metric instance.Metric) (points *instance.Points, err error) {
	if l.Dims == 2 {
		points, err = instance.NewPoints(l.Plane)
	} else {
		points, err = instance.NewPoints(l.Space)
	}
	if err == nil {
		points, err = points.WithMetric(metric)
	}
	if err != nil {
		return nil, &scan.Error{File: s.Name, Err: err}
	}
	return points, nil
}

// Places returns the points of a list that is OnEarth.
func (l *PointList) Places() []instance.LatLon {
	places := make([]instance.LatLon, len(l.Plane))
	for i, p := range l.Plane {
		places[i] = instance.LatLon{Lat: p[0], Lon: p[1]}
	}
	return places
}

// CheckPlace does instance.NewGeo's check, to name the line.
func CheckPlace(s *scan.Scanner, p instance.LatLon) error {
	switch {
	case math.Abs(p.Lon) > 180:
		return s.Errorf("the longitude %v is outside ±180 degrees", p.Lon)
	case math.Abs(p.Lat) > 90:
		return s.Errorf("the latitude %v is outside ±90 degrees; are latitude and longitude swapped?", p.Lat)
	}
	return nil
}

// GeoProblem returns the problem of visiting places by great circles.
func GeoProblem(s *scan.Scanner, places []instance.LatLon, labels []string) (*Problem, error) {
	geo, err := instance.NewGeo(places)
	if err != nil {
		return nil, &scan.Error{File: s.Name, Err: err}
	}
	return &Problem{Instance: geo, Labels: labels, Locations: places, Unit: Metres}, nil
}
