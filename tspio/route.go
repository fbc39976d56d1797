package tspio

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/output/atomicfile"
	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/page"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/output/routefile"
)

// A Route is the answer to a [Problem], ready to be written.
type Route struct {
	// Problem gives the name, the costs, the labels and the places.
	Problem *Problem
	// Order has each city once, and begins with the start.
	Order tsp.Order
	// Open is true for a path, which does not return to its start.
	Open bool
	// Details adds each stop's visit number, its coordinates and the problem's
	// Details to a CSV. KML, workbooks and the driver's page always have them.
	Details bool
	// Shapes has the road of each leg, as roads.Client.Shapes gives them, for the lines of GeoJSON,
	// GPX, KML and the driver's page. A round trip's last leg is the way back. Nil means straight lines.
	Shapes [][]instance.LatLon
	// Page adds to the driver's page.
	Page PageOptions
}

// A RouteFormat is a file format for a [Route].
type RouteFormat string

// The formats of a route. GeoJSON, GPX and KML need places on Earth: the problem's
// Locations, an [instance.Geo], or points under [instance.TSPLIBGeo] or
// [instance.TSPLIBGeom].
const (
	// RouteTSPLIB is the file of [WriteTour]. It does not say if a route is open.
	RouteTSPLIB RouteFormat = "tsplib"
	// RouteCSV has a row for each stop, with its leg's cost and the running total.
	RouteCSV RouteFormat = "csv"
	// RouteGeoJSON is an RFC 7946 collection: the line, and a point for each stop.
	RouteGeoJSON RouteFormat = "geojson"
	// RouteGPX is a GPX 1.1 route.
	RouteGPX RouteFormat = "gpx"
	// RouteKML is a KML 2.2 document: the line, and a placemark with the details of
	// each stop.
	RouteKML RouteFormat = "kml"
	// RouteXLSX is a workbook with the rows of a CSV that has details. The program
	// must import the package tspio/xlsx.
	RouteXLSX RouteFormat = "xlsx"
	// RouteConcorde is the count of the cities, and then the cities from 0, as Concorde
	// and linkern read them. It does not say if a route is open.
	RouteConcorde RouteFormat = "concorde"
	// RouteHTML is the driver's page: maps, the stops with their details, and links for
	// navigation, in one file that works offline. It cannot be read back.
	RouteHTML RouteFormat = "html"
)

// WriteRoute writes r in a format. If it refuses r, it writes nothing.
//
// A stop is named by its label, or else by its city's number from 0. Labels and details
// stay text: control characters become spaces, markup is escaped, and in a CSV an
// apostrophe goes before what a spreadsheet would take for a formula.
func WriteRoute(w io.Writer, format RouteFormat, r Route) error {
	sheet, err := newRouteSheet(format, r)
	if err != nil {
		return err
	}
	return sheet.write(w)
}

// WriteRouteFile is [WriteRoute] to the file at path. If it fails, a file that
// was there stays as it was. The extension, in any letter case, gives the format:
//
//	.tour .sol .out .txt, or none   RouteTSPLIB
//	.csv                            RouteCSV
//	.geojson .json                  RouteGeoJSON
//	.gpx                            RouteGPX
//	.kml                            RouteKML
//	.xlsx                           RouteXLSX
//	.cyc                            RouteConcorde
//	.html .htm                      RouteHTML
//
// A further .gz gzips the file.
func WriteRouteFile(path string, r Route) error {
	format, err := routeFormatOf(path)
	if err != nil {
		return err
	}
	return routefile.Replace(path, func(w io.Writer) error { return WriteRoute(w, format, r) })
}

// CheckRouteFile tells, before the time is spent on solving p, why
// [WriteRouteFile] would refuse path: its extension is unknown, its format needs
// places that p lacks, its folder is missing, or the file or its folder is
// read-only. It tries the folder with a temporary file, and leaves nothing behind.
func CheckRouteFile(path string, p *Problem) error {
	format, err := routeFormatOf(path)
	if err != nil {
		return err
	}
	if _, err := placesFor(format, p); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return atomicfile.Check(path)
}

func routeFormatOf(path string) (RouteFormat, error) {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
	switch extension {
	case ".tour", ".sol", ".out", ".txt", "":
		return RouteTSPLIB, nil
	case ".csv":
		return RouteCSV, nil
	case ".geojson", ".json":
		return RouteGeoJSON, nil
	case ".gpx":
		return RouteGPX, nil
	case ".kml":
		return RouteKML, nil
	case ".xlsx":
		return RouteXLSX, nil
	case ".cyc":
		return RouteConcorde, nil
	case ".html", ".htm":
		return RouteHTML, nil
	}
	return "", fmt.Errorf("writing %s: %w: %s is no format of a route; want .tour, .cyc, .csv, .xlsx, .geojson, .gpx, .kml or .html",
		path, tsp.ErrInvalidParameter, scan.Quote(extension))
}

