package tspio

import (
	"bufio"
	"image/color"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/output/routefile"
)

// writeKML writes the route's line, and then a placemark for each stop.
func (s *routeSheet) writeKML(out *bufio.Writer) {
	path := s.path()
	routefile.BeginKML(out, path.Name)
	routefile.WriteKMLStyle(out, "route", color.RGBA{0x1f, 0x77, 0xb4, 0xff})
	if last := len(path.Places) - 1; last > 0 {
		data := routefile.AppendKMLData(nil, "length", routefile.Number(s.visits[last].total).Text)
		routefile.WriteKMLLine(out, path, "route", routefile.AppendKMLData(data, "closed", strconv.FormatBool(!s.Open)))
	}
	// The start has one placemark, though a round trip visits it twice.
	path.Places = path.Places[:len(s.Order)]
	// A reader wants the visit number and the details before the costs.
	routefile.WriteKMLPoints(out, path, slices.Concat(s.columns[ownColumns:], s.columns[1:ownColumns]))
	routefile.EndKML(out)
}
