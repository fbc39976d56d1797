package scan

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// AppendText appends a name, a comment or a label to dst as UTF-8. One that is
// not UTF-8 already is taken as Windows-1252. No cost depends on the choice.
func AppendText(dst, text []byte) []byte {
	if utf8.Valid(text) {
		return append(dst, text...)
	}
	for _, b := range text {
		dst = utf8.AppendRune(dst, charmap.Windows1252.DecodeByte(b))
	}
	return dst
}

// Legible reports whether text is UTF-8, or reads as words in Windows-1252.
// Other code pages show there as stray symbols, or as long runs of accents.
func Legible(text []byte) bool {
	const longestRun = 3
	if utf8.Valid(text) {
		return true
	}
	run := 0
	for _, b := range text {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		r := charmap.Windows1252.DecodeByte(b)
		if run++; run > longestRun || !unicode.IsLetter(r) && !strings.ContainsRune("\u00a0€£°·´‘’„“”«»–—…®™", r) {
			return false
		}
	}
	return true
}

// Illegible asks for the code page of text.
func (s *Scanner) Illegible(text []byte) error {
	return s.Ambiguous(s.Last, "the text "+Quote(text)+" is neither UTF-8 nor Windows-1252",
		"Encoding", "windows-1250", "windows-1251", "shift_jis")
}
