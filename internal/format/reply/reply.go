package reply

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A Reader collects a routing service's answer to a request for a matrix. The
// services' keys do not clash, so one reader takes them all, in any order:
//
//	OSRM, openrouteservice   durations, distances, sources, destinations
//	GraphHopper              times, distances; under solution for a batch job
//	Valhalla                 sources_to_targets: rows of elements, or durations and distances
//	Google Distance Matrix   rows of elements, origin_addresses, destination_addresses
//	Google Routes            no object, but an array of elements
type Reader struct {
	s *scan.Scanner

	offered  []scan.Measure
	measure  scan.Measure
	matrix   *instance.Matrix // of measure
	diagonal []float64
	elements elementList

	unit                  string // of distances; empty for metres
	origins, destinations stops
	failure               failure

	foreign                 bool // an array or an object was not a reply's
	lookedAhead, costsAhead bool // see hasCosts
}

// NewReader returns a reader of the reply that s scans.
func NewReader(s *scan.Scanner) *Reader { return &Reader{s: s} }

// ReadRoutes reads the elements of Google's Routes API, after the opening bracket.
func (r *Reader) ReadRoutes() error { return r.elements.readRoutes(r.s) }

// ReadRoutesStream reads elements of Google's Routes API that follow each other with
// no array around them, to the end of the file.
func (r *Reader) ReadRoutesStream() error {
	for r.s.At('{') {
		if err := r.elements.addRoutesElement(r.s); err != nil {
			return err
		}
		r.s.Accept(',')
	}
	if _, ok := r.s.Peek(); ok {
		return r.s.Errorf("want an element of Google's Routes API, found %s", scan.NextJSON(r.s))
	}
	return nil
}

// Member reads the value of a key, if the key and the value's shape belong to a reply.
// Otherwise it reads nothing.
func (r *Reader) Member(key []byte) (known bool, err error) {
	read := r.memberReader(string(key))
	if read == nil {
		r.foreign = r.foreign || opens(r.s, "[", "{") && !opens(r.s, "[]", "{}")
		return false, nil
	}
	return true, read()
}

// Found reports whether the members so far are those of a reply, or of a service's
// error. A status or a message beside other data is no error.
func (r *Reader) Found() bool {
	return !r.empty() || r.failure.flagged || !r.foreign && (r.failure.failed() || r.failure.message != "")
}

func (r *Reader) empty() bool { return len(r.offered) == 0 && len(r.elements.all) == 0 }

// memberReader returns what reads the next value, or nil if that is not a reply's.
func (r *Reader) memberReader(key string) func() error {
	s := r.s
	var (
		fits bool
		read func() error
	)
	switch key {
	case "durations", "times":
		fits, read = opens(s, "[["), func() error { return r.readTable(scan.Duration) }
	case "distances":
		fits, read = opens(s, "[["), func() error { return r.readTable(scan.Distance) }
	case "sourcestotargets":
		fits, read = opens(s, "[[", "{"), r.readValhalla
	case "rows":
		fits, read = opens(s, "[{") && firstHas(s, "elements"), func() error { return r.elements.readDistanceMatrix(s) }
	case "solution":
		fits, read = s.At('{') && firstHas(s, "times", "distances", "weights"), r.readNested
	case "sources":
		fits, read = r.atWaypoints(), func() error { return r.origins.readWaypoints(s) }
	case "destinations", "targets":
		fits, read = r.atWaypoints(), func() error { return r.destinations.readWaypoints(s) }
	case "originaddresses":
		fits, read = opens(s, `["`), func() error { return r.origins.readAddresses(s) }
	case "destinationaddresses":
		fits, read = opens(s, `["`), func() error { return r.destinations.readAddresses(s) }
	case "units":
		fits, read = s.At('"'), func() error { return s.Text(&r.unit) }
	case "metadata":
		fits, read = s.At('{') && firstHas(s, "query", "attribution"), r.readMetadata
	case "weights", "shapes":
		fits, read = s.At('[') && r.hasCosts(), func() error { return s.Skip(true) }
	case "hints", "fallbackspeedcells":
		fits, read = true, func() error { return s.Skip(true) }
	case "code", "errorcode", "status", "message", "errormessage", "error":
		fits, read = !s.At('['), func() error { return r.failure.member(s, []byte(key)) }
	}
	if !fits {
		return nil
	}
	return read
}

func (r *Reader) atWaypoints() bool {
	return opens(r.s, "[{", "[[{", "[null") && (firstHas(r.s, "hint", "snappeddistance") || r.hasCosts())
}

// readNested reads an object that has some of the reply's members.
func (r *Reader) readNested() error {
	return r.s.Object(func(key []byte) error {
		if known, err := r.Member(key); known {
			return err
		}
		return r.s.Skip(false)
	})
}

func (r *Reader) readValhalla() error {
	r.unit = cmp.Or(r.unit, "km")
	if r.s.At('{') {
		return r.readNested()
	}
	return r.elements.readValhalla(r.s)
}

