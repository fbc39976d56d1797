// Package routefile has the parts that the files of routes and of plans are made of. A user's
// text stays text in all of them.
package routefile

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/output/listing"
)

// PlainText puts a space for all that a reader or a terminal could act on.
func PlainText(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) {
			return ' '
		}
		return r
	}, text)
}

// Line returns a label as one line of text.
func Line(label string) string {
	if !listing.Plain(label) {
		label = PlainText(label)
	}
	return strings.TrimSpace(label)
}

// NameKey is the same for a label and for what any file makes of it. A spreadsheet may
// have kept the apostrophe before a formula, or dropped it, and XML has U+FFFD in place of
// the two characters after it.
func NameKey(name string) string {
	return Defused(strings.Map(func(r rune) rune {
		if '\ufffd' <= r && r <= '\uffff' {
			return -1
		}
		return r
	}, Line(name)))
}

// xmlEscaper replaces markup, and all that XML forbids and PlainText leaves.
var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\ufffe", "\ufffd", "\uffff", "\ufffd")

// AppendXML appends one line of text as the content of an element.
func AppendXML(dst []byte, text string) []byte {
	if !listing.Plain(text) {
		text = xmlEscaper.Replace(text)
	}
	return append(dst, text...)
}

// appendDegrees writes an angle without an exponent, which GPX does not allow.
func appendDegrees(dst []byte, angle float64) []byte {
	return strconv.AppendFloat(dst, angle, 'f', -1, 64)
}
