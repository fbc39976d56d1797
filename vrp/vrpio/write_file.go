package vrpio

import (
	"fmt"
	"io"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/vrplib"
	"github.com/tsp/tsp/internal/output/atomicfile"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
)

// WriteOptions add to a plan's file.
type WriteOptions struct {
	// Details adds [File.Details] to a CSV or to GeoJSON, and the coordinates to a CSV. KML,
	// workbooks and the driver's page always have them.
	Details bool
	// Shapes, from [File.Shapes], makes the lines of GeoJSON, GPX, KML and the driver's page follow the
	// roads, and gives the routes of VROOM's reply their geometry.
	Shapes *Shapes
	// Page adds to the driver's page.
	Page tspio.PageOptions
}

// WritePlanFile writes a plan in the format that the path's extension names:
//
//	.json                VROOM's reply
//	.sol                 the routes, as for a benchmark file
//	.csv .xlsx           a row for each visit and each stop left out; a workbook needs the import of tspio/xlsx
//	.geojson .gpx .kml   a line for each route, and the stops; these need Locations
//	.html                the driver's page: an overview, and each vehicle's maps and timetable
//
// With .gz after it, the file is gzipped. The file is replaced whole or not at all. Names and
// details stay text, as with [tspio.WriteRoute].
func (f *File) WritePlanFile(path string, plan vrp.Plan) error {
	return WriteOptions{}.WritePlanFile(path, f, plan)
}

// WritePlanFile is [File.WritePlanFile] with options.
func (o WriteOptions) WritePlanFile(path string, f *File, plan vrp.Plan) error {
	write, err := f.writerFor(path, o)
	if err != nil {
		return err
	}
	return routefile.Replace(path, func(w io.Writer) error { return write(w, plan) })
}

// WritePlan writes to w what [WriteOptions.WritePlanFile] would write to a file with an extension such as ".html".
func (o WriteOptions) WritePlan(w io.Writer, extension string, f *File, plan vrp.Plan) error {
	write, err := f.writerFor(extension, o)
	if err != nil {
		return err
	}
	return write(w, plan)
}

// CheckPlanFile says before a search whether [File.WritePlanFile] could write to path. The error
// of a format that is unknown or does not suit the problem matches tsp.ErrInvalidParameter.
func (f *File) CheckPlanFile(path string) error {
	if _, err := f.writerFor(path, WriteOptions{}); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

func (f *File) writerFor(path string, o WriteOptions) (func(io.Writer, vrp.Plan) error, error) {
	switch extension := routefile.Extension(path); extension {
	case ".json":
		return func(w io.Writer, plan vrp.Plan) error { return f.writeReply(w, plan, o.Shapes) }, nil
	case ".sol":
		if _, err := vrplib.AppendSolution(nil, &f.Problem, vrp.Plan{}); err != nil {
			return nil, fmt.Errorf("%w: %s: %w", tsp.ErrInvalidParameter, path, err)
		}
		return f.WriteSolution, nil
	case ".csv", ".xlsx", ".geojson", ".gpx", ".kml", ".html":
		if err := f.suits(extension); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		return func(w io.Writer, plan vrp.Plan) error { return f.writeRows(w, extension, plan, o) }, nil
	case ".tour", ".cyc":
		return nil, fmt.Errorf("%w: %s: a %s file holds one tour of all the cities, and no plan; write .csv or .sol",
			tsp.ErrInvalidParameter, path, extension)
	}
	return nil, fmt.Errorf("%w: %s: want a name that ends in .csv, .xlsx, .geojson, .gpx, .kml, .html, .json or .sol", tsp.ErrInvalidParameter, path)
}
