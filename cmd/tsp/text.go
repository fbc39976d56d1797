package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/tspio"
)

// printLength prints a length on a line of its own: for people on a terminal, and
// elsewhere as a bare number with every digit.
func printLength(w io.Writer, length float64, unit tspio.Unit, round units.Rounding) error {
	text := units.Exact(length)
	if isTerminal(w) {
		text = units.Length(length, unit, round)
	}
	_, err := fmt.Fprintln(w, text)
	return err
}

// formatGap gives a share in percent. It rounds up, so that "at most" stays true.
func formatGap(gap float64) string { return fmt.Sprintf("%.2f%%", math.Ceil(1e4*gap)/100) }

func appendInt(dst []byte, v int) []byte { return strconv.AppendInt(dst, int64(v), 10) }

// appendJSON appends text as a JSON string that is printable. JSON lets some control
// characters through, and printable's escapes are JSON's too.
func appendJSON(dst []byte, text string) []byte {
	if listing.Plain(text) {
		return listing.AppendJSON(dst, text)
	}
	return append(dst, printable(string(listing.AppendJSON(nil, text)))...)
}

// printable escapes whatever, in text from a file, could steer a terminal or
// forge a line. Bytes that are not UTF-8 become U+FFFD.
func printable(text string) string {
	if listing.Plain(text) {
		return text
	}
	var b strings.Builder
	b.Grow(len(text))
	for _, r := range text {
		if unicode.IsControl(r) || r > unicode.MaxASCII && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
