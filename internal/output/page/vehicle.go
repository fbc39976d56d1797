package page

import (
	"cmp"
	"fmt"
	"html/template"
	"slices"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/palette"
)

// stopsPerPart is how many numbers a map at a phone's width has room for, and rows a sheet of paper.
const stopsPerPart = 20

// A vehicle is a route as it is shown. A long one is cut into parts, each with a map and a timetable.
type vehicle struct {
	*Route
	ID string
	// Colour is that of its line, and Ink that of text on such a ground.
	Colour, Ink string
	Parts       []part
}

type part struct {
	Heading   string // empty if it is the only one
	Lines     []line
	Charts    []*chart // the whole part, and then any close-ups
	Stretches []link
}

// A line is a row as it is shown.
type line struct {
	Row
	ID      string
	Link    string
	Details []shownDetail
	// The leg that leads here comes from a row, unless this is the first or a break, and may have a shape.
	from  *Row
	shape []instance.LatLon
}

type shownDetail struct {
	Detail
	Call template.URL
}

func (p *Page) line(row Row, id, profile string) line {
	l := line{Row: row, ID: id}
	if len(p.Locations) > 0 && row.Kind != Break {
		l.Link = directions(profile, nil, p.Locations[row.Place])
	}
	for _, detail := range row.Details {
		l.Details = append(l.Details, shownDetail{detail, callLink(detail)})
	}
	return l
}

func (p *Page) vehicle(index int, plane *projection) vehicle {
	route, c := &p.Routes[index], palette.Route(index)
	v := vehicle{Route: route, ID: fmt.Sprintf("v%d", index+1), Colour: fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B), Ink: "#fff"}
	if luma := 0.3*float64(c.R) + 0.59*float64(c.G) + 0.11*float64(c.B); luma > 125 {
		v.Ink = "#000"
	}
	var (
		lines       []line
		last        *Row
		legs, stops int
	)
	profile := cmp.Or(route.Profile, p.Profile)
	for i, row := range route.Rows {
		l := p.line(row, fmt.Sprintf("%s-%d", v.ID, i), profile)
		if row.Kind != Break {
			if l.from, last = last, &route.Rows[i]; l.from != nil && len(route.Shapes) > 0 {
				l.shape = route.Shapes[legs]
				legs++
			}
		}
		lines, stops = append(lines, l), max(stops, row.Number)
	}
	count := max(1, (stops+stopsPerPart-1)/stopsPerPart)
	for k := range count {
		first, final, end := k*stops/count+1, (k+1)*stops/count, len(lines)
		if k < count-1 {
			end = 1 + slices.IndexFunc(lines, func(l line) bool { return l.Number == final })
		}
		pt := part{Lines: lines[:end], Stretches: p.stretches(lines[:end], profile)}
		if count > 1 {
			pt.Heading = fmt.Sprintf("stops %d–%d of %d", first, final, stops)
		}
		if plane != nil {
			pt.Charts = plane.partCharts(pt.Lines)
		}
		v.Parts, lines = append(v.Parts, pt), lines[end:]
	}
	return v
}
