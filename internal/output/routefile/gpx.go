package routefile

import (
	"bufio"
	"fmt"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/places"
)

// A Path is places in order, and their names.
type Path struct {
	Name   string
	Places []instance.LatLon
	// Shapes has the road from each place to the next, or is nil.
	Shapes [][]instance.LatLon
	// AppendName appends the name of a place, by way of [AppendXML].
	AppendName func(dst []byte, i int) []byte
}

// Line returns the places, or else the roads through them.
func (p Path) Line() []instance.LatLon { return places.Follow(p.Places, p.Shapes) }

// WriteGPX writes waypoints and routes, between whose stops a device finds its own roads. A route with
// shapes is also a track.
func WriteGPX(out *bufio.Writer, waypoints Path, routes ...Path) {
	fmt.Fprint(out, `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="tsp" xmlns="http://www.topografix.com/GPX/1/1">
`)
	waypoints.writeGPX(out, "  ", "wpt")
	for _, route := range routes {
		fmt.Fprintf(out, "  <rte>\n    <name>%s</name>\n", AppendXML(nil, PlainText(route.Name)))
		route.writeGPX(out, "    ", "rtept")
		fmt.Fprint(out, "  </rte>\n")
	}
	for _, route := range routes {
		if len(route.Shapes) > 0 {
			fmt.Fprintf(out, "  <trk>\n    <name>%s</name>\n    <trkseg>\n", AppendXML(nil, PlainText(route.Name)))
			Path{Places: route.Line()}.writeGPX(out, "      ", "trkpt")
			fmt.Fprint(out, "    </trkseg>\n  </trk>\n")
		}
	}
	fmt.Fprint(out, "</gpx>\n")
}

// writeGPX puts text only into <name>, since viewers show <desc> and <cmt> as HTML.
func (p Path) writeGPX(out *bufio.Writer, indent, element string) {
	before, after := indent+"<"+element+` lat="`, "</name></"+element+">\n"
	_ = listing.Write(out, len(p.Places), func(dst []byte, i int) []byte {
		place := p.Places[i]
		if place.Lon == 180 { // the schema's longitudes end just short of it
			place.Lon = -180
		}
		dst = appendDegrees(append(dst, before...), place.Lat)
		dst = appendDegrees(append(dst, `" lon="`...), place.Lon)
		if p.AppendName == nil {
			return append(dst, "\"/>\n"...)
		}
		return append(p.AppendName(append(dst, `"><name>`...), i), after...)
	})
}
