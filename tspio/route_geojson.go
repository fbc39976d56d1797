package tspio

import (
	"bufio"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/places"
)

// writeGeoJSON writes one feature a line. The route's line comes first, so that
// a viewer draws the stops over it.
func (s *routeSheet) writeGeoJSON(out *bufio.Writer) {
	route, length := s.route(), 0.0
	if len(route) > 0 {
		length = s.visits[len(route)-1].total
	}
	fmt.Fprintf(out, `{"type":"FeatureCollection","features":[`+"\n"+
		`{"type":"Feature","properties":{"name":%s,"length":%s,"closed":%t},"geometry":`,
		listing.AppendJSON(nil, plainText(s.Problem.Name)), appendJSONCost(nil, length), !s.Open)
	writeLineGeometry(out, route)
	fmt.Fprint(out, "}")
	// The start has one point, though a round trip visits it twice.
	_ = listing.Write(out, len(s.Order), func(dst []byte, i int) []byte {
		dst = s.appendJSONStop(append(dst, ",\n"+`{"type":"Feature","properties":{"name":`...), i)
		dst = strconv.AppendInt(append(dst, `,"position":`...), int64(i), 10)
		dst = strconv.AppendInt(append(dst, `,"city":`...), int64(s.Order[i]), 10)
		dst = appendJSONCost(append(dst, `,"leg_cost":`...), s.visits[i].leg)
		dst = appendJSONCost(append(dst, `,"running_total":`...), s.visits[i].total)
		dst = appendLonLat(append(dst, `},"geometry":{"type":"Point","coordinates":`...), route[i])
		return append(dst, "}}"...)
	})
	fmt.Fprint(out, "\n]}\n")
}

// appendJSONStop gives a string for a number too.
func (s *routeSheet) appendJSONStop(dst []byte, position int) []byte {
	start := len(dst)
	if dst = s.appendStop(dst, position, listing.AppendJSON); dst[start] != '"' {
		dst = append(slices.Insert(dst, start, '"'), '"')
	}
	return dst
}

// writeLineGeometry cuts a route at the antimeridian, as section 3.1.9 of RFC 7946
// asks. Uncut, such a leg would be drawn the long way round the Earth.
func writeLineGeometry(out *bufio.Writer, route []instance.LatLon) {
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
			return appendLonLat(dst, line[i])
		})
		before = "],["
	}
	fmt.Fprint(out, after)
}

func appendLonLat(dst []byte, p instance.LatLon) []byte {
	dst = appendDegrees(append(dst, '['), p.Lon)
	return append(appendDegrees(append(dst, ','), p.Lat), ']')
}

// appendJSONCost gives null for a forbidden arc, since JSON has no infinity.
func appendJSONCost(dst []byte, cost float64) []byte {
	if !(math.Abs(cost) <= math.MaxFloat64) {
		return append(dst, "null"...)
	}
	return scan.AppendNumber(dst, cost)
}
