package routefile

import (
	"bufio"
	"fmt"
	"math"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/places"
)

// WriteLineGeometry cuts a route at the antimeridian, as section 3.1.9 of RFC 7946
// asks. Uncut, such a leg would be drawn the long way round the Earth.
func WriteLineGeometry(out *bufio.Writer, route []instance.LatLon) {
	lines := places.Lines(route)
	before, after := `{"type":"MultiLineString","coordinates":[[`, "]]}"
	switch len(lines) {
	case 0: // a LineString needs two positions
		after = "null"
	case 1:
		before, after = `{"type":"LineString","coordinates":[`, "]}"
	}
	for _, line := range lines {
		fmt.Fprint(out, before)
		_ = listing.Write(out, len(line), func(dst []byte, i int) []byte {
			if i > 0 {
				dst = append(dst, ',')
			}
			return AppendLonLat(dst, line[i])
		})
		before = "],["
	}
	fmt.Fprint(out, after)
}

// AppendLonLat appends a position.
func AppendLonLat(dst []byte, p instance.LatLon) []byte {
	dst = appendDegrees(append(dst, '['), p.Lon)
	return append(appendDegrees(append(dst, ','), p.Lat), ']')
}

// AppendJSONNumber gives null for a forbidden arc, since JSON has no infinity.
func AppendJSONNumber(dst []byte, cost float64) []byte {
	if !(math.Abs(cost) <= math.MaxFloat64) {
		return append(dst, "null"...)
	}
	return scan.AppendNumber(dst, cost)
}

// AppendJSONProperties appends a row's cells that are not blank, each after a comma.
func AppendJSONProperties(dst []byte, columns []Column, row int) []byte {
	for _, column := range columns {
		cell := column.Cell(row)
		if cell.Text == "" {
			continue
		}
		dst = append(listing.AppendJSON(append(dst, ','), column.Name), ':')
		if v, ok := scan.ParseNumber([]byte(cell.Text)); ok && cell.IsNumber {
			dst = AppendJSONNumber(dst, v)
		} else {
			dst = listing.AppendJSON(dst, cell.Text)
		}
	}
	return dst
}
