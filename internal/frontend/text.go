package frontend

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/output/listing"
)

// FormatGap gives a share in percent. It rounds up, so that "at most" stays true.
func FormatGap(gap float64) string { return fmt.Sprintf("%.2f%%", math.Ceil(1e4*gap)/100) }

func appendInt(dst []byte, v int) []byte { return strconv.AppendInt(dst, int64(v), 10) }

// AppendJSON appends text as a JSON string that is printable. JSON lets some control
// characters through, and Printable's escapes are JSON's too.
func AppendJSON(dst []byte, text string) []byte {
	if listing.Plain(text) {
		return listing.AppendJSON(dst, text)
	}
	return append(dst, Printable(string(listing.AppendJSON(nil, text)))...)
}

// Printable escapes whatever, in text from a file, could steer a terminal or
// forge a line. Bytes that are not UTF-8 become U+FFFD.
func Printable(text string) string {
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
