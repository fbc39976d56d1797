package stopsheet

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
)

// Options are the fields of vrpio.ReadOptions that a list of stops needs. That type documents them.
type Options struct {
	Decimal       tspio.DecimalMark
	Speed         float64
	Vehicles      int
	Capacity      []float64
	Skills        [][]string
	Start, End    string
	Open, Balance bool
	Shift         string
	Ignore        []string
	// OnRoads says that the caller will replace the problem's Travel with seconds and metres.
	OnRoads bool
}

// A File is a problem, and how its sheet was understood.
type File struct {
	Problem vrp.Problem
	// Labels and Details are those of the list, unless its labels were a column of rules.
	Labels  []string
	Details []tspio.Column
	// Dimensions names the dimensions of a load.
	Dimensions []string
	// Notes says which columns were taken for what.
	Notes    []string
	Warnings []scan.Warning
}

// A sheet is a list of stops that is being read.
type sheet struct {
	File
	notation
	list    tspio.Problem
	name    string
	options Options

	columns    []column // those with a role
	start, end int
	stopAt     []int // by place; noStop for a depot
	shift      interval
	hours      [][]interval // by place
}

const noStop = -1

// Read makes a routing problem of a list that was read with its details. A cell that cannot be read
// gives a *scan.Error, and an option that does not suit the list matches tsp.ErrInvalidParameter.
func Read(list *tspio.Problem, name string, o Options) (*File, error) {
	s := &sheet{list: *list, name: name, options: o}
	s.mark, s.shown = map[tspio.DecimalMark]byte{tspio.DecimalPoint: '.', tspio.DecimalComma: ','}[o.Decimal], map[byte]bool{}
	if len(list.Locked) > 0 {
		return nil, s.errorAt(noStop, "it has fixed edges, which a plan for vehicles cannot keep; tsp solve keeps them")
	}
	for _, step := range []func() error{
		s.findColumns, s.setTravel, s.findDepots, s.readShift, s.readLoads, s.readHours, s.readOthers, s.setFleet,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	s.Labels, s.Details = s.list.Labels, s.list.Details
	s.describeColumns()
	return &s.File, nil
}

// line returns the line or the row of a place, or 0.
func (s *sheet) line(place int) int {
	if place < 0 || place >= len(s.list.Lines) {
		return 0
	}
	return s.list.Lines[place]
}

func (s *sheet) errorAt(place int, format string, args ...any) error {
	return &scan.Error{File: s.name, Line: s.line(place), Err: fmt.Errorf("%w: %s", tsp.ErrInvalidInstance, fmt.Sprintf(format, args...))}
}

func (s *sheet) warnAt(place int, format string, args ...any) {
	s.Warnings = append(s.Warnings, scan.Warning{Line: s.line(place), Text: fmt.Sprintf(format, args...)})
}

// badOption refuses an option, under the name of its flag.
func badOption(format string, args ...any) error {
	return fmt.Errorf("%w: %s", tsp.ErrInvalidParameter, fmt.Sprintf(format, args...))
}

// placeName names a place by its label, or else by its number from 0.
func (s *sheet) placeName(place int) string {
	if len(s.list.Labels) > 0 && strings.TrimSpace(s.list.Labels[place]) != "" {
		return s.list.Labels[place]
	}
	return "stop " + strconv.Itoa(place)
}
