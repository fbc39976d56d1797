package tspio

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/output/routefile"
)

// maxFieldText keeps a header line within the fixed buffers of other solvers,
// which would take the rest of a longer one for a new line.
const maxFieldText = 200

// writeName writes the NAME line, and cuts a name that is too long for it.
func writeName(w *bufio.Writer, name string) {
	name, _ = cutText(strings.TrimSpace(routefile.PlainText(name)))
	if name == "" {
		name = "unnamed"
	}
	fmt.Fprintf(w, "NAME: %s\n", name)
}

// commentLines returns a comment as COMMENT lines.
func commentLines(comment string) (string, error) {
	var lines strings.Builder
	for line := range strings.Lines(comment) {
		rest := strings.TrimSpace(routefile.PlainText(line))
		for more := true; more; more = rest != "" {
			line, rest = cutText(rest)
			lines.WriteString("COMMENT: " + line + "\n")
		}
		if lines.Len() > scan.MaxComment {
			return "", fmt.Errorf("%w: the comment takes more than %d KiB", tsp.ErrTooLarge, scan.MaxComment>>10)
		}
	}
	return lines.String(), nil
}

// cutText splits valid UTF-8 after at most maxFieldText bytes, at a space if it can.
func cutText(text string) (line, rest string) {
	if len(text) <= maxFieldText {
		return text, ""
	}
	end := strings.LastIndexByte(text[:maxFieldText], ' ')
	if end <= 0 {
		end = maxFieldText
		for !utf8.RuneStart(text[end]) {
			end--
		}
	}
	return text[:end], strings.TrimLeft(text[end:], " ")
}
