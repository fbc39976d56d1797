// Package page writes the driver's page: one HTML file with an overview, and each vehicle's maps and
// timetable. The maps are SVG that is drawn here, so the page is whole without a network or scripts.
package page

import (
	"bufio"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"sync"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/routefile"
)

// maxStops keeps a page within what a browser opens.
const maxStops = 20_000

// A Page is a plan in words.
type Page struct {
	Options
	Title string
	// Facts are the totals, and Notes say how the plan came about.
	Facts, Notes []string
	// Locations has each place's position on Earth. If it is nil, Points has it in the plane. Without
	// either there are no maps.
	Locations []instance.LatLon
	Points    *instance.Points
	Routes    []Route
	LeftOut   []Row
}

// A Route is the day of one vehicle.
type Route struct {
	Name    string
	Facts   []string
	Profile string // in place of that of the Options
	Rows    []Row
	// Shapes has the road of each leg between the rows that are no breaks, or is nil.
	Shapes [][]instance.LatLon
}

// A Kind says what a row is. It is also the row's class in the style sheet.
type Kind string

// The kinds of row.
const (
	Depot   Kind = "depot"
	Stop    Kind = "stop"
	Break   Kind = "break"
	LeftOut Kind = "left-out"
)

// A Row is a line of a timetable, or a stop that is left out.
type Row struct {
	Kind   Kind
	Number int // of a stop within its route
	Place  int
	Name   string
	// Time is the arrival, or else how far the route has come.
	Time string
	// Alert is what a driver must not miss, such as lateness or the reason why a stop is left out.
	Alert   string
	Facts   []string
	Details []Detail
}

// A Detail is a cell of the input.
type Detail struct{ Name, Text string }

// Details returns what the input says of a row, without blank cells.
func Details(columns []routefile.Column, row int) (details []Detail) {
	for _, column := range columns {
		// Only a coordinate is a number here, and the map shows those.
		if cell := column.Cell(row); cell.Text != "" && !cell.IsNumber {
			details = append(details, Detail{column.Name, cell.Text})
		}
	}
	return details
}

// CheckSize refuses more stops than a page can hold.
func CheckSize(stops int) error {
	if stops > maxStops {
		return fmt.Errorf("%w: a driver's page of %d stops, the limit is %d; write a CSV", tsp.ErrTooLarge, stops, maxStops)
	}
	return nil
}

var (
	//go:embed page.html
	markup string
	//go:embed page.css
	styleSheet string
	//go:embed page.js
	script string

	pageTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(markup)) })
)

// A document is what the template shows.
type document struct {
	*Page
	Policy   string
	Style    template.CSS
	Script   template.JS
	Overview *chart
	Vehicles []vehicle
	Missed   []line
}

// Write writes a page whose options, places and shapes have been checked.
func Write(w io.Writer, p *Page) error {
	sum := sha256.Sum256([]byte(script))
	d := document{
		Page: p, Style: template.CSS(styleSheet), Script: template.JS(script),
		// The browser itself then holds the page to its one script, and to no request but for tiles.
		Policy: fmt.Sprintf("default-src 'none'; base-uri 'none'; form-action 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'; img-src data:%s",
			base64.StdEncoding.EncodeToString(sum[:]), p.tileSource()),
	}
	plane := p.newProjection()
	for i := range p.Routes {
		d.Vehicles = append(d.Vehicles, p.vehicle(i, plane))
	}
	for i, row := range p.LeftOut {
		row.Number = i + 1
		d.Missed = append(d.Missed, p.line(row, fmt.Sprintf("x%d", i), p.Profile))
	}
	if plane != nil && len(d.Missed)+len(d.Vehicles) > 0 {
		d.Overview = plane.overview(d.Vehicles, d.Missed)
	}
	out := bufio.NewWriter(w)
	if err := pageTemplate().Execute(out, d); err != nil {
		return err
	}
	return out.Flush()
}
