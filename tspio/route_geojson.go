package tspio

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/routefile"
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
		listing.AppendJSON(nil, routefile.PlainText(s.Problem.Name)), routefile.AppendJSONNumber(nil, length), !s.Open)
	routefile.WriteLineGeometry(out, s.path().Line())
	fmt.Fprint(out, "}")
	// The start has one point, though a round trip visits it twice.
	_ = listing.Write(out, len(s.Order), func(dst []byte, i int) []byte {
		dst = s.appendJSONStop(append(dst, ",\n"+`{"type":"Feature","properties":{"name":`...), i)
		dst = strconv.AppendInt(append(dst, `,"position":`...), int64(i), 10)
		dst = strconv.AppendInt(append(dst, `,"city":`...), int64(s.Order[i]), 10)
		dst = routefile.AppendJSONNumber(append(dst, `,"leg_cost":`...), s.visits[i].leg)
		dst = routefile.AppendJSONNumber(append(dst, `,"running_total":`...), s.visits[i].total)
		dst = routefile.AppendLonLat(append(dst, `},"geometry":{"type":"Point","coordinates":`...), route[i])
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
