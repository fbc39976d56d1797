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
//	GraphHopper              times, distances, weights; under solution for a batch job
//	Valhalla                 sources_to_targets: rows of elements, or durations and distances
//	Google Distance Matrix   rows of elements, origin_addresses, destination_addresses
//	Google Routes            no object, but an array of elements
type Reader struct {
	s *scan.Scanner

	costs    costRules
	tables   [len(measures)]table
	elements elementList

	unit                  string // of distances; empty for metres
	origins, destinations stops
	failure               failure

	fromService             bool // it has a member that only a service would write
	foreign                 bool // an array or an object was not a reply's
	lookedAhead, costsAhead bool // see hasCosts
}

// NewReader returns a reader of the reply that s scans.
func NewReader(s *scan.Scanner) *Reader {
	costs := newCostRules(s.Options)
	return &Reader{s: s, costs: costs, elements: elementList{costs: costs}}
}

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
	switch string(key) {
	case "code", "sourcestotargets", "solution", "sources", "destinations", "targets", "metadata", "info", "hints":
		r.fromService = true
	}
	return true, read()
}

// Found reports whether the members so far are those of a reply, or of a service's
// error. Beside other data, a status or a message is no error, and weights count only if
// they are a square table.
func (r *Reader) Found() bool {
	weights := &r.tables[weightRank]
	return r.tables[durationRank].offered || r.tables[distanceRank].offered || weights.matrix != nil || len(r.elements.all) > 0 || r.failure.flagged ||
		!r.foreign && (weights.offered || r.failure.failed() || r.failure.message != "")
}

func (r *Reader) tableCount() (count int) {
	for _, t := range r.tables {
		if t.offered {
			count++
		}
	}
	return count
}

func (r *Reader) empty() bool { return r.tableCount() == 0 && len(r.elements.all) == 0 }

// memberReader returns what reads the next value, or nil if that is not a reply's.
func (r *Reader) memberReader(key string) func() error {
	s := r.s
	var (
		fits bool
		read func() error
	)
	switch key {
	case "durations", "times":
		fits, read = opens(s, "[["), func() error { return r.readTable(durationRank) }
	case "distances":
		fits, read = opens(s, "[["), func() error { return r.readTable(distanceRank) }
	case "weights":
		fits, read = opens(s, "[["), func() error { return r.readTable(weightRank) }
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
	case "info":
		fits, read = s.At('{') && firstHas(s, "copyrights", "engine"), func() error { return s.Skip(false) }
	case "shapes":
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

// Problem returns the matrix that was read, or the service's error.
func (r *Reader) Problem() (*format.Problem, error) {
	s := r.s
	if err := r.failure.check(s, r.empty()); err != nil {
		return nil, err
	}
	choose := r.chooseTable
	switch {
	case r.empty():
		return nil, s.ErrorAt(0, "the JSON has neither GeoJSON's points, nor the matrix of "+
			"OSRM, openrouteservice, Valhalla, GraphHopper or Google")
	case len(r.elements.all) > 0 && r.tableCount() > 0:
		return nil, s.ErrorAt(0, "the reply has both a table and a list of elements")
	case len(r.elements.all) > 0:
		choose = func() (*table, scan.Measure, error) { return r.elements.table(s) }
	}
	t, measure, err := choose()
	if err != nil {
		return nil, err
	}
	if err := r.checkSameStops(t); err != nil {
		return nil, err
	}
	p := &format.Problem{Instance: t.matrix, Labels: r.origins.addresses.Strings(), Locations: r.origins.locations()}
	if labels := r.origins.labels; p.Labels == nil && labels != nil {
		p.Labels = slices.Concat(labels, make([]string, t.matrix.Len()-len(labels)))
	}
	// A lone table may be anyone's, in any unit.
	if r.fromService || r.tableCount() != 1 || measure == scan.Distance && r.unit != "" {
		p.Unit = map[scan.Measure]string{scan.Duration: format.Seconds, scan.Distance: format.Metres}[measure]
	}
	if measure == scan.Distance {
		if p.Instance, err = r.inMetres(t.matrix); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// checkSameStops refuses a square table between two different lists of stops.
// Where the reply does not list them, the diagonal tells.
func (r *Reader) checkSameStops(t *table) error {
	const advice = "ask for the same stops in the same order as sources and as destinations"
	s, n := r.s, t.matrix.Len()
	for _, count := range slices.Concat(r.origins.counts(), r.destinations.counts()) {
		if count != 0 && count != n {
			return s.ErrorAt(0, "the reply lists %d stops, but its table has %d", count, n)
		}
	}
	stop, how, compared := r.origins.compare(&r.destinations)
	if stop >= 0 {
		return s.ErrorAt(0, "source %d is not destination %d (%s); %s", stop, stop, how, advice)
	}
	stop = slices.IndexFunc(t.diagonal, r.costs.isPositive)
	if stop >= 0 && !compared {
		return s.ErrorAt(0, "the diagonal has %v in row %d, so source %d is not destination %d; %s",
			t.diagonal[stop], stop, stop, stop, advice)
	}
	return nil
}

func (r *Reader) inMetres(m *instance.Matrix) (*instance.Matrix, error) {
	var metres float64
	switch strings.ToLower(r.unit) {
	case "", "m", "meters", "metres":
		return m, nil
	case "km", "kilometers", "kilometres":
		metres = 1000
	case "mi", "miles":
		metres = 1609.344
	default:
		return nil, r.s.ErrorAt(0, "the distances are in %s; want metres, kilometres or miles", scan.Quote(r.unit))
	}
	return newMatrix(r.s, m.Len(), func(from, to int) float64 {
		cost := m.Cost(from, to)
		if r.costs.isHole(cost) {
			return cost
		}
		// Rounding to millimetres makes 5.13 km exactly 5130 m.
		return math.Round(cost*metres*1000) / 1000
	})
}
