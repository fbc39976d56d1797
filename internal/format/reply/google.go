package reply

import (
	"bytes"
	"math"

	"github.com/tsp/tsp/internal/format/scan"
)

// readDistanceMatrix reads the rows of Google's Distance Matrix API.
func (l *elementList) readDistanceMatrix(s *scan.Scanner) error {
	return s.Array(func(from int) error {
		before := len(l.all)
		err := s.Object(func(key []byte) error {
			if string(key) != "elements" {
				return s.Skip(false)
			}
			return l.readRow(s, from, l.readDistanceMatrixElement)
		})
		if err == nil && len(l.all) == before {
			err = s.Errorf("row %d has no elements", from)
		}
		return err
	})
}

func (l *elementList) readDistanceMatrixElement(s *scan.Scanner, e element) (element, error) {
	var status string
	inTraffic := math.NaN()
	value := func(dst *float64, rank int) error {
		if !s.At('{') {
			return s.Skip(false)
		}
		return s.Object(func(key []byte) (err error) {
			switch string(key) {
			case "value", "inseconds", "inmeters": // the Java client's names
				*dst, err = l.readGiven(s, rank)
			default:
				err = s.Skip(false)
			}
			return err
		})
	}
	err := s.Object(func(key []byte) error {
		switch string(key) {
		case "status":
			return s.Text(&status)
		case "duration":
			return value(&e.duration, durationRank)
		case "durationintraffic":
			return value(&inTraffic, durationRank)
		case "distance":
			return value(&e.distance, distanceRank)
		}
		return s.Skip(false)
	})
	e.duration = prefer(inTraffic, e.duration)
	switch {
	case err != nil:
	case scan.Is([]byte(status), "ZERO_RESULTS"):
		e.forbid()
	case !succeeded(status):
		err = elementFailed(s, e, &failure{status: status})
	case l.isBlank(e):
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
	e, err := l.readRoutesElement(s)
	if err != nil {
		return err
	}
	return l.add(s, e)
}

func (l *elementList) readRoutesElement(s *scan.Scanner) (element, error) {
	var (
		f                       failure
		known, exists, notFound bool
	)
	e, static := newElement(0, 0), math.NaN()
	err := s.Object(func(key []byte) (err error) {
		switch string(key) {
		case "originindex":
			err = readIndex(s, &e.from)
		case "destinationindex":
			err = readIndex(s, &e.to)
		case "duration":
			e.duration, err = l.readDuration(s)
		case "staticduration":
			static, err = l.readDuration(s)
		case "distancemeters":
			e.distance, err = l.readGiven(s, distanceRank)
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
	e.duration = prefer(e.duration, static)
	switch {
	case err != nil:
	case f.flagged:
		err = f.check(s, true)
	case f.failed():
		err = elementFailed(s, e, &f)
	case notFound:
		e.forbid()
	case !known:
		err = s.Errorf("want row 0 as an array of costs, or elements of Google's Routes API; points go in GeoJSON or a CSV")
	case !exists && e.from != e.to && math.IsNaN(e.duration) && orZero(e.distance) == 0 && l.faults == [2]error{}:
		err = s.Errorf("the element from stop %d to stop %d has no cost, and does not say whether a route exists; "+
			"add condition and status to the field mask", e.from, e.to)
	}
	return e, err
}

// readDuration reads a duration as the API writes it, "3.5s", or as its client libraries
// do, {"seconds": 3, "nanos": 500000000}. It is NaN if it is null or empty.
func (l *elementList) readDuration(s *scan.Scanner) (float64, error) {
	if !s.At('{') {
		text, err := s.Scalar()
		if err != nil || len(text) == 0 {
			return math.NaN(), err
		}
		v, ok := scan.ParseNumber(bytes.TrimRight(text, "sS"))
		if !ok {
			return l.fault(durationRank, s.Errorf(`want a duration such as "160s", found %s`, scan.Quote(text))), nil
		}
		return v, nil
	}
	var seconds, nanos float64
	err := s.Object(func(key []byte) (err error) {
		switch string(key) {
		case "seconds":
			seconds, err = l.readGiven(s, durationRank)
		case "nanos":
			nanos, err = l.readGiven(s, durationRank)
		default:
			seconds = l.fault(durationRank, s.Errorf("want a duration's seconds and nanos, found %s", scan.Quote(key)))
			err = s.Skip(false)
		}
		return err
	})
	return orZero(seconds) + orZero(nanos)/1e9, err
}

// readGiven is readCost where null is a field that was left out, and so NaN.
func (l *elementList) readGiven(s *scan.Scanner, rank int) (float64, error) {
	if s.Peek(); scan.Is(s.HeadOf(len("null")), "null") {
		return math.NaN(), s.Skip(false)
	}
	return l.readCost(s, rank)
}

// prefer returns the first of two durations, unless it is absent or was saved as 0.
func prefer(first, second float64) float64 {
	if orZero(first) == 0 && !math.IsNaN(second) {
		return second
	}
	return first
}
