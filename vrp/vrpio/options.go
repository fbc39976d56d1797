package vrpio

import (
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
)

// ReadOptions settle what a file leaves open, or take the place of what it says. The zero value
// reads each file as is usual for its kind.
type ReadOptions struct {
	// Round is the convention for a benchmark file's distances. Empty means that of its family,
	// and leaves a matrix as it is.
	Round Rounding
	// Speed is in metres a second, for places on Earth that come without travel times. Zero means 40 km/h.
	Speed float64
	// Roads gives the Time in seconds and the Distance in metres between the file's Locations, as a
	// roads.Table has them. They take the place of a sheet's own costs, and of the matrices that a
	// VROOM request lacks. It is called last, once for each profile that needs it; a sheet's profile
	// is empty. Nil means straight lines at Speed.
	Roads func(profile string, f *File) (vrp.Travel, error)
	// Vehicles is how many there are, in place of a benchmark file's number. If the file
	// describes each vehicle, the first so many are kept.
	Vehicles int
	// Capacity is that of every vehicle, in place of a benchmark file's.
	Capacity []float64
	// Balance sets that of the problem, whatever the file.
	Balance bool

	// The other fields are for what package tspio reads: a list of stops, or a matrix. There,
	// zero Vehicles means one for each list of Skills, or else as many as a Capacity needs, or else one.

	// Table settles what such a file leaves open. Its details are always read. Its MaxStops and
	// MaxBytes hold for every format, and MaxStops for the vehicles too.
	Table tspio.ReadOptions
	// Start and End name the vehicles' depots: by label, else by index from 0, else by a cell of
	// another column. An empty Start is the first place, and an empty End is the start.
	Start, End string
	// Open ends each route at its last stop, unless there is an End.
	Open bool
	// Shift is the vehicles' hours, such as "08:00-17:00", or "0-480" if the costs have no unit.
	Shift string
	// Skills has those of the first vehicles. Their letter case does not count.
	Skills [][]string
	// Ignore names columns that are to give no rule.
	Ignore []string
}

// A Rounding is a convention for distances.
type Rounding string

// The conventions.
const (
	RoundExact   Rounding = "exact"   // not rounded
	RoundNearest Rounding = "nearest" // to the nearest whole number, as in TSPLIB
	RoundUp      Rounding = "up"      // up to a whole number
	RoundDown    Rounding = "down"    // down to a whole number
	RoundTenths  Rounding = "tenths"  // cut to one decimal, as in the DIMACS challenge
)

// Validate checks the options as Read does, without a file. Its error matches
// tsp.ErrInvalidParameter.
func (o ReadOptions) Validate() error {
	isBad := func(v float64) bool { return !(v >= 0 && v <= math.MaxFloat64) }
	switch {
	case !slices.Contains([]Rounding{"", RoundExact, RoundNearest, RoundUp, RoundDown, RoundTenths}, o.Round):
		return fmt.Errorf("%w: Round is %s, want exact, nearest, up, down or tenths", tsp.ErrInvalidParameter, scan.Quote(string(o.Round)))
	case isBad(o.Speed), o.Speed > 0 && o.Speed < 1e-9:
		return fmt.Errorf("%w: Speed is %v, want a positive number", tsp.ErrInvalidParameter, o.Speed)
	case o.Speed > 0 && o.Roads != nil:
		return fmt.Errorf("%w: Speed is for straight lines, and has no use on roads", tsp.ErrInvalidParameter)
	case o.Vehicles < 0:
		return fmt.Errorf("%w: Vehicles is %d, want a positive number", tsp.ErrInvalidParameter, o.Vehicles)
	case slices.ContainsFunc(o.Capacity, isBad):
		return fmt.Errorf("%w: Capacity is %v, want numbers from 0 up", tsp.ErrInvalidParameter, o.Capacity)
	}
	return o.Table.Validate()
}
