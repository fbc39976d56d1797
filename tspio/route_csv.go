package tspio

import (
	"bufio"
	"fmt"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/routefile"
)

func (s *routeSheet) writeCSV(out *bufio.Writer) {
	details := s.columns[min(ownColumns, len(s.columns)):]
	fmt.Fprintf(out, "stop,leg_cost,running_total%s\n", routefile.AppendCSVHeader(nil, details))
	_ = listing.Write(out, len(s.visits), func(dst []byte, i int) []byte {
		dst = s.appendStop(dst, i, routefile.AppendCSVText)
		dst = scan.AppendNumber(append(dst, ','), s.visits[i].leg)
		dst = scan.AppendNumber(append(dst, ','), s.visits[i].total)
		return append(routefile.AppendCSVRow(dst, details, i), '\n')
	})
}
