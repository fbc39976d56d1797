package vrpio

import (
	"cmp"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/output/timetable"
	"github.com/tsp/tsp/vrp"
)

var errNotOnEarth = fmt.Errorf("%w: roads need latitudes and longitudes, and the file has none", tsp.ErrInvalidParameter)

// onRoads calls Roads, and checks its answer.
func (o ReadOptions) onRoads(profile string, f *File) (vrp.Travel, error) {
	n := len(f.Locations)
	if n == 0 {
		return vrp.Travel{}, errNotOnEarth
	}
	travel, err := o.Roads(profile, f)
	if err == nil && (travel.Time == nil || travel.Distance == nil || travel.Time.Len() != n || travel.Distance.Len() != n) {
		err = fmt.Errorf("%w: Roads gave no Time and Distance of the %d places", tsp.ErrInvalidParameter, n)
	}
	return travel, err
}

// Shapes has the roads of one plan.
type Shapes struct{ routes [][][]instance.LatLon }

// Of returns the shape of each leg of the plan's route i. It returns nil if s is nil, or has no such route.
func (s *Shapes) Of(i int) [][]instance.LatLon {
	if s == nil || i < 0 || i >= len(s.routes) {
		return nil
	}
	return s.routes[i]
}

// Shapes returns the roads of a plan, for [WriteOptions]. It calls follow for each route with the
// vehicle's profile and the places that it visits, and takes the shape of each leg from it, as
// roads.Client.Shapes gives them.
func (f *File) Shapes(plan vrp.Plan, follow func(profile string, places []instance.LatLon) ([][]instance.LatLon, error)) (*Shapes, error) {
	if len(f.Locations) != f.places() {
		return nil, errNotOnEarth
	}
	plan, _, err := f.measure(plan)
	if err != nil {
		return nil, err
	}
	shapes := make([][][]instance.LatLon, len(plan.Routes))
	for i, route := range plan.Routes {
		if shapes[i], err = follow(f.profileOf(route), f.visited(route)); err != nil {
			return nil, err
		}
	}
	return &Shapes{shapes}, nil
}

func (f *File) profileOf(route vrp.Route) string {
	return cmp.Or(f.Problem.Vehicles[route.Vehicle].Profile, f.profile)
}

// visited returns the places of a measured route.
func (f *File) visited(route vrp.Route) (visits []instance.LatLon) {
	for _, row := range f.timetableNames().Rows(route) {
		if row.Kind != timetable.Break {
			visits = append(visits, f.Locations[row.Place])
		}
	}
	return visits
}

// checkShapes refuses shapes that are not those of a measured plan.
func (f *File) checkShapes(plan vrp.Plan, shapes *Shapes) error {
	switch {
	case shapes == nil:
		return nil
	case len(f.Locations) != f.places():
		return errNotOnEarth
	case len(shapes.routes) != len(plan.Routes):
		return fmt.Errorf("%w: there are shapes for %d routes, and the plan has %d", tsp.ErrInvalidParameter, len(shapes.routes), len(plan.Routes))
	}
	for i, route := range plan.Routes {
		if err := places.CheckShapes(shapes.Of(i), len(f.visited(route))); err != nil {
			return fmt.Errorf("route %d: %w", i, err)
		}
	}
	return nil
}
