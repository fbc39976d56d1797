package scan

import (
	"bytes"
	"fmt"
	"unicode/utf8"
)

// People write 12.5 or 12,5, and 1,234.5 or 1.234,5. Most numbers show which
// mark is the decimal one, but 1,234 and 1.234 do not. Such a number is read as a
// fraction unless the mark is known by then, and at the end of the file
// checkDecimals refuses the reading if the other numbers do not bear it out. So
// one pass is enough.

// Decimals is what a file's numbers have shown of its decimal mark.
type Decimals struct {
	known  byte     // from the options, or from a number such as 1.234,5
	usual  byte     // what goes with the file's separator
	strict bool     // the usual mark needs no proof
	point  sighting // of a decimal point
	comma  sighting
	whole  bool // a number from 1 to 999 had no mark, so it may be 1,234's smaller kin
}

// A sighting is the first use of a mark as the decimal one.
type sighting struct {
	text   string
	line   int  // 0 if there was none
	proven bool // by this number or a later one
}

func newDecimals(mark DecimalMark) Decimals {
	d := Decimals{usual: '.', strict: true}
	switch mark {
	case DecimalPoint:
		d.known = '.'
	case DecimalComma:
		d.known = ','
	}
	return d
}

// SeparatedBy takes a hint from a table's separator. Spreadsheets choose the
// semicolon where the comma is the decimal mark, and the tab anywhere.
func (d *Decimals) SeparatedBy(separator byte) {
	d.strict = separator == ','
	if separator == ';' {
		d.usual = ','
	}
}

// PointsArePlain reports whether one more decimal point would teach nothing.
func (d *Decimals) PointsArePlain() bool {
	return d.known == '.' || d.known == 0 && (d.point.proven || d.strict && d.point.line > 0)
}

func (d *Decimals) sawWhole(v float64) { d.whole = d.whole || v != 0 && -1000 < v && v < 1000 }

// Number reads a finite number of a table or a TSPLIB file.
func (s *Scanner) Number(text []byte) (float64, bool) {
	d := &s.Decimals
	if d.PointsArePlain() {
		if v, ok := ParseNumber(text); ok {
			return v, true
		}
	} else if v, ok := ParseWhole(text); ok {
		d.sawWhole(v)
		return v, true
	}
	n, ok := ParseLocal(text, d.known, &s.scrap)
	switch {
	case !ok:
		return 0, false
	case n.mark == 0:
		d.sawWhole(n.Value)
		return n.Value, true
	case n.grouped:
		d.known = n.mark
	}
	seen := &d.point
	if n.mark == ',' {
		seen = &d.comma
	}
	if seen.line == 0 {
		seen.text, seen.line = string(text), s.Last
	}
	seen.proven = seen.proven || !n.doubtful
	return n.Value, true
}

// Cost is number, with the usual spellings of +Inf.
func (s *Scanner) Cost(text []byte) (float64, bool) {
	if v, ok := s.Number(text); ok {
		return v, true
	}
	return ParseInfinity(text)
}

// WhyNoNumber says why number refused text.
func (s *Scanner) WhyNoNumber(text []byte) string {
	switch {
	case len(text) == 0:
		return "the value is missing"
	case IsLocalNumber(text):
		return fmt.Sprintf("%s is not a number where the decimal mark is %q", Quote(text), s.Decimals.known)
	case isNumber(bytes.ReplaceAll(text, []byte(","), nil)):
		return Quote(text) + " has a comma that is neither a decimal mark nor between thousands"
	case bytes.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }):
		return Quote(text) + " is not a plain number; use the digits 0-9, a decimal mark and a sign"
	}
	return Quote(text) + " is not a finite number"
}

