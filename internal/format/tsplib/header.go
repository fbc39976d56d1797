package tsplib

import (
	"bytes"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tsp/tsp/internal/format/scan"
)

// isField reports whether key names a value in a TSPLIB header.
func isField(key string) bool {
	switch key {
	case "NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT",
		"EDGE_DATA_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE", "OPTIMUM", "BEST_KNOWN":
		return true
	}
	return false
}

// isSection reports whether key has the form of a section's keyword.
func isSection(key string) bool {
	return strings.HasSuffix(key, "_SECTION") && strings.Trim(key, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == ""
}

// Recognize reports whether a file that begins with head is TSPLIB. NAME and TYPE
// are likely column names too, so a field counts only with its colon, and outside
// what could be a row of a table.
func Recognize(head []byte) bool {
	for line := range bytes.Lines(head) {
		key, _ := SplitKeyword(line)
		switch {
		case IsComment(line):
			return true
		case bytes.ContainsAny(line, ",;"):
		case isField(key) && bytes.ContainsAny(line, ":="), isSection(key):
			return true
		}
	}
	return false
}

// IsComment reports whether line is a TSPLIB comment, which may say anything.
func IsComment(line []byte) bool {
	key, _, hasColon := bytes.Cut(line, []byte(":"))
	return hasColon && scan.Is(bytes.TrimSpace(key), "COMMENT")
}

func upper(text []byte) string { return strings.ToUpper(string(text)) }

// SplitKeyword splits "key : value", whose colon is optional and may be an equals sign.
func SplitKeyword(line []byte) (key string, value []byte) {
	line = bytes.TrimFunc(line, isSpace)
	end := bytes.IndexFunc(line, func(r rune) bool { return r == ':' || r == '=' || isSpace(r) })
	if end < 0 {
		return upper(line), nil
	}
	if value = bytes.TrimSpace(line[end:]); len(value) > 0 && (value[0] == ':' || value[0] == '=') {
		value = value[1:]
	}
	return upper(line[:end]), bytes.TrimSpace(value)
}

func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r < utf8.RuneSelf && scan.ClassOf[r] == scan.Blank
}

// A header is the fields of a TSPLIB file, problem or tour, as far as it is read.
type header struct {
	name      string
	comments  []string
	dimension int               // 0 until it is known
	fields    map[string]string // the others, in upper case; "" for a section that has come
	ended     bool              // by EOF
}

// read takes in a file's fields, and calls handle for each of them and at the
// start of each section. It stops at the end of the file.
func (h *header) read(s *scan.Scanner, handle func(key, value string) error) error {
	h.fields = make(map[string]string)
	for {
		first, ok := s.Peek()
		if !ok {
			return nil
		}
		if len(h.fields) == 0 && h.name == "" && isTitle(s.Head()) {
			line, _ := s.NextLine()
			h.comments = append(h.comments, string(scan.AppendText(nil, bytes.TrimSpace(line))))
			continue
		}
		if first == '#' {
			s.NextLine()
			continue
		}
		key, text := NextKeyword(s)
		var err error
		switch {
		case key == "EOF" && len(text) == 0:
			h.ended = true
			return readPastEOF(s)
		case key == "NAME":
			h.name = string(scan.AppendText(nil, text))
		case key == "COMMENT":
			h.comments = append(h.comments, string(scan.AppendText(nil, text)))
		case scan.StartsNumber(first):
			err = s.Errorf("the number %s is outside any section", scan.Quote(key))
		case isField(key) || isSection(key):
			if err = h.set(s, key, upper(text)); err == nil {
				err = handle(key, upper(text))
			}
		default:
			err = s.Errorf("%s is not a TSPLIB keyword", scan.Quote(key))
		}
		if err != nil {
			return err
		}
	}
}

// isTitle reports whether the line that begins head is neither data nor meant as a
// keyword's, as a misspelt "DIMENSON: 5" is.
func isTitle(head []byte) bool {
	line, _, _ := bytes.Cut(head, []byte("\n"))
	key, _ := SplitKeyword(line)
	name, _, hasColon := bytes.Cut(line, []byte(":"))
	shouts := hasColon && len(bytes.Trim(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_ ")) == 0
	return !isField(key) && key != "EOF" && !strings.Contains(key, "_") && !shouts && !scan.StartsNumber(line[0])
}

// NextKeyword reads a field's line, or a section's keyword: its data may begin
// on the same line.
func NextKeyword(s *scan.Scanner) (key string, value []byte) {
	head := s.Head()
	end := bytes.IndexAny(head, " \t\n:")
	if end > 0 && isSection(upper(head[:end])) {
		key = upper(head[:end])
		s.Advance(len(head) - len(bytes.TrimLeft(head[end:], " \t:")))
		return key, nil
	}
	line, _ := s.NextLine()
	return SplitKeyword(line)
}

// nextWord returns the start of the next word, and does not move past it.
func nextWord(s *scan.Scanner) []byte {
	const enough = 32
	s.Peek()
	head := s.HeadOf(enough)
	if end := bytes.IndexFunc(head, isSpace); end > 0 {
		return head[:end]
	}
	return head
}

func (h *header) set(s *scan.Scanner, key, value string) error {
	if old, again := h.fields[key]; again && (old != value || !isField(key)) {
		return s.Errorf("%s comes twice", key)
	}
	h.fields[key] = value
	if key != "DIMENSION" {
		return nil
	}
	n, ok := scan.ParseNumber([]byte(value))
	if !ok || n < 1 || n != math.Trunc(n) {
		return s.Errorf("DIMENSION is %s, want a whole number from 1 up", scan.Quote(value))
	}
	if n > float64(s.MostStops()) {
		return s.TooLarge("DIMENSION is %s, the limit is %d points, or %d cities for a matrix",
			scan.AppendNumber(nil, n), s.MostStops(), s.Options.MostInMatrix())
	}
	h.dimension = int(n)
	return nil
}

func (h *header) has(key string) bool {
	_, ok := h.fields[key]
	return ok
}

// readPastEOF makes sure that nothing is dropped, and that gzip sees its checksum.
func readPastEOF(s *scan.Scanner) error {
	for word := s.Word(scan.Blank); len(word) > 0; word = s.Word(scan.Blank) {
		if !isEOF(word) {
			return s.Errorf("%s follows EOF", scan.Quote(word))
		}
	}
	return nil
}

func isEOF(word []byte) bool { return bytes.EqualFold(word, []byte("EOF")) }

// FileType drops the remark that some TYPE lines have, as in "TSP (M.~Hofmeister)".
func FileType(value string) string {
	kind, _, _ := strings.Cut(value, "(")
	return strings.TrimSpace(kind)
}
