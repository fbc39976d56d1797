package vrpio

import (
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/vroom"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
)

// A File is a routing problem, and what its file says about it.
type File struct {
	// Name is the file's NAME, or else its file name without folder or extension.
	Name    string
	Problem vrp.Problem
	// Initial is the routes that the file gives to start from, if any.
	Initial vrp.Plan
	// MaxTime is the longest that the file lets a search take, or zero.
	MaxTime time.Duration
	// Geometry is true if the file asks for the routes' shapes in the reply, and was read with Roads.
	Geometry bool

	// Labels has a name for each place, or is nil.
	Labels []string
	// Locations has each place's position on Earth, or is nil.
	Locations []instance.LatLon
	// Points has each place's position in the plane, or is nil.
	Points *instance.Points
	// Details is a spreadsheet's other columns, such as addresses, with a value for each place.
	Details []tspio.Column
	// Dimensions has a spreadsheet's name for each dimension of a load, or is nil.
	Dimensions []string

	// Notes has sentences on how a spreadsheet was understood, such as which columns gave which rules.
	Notes []string
	// Warnings has a sentence for each place where the file may mean something other than what was read.
	Warnings []string

	request  *vroom.Names // nil unless the file is a VROOM request
	profile  string       // a request's name for Problem.Travel
	numbered bool         // the names in Problem are nothing but numbers
}

// names returns what VROOM's reply calls the parts of the problem. A request's own ids hold for as
// long as the caller has neither added nor removed any part.
func (f *File) names() *vroom.Names {
	if f.request != nil && f.request.Fit(&f.Problem) {
		return f.request
	}
	return vroom.NewNames(&f.Problem, f.Locations, !f.numbered)
}