// CheckDecimals refuses a file whose numbers may have been misread.
func (s *Scanner) CheckDecimals() error {
	d := &s.Decimals
	ask := func(line int, cause string) error {
		return s.Ambiguous(line, cause, "Decimal", string(DecimalPoint), string(DecimalComma))
	}
	seen, mark := d.point, byte('.')
	if seen.line == 0 {
		seen, mark = d.comma, ','
	}
	switch {
	case s.Options.Decimal != "":
	case d.point.line > 0 && d.comma.line > 0:
		return ask(max(d.point.line, d.comma.line), fmt.Sprintf("the numbers %s (line %d) and %s (line %d) differ in their decimal mark",
			Quote(d.point.text), d.point.line, Quote(d.comma.text), d.comma.line))
	case seen.line > 0 && !seen.proven && (mark != d.usual || d.whole && !d.strict):
		return ask(seen.line, fmt.Sprintf("the %q in %s could be a decimal mark or separate thousands", mark, Quote(seen.text)))
	}
	return nil
}

const typesetMinus = "−"

// A LocalNumber is a number, and how it was written.
type LocalNumber struct {
	Value    float64
	mark     byte // the decimal mark that it has or implies; 0 if neither
	grouped  bool // the other mark separates its thousands
	doubtful bool // its mark could separate thousands as well
}

// IsLocalNumber reports whether text is a number with either decimal mark.
func IsLocalNumber(text []byte) bool {
	if len(text) == 0 || !StartsNumber(text[0]) && !bytes.HasPrefix(text, []byte(typesetMinus)) {
		return false
	}
	if isNumber(text) {
		return true
	}
	var scrap []byte
	_, ok := ParseLocal(text, 0, &scrap)
	return ok
}

// ParseLocal reads a number whose decimal mark is known, or either if that is 0.
// It builds the plain spelling in scrap.
func ParseLocal(text []byte, known byte, scrap *[]byte) (n LocalNumber, ok bool) {
	plain := (*scrap)[:0]
	switch {
	case bytes.HasPrefix(text, []byte("-")), bytes.HasPrefix(text, []byte(typesetMinus)):
		plain = append(plain, '-')
		_, size := utf8.DecodeRune(text)
		text = text[size:]
	case bytes.HasPrefix(text, []byte("+")):
		plain, text = append(plain, '+'), text[1:]
	}
	_, end := digits(text, 0, 0)
	plain = append(plain, text[:end]...)
	rest := text[end:]
	if 1 <= end && end <= 3 && text[0] != '0' {
		separator, size := utf8.DecodeRune(rest)
		isMark := separator == '.' || separator == ','
		groups := countGroups(rest, size)
		switch {
		case groups == 0, isMark && byte(separator) == known, !isMark && !isGroupSpace(rest[:size]):
		case isMark && known == 0 && groups == 1 && !hasMark(rest[size+3:]):
			n.doubtful = len(rest) == size+3
		default:
			for range groups {
				plain, rest = append(plain, rest[size:size+3]...), rest[size+3:]
			}
			if isMark {
				n.mark, n.grouped = '.'+','-byte(separator), true
			}
		}
	}
	if hasMark(rest) {
		if n.grouped && rest[0] != n.mark || rest[0] == ',' && (end == 0 || len(rest) == 1 || rest[1]-'0' > 9) {
			return n, false
		}
		n.mark, plain, rest = rest[0], append(plain, '.'), rest[1:]
	} else if len(rest) > 0 && rest[0] != 'e' && rest[0] != 'E' {
		return n, false
	}
	plain = append(plain, rest...)
	*scrap = plain
	n.Value, ok = ParseNumber(plain)
	return n, ok && (known == 0 || n.mark == 0 || n.mark == known)
}

func hasMark(text []byte) bool { return len(text) > 0 && (text[0] == '.' || text[0] == ',') }

// countGroups counts how often text repeats its first size bytes and three digits.
func countGroups(text []byte, size int) (count int) {
	for pos := 0; size > 0 && bytes.HasPrefix(text[pos:], text[:size]); count++ {
		_, end := digits(text, pos+size, 0)
		if end != pos+size+3 {
			break
		}
		pos = end
	}
	return count
}

// isGroupSpace reports whether text can only be a thousands separator.
func isGroupSpace(text []byte) bool {
	switch string(text) {
	case " ", "'", "’", "\u00a0", "\u202f", "\xa0": // the last is a no-break space in Windows-1252
		return true
	}
	return false
}
