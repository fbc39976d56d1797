package scan

import (
	"bytes"
	"unicode/utf8"
)

// maxRaw is the most JSON that Raw holds of one file.
const maxRaw = 1 << 30

// A RawValue is a JSON value whose meaning is not known yet, since it depends on
// what comes after it.
type RawValue struct {
	Text []byte
	Line int
}

// Key returns the key that Object last read, as the file spells it.
func (s *Scanner) Key() string {
	if utf8.Valid(s.rawKey) {
		return string(s.rawKey)
	}
	return string(AppendText(nil, s.rawKey))
}

// KeyHasUnderscore reports whether Object dropped one from the key that it last read.
func (s *Scanner) KeyHasUnderscore() bool { return len(s.key) < len(s.rawKey) }

// Raw passes over a value, checks its syntax, and returns its text. Each array or
// object that has any content counts as progress, so the value may be a whole table.
func (s *Scanner) Raw() (RawValue, error) {
	s.Peek()
	raw, start := RawValue{Line: s.Line}, s.offset()
	s.keep, s.keeping = start, true
	err := s.skipRaw()
	s.keeping = false
	// Only a scanner that is still reading reuses its buffer.
	if raw.Text = s.buf[start-s.dropped : s.pos]; s.r != nil {
		s.held += len(raw.Text)
		raw.Text = bytes.Clone(raw.Text)
	}
	return raw, err
}

func (s *Scanner) skipRaw() (err error) {
	filled := false
	switch b, _ := s.Peek(); b {
	case '[':
		err = s.Array(func(int) error {
			if filled = true; s.skipPlainNumbers() && s.At(']') {
				return s.Errorf(`a comma stands before "]"`)
			}
			return s.skipRaw()
		})
	case '{':
		err = s.Object(func([]byte) error { filled = true; return s.skipRaw() })
	default:
		_, err = s.Scalar()
	}
	if filled {
		s.Progress()
	}
	if err == nil && int64(s.held)+s.offset()-s.keep > maxRaw {
		err = s.TooLarge("the values under the keys of an object take more than the limit of %d GiB", maxRaw>>30)
	}
	return err
}

// skipPlainNumbers is the fast path for the rows of a matrix. It passes over whole numbers and fractions that a comma
// follows, and reports whether there were any. They do not count as progress.
func (s *Scanner) skipPlainNumbers() bool {
	var numbers [32]float64
	fruitful, total := s.fruitful, 0
	for count := len(numbers); count == len(numbers); total += count {
		count = s.PlainNumbers(numbers[:], ',', true)
	}
	s.fruitful = fruitful
	return total > 0
}

// Within returns a scanner of a value that Raw returned, with the same name and options.
func (s *Scanner) Within(v RawValue) *Scanner {
	return &Scanner{
		Name: s.Name, invalid: s.invalid, Options: s.Options, Decimals: newDecimals(s.Options.Decimal),
		buf: v.Text, Line: v.Line, Last: v.Line, ended: true,
	}
}
