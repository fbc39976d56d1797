package table

import (
	"bytes"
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
	waiting   []record // put back
}

// A record is a row that outlasts the reading of the next.
type record struct {
	cells [][]byte // nil at the end
	line  int
}

// String spells the row for a message.
func (r record) String() string {
	return scan.Quote(scan.AppendText(nil, bytes.Join(trimCells(r.cells), []byte(","))))
}

// numbers counts the cells that hold one.
func (r record) numbers() (count int) {
	for _, cell := range r.cells {
		if scan.IsLocalNumber(cell) {
			count++
		}
	}
	return count
}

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

// keep is next, with a copy of the cells.
func (r *recordReader) keep() (record, error) {
	row, err := r.next()
	row = slices.Clone(row)
	for i, cell := range row {
		row[i] = bytes.Clone(cell)
	}
	return record{row, r.s.Last}, err
}

// putBack makes next return the given rows first.
func (r *recordReader) putBack(rows ...record) { r.waiting = rows }

// next returns the trimmed cells of the next row that has any text, or nil at
// the end. They last until the next call.
func (r *recordReader) next() ([][]byte, error) {
	if len(r.waiting) > 0 {
		row := r.waiting[0]
		if r.waiting = r.waiting[1:]; row.cells != nil {
			r.s.Last = row.line
		}
		return row.cells, nil
	}
	for {
		line, ok := r.s.NextLine()
		if !ok {
			return nil, nil
		}
		r.cells = r.cells[:0]
		if bytes.IndexByte(line, '"') < 0 {
			r.splitPlain(line)
		} else if err := r.splitQuoted(line); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(r.cells, hasText) {
			return r.cells, nil
		}
	}
}

func hasText(cell []byte) bool { return len(cell) > 0 && string(cell) != "\x1a" }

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
