package routefile

import (
	"bufio"
	"fmt"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/listing"
)

// A Path is places in order, and their names.
type Path struct {
	Name   string
	Places []instance.LatLon
	// AppendName appends the name of a place, by way of [AppendXML].
	AppendName func(dst []byte, i int) []byte
}

// WriteGPX writes waypoints and routes. Those are no tracks: the stops are turning points, and a
// device finds the roads between them.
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
		return append(p.AppendName(append(dst, `"><name>`...), i), after...)
	})
}
