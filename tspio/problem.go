package tspio

import (
	"errors"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A Problem is an instance, and what its file says about it.
type Problem struct {
	// Name is the file's NAME, or else its file name without folder or extension.
	Name string
	// Comment is the file's COMMENT lines and any title above its header, joined
	// by newlines.
	Comment string
	// Instance holds the costs. Read gives an *instance.Points, an
	// *instance.Geo or an *instance.Matrix.
	Instance tsp.Instance
	// Labels has a name for each city, or is nil. TSPLIB has no place for them,
	// so Write leaves them out.
	Labels []string
	// Locations has a place on Earth for each city, or is nil. Read sets it for
	// geographic points, and for a routing service's reply that has its waypoints.
	Locations []instance.LatLon
	// Locked is the legs that a route must have: TSPLIB's fixed edges, each
	// EitherWay. They are not part of Instance, so pass them on as the Locked of
	// solve.Options. Write refuses a one-way leg.
	Locked []instance.Leg
	// Layout is the EDGE_WEIGHT_FORMAT of an explicit matrix. If it is empty,
	// Write chooses.
	Layout Layout
	// Unit is what the costs count. It is empty if the file does not say.
	Unit Unit
	// Details is the file's columns other than the labels, such as addresses and
	// coordinates. Read sets it only with [ReadOptions.Details].
	Details []Column
	// Header has the names of the columns or properties of a list of points, with that of the
	// labels but without a table's coordinates. Read sets it also without Details.
	Header []string
	// Lines has the line of each city in a list of points, or its row in a workbook, for messages
	// about Details. Read sets it only with those.
	Lines []int
	// Warnings has a sentence for each place where the file may mean something other
	// than what was read, such as -1 among positive costs. Where an option settles
	// the doubt, the sentence names it as the tsp command does: --no-road is the field
	// NoRoad of [ReadOptions]. A clean file has none.
	Warnings []string
}

// A Unit is what the costs of a [Problem] count.
type Unit string

// The units.
const (
	Metres     Unit = "m"
	Kilometres Unit = "km"
	Miles      Unit = "mi"
	Seconds    Unit = "s"
	Minutes    Unit = "min"
	Hours      Unit = "h"
)

// A Column is one thing that a file says of each stop.
type Column struct {
	Name  string
	Cells []string // by city
	// Coordinate is true if the cells are the stops' positions, or one axis of them.
	Coordinate bool
}

// publicProblem returns what s has read.
func publicProblem(s *scan.Scanner, p *format.Problem) *Problem {
	public := &Problem{
		Name: p.Name, Comment: p.Comment, Instance: p.Instance, Labels: p.Labels, Locations: p.Locations,
		Locked: p.Locked, Layout: Layout(p.Layout), Unit: Unit(p.Unit), Header: p.Header, Lines: p.Lines,
	}
	for _, column := range p.Details {
		public.Details = append(public.Details, Column(column))
	}
	for _, w := range s.Warnings {
		public.Warnings = append(public.Warnings, (&Error{s.Name, w.Line, errors.New(w.Text)}).Error())
	}
	return public
}
