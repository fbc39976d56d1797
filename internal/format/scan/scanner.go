package scan

import (
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/tsp/tsp"
)

// The scanner reads ChunkSize bytes at a time, and Head shows HeadSize.
const (
	ChunkSize = 64 << 10
	HeadSize  = 4096
)

// A Scanner hands out a file's text by lines or by words, with every line ending
// turned into "\n". The slices that it returns last until its next call.
//
// A failure to read looks like the end of the text, so that parsers need not
// check for one at each step: outcome puts it before whatever they made of that.
// Nothing depends on how far the scanner has read ahead of its parser.
type Scanner struct {
	Name    string
	invalid error // what a broken file matches
	Options Options
	r       io.Reader
	Workers int // for long lists; 0 means GOMAXPROCS
	// IsConverted is true if a byte-order mark or an option gave the text's encoding.
	IsConverted bool

	buf     []byte
	pos     int
	Line    int // of buf[pos]
	Last    int // the line that messages name: that of the last text handed out
	afterCR bool
	total   int64
	ended   bool
	failure error
	starved bool // the parser has asked for text past the end

	dropped  int64 // the offset of buf
	fruitful int64 // the offset at the last call of progress

	Warnings []Warning

	Decimals Decimals
	scrap    []byte // for parseLocal
	nesting  int    // of JSON's arrays and objects
	key      []byte // JSON's last
	rawKey   []byte // the same, as the file spells it

	keeping bool // Raw needs the text from the offset keep on
	keep    int64
	held    int // the bytes that Raw has returned
}

// New returns a scanner of the text in r. The error of a broken file matches invalid.
func New(r io.Reader, name string, invalid error, options Options) *Scanner {
	s := &Scanner{Name: name, invalid: invalid, Options: options, Line: 1, Decimals: newDecimals(options.Decimal)}
	var err error
	if r == nil {
		s.fail(errors.New("the reader is nil"))
	} else if s.r, s.IsConverted, err = decode(r, options.Encoding); err != nil {
		s.fail(err)
	}
	return s
}

// Outcome returns the failure to read, if there was one, unless err is about the
// text before it.
func (s *Scanner) Outcome(err error) error {
	if s.failure != nil && (s.starved || err == nil) {
		return s.failure
	}
	return err
}

// Progress tells the scanner that its text has yielded data. See maxIdle.
func (s *Scanner) Progress() { s.fruitful = s.offset() }

func (s *Scanner) offset() int64 { return s.dropped + int64(s.pos) }

// idle returns how much text has been read past the last that yielded data.
func (s *Scanner) idle() int64 { return s.dropped + int64(len(s.buf)) - s.fruitful }

// ErrorAt returns the error of a broken file. The line may be 0.
func (s *Scanner) ErrorAt(line int, format string, args ...any) error {
	return &Error{File: s.Name, Line: line, Err: fmt.Errorf("%w: %s", s.invalid, fmt.Sprintf(format, args...))}
}

// Errorf is ErrorAt the line that was last read.
func (s *Scanner) Errorf(format string, args ...any) error {
	return s.ErrorAt(s.Last, format, args...)
}

// TooLarge returns the error of a file that passes a limit.
func (s *Scanner) TooLarge(format string, args ...any) error {
	return &Error{File: s.Name, Line: s.Last, Err: fmt.Errorf("%w: %s", tsp.ErrTooLarge, fmt.Sprintf(format, args...))}
}

// TooManyPoints is TooLarge for MostStops.
func (s *Scanner) TooManyPoints() error {
	return s.TooLarge("there are more points than the limit of %d", s.MostStops())
}

// TooManyStops is TooLarge for the stops of a matrix.
func (s *Scanner) TooManyStops() error {
	return s.TooLarge("there are more stops than the limit of %d for a matrix", s.Options.MostInMatrix())
}

// Warn notes that the file was read in one way, but may be meant in another. The text
// should name the place, and the flag that settles it. The line may be 0.
func (s *Scanner) Warn(line int, format string, args ...any) {
	s.Warnings = append(s.Warnings, Warning{line, fmt.Sprintf(format, args...)})
}

