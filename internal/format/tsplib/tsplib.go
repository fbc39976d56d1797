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
	Unit   string
}

// WeightTypes lists the types that are read and written.
var WeightTypes = []weightType{
	{"EUC_2D", instance.TSPLIBEuc, 2, ""},
	{"EUC_3D", instance.TSPLIBEuc, 3, ""},
	{"MAN_2D", instance.TSPLIBMan, 2, ""},
	{"MAN_3D", instance.TSPLIBMan, 3, ""},
	{"MAX_2D", instance.TSPLIBMax, 2, ""},
	{"MAX_3D", instance.TSPLIBMax, 3, ""},
	{"CEIL_2D", instance.TSPLIBCeil, 2, ""},
	{"GEO", instance.TSPLIBGeo, 2, format.Kilometres},
	{"GEOM", instance.TSPLIBGeom, 2, format.Metres},
	{"ATT", instance.TSPLIBAtt, 2, ""},
}

// exactTypes are never written, since solvers differ over them: LKH rounds to
// thousandths, and Concorde refuses them.
var exactTypes = []weightType{
	{"EXACT_2D", instance.Euclidean, 2, ""},
	{"EXACT_3D", instance.Euclidean, 3, ""},
}

// A reader reads the format of G. Reinelt's "TSPLIB 95". Fields and sections may come in
// any order, so a section is checked against the fields that have come, and again at the
// end of the file.
type reader struct {
	header
	s        *scan.Scanner
	problem  format.Problem
	explicit bool
	weights  weightType // unless explicit

	points    *format.PointList
	held      heldCosts
	base      int  // the file's number for its first city
	numbered  bool // a list of nodes has shown the base
	fixedLine int  // where FIXED_EDGES_SECTION begins
}

// Read reads a problem.
func Read(s *scan.Scanner) (*format.Problem, error) {
	r := &reader{s: s, base: 1}
	err := r.read(s, r.handle)
	switch {
	case err != nil:
	case r.has("EDGE_WEIGHT_SECTION"):
		err = r.finishWeights()
	case r.explicit:
		err = s.Errorf("the file ends without an EDGE_WEIGHT_SECTION")
	default:
		err = r.finishNodes()
	}
	if err == nil {
		err = r.finishFixedEdges()
	}
	if err != nil {
		return nil, err
	}
	p := r.problem
	p.Name, p.Comment = r.name, strings.Join(r.comments, "\n")
	return &p, nil
}

func (r *reader) handle(key, value string) error {
	switch key {
	case "TYPE":
		return r.checkType(FileType(value))
	case "EDGE_WEIGHT_TYPE":
		return r.setWeightType(value)
	case "EDGE_WEIGHT_FORMAT":
		if _, ok := format.Shapes[value]; !ok && value != "FUNCTION" {
			return r.s.Errorf("EDGE_WEIGHT_FORMAT %s is unknown; want FULL_MATRIX, UPPER_ROW, LOWER_DIAG_ROW or the like",
				scan.Quote(value))
		}
		return nil
	case "NODE_COORD_SECTION":
		return r.readNodes()
	case "EDGE_WEIGHT_SECTION":
		return r.readWeights()
	case "DISPLAY_DATA_SECTION":
		return r.skipDisplayData()
	case "FIXED_EDGES_SECTION":
		return r.readFixedEdges()
	case "TOUR_SECTION": // a known tour is no part of the problem
		_, err := readTourSection(r.s, &r.header)
		return err
	case "DIMENSION", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "OPTIMUM", "BEST_KNOWN":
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
	for _, t := range slices.Concat(WeightTypes, exactTypes) {
		if t.Name == name {
			r.weights = t
			return nil
		}
		names = append(names, t.Name)
	}
	return r.s.Errorf("EDGE_WEIGHT_TYPE %s is not supported; want %s or EXPLICIT", scan.Quote(name), strings.Join(names, ", "))
}

func (r *reader) atNumber() bool {
	b, ok := r.s.Peek()
	return ok && scan.StartsNumber(b)
}