// readMetadata finds the unit in openrouteservice's copy of the request.
func (r *Reader) readMetadata() error {
	s := r.s
	if !s.At('{') {
		return s.Skip(false)
	}
	return s.Object(func(key []byte) error {
		switch string(key) {
		case "query":
			return r.readMetadata()
		case "units":
			return s.Text(&r.unit)
		}
		return s.Skip(string(key) == "locations")
	})
}

// readTable reads an array of rows, unless the other measure is the one to use.
func (r *Reader) readTable(measure scan.Measure) (err error) {
	s := r.s
	if slices.Contains(r.offered, measure) {
		return s.Errorf("the reply has two tables of %ss", measure)
	}
	r.offered = append(r.offered, measure)
	if cmp.Or(s.Options.Cost, measure) != measure || r.measure == scan.Duration {
		return s.Skip(true)
	}
	s.Accept('[')
	r.measure, r.matrix, r.diagonal = measure, nil, nil
	r.matrix, err = format.ReadJSONRows(s, func(row int, costs []float64) error {
		r.diagonal = append(r.diagonal, costs[row])
		if to := slices.IndexFunc(costs, isSentinel); to >= 0 {
			return negativeCost(s, s.Last, row, to, costs[to])
		}
		return nil
	})
	return err
}

// isSentinel reports whether a cost is further below zero than a service's
// rounding could take it.
func isSentinel(cost float64) bool { return cost <= -1 }

func negativeCost(s *scan.Scanner, line, from, to int, cost float64) error {
	return s.ErrorAt(line, "the cost from stop %d to stop %d is %v; a pair without a route must be null", from, to, cost)
}

// Problem returns the matrix that was read, or the service's error.
func (r *Reader) Problem() (*format.Problem, error) {
	s := r.s
	empty := r.empty()
	if err := r.failure.check(s, empty); err != nil {
		return nil, err
	}
	var err error
	switch {
	case empty:
		return nil, s.ErrorAt(0, "the JSON has neither GeoJSON's points, nor the matrix of "+
			"OSRM, openrouteservice, Valhalla, GraphHopper or Google")
	case len(r.elements.all) > 0 && len(r.offered) > 0:
		return nil, s.ErrorAt(0, "the reply has both a table and a list of elements")
	case len(r.elements.all) > 0:
		r.measure = r.elements.measure(s)
		r.matrix, r.diagonal, err = r.elements.matrix(s, r.measure)
	case r.matrix == nil:
		err = lacksMeasure(s)
	}
	if err != nil {
		return nil, err
	}
	if err := r.checkSameStops(); err != nil {
		return nil, err
	}
	if r.measure == scan.Distance {
		if err := r.convertToMetres(); err != nil {
			return nil, err
		}
	}
	return &format.Problem{Instance: r.matrix, Labels: r.origins.addresses.Strings(), Locations: r.origins.locations()}, nil
}

func lacksMeasure(s *scan.Scanner) error {
	return s.ErrorAt(0, "the reply has no %ss; ask the service for them", cmp.Or(s.Options.Cost, scan.Duration))
}

// checkSameStops refuses a square table between two different lists of stops.
// Where the reply does not list them, the diagonal tells.
func (r *Reader) checkSameStops() error {
	const advice = "ask for the same stops in the same order as sources and as destinations"
	s, n := r.s, r.matrix.Len()
	for _, count := range slices.Concat(r.origins.counts(), r.destinations.counts()) {
		if count != 0 && count != n {
			return s.ErrorAt(0, "the reply lists %d stops, but its table has %d", count, n)
		}
	}
	stop, how, compared := r.origins.compare(&r.destinations)
	if stop >= 0 {
		return s.ErrorAt(0, "source %d is not destination %d (%s); %s", stop, stop, how, advice)
	}
	stop = slices.IndexFunc(r.diagonal, func(cost float64) bool { return cost > 0 && !math.IsInf(cost, 1) })
	if stop >= 0 && !compared {
		return s.ErrorAt(0, "the diagonal has %v in row %d, so source %d is not destination %d; %s",
			r.diagonal[stop], stop, stop, stop, advice)
	}
	return nil
}

func (r *Reader) convertToMetres() error {
	var metres float64
	switch strings.ToLower(r.unit) {
	case "", "m", "meters", "metres":
		return nil
	case "km", "kilometers", "kilometres":
		metres = 1000
	case "mi", "miles":
		metres = 1609.344
	default:
		return r.s.ErrorAt(0, "the distances are in %s; want metres, kilometres or miles", scan.Quote(r.unit))
	}
	// Rounding to millimetres makes 5.13 km exactly 5130 m.
	m, err := instance.NewMatrixFunc(r.matrix.Len(), func(from, to int) float64 {
		return math.Round(r.matrix.Cost(from, to)*metres*1000) / 1000
	})
	if err != nil {
		return &scan.Error{File: r.s.Name, Err: err}
	}
	r.matrix = m
	return nil
}
