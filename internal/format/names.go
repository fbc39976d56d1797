package format

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Words splits a column's name or a key into words, in lower case and without
// accents. A word ends at anything but a letter, and where camel case begins
// another: "stopLat", "stop_lat" and "Stop (LAT)" all give stop and lat.
func Words(name string) []string {
	var letters []rune
	for _, r := range norm.NFD.String(name) {
		if !unicode.Is(unicode.Mn, r) {
			letters = append(letters, r)
		}
	}
	var text strings.Builder
	for i, r := range letters {
		if i > 0 && unicode.IsUpper(r) &&
			(unicode.IsLower(letters[i-1]) || i+1 < len(letters) && unicode.IsLower(letters[i+1])) {
			text.WriteByte(' ')
		}
		text.WriteRune(unicode.ToLower(r))
	}
	return strings.FieldsFunc(text.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}

// HasWord reports whether any of words is in the list, whose items are separated by spaces.
func HasWord(words []string, list string) bool {
	for item := range strings.FieldsSeq(list) {
		if slices.Contains(words, item) {
			return true
		}
	}
	return false
}
