package routefile

import (
	"bufio"
	"fmt"
	"html"
	"image/color"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/listing"
)

// BeginKML opens a document.
func BeginKML(out *bufio.Writer, name string) {
	fmt.Fprintf(out, `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
  <name>%s</name>
`, AppendXML(nil, PlainText(name)))
}

// EndKML closes the document.
func EndKML(out *bufio.Writer) { fmt.Fprint(out, "</Document>\n</kml>\n") }

// WriteKMLStyle defines the style of a line.
func WriteKMLStyle(out *bufio.Writer, style string, c color.RGBA) {
	fmt.Fprintf(out, `  <Style id="%s"><LineStyle><color>%02x%02x%02x%02x</color><width>3</width></LineStyle></Style>`+"\n",
		style, c.A, c.B, c.G, c.R)
}

// WriteKMLLine writes a path's line, with data from [AppendKMLData].
func WriteKMLLine(out *bufio.Writer, p Path, style string, data []byte) {
	fmt.Fprintf(out, `  <Placemark><name>%s</name><styleUrl>#%s</styleUrl><ExtendedData>%s</ExtendedData>`+
		`<LineString><tessellate>1</tessellate><coordinates>`+"\n", AppendXML(nil, PlainText(p.Name)), style, data)
	line := p.Line()
	_ = listing.Write(out, len(line), func(dst []byte, i int) []byte {
		return append(appendKMLPosition(append(dst, "    "...), line[i]), '\n')
	})
	fmt.Fprint(out, "  </coordinates></LineString></Placemark>\n")
}

// WriteKMLPoints writes a placemark for each place of a path, with its row of the columns. Those
// are there twice: viewers show the description, and programs read the extended data.
func WriteKMLPoints(out *bufio.Writer, p Path, columns []Column) {
	_ = listing.Write(out, len(p.Places), func(dst []byte, i int) []byte {
		var (
			lines []string
			data  []byte
		)
		for _, column := range columns {
			if text := column.Cell(i).Text; text != "" {
				// A description is HTML, so its text is escaped for that and again for XML.
				lines = append(lines, html.EscapeString(column.Name+": "+text))
				data = AppendKMLData(data, column.Name, text)
			}
		}
		dst = p.AppendName(append(dst, "  <Placemark><name>"...), i)
		dst = AppendXML(append(dst, "</name><description>"...), strings.Join(lines, "<br>"))
		dst = append(append(dst, "</description><ExtendedData>"...), data...)
		dst = appendKMLPosition(append(dst, "</ExtendedData><Point><coordinates>"...), p.Places[i])
		return append(dst, "</coordinates></Point></Placemark>\n"...)
	})
}

// AppendKMLData appends one item of extended data.
func AppendKMLData(dst []byte, name, value string) []byte {
	dst = append(append(dst, `<Data name="`...), strings.ReplaceAll(xmlEscaper.Replace(name), `"`, "&quot;")...)
	return append(AppendXML(append(dst, `"><value>`...), value), "</value></Data>"...)
}

func appendKMLPosition(dst []byte, p instance.LatLon) []byte {
	return appendDegrees(append(appendDegrees(dst, p.Lon), ','), p.Lat)
}
