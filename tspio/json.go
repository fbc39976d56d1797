package tspio

import (
	"bytes"
	"errors"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/fleet"
	"github.com/tsp/tsp/internal/format/geo"
	"github.com/tsp/tsp/internal/format/reply"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/table"
)

// readJSON reads a routing service's reply, GeoJSON or a table.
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
	isArray := s.At('[')
	head := s.HeadOf(scan.ChunkSize)
	readTable := table.ReadJSONArray
	switch first := bytes.TrimSpace(head[1:]); {
	case isArray && bytes.HasPrefix(first, []byte("{")) && reply.IsRoutesElement(first):
		s.Accept('[')
		return r.Problem, r.ReadRoutes()
	case isArray:
	case reply.IsRoutesElement(head):
		return r.Problem, r.ReadRoutesStream()
	case table.IsJSONLines(head):
		readTable = table.ReadJSONLines
	default:
		return readJSONObject(s, r)
	}
	p, err := readTable(s)
	return func() (*format.Problem, error) { return p, nil }, err
}

// readJSONObject offers each member to GeoJSON and to the replies, and keeps the others,
// among which there may be a table.
func readJSONObject(s *scan.Scanner, r *reply.Reader) (finish func() (*format.Problem, error), err error) {
	places := geo.NewJSONReader(s)
	top := places.Open()
	var others []table.Member
	var hasVehicles, hasTasks bool
	err = s.Object(func(key []byte) error {
		member := table.Member{Key: s.Key()}
		hasVehicles = hasVehicles || member.Key == "vehicles" && s.At('[')
		hasTasks = hasTasks || (member.Key == "jobs" || member.Key == "shipments") && s.At('[')
		if known, err := top.Member(key); known {
			return err
		}
		if !top.IsGeoJSON() {
			if known, err := r.Member(key); known {
				return err
			}
		}
		if len(others) == scan.MaxCities {
			return s.TooManyPoints()
		}
		var err error
		member.RawValue, err = s.Raw()
		others = append(others, member)
		return err
	})
	if err == nil && top.IsGeoJSON() {
		return places.Problem, top.Close()
	}
	var kind fleet.Kind
	if hasVehicles && hasTasks {
		kind = fleet.VROOM
	}
	if err != nil {
		return nil, pointToRouting(s, kind, err)
	}
	return func() (p *format.Problem, err error) {
		if r.Found() {
			p, err = r.Problem()
		} else if p, err = table.ReadJSONObject(s, others); errors.Is(err, table.ErrNoTable) {
			err = s.ErrorAt(0, "the JSON has neither GeoJSON's points, nor a table of stops or costs, nor the matrix of "+
				"OSRM, openrouteservice, Valhalla, GraphHopper or Google")
		}
		return p, pointToRouting(s, kind, err)
	}, nil
}