// Ambiguous asks for an option, by the name of its field.
func (s *Scanner) Ambiguous(line int, cause, option string, values ...string) error {
	return &Error{File: s.Name, Line: line, Err: s.invalid, Ambiguity: &Ambiguity{cause, option, values}}
}

// fail ends the text because of err, which arose at the end of the buffer.
func (s *Scanner) fail(err error) {
	var source sourceError
	if errors.As(err, &source) {
		err = source.error
	} else if !errors.Is(err, tsp.ErrTooLarge) {
		err = fmt.Errorf("%w: %w", s.invalid, err)
	}
	line := 0
	if s.total > 0 {
		line = s.Line + bytes.Count(s.buf[s.pos:], []byte{'\n'})
	}
	s.ended, s.failure = true, &Error{File: s.Name, Line: line, Err: err}
}

// fill drops the text before pos and reads more. It reports false at the end.
func (s *Scanner) fill() bool {
	switch {
	case s.ended:
		s.starved = true
		return false
	case s.idle() > MaxIdle:
		s.fail(fmt.Errorf("%w: a line, a header or a blank stretch is longer than the limit of %d MiB",
			tsp.ErrTooLarge, MaxIdle>>20))
		return true
	case s.total > s.mostBytes(maxText):
		s.fail(fmt.Errorf("%w: the text is longer than the limit of %s", tsp.ErrTooLarge, Size(s.mostBytes(maxText))))
		return true
	}
	drop := s.pos
	if s.keeping {
		drop = int(s.keep - s.dropped)
	}
	if drop > 0 {
		s.dropped, s.buf, s.pos = s.dropped+int64(drop), s.buf[:copy(s.buf, s.buf[drop:])], s.pos-drop
	}
	kept := len(s.buf)
	s.buf = Grow(s.buf, ChunkSize, 0)
	n, err := s.r.Read(s.buf[kept : kept+ChunkSize])
	s.total += int64(n)
	chunk := s.unifyLineEnds(s.buf[kept : kept+n])
	if at := bytes.IndexByte(chunk, 0); at >= 0 {
		chunk, err = chunk[:at], errors.New("this is not text: it has a zero byte")
	}
	s.buf = s.buf[:kept+len(chunk)]
	if errors.Is(err, io.EOF) && s.total <= s.mostBytes(maxText) {
		s.ended = true
	} else if err != nil && !errors.Is(err, io.EOF) {
		s.fail(err)
	}
	return true
}

// unifyLineEnds turns "\r\n" and "\r" into "\n", in place.
func (s *Scanner) unifyLineEnds(chunk []byte) []byte {
	if !s.afterCR && bytes.IndexByte(chunk, '\r') < 0 {
		return chunk
	}
	out, afterCR := chunk[:0], s.afterCR
	for _, b := range chunk {
		if b == '\r' {
			out = append(out, '\n')
		} else if b != '\n' || !afterCR {
			out = append(out, b)
		}
		afterCR = b == '\r'
	}
	s.afterCR = afterCR
	return out
}

// Classes of bytes, as bits.
const (
	Blank       = 1 << iota
	Punctuation // JSON's
)

// ClassOf gives each byte its class.
var ClassOf = [256]uint8{
	' ': Blank, '\t': Blank, '\n': Blank, '\v': Blank, '\f': Blank,
	0x1a: Blank, // DOS's end-of-file mark
	',':  Punctuation, '[': Punctuation, ']': Punctuation, '{': Punctuation, '}': Punctuation,
}

// Head returns the next few thousand bytes, and does not move past them.
func (s *Scanner) Head() []byte { return s.HeadOf(HeadSize) }

// HeadOf is Head with a size.
func (s *Scanner) HeadOf(size int) []byte {
	for len(s.buf)-s.pos < size {
		if !s.fill() {
			return s.buf[s.pos:]
		}
	}
	return s.buf[s.pos:][:size]
}