// placesFor checks that a format suits a problem, and returns the cities' places
// if it needs them.
func placesFor(format RouteFormat, p *Problem) ([]instance.LatLon, error) {
	if p == nil {
		return nil, fmt.Errorf("%w: it is nil", tsp.ErrInvalidInstance)
	}
	if err := cost.CheckSize(p.Instance); err != nil {
		return nil, err
	}
	n := p.Instance.Len()
	if len(p.Labels) != 0 && len(p.Labels) != n {
		return nil, fmt.Errorf("%w: there are %d labels for %d cities", tsp.ErrInvalidInstance, len(p.Labels), n)
	}
	switch format {
	case RouteTSPLIB, RouteConcorde:
		return nil, checkCount(n, tsp.ErrInvalidInstance)
	case RouteCSV:
		return nil, nil
	case RouteXLSX:
		return nil, checkWorkbook(p)
	case RouteHTML:
		if err := page.CheckSize(n); err != nil {
			return nil, err
		}
		return places.Of(p.Instance, p.Locations)
	case RouteGeoJSON, RouteGPX, RouteKML:
		found, err := places.Of(p.Instance, p.Locations)
		if err == nil && len(found) < n {
			err = fmt.Errorf("%w: %s needs latitudes and longitudes, and the problem has none; a CSV or a TSPLIB tour does not",
				tsp.ErrInvalidParameter, format)
		}
		return found, err
	}
	return nil, fmt.Errorf("%w: there is no route format %q", tsp.ErrInvalidParameter, format)
}

// A routeSheet is a Route that has been checked, so only its writer can fail.
type routeSheet struct {
	Route
	format  RouteFormat
	places  []instance.LatLon  // by city; nil unless the format needs them
	visits  []visit            // nil if the format has only the cities' numbers
	columns []routefile.Column // nil unless the file has details
}

// A visit is an arrival at a city. A round trip has one more than it has cities.
// The last total has the same bits as tsp.Length, since both sum in the same order.
type visit struct{ leg, total float64 }

func newRouteSheet(format RouteFormat, r Route) (*routeSheet, error) {
	found, err := placesFor(format, r.Problem)
	if err != nil {
		return nil, err
	}
	in := r.Problem.Instance
	if err := tsp.Validate(in, r.Order); err != nil {
		return nil, err
	}
	count := len(r.Order)
	if !r.Open && count > 1 {
		count++
	}
	if err := cmp.Or(places.CheckShapes(r.Shapes, count), r.Page.Validate()); err != nil {
		return nil, err
	}
	s := &routeSheet{Route: r, format: format, places: found}
	if format == RouteKML || format == RouteXLSX || format == RouteCSV && r.Details {
		if s.columns, err = s.detailedColumns(); err != nil {
			return nil, err
		}
	}
	if format != RouteTSPLIB && format != RouteConcorde {
		s.visits = make([]visit, count)
	} else if _, ok := in.(*instance.Points); ok {
		return s, nil // its costs are neither written nor in doubt
	}
	total := 0.0
	for i := 1; i < count; i++ {
		from, to := r.Order[i-1], r.Order[i%len(r.Order)]
		leg := in.Cost(from, to)
		if err := cost.CheckCost(from, to, leg); err != nil {
			return nil, err
		}
		if total += leg; s.visits != nil {
			s.visits[i] = visit{leg, total}
		}
	}
	return s, nil
}

func (s *routeSheet) write(w io.Writer) error {
	out := bufio.NewWriterSize(w, scan.ChunkSize) // keeps its first error for Flush
	switch s.format {
	case RouteTSPLIB:
		return WriteTour(w, s.Problem.Name, s.Order)
	case RouteCSV:
		s.writeCSV(out)
	case RouteGeoJSON:
		s.writeGeoJSON(out)
	case RouteGPX:
		s.writeGPX(out)
	case RouteKML:
		s.writeKML(out)
	case RouteXLSX:
		return routefile.WriteWorkbook(w, "Route", s.columns, len(s.visits))
	case RouteConcorde:
		s.writeConcorde(out)
	case RouteHTML:
		return s.writePage(w)
	}
	return out.Flush()
}

func (s *routeSheet) writeConcorde(out *bufio.Writer) {
	fmt.Fprintln(out, len(s.Order))
	_ = listing.Write(out, len(s.Order), func(dst []byte, i int) []byte {
		return append(strconv.AppendInt(dst, int64(s.Order[i]), 10), '\n')
	})
}

// route returns the place of each visit.
func (s *routeSheet) route() []instance.LatLon {
	route := make([]instance.LatLon, len(s.visits))
	for i := range route {
		route[i] = s.places[s.Order[i%len(s.Order)]]
	}
	return route
}

// appendStop appends the name of the stop at a position, with a label through escape.
func (s *routeSheet) appendStop(dst []byte, position int, escape func(dst []byte, label string) []byte) []byte {
	position %= len(s.Order)
	if labels := s.Problem.Labels; len(labels) > 0 {
		if name := routefile.Line(listing.Label(labels, s.Order, position)); name != "" {
			return escape(dst, name)
		}
	}
	return strconv.AppendInt(dst, int64(s.Order[position]), 10)
}
