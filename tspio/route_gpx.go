package tspio

import (
	"bufio"

	"github.com/tsp/tsp/internal/output/routefile"
)

func (s *routeSheet) writeGPX(out *bufio.Writer) { routefile.WriteGPX(out, routefile.Path{}, s.path()) }

// path returns the visits, for a file of XML.
func (s *routeSheet) path() routefile.Path {
	return routefile.Path{Name: s.Problem.Name, Places: s.route(), Shapes: s.Shapes, AppendName: func(dst []byte, i int) []byte {
		return s.appendStop(dst, i, routefile.AppendXML)
	}}
}
