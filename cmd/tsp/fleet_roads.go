package main

import (
	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// travel returns what fetches a file's tables, once it is sure that the plan could be written.
func (f *fleetFlags) travel(cmd *cobra.Command, files outFlags) func(string, *vrpio.File) (vrp.Travel, error) {
	return func(profile string, file *vrpio.File) (vrp.Travel, error) {
		if err := files.checkPlanFormats(file); err != nil {
			return vrp.Travel{}, err
		}
		table, err := f.roads.table(cmd, profile, file.Locations, func(place int) string { return frontend.PlaceName(file, place) })
		if err != nil {
			return vrp.Travel{}, err
		}
		return vrp.Travel{Time: table.Seconds, Distance: table.Metres}, nil
	}
}

// save fetches a plan's shapes and writes its files, with straight lines if the fetching fails. Even
// with an error, it returns the shapes that it has and the files of --out that it wrote.
func (f *fleetFlags) save(cmd *cobra.Command, files outFlags, file *vrpio.File, plan vrp.Plan) (shapes *vrpio.Shapes, saved []string, err error) {
	shapes, shapesErr := f.shapes(cmd, files, file, plan)
	files.page.Profile = f.roads.profile
	saved, err = files.writePlan(file, plan, shapes)
	return shapes, saved, joinInLine(shapesErr, err)
}

// shapes returns the roads of a plan, if a file or the reply will show them.
func (f *fleetFlags) shapes(cmd *cobra.Command, files outFlags, file *vrpio.File, plan vrp.Plan) (*vrpio.Shapes, error) {
	if !f.roads.given() || len(file.Locations) == 0 || !files.needShapes() && !file.Geometry {
		return nil, nil
	}
	return file.Shapes(plan, func(profile string, visits []instance.LatLon) ([][]instance.LatLon, error) {
		return f.roads.shapes(cmd, profile, visits)
	})
}
