package scan

import (
	"bytes"
	"encoding/json"
	"math"
)

// JSON is read as it streams by. encoding/json would hold the whole text, and
// know no line numbers.

// maxNesting bounds the recursion through arrays and objects.
const maxNesting = 100

// At reports whether the next byte that is not blank is want.
func (s *Scanner) At(want byte) bool {
	b, ok := s.Peek()
	return ok && b == want
}

// NextJSON describes the next token, for a message.
func NextJSON(s *Scanner) string { return Found(s.Word(Blank | Punctuation)) }

// list reads what stands between two brackets, by a call of item for each part.
func (s *Scanner) list(opening, closing byte, item func(i int) error) error {
	if !s.Accept(opening) {
		return s.Errorf(`want "%c", found %s`, opening, NextJSON(s))
	}
	return s.Rest(closing, item)
}

// Rest is list after the opening bracket.
func (s *Scanner) Rest(closing byte, item func(i int) error) error {
	if s.Accept(closing) {
		return nil
	}
	if s.nesting++; s.nesting > maxNesting {
		return s.TooLarge("arrays and objects are nested more than %d deep", maxNesting)
	}
	for i := 0; ; i++ {
		if err := item(i); err != nil {
			return err
		}
		switch {
		case s.Accept(closing):
			s.nesting--
			return nil
		case !s.Accept(','):
			return s.Errorf(`want "," or "%c", found %s`, closing, NextJSON(s))
		case s.At(closing):
			return s.Errorf(`a comma stands before "%c"`, closing)
		}
	}
}

// Array calls item to read each value of an array.
func (s *Scanner) Array(item func(i int) error) error { return s.list('[', ']', item) }

// Object calls member to read each value of an object. The key is in lower case
// and without underscores, since client libraries save originIndex as
// origin_index. It lasts until the next key is read.
func (s *Scanner) Object(member func(key []byte) error) error {
	return s.list('{', '}', func(int) error {
		text, err := s.quoted()
		if err != nil {
			return err
		}
		s.key, s.rawKey = s.key[:0], append(s.rawKey[:0], text...)
		for _, b := range text {
			if 'A' <= b && b <= 'Z' {
				b += 'a' - 'A'
			}
			if b != '_' {
				s.key = append(s.key, b)
			}
		}
		if !s.Accept(':') {
			return s.Errorf(`want ":" after a key, found %s`, NextJSON(s))
		}
		return member(s.key)
	})
}

// quoted reads a string. The result lasts until the scanner's next call.
func (s *Scanner) quoted() ([]byte, error) {
	if !s.At('"') {
		return nil, s.Errorf("want a string in double quotes, found %s", NextJSON(s))
	}
	size, escaped := 1, false
	for ; ; size++ {
		for s.pos+size >= len(s.buf) {
			if !s.fill() {
				return nil, s.Errorf("a quotation mark is never closed")
			}
		}
		switch s.buf[s.pos+size] {
		case '\n':
			return nil, s.Errorf("a quotation mark is not closed on its line")
		case '\\':
			size, escaped = size+1, true
		case '"':
			literal := s.buf[s.pos:][:size+1]
			s.pos += len(literal)
			if !escaped {
				return literal[1:size], nil
			}
			if !Legible(literal) { // in Shift JIS, a backslash may be half of a character
				return nil, s.Illegible(literal[1:size])
			}
			var text string
			if json.Unmarshal(AppendText(nil, literal), &text) != nil {
				return nil, s.Errorf("the string %s has a broken escape", Quote(literal[1:size]))
			}
			return []byte(text), nil
		}
	}
}

// Scalar reads any value. It returns the text of a string, a number, true or
// false, and nothing for the rest. The result lasts until the scanner's next call.
func (s *Scanner) Scalar() ([]byte, error) {
	switch b, _ := s.Peek(); b {
	case '"':
		return s.quoted()
	case '[', '{':
		return nil, s.Skip(false)
	}
	word := s.Word(Blank | Punctuation)
	if Is(word, "null") {
		return nil, nil
	}
	if _, ok := ParseCost(word); !ok && !Is(word, "true") && !Is(word, "false") && !Is(word, "nan") {
		return nil, s.Errorf("want a JSON value, found %s", Found(word))
	}
	return word, nil
}

// Text is Scalar, for a value that is kept.
func (s *Scanner) Text(dst *string) error {
	text, err := s.Scalar()
	*dst = string(AppendText(nil, bytes.TrimSpace(text)))
	return err
}

// Skip passes over a value. If it is bulk, such as a table that is not wanted, its
// parts count as progress.
func (s *Scanner) Skip(bulk bool) error {
	if bulk {
		s.Progress()
	}
	switch b, _ := s.Peek(); b {
	case '[':
		return s.Array(func(int) error { return s.Skip(bulk) })
	case '{':
		return s.Object(func([]byte) error { return s.Skip(bulk) })
	}
	_, err := s.Scalar()
	return err
}

// NumberText reads what should be a number, without the quotation marks that many
// programs put around one. The result lasts until the scanner's next call.
func (s *Scanner) NumberText() ([]byte, error) {
	if !s.At('"') {
		return s.Word(Blank | Punctuation), nil
	}
	text, err := s.quoted()
	if len(bytes.TrimSpace(text)) == 0 { // An empty word would pass for the end of the file.
		return []byte(`""`), err
	}
	return bytes.TrimSpace(text), err
}

// JSONNumber reads a number, or null as +Inf. What it is for goes in the message.
func (s *Scanner) JSONNumber(what string) (float64, error) {
	word, err := s.NumberText()
	if err != nil {
		return 0, err
	}
	v, ok := ParseCost(word)
	if !ok {
		return 0, s.Errorf("want a number for %s, found %s", what, Found(word))
	}
	return v, nil
}

// FiniteNumber is JSONNumber where null will not do.
func (s *Scanner) FiniteNumber(what string) (float64, error) {
	v, err := s.JSONNumber(what)
	if math.IsInf(v, 0) {
		return 0, s.Errorf("%s is missing", what)
	}
	return v, err
}

// Is compares a word in any letter case.
func Is(word []byte, want string) bool { return bytes.EqualFold(word, []byte(want)) }
