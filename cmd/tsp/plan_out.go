package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/output/timetable"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/tspplot"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// addForPlan declares the flags for a command that has a plan to write.
func (f *outFlags) addForPlan(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.Var(&f.out, "out", "also write the plan to `FILE`: .html, .csv, .xlsx, .gpx, .kml, .geojson, .json or .sol; may be repeated")
	flags.BoolVar(&f.details, "details", false, "give a plan's CSV or GeoJSON all of the input's columns")
	flags.Var(&f.plot, "plot", "also draw the plan in `FILE`: .svg or .png; may be repeated")
	f.addForPage(cmd)
}

// picturesApart moves the pictures of --out to --plot.
func (f outFlags) picturesApart() outFlags {
	apart := outFlags{plot: slices.Clone(f.plot), details: f.details, page: f.page}
	for _, path := range f.out {
		if ext := routefile.Extension(path); ext == ".png" || ext == ".svg" {
			apart.plot = append(apart.plot, path)
		} else {
			apart.out = append(apart.out, path)
		}
	}
	return apart
}

// checkPlanFormats refuses, before the search, a format that does not suit the problem, and a
// file that cannot be written.
func (f outFlags) checkPlanFormats(file *vrpio.File) (err error) {
	f = f.picturesApart()
	for _, path := range f.out {
		err = cmp.Or(err, file.CheckPlanFile(path))
	}
	for _, path := range f.plot {
		err = cmp.Or(err, planPicture(file, vrp.Plan{}, nil).CheckFile(path))
	}
	return err
}

// writePlan writes every file that it can, and returns those of --out that it wrote.
func (f outFlags) writePlan(file *vrpio.File, plan vrp.Plan, shapes *vrpio.Shapes) (saved []string, err error) {
	f = f.picturesApart()
	for _, path := range f.out {
		failure := vrpio.WriteOptions{Details: f.details, Shapes: shapes, Page: f.page}.WritePlanFile(path, file, plan)
		if failure == nil {
			saved = append(saved, path)
		}
		err = joinInLine(err, failure)
	}
	for _, path := range f.plot {
		err = joinInLine(err, planPicture(file, plan, shapes).WriteFile(path))
	}
	return saved, err
}

func planPicture(file *vrpio.File, plan vrp.Plan, shapes *vrpio.Shapes) tspplot.Routes {
	p, text := &file.Problem, newPlanText(file, plan, nil)
	picture := tspplot.Routes{Locations: file.Locations, Points: file.Points, Labels: file.Labels, Title: file.Name}
	for i, route := range plan.Routes {
		line := tspplot.Route{Name: text.names.Vehicle(route.Vehicle), Start: p.Vehicles[route.Vehicle].Start, End: p.Vehicles[route.Vehicle].End}
		for _, stop := range route.Stops() {
			line.Stops = append(line.Stops, p.Stops[stop].Place)
		}
		line.Shapes = shapes.Of(i)
		picture.Routes = append(picture.Routes, line)
	}
	for _, u := range plan.Unserved {
		picture.LeftOut = append(picture.LeftOut, p.Stops[u.Stop].Place)
	}
	facts := []string{units.Counted(len(plan.Routes), "route"), units.Counted(len(p.Stops)-len(plan.Unserved), "stop")}
	switch total := timetable.Total(plan); {
	case !p.Clock:
		facts = append(facts, "cost "+text.names.Number(plan.Cost))
	case total.Distance > 0:
		facts = append(facts, text.names.Distance(total.Distance))
	default:
		facts = append(facts, text.names.Span(total.TravelTime)+" of driving")
	}
	picture.Caption = strings.Join(facts, " · ")
	return picture
}
