package tspio

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/tsp/tsp/internal/output/listing"
)

// writeGPX writes a route, not a track: the stops are turning points, and a
// device finds the roads between them.
func (s *routeSheet) writeGPX(out *bufio.Writer) {
	// Labels go only into <name>, since viewers show <desc> and <cmt> as HTML.
	fmt.Fprintf(out, `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="tsp" xmlns="http://www.topografix.com/GPX/1/1">
  <rte>
    <name>%s</name>
`, xmlEscaper.Replace(plainText(s.Problem.Name)))
	route := s.route()
	_ = listing.Write(out, len(route), func(dst []byte, i int) []byte {
		place := route[i]
		if place.Lon == 180 { // the schema's longitudes end just short of it
			place.Lon = -180
		}
		dst = appendDegrees(append(dst, `    <rtept lat="`...), place.Lat)
		dst = appendDegrees(append(dst, `" lon="`...), place.Lon)
		dst = s.appendStop(append(dst, `"><name>`...), i, appendXML)
		return append(dst, "</name></rtept>\n"...)
	})
	fmt.Fprint(out, "  </rte>\n</gpx>\n")
}

// xmlEscaper replaces markup, and all that XML forbids and plainText leaves.
var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\ufffe", "\ufffd", "\uffff", "\ufffd")

// appendXML appends one line of text as the content of an element.
func appendXML(dst []byte, text string) []byte {
	if !listing.Plain(text) {
		text = xmlEscaper.Replace(text)
	}
	return append(dst, text...)
}
