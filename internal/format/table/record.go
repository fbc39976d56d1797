package table

import (
	"bytes"
	"regexp"
	"slices"

	"github.com/tsp/tsp/internal/format/scan"
)

// A recordReader splits text into rows of cells, with RFC 4180's quoting. Unlike
// encoding/csv, it allocates nothing for a row.
type recordReader struct {
	s         *scan.Scanner
	separator byte
	cells     [][]byte
	unquoted  []byte

	source  func() (record, error) // if not nil, it gives the rows in place of the text
	waiting []record               // rows of the sample, which come before any others
	failure error                  // what ended the sample
}

// A record is a row.
type record struct {
	cells [][]byte // nil at the end
	line  int
}

// String spells the row for a message.
func (r record) String() string {
	return scan.Quote(scan.AppendText(nil, bytes.Join(trimCells(r.cells), []byte(","))))
}

// at returns the cell in a column, or nil if there is none.
func (r record) at(column int) []byte {
	if column < 0 || column >= len(r.cells) {
		return nil
	}
	return r.cells[column]
}

// width counts the cells up to the last that has text.
func (r record) width() int { return len(trimCells(r.cells)) }

// numbers counts the cells that hold one.
func (r record) numbers() int { return count(r.cells, scan.IsLocalNumber) }

// trimCells drops the empty cells at the end of a row.
func trimCells(row [][]byte) [][]byte {
	for len(row) > 0 && !hasText(row[len(row)-1]) {
		row = row[:len(row)-1]
	}
	return row
}

// newRecordReader finds the separator, or takes it from Excel's line "sep=;".
func newRecordReader(s *scan.Scanner) *recordReader {
	head := s.HeadOf(scan.ChunkSize)
	line, _, _ := bytes.Cut(head, []byte("\n"))
	if line = bytes.Trim(line, `" `); len(line) == len("sep=;") && scan.Is(line[:4], "sep=") {
		r := &recordReader{s: s, separator: line[4]}
		s.NextLine()
		return r
	}
	return &recordReader{s: s, separator: findSeparator(head)}
}

// sample returns copies of the first rows, and reports whether they are all. An error
// ends it, and comes again when the reading gets there.
func (r *recordReader) sample() (rows []record, whole bool) {
	var (
		text  []byte // earlier rows keep the old arrays when these grow
		cells [][]byte
	)
	for len(rows) < sampleSize && len(text)+len(cells) < sampleBytes {
		row, err := r.next()
		if r.failure = err; err != nil || row == nil {
			return rows, err == nil
		}
		for _, cell := range row {
			text = append(text, cell...)
			cells = append(cells, slices.Clip(text[len(text)-len(cell):]))
		}
		rows = append(rows, record{slices.Clip(cells[len(cells)-len(row):]), r.s.Last})
		r.s.Progress()
	}
	return rows, false
}

// each calls use for the remaining rows, which last until it returns.
func (r *recordReader) each(use func(row record) error) error {
	for {
		row, err := r.next()
		if err != nil || row == nil {
			return err
		}
		r.s.Progress()
		if err := use(record{row, r.s.Last}); err != nil {
			return err
		}
	}
}

// atText reports whether the next row is the one at the scanner.
func (r *recordReader) atText() bool {
	return len(r.waiting) == 0 && r.failure == nil && r.source == nil
}

// next returns the trimmed cells of the next row that has any text, or nil at
// the end. They last until the next call.
func (r *recordReader) next() ([][]byte, error) {
	switch {
	case len(r.waiting) > 0:
		row := r.waiting[0]
		r.waiting, r.s.Last = r.waiting[1:], row.line
		return row.cells, nil
	case r.failure != nil:
		return nil, r.failure
	}
	for r.source != nil {
		row, err := r.source()
		if err != nil || row.cells == nil {
			return nil, err
		}
		if r.s.Last = row.line; row.width() > 0 {
			return row.cells, nil
		}
	}
	for {
		line, ok := r.s.NextLine()
		if !ok {
			return nil, nil
		}
		if isRuling(line) {
			continue
		}
		r.cells = r.cells[:0]
		if r.separator == blanks {
			r.cells = appendFields(r.cells, line)
		} else if bytes.IndexByte(line, '"') < 0 {
			r.splitPlain(line)
		} else if err := r.splitQuoted(line); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(r.cells, hasText) {
			return r.cells, nil
		}
	}
}

var ruling = regexp.MustCompile(`^([-+|: ]*---[-+|: ]*|\(\d+ rows?\))\s*$`)

// isRuling reports whether a line is one of those that SQL shells print around a table's rows.
func isRuling(line []byte) bool {
	return len(line) > 2 && (line[0] == '(' || line[0] == '|' || line[1] == '-') && ruling.Match(line)
}

// appendFields splits a line at runs of blanks, but not within quotation marks. It
// drops the "#" before NumPy's header.
func appendFields(cells [][]byte, line []byte) [][]byte {
	if rest, ok := bytes.CutPrefix(line, []byte("# ")); ok {
		if header := appendFields(cells, bytes.TrimLeft(rest, "# ")); hasAxes(header) {
			return header
		}
		return append(cells, line)
	}
	for line = bytes.TrimSpace(line); len(line) > 0; line = bytes.TrimSpace(line) {
		var cell, rest []byte
		closed := false
		if line[0] == '"' {
			cell, rest, closed = bytes.Cut(line[1:], []byte(`"`))
		}
		if !closed {
			end := bytes.IndexAny(line, " \t")
			if end < 0 {
				end = len(line)
			}
			cell, rest = line[:end], line[end:]
		}
		cells, line = append(cells, cell), rest
	}
	return cells
}

func (r *recordReader) splitPlain(line []byte) {
	for {
		end := bytes.IndexByte(line, r.separator)
		if end < 0 {
			r.cells = append(r.cells, bytes.TrimSpace(line))
			return
		}
		r.cells, line = append(r.cells, bytes.TrimSpace(line[:end])), line[end+1:]
	}
}

// splitQuoted copies the cells, since a quoted one may go on in the next line.
func (r *recordReader) splitQuoted(line []byte) error {
	r.unquoted = r.unquoted[:0]
	for more := true; more; {
		start := len(r.unquoted)
		inside, quoted := bytes.CutPrefix(bytes.TrimLeft(line, " "), []byte(`"`))
		if quoted {
			var err error
			if line, err = r.unquote(inside); err != nil {
				return err
			}
		}
		var cell []byte
		cell, line, more = bytes.Cut(line, []byte{r.separator})
		if quoted && len(bytes.TrimSpace(cell)) > 0 {
			return r.s.Errorf("%s follows a closing quotation mark", scan.Quote(cell))
		}
		r.unquoted = append(r.unquoted, cell...)
		r.cells = append(r.cells, bytes.TrimSpace(r.unquoted[start:]))
	}
	return nil
}

// unquote takes in the text up to the closing quote, and returns what follows it.
func (r *recordReader) unquote(line []byte) ([]byte, error) {
	opened := r.s.Last
	for {
		text, rest, closed := bytes.Cut(line, []byte(`"`))
		r.unquoted = append(r.unquoted, text...)
		switch {
		case !closed:
			var ok bool
			if line, ok = r.s.NextLine(); !ok {
				return nil, r.s.ErrorAt(opened, "a quotation mark is never closed")
			}
			r.unquoted = append(r.unquoted, '\n')
		case len(rest) > 0 && rest[0] == '"':
			r.unquoted, line = append(r.unquoted, '"'), rest[1:]
		default:
			return rest, nil
		}
	}
}
