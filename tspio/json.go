package tspio

import (
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/geo"
	"github.com/tsp/tsp/internal/format/reply"
	"github.com/tsp/tsp/internal/format/scan"
)

// readJSON reads an array of rows, a routing service's reply or GeoJSON.
func readJSON(s *scan.Scanner) (*format.Problem, error) {
	finish, err := readJSONValue(s)
	if err != nil {
		return nil, err
	}
	if _, ok := s.Peek(); ok {
		return nil, s.Errorf("%s follows the end of the JSON value", scan.NextJSON(s))
	}
	return finish()
}

// readJSONValue reads the outermost value, and returns what makes a problem of it.
func readJSONValue(s *scan.Scanner) (finish func() (*format.Problem, error), err error) {
	r := reply.NewReader(s)
	if s.Accept('[') {
		if s.At('{') {
			return r.Problem, r.ReadRoutes()
		}
		m, err := format.ReadJSONRows(s, func(int, []float64) error { return nil })
		return func() (*format.Problem, error) { return &format.Problem{Instance: m}, nil }, err
	}
	if reply.IsRoutesElement(s.Head()) {
		return r.Problem, r.ReadRoutesStream()
	}
	places := geo.NewJSONReader(s)
	top := places.Open()
	err = s.Object(func(key []byte) error {
		if known, err := top.Member(key); known {
			return err
		}
		if known, err := r.Member(key); known {
			return err
		}
		return s.Skip(false)
	})
	if err == nil && top.IsGeoJSON() {
		return places.Problem, top.Close()
	}
	return r.Problem, err
}
