package tspio

import (
	"bufio"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/output/listing"
)

func (s *routeSheet) writeCSV(out *bufio.Writer) {
	details := s.columns[min(ownColumns, len(s.columns)):]
	header := []byte("stop,leg_cost,running_total")
	for _, column := range details {
		header = appendCell(append(header, ','), column.name)
	}
	fmt.Fprintf(out, "%s\n", header)
	_ = listing.Write(out, len(s.visits), func(dst []byte, i int) []byte {
		dst = s.appendStop(dst, i, appendCell)
		dst = scan.AppendNumber(append(dst, ','), s.visits[i].leg)
		dst = scan.AppendNumber(append(dst, ','), s.visits[i].total)
		for _, column := range details {
			if cell := column.cell(i); cell.IsNumber {
				dst = append(append(dst, ','), cell.Text...)
			} else {
				dst = appendCell(append(dst, ','), cell.Text)
			}
		}
		return append(dst, '\n')
	})
}

// defused puts an apostrophe before text that a spreadsheet would run.
func defused(text string) string {
	// An import may drop invisible characters, or fold full-width ones.
	shown := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	if first, _ := utf8.DecodeRuneInString(shown); strings.ContainsRune("=+-@＝＋－＠", first) {
		return "'" + text
	}
	return text
}

// appendCell makes one line of text into a cell that a spreadsheet will not run.
func appendCell(dst []byte, text string) []byte {
	text = defused(text)
	// Where the semicolon is the separator, a bare one would begin a new cell.
	if strings.ContainsAny(text, `",; `) {
		return append(append(append(dst, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
	}
	return append(dst, text...)
}
