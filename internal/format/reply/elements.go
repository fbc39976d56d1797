package reply

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// An element is what a reply says of one pair of stops. A cost is NaN if the
// element does not give it, and +Inf if there is no route.
type element struct {
	from, to           int32
	duration, distance float64
}

func newElement(from, to int) element {
	return element{int32(from), int32(to), math.NaN(), math.NaN()}
}

func (e *element) forbid() { e.duration, e.distance = math.Inf(1), math.Inf(1) }

func (e *element) cost(measure scan.Measure) float64 {
	if measure == scan.Distance {
		return e.distance
	}
	return e.duration
}

// An elementList collects the pairs of a reply that has an object for each.
type elementList struct {
	all         []element
	omitsZeroes bool
}

func (l *elementList) add(s *scan.Scanner, e element) error {
	if max(e.from, e.to) >= scan.MaxMatrixCities || len(l.all) == scan.MaxMatrixCities*scan.MaxMatrixCities {
		return s.TooManyStops()
	}
	l.all = scan.Push(l.all, e)
	s.Progress()
	return nil
}

// readRow reads the elements from one origin.
func (l *elementList) readRow(s *scan.Scanner, from int, read func(*scan.Scanner, element) (element, error)) error {
	before := len(l.all)
	err := s.Array(func(to int) error {
		e, err := read(s, newElement(from, to))
		if err != nil {
			return err
		}
		return l.add(s, e)
	})
	if err == nil && len(l.all) == before {
		err = s.Errorf("row %d is empty", from)
	}
	return err
}

// readValhalla reads the verbose form of sources_to_targets.
func (l *elementList) readValhalla(s *scan.Scanner) error {
	return s.Array(func(from int) error { return l.readRow(s, from, readValhallaElement) })
}

func readValhallaElement(s *scan.Scanner, e element) (element, error) {
	err := s.Object(func(key []byte) (err error) {
		switch string(key) {
		case "fromindex":
			e.from, err = readIndex(s)
		case "toindex":
			e.to, err = readIndex(s)
		case "time":
			e.duration, err = s.JSONNumber("a time")
		case "distance":
			e.distance, err = s.JSONNumber("a distance")
		default:
			err = s.Skip(false)
		}
		return err
	})
	if err == nil && math.IsNaN(e.duration) && math.IsNaN(e.distance) {
		err = s.Errorf("the element from stop %d to stop %d has neither a time nor a distance", e.from, e.to)
	}
	return e, err
}

// readDistanceMatrix reads the rows of Google's Distance Matrix API.
func (l *elementList) readDistanceMatrix(s *scan.Scanner) error {
	return s.Array(func(from int) error {
		before := len(l.all)
		err := s.Object(func(key []byte) error {
			if string(key) != "elements" {
				return s.Skip(false)
			}
			return l.readRow(s, from, readDistanceMatrixElement)
		})
		if err == nil && len(l.all) == before {
			err = s.Errorf("row %d has no elements", from)
		}
		return err
	})
}

func readDistanceMatrixElement(s *scan.Scanner, e element) (element, error) {
	var status string
	inTraffic := math.NaN()
	value := func(dst *float64) error {
		if !s.At('{') {
			return s.Skip(false)
		}
		return s.Object(func(key []byte) (err error) {
			if string(key) != "value" {
				return s.Skip(false)
			}
			*dst, err = s.FiniteNumber("a value")
			return err
		})
	}
	err := s.Object(func(key []byte) error {
		switch string(key) {
		case "status":
			return s.Text(&status)
		case "duration":
			return value(&e.duration)
		case "durationintraffic":
			return value(&inTraffic)
		case "distance":
			return value(&e.distance)
		}
		return s.Skip(false)
	})
	switch {
	case err != nil:
	case scan.Is([]byte(status), "ZERO_RESULTS"):
		e.forbid()
	case !succeeded(status):
		err = elementFailed(s, e, &failure{status: status})
	case !math.IsNaN(inTraffic):
		e.duration = inTraffic
	case math.IsNaN(e.duration) && math.IsNaN(e.distance):
		err = s.Errorf("the element from stop %d to stop %d has neither a duration nor a distance", e.from, e.to)
	}
	return e, err
}

// readRoutes reads the array of Google's Routes API, whose elements come in any
// order and leave out each field that is zero.
func (l *elementList) readRoutes(s *scan.Scanner) error {
	return s.Rest(']', func(int) error { return l.addRoutesElement(s) })
}

func (l *elementList) addRoutesElement(s *scan.Scanner) error {
	l.omitsZeroes = true
	e, err := readRoutesElement(s)
	if err != nil {
		return err
	}
	return l.add(s, e)
}

