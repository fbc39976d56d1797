package tspio

import (
	"bufio"
	"fmt"
	"html"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/listing"
)

// writeKML writes the route's line, and then a placemark for each stop. The details are
// there twice: viewers show the description, and programs read the extended data.
func (s *routeSheet) writeKML(out *bufio.Writer) {
	name, route := xmlEscaper.Replace(plainText(s.Problem.Name)), s.route()
	fmt.Fprintf(out, `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
  <name>%s</name>
  <Style id="route"><LineStyle><color>ffb4771f</color><width>3</width></LineStyle></Style>
`, name)
	if len(route) > 1 {
		fmt.Fprintf(out, `  <Placemark><name>%s</name><styleUrl>#route</styleUrl><ExtendedData>%s%s</ExtendedData>`+
			`<LineString><tessellate>1</tessellate><coordinates>`+"\n", name,
			appendKMLData(nil, "length", numberCell(s.visits[len(route)-1].total).Text),
			appendKMLData(nil, "closed", fmt.Sprint(!s.Open)))
		_ = listing.Write(out, len(route), func(dst []byte, i int) []byte {
			return append(appendKMLPosition(append(dst, "    "...), route[i]), '\n')
		})
		fmt.Fprint(out, "  </coordinates></LineString></Placemark>\n")
	}
	// A reader wants the visit number and the details before the costs.
	columns := slices.Concat(s.columns[ownColumns:], s.columns[1:ownColumns])
	// The start has one placemark, though a round trip visits it twice.
	_ = listing.Write(out, len(s.Order), func(dst []byte, i int) []byte {
		var (
			lines []string
			data  []byte
		)
		for _, column := range columns {
			if text := column.cell(i).Text; text != "" {
				// A description is HTML, so its text is escaped for that and again for XML.
				lines = append(lines, html.EscapeString(column.name+": "+text))
				data = appendKMLData(data, column.name, text)
			}
		}
		dst = s.appendStop(append(dst, "  <Placemark><name>"...), i, appendXML)
		dst = appendXML(append(dst, "</name><description>"...), strings.Join(lines, "<br>"))
		dst = append(append(dst, "</description><ExtendedData>"...), data...)
		dst = appendKMLPosition(append(dst, "</ExtendedData><Point><coordinates>"...), route[i])
		return append(dst, "</coordinates></Point></Placemark>\n"...)
	})
	fmt.Fprint(out, "</Document>\n</kml>\n")
}

func appendKMLData(dst []byte, name, value string) []byte {
	dst = append(append(dst, `<Data name="`...), strings.ReplaceAll(xmlEscaper.Replace(name), `"`, "&quot;")...)
	return append(appendXML(append(dst, `"><value>`...), value), "</value></Data>"...)
}

func appendKMLPosition(dst []byte, p instance.LatLon) []byte {
	return appendDegrees(append(appendDegrees(dst, p.Lon), ','), p.Lat)
}
