package tsplib

import (
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A weightType is an EDGE_WEIGHT_TYPE that computes costs from coordinates.
type weightType struct {
	Name   string
	Metric instance.Metric
	Dims   int
}

// WeightTypes lists the types that are read and written.
var WeightTypes = []weightType{
	{"EUC_2D", instance.TSPLIBEuc, 2},
	{"EUC_3D", instance.TSPLIBEuc, 3},
	{"MAN_2D", instance.TSPLIBMan, 2},
	{"MAN_3D", instance.TSPLIBMan, 3},
	{"MAX_2D", instance.TSPLIBMax, 2},
	{"MAX_3D", instance.TSPLIBMax, 3},
	{"CEIL_2D", instance.TSPLIBCeil, 2},
	{"GEO", instance.TSPLIBGeo, 2},
	{"ATT", instance.TSPLIBAtt, 2},
}

// A reader reads the format of G. Reinelt's "TSPLIB 95".
type reader struct {
	header
	s        *scan.Scanner
	problem  format.Problem
	explicit bool
	weights  weightType // unless explicit
}

// Read reads a problem.
func Read(s *scan.Scanner) (*format.Problem, error) {
	r := &reader{s: s}
	if err := r.read(s, r.handle); err != nil {
		return nil, err
	}
	if r.problem.Instance == nil {
		if r.explicit {
			return nil, s.Errorf("the file ends without an EDGE_WEIGHT_SECTION")
		}
		return nil, s.Errorf("the file ends without a NODE_COORD_SECTION")
	}
	p := r.problem
	p.Name, p.Comment = r.name, strings.Join(r.comments, "\n")
	return &p, nil
}

func (r *reader) handle(key, value string) error {
	switch key {
	case "TYPE":
		return r.checkType(fileType(value))
	case "EDGE_WEIGHT_TYPE":
		return r.setWeightType(value)
	case "EDGE_WEIGHT_FORMAT":
		if _, ok := format.Shapes[value]; !ok && value != "FUNCTION" {
			return r.s.Errorf("EDGE_WEIGHT_FORMAT %s is unknown; want FULL_MATRIX, UPPER_ROW, LOWER_DIAG_ROW or the like",
				scan.Quote(value))
		}
		return nil
	case "NODE_COORD_SECTION":
		return r.section(key, r.readNodes, "DIMENSION", "EDGE_WEIGHT_TYPE")
	case "EDGE_WEIGHT_SECTION":
		return r.section(key, r.readWeights, "DIMENSION", "EDGE_WEIGHT_TYPE")
	case "DISPLAY_DATA_SECTION":
		return r.section(key, r.skipDisplayData, "DIMENSION")
	case "FIXED_EDGES_SECTION":
		return r.section(key, r.readFixedEdges, "DIMENSION")
	case "DIMENSION", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE":
		return nil
	}
	return r.s.Errorf("%s is not supported in a TSP or ATSP file", scan.Quote(key))
}

func (r *reader) checkType(kind string) error {
	switch kind {
	case "TSP", "ATSP":
		return nil
	case "TOUR":
		return r.s.Errorf("this is a tour, not a problem")
	}
	return r.s.Errorf("TYPE %s is not supported; want TSP or ATSP", scan.Quote(kind))
}

func (r *reader) setWeightType(name string) error {
	if name == "EXPLICIT" {
		r.explicit = true
		return nil
	}
	var names []string
	for _, t := range WeightTypes {
		if t.Name == name {
			r.weights = t
			return nil
		}
		names = append(names, t.Name)
	}
	return r.s.Errorf("EDGE_WEIGHT_TYPE %s is not supported; want %s or EXPLICIT", scan.Quote(name), strings.Join(names, ", "))
}

// section calls read if the fields that it needs have come.
func (r *reader) section(key string, read func() error, needs ...string) error {
	if i := slices.IndexFunc(needs, func(field string) bool { return !r.has(field) }); i >= 0 {
		return r.s.Errorf("%s must come before %s", needs[i], key)
	}
	return read()
}

func (r *reader) atNumber() bool {
	b, ok := r.s.Peek()
	return ok && scan.StartsNumber(b)
}

// skipDisplayData passes over coordinates that are for drawing only.
func (r *reader) skipDisplayData() error {
	for count := 0; r.atNumber(); count++ {
		if count == r.dimension {
			return r.s.Errorf("there are more cities than the %d of DIMENSION", r.dimension)
		}
		r.s.NextLine()
		r.s.Progress()
	}
	return nil
}

func (r *reader) readFixedEdges() error {
	s, n := r.s, r.dimension
	for r.atNumber() {
		word := s.Word(scan.Blank)
		if endsList(word) {
			return nil
		}
		from, err := parseCity(s, word, n)
		if err != nil {
			return err
		}
		if word = s.Word(scan.Blank); endsList(word) {
			return s.Errorf("the fixed edge from city %d has no second city", from+1)
		}
		to, err := parseCity(s, word, n)
		switch {
		case err != nil:
			return err
		case from == to:
			return s.Errorf("a fixed edge joins city %d to itself", from+1)
		case len(r.problem.Locked) == n:
			return s.Errorf("there are more fixed edges than the %d of a tour", n)
		}
		r.problem.Locked = append(r.problem.Locked, instance.Leg{From: from, To: to, EitherWay: true})
		s.Progress()
	}
	return s.Errorf("want -1 at the end of FIXED_EDGES_SECTION, found %s", scan.Found(s.Word(scan.Blank)))
}