func readRoutesElement(s *scan.Scanner) (element, error) {
	var (
		f                       failure
		known, exists, notFound bool
	)
	e, static := newElement(0, 0), math.NaN()
	err := s.Object(func(key []byte) (err error) {
		switch string(key) {
		case "originindex":
			e.from, err = readIndex(s)
		case "destinationindex":
			e.to, err = readIndex(s)
		case "duration":
			e.duration, err = readSeconds(s)
		case "staticduration":
			static, err = readSeconds(s)
		case "distancemeters":
			e.distance, err = s.FiniteNumber("distanceMeters")
		case "condition":
			var word []byte
			word, err = s.Scalar() // client libraries may save its number
			exists = scan.Is(word, "ROUTE_EXISTS") || scan.Is(word, "1")
			notFound = scan.Is(word, "ROUTE_NOT_FOUND") || scan.Is(word, "2")
		default:
			return f.member(s, key)
		}
		known = true
		return err
	})
	if math.IsNaN(e.duration) {
		e.duration = static
	}
	switch {
	case err != nil:
	case f.flagged:
		err = f.check(s, true)
	case notFound:
		e.forbid()
	case f.failed():
		err = elementFailed(s, e, &f)
	case !known:
		err = s.Errorf("want row 0 as an array of costs, or elements of Google's Routes API; points go in GeoJSON or a CSV")
	case !exists && e.from != e.to && math.IsNaN(e.duration) && math.IsNaN(e.distance):
		err = s.Errorf("the element from stop %d to stop %d has no cost, and does not say whether a route exists; "+
			"add condition and status to the field mask", e.from, e.to)
	}
	return e, err
}

func elementFailed(s *scan.Scanner, e element, f *failure) error {
	return s.Errorf("the routing service replied with an error from stop %d to stop %d: %s", e.from, e.to, f)
}

func readIndex(s *scan.Scanner) (int32, error) {
	v, err := s.FiniteNumber("an index")
	switch {
	case err != nil:
		return 0, err
	case v < 0 || v != math.Trunc(v):
		return 0, s.Errorf("the index %v is not a whole number from 0 up", v)
	case v >= scan.MaxMatrixCities:
		return 0, s.TooManyStops()
	}
	return int32(v), nil
}

// readSeconds reads a duration such as "3.5s".
func readSeconds(s *scan.Scanner) (float64, error) {
	text, err := s.Scalar()
	if err != nil {
		return 0, err
	}
	v, ok := scan.ParseNumber(bytes.TrimRight(text, "sS"))
	if !ok {
		return 0, s.Errorf(`want a duration such as "160s", found %s`, scan.Quote(text))
	}
	return v, nil
}

// has reports whether any route has a cost in the given measure.
func (l *elementList) has(measure scan.Measure) bool {
	return slices.ContainsFunc(l.all, func(e element) bool { return e.cost(measure) < math.Inf(1) })
}

// measure returns that of the options, or else the duration unless there are only
// distances.
func (l *elementList) measure(s *scan.Scanner) scan.Measure {
	if s.Options.Cost == "" && !l.has(scan.Duration) && l.has(scan.Distance) {
		return scan.Distance
	}
	return cmp.Or(s.Options.Cost, scan.Duration)
}

// matrix returns the costs and their diagonal, if each pair has come once.
func (l *elementList) matrix(s *scan.Scanner, measure scan.Measure) (*instance.Matrix, []float64, error) {
	n, err := l.arrange(s)
	if err != nil {
		return nil, nil, err
	}
	offered := l.has(measure)
	diagonal := make([]float64, n)
	for _, e := range l.all {
		switch cost := e.cost(measure); {
		case e.from == e.to:
			diagonal[e.from] = cost
		case isSentinel(cost):
			return nil, nil, negativeCost(s, 0, int(e.from), int(e.to), cost)
		case !math.IsNaN(cost):
		case !offered:
			return nil, nil, lacksMeasure(s)
		case !l.omitsZeroes, measure == scan.Duration && e.distance > 0:
			return nil, nil, s.ErrorAt(0, "the element from stop %d to stop %d has no %s", e.from, e.to, measure)
		}
	}
	m, err := instance.NewMatrixFunc(n, func(from, to int) float64 {
		if cost := l.all[from*n+to].cost(measure); !math.IsNaN(cost) {
			return cost
		}
		return 0
	})
	if err != nil {
		return nil, nil, &scan.Error{File: s.Name, Err: err}
	}
	return m, diagonal, nil
}

// arrange puts the elements row by row, and returns the number of stops.
func (l *elementList) arrange(s *scan.Scanner) (int, error) {
	slices.SortFunc(l.all, func(a, b element) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
	rows, columns := int(l.all[len(l.all)-1].from)+1, 0
	for i, e := range l.all {
		if i > 0 && e.from == l.all[i-1].from && e.to == l.all[i-1].to {
			return 0, s.ErrorAt(0, "the element from stop %d to stop %d comes twice, or the reply lacks the indexes", e.from, e.to)
		}
		columns = max(columns, int(e.to)+1)
	}
	if rows != columns {
		return 0, s.ErrorAt(0, "the matrix is not square: it has %d columns and %d rows", columns, rows)
	}
	for i := range rows * rows {
		if i == len(l.all) || int(l.all[i].from)*rows+int(l.all[i].to) != i {
			return 0, s.ErrorAt(0, "the element from stop %d to stop %d is missing", i/rows, i%rows)
		}
	}
	return rows, nil
}
