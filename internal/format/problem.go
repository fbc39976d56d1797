package format

import (
	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// A Problem has the fields of tspio.Problem, which documents them.
type Problem struct {
	Name, Comment string
	Instance      tsp.Instance
	Labels        []string
	Locations     []instance.LatLon
	Locked        []instance.Leg
	Layout        string
	Unit          string
	Details       []Column
	Header        []string
	Lines         []int
}

// The units of costs, as tspio.Unit has them.
const (
	Metres     = "m"
	Kilometres = "km"
	Miles      = "mi"
	Seconds    = "s"
	Minutes    = "min"
	Hours      = "h"
)

// A Column is a tspio.Column.
type Column struct {
	Name       string
	Cells      []string
	Coordinate bool
}