// SkipBlankLines moves to the start of the next line that has text, and returns
// the size of the blanks before that text: in a table they may be empty cells.
func (s *Scanner) SkipBlankLines() (indent int, ok bool) {
	for {
		for s.pos+indent < len(s.buf) {
			switch b := s.buf[s.pos+indent]; {
			case ClassOf[b] != Blank:
				s.Last = s.Line
				return indent, true
			case b == '\n':
				s.pos, s.Line, indent = s.pos+indent+1, s.Line+1, 0
			default:
				indent++
			}
		}
		if !s.fill() {
			return 0, false
		}
	}
}

// Peek moves to the next byte that is not blank, and returns it.
func (s *Scanner) Peek() (b byte, ok bool) {
	for {
		for ; s.pos < len(s.buf); s.pos++ {
			b := s.buf[s.pos]
			if ClassOf[b] != Blank {
				s.Last = s.Line
				return b, true
			}
			if b == '\n' {
				s.Line++
			}
		}
		if !s.fill() {
			return 0, false
		}
	}
}

// Accept moves past the next byte that is not blank, if it is want.
func (s *Scanner) Accept(want byte) bool {
	if b, ok := s.Peek(); !ok || b != want {
		return false
	}
	s.pos++
	return true
}

// Word skips blanks, and returns the text up to a byte of the given classes. It
// is empty only at the end.
func (s *Scanner) Word(until uint8) []byte {
	if _, ok := s.Peek(); !ok {
		return nil
	}
	size := 1
	for {
		rest := s.buf[s.pos:]
		for size < len(rest) && ClassOf[rest[size]]&until == 0 {
			size++
		}
		if size < len(rest) || !s.fill() {
			s.pos += size
			return s.buf[s.pos-size : s.pos]
		}
	}
}

// NextLine returns the rest of the current line, without its ending.
func (s *Scanner) NextLine() (line []byte, ok bool) {
	for searched := 0; ; {
		rest := s.buf[s.pos:]
		if at := bytes.IndexByte(rest[searched:], '\n'); at >= 0 {
			s.pos += searched + at + 1
			s.Last = s.Line
			s.Line++
			return rest[:searched+at], true
		}
		searched = len(rest)
		if !s.fill() {
			break
		}
	}
	line, s.pos = s.buf[s.pos:], len(s.buf)
	if len(line) == 0 {
		return nil, false
	}
	s.Last = s.Line
	return line, true
}

// Advance moves past size bytes that Head has shown, none of which ends a line.
func (s *Scanner) Advance(size int) { s.pos += size }

// Take returns and moves past size bytes that Head has shown.
func (s *Scanner) Take(size int) []byte {
	text := s.buf[s.pos:][:size]
	s.pos, s.Line = s.pos+size, s.Line+bytes.Count(text, []byte{'\n'})
	return text
}

// Buffered returns how many bytes have been read but not yet handed out.
func (s *Scanner) Buffered() int { return len(s.buf) - s.pos }

// PlainNumbers is the fast path for matrices. It reads numbers such as 12, and
// with points set such as 3.45, into dst, each followed directly by the separator,
// for which a line end may stand if it is a space. It stops before anything else,
// and at the end of the buffer, and returns how many it read.
func (s *Scanner) PlainNumbers(dst []float64, separator byte, points bool) int {
	buf, pos, line, count := s.buf, s.pos, s.Line, 0
	last, fruitful := 0, 0
	for count < len(dst) {
		for pos < len(buf) && ClassOf[buf[pos]] == Blank {
			if buf[pos] == '\n' {
				line++
			}
			pos++
		}
		whole, end := leadingDigits(buf, pos)
		if end == pos || end == len(buf) {
			break
		}
		v := float64(int64(whole))
		if buf[end] == '.' && points {
			point := end
			if whole, end = digits(buf, point+1, whole); end == len(buf) || end-pos > exactDigits {
				break
			}
			v = float64(int64(whole)) / powersOfTen[end-point-1]
		}
		if end-pos > exactDigits {
			break
		}
		numberEnd := end
		if buf[end] == separator {
			end++
		} else if separator != ' ' || ClassOf[buf[end]] != Blank {
			break
		}
		dst[count], pos, last, fruitful = v, end, line, numberEnd
		count++
	}
	s.pos, s.Line = pos, line
	if count > 0 {
		s.Last, s.fruitful = last, s.dropped+int64(fruitful)
	}
	return count
}
