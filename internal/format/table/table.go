package table

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// KnownFormats names what can be read, for a message.
const KnownFormats = "TSPLIB, CSV, JSON, GeoJSON, GPX, KML or a workbook"

const (
	// maxTitleRows is the most rows that may stand above a table.
	maxTitleRows = 50
	// The evidence comes from at most so many rows, or so many bytes of them.
	sampleSize  = maxTitleRows + 200
	sampleBytes = 1 << 20
)

// Read reads a table of separated text.
func Read(s *scan.Scanner) (*format.Problem, error) {
	records := newRecordReader(s)
	s.Decimals.SeparatedBy(records.separator)
	return read(records)
}

// read passes over titles up to the first row at which any reading makes a claim.
func read(records *recordReader) (*format.Problem, error) {
	s := records.s
	sample, whole := records.sample()
	for top := range min(len(sample), maxTitleRows+1) {
		t := &view{s: s, records: records, above: sample[:top], rows: sample[top:], whole: whole}
		s.Last = t.rows[0].line
		if claims := t.claims(); len(claims) > 0 {
			p, err := decide(s, t.rows[0].line, claims)
			if err != nil {
				return nil, err
			}
			p.Comment = titleOf(t.above)
			return p, nil
		}
	}
	switch {
	case records.failure != nil:
		return nil, records.failure
	case len(sample) == 0:
		return nil, s.Errorf("the file has no points")
	case records.source != nil && len(sample) > 1:
		return nil, s.ErrorAt(sample[0].line, "the JSON has neither coordinates nor costs under %s%s", sample[0], lackOfAxis(sample[0]))
	}
	if i := slices.IndexFunc(sample, func(r record) bool { return r.width() > 1 }); i >= 0 && i < len(sample)-1 {
		return nil, s.ErrorAt(sample[i].line, "the table under %s has neither coordinates nor costs%s",
			sample[i], cmp.Or(lackOfAxis(sample[i]), onlyAddresses(sample[i])))
	}
	return nil, s.ErrorAt(sample[0].line, `want %s; a CSV needs a header with "x,y" or "lat,lon", or rows of numbers; found %s`,
		KnownFormats, sample[0])
}

// A view is the first rows of a file, divided where its table may begin.
type view struct {
	s           *scan.Scanner
	records     *recordReader
	above, rows []record // rows is not empty
	whole       bool     // the file ends with rows
}

// from makes the reader go on with the given one of the view's rows.
func (t *view) from(row int) *recordReader {
	t.records.waiting = t.rows[row:]
	return t.records
}

// below returns the view that begins a row further down. That row must exist.
func (t *view) below() *view {
	next := *t
	next.rows = t.rows[1:]
	return &next
}

// header returns the row just above, unless that is missing or has a single cell.
func (t *view) header() (header record, ok bool) {
	if last := len(t.above) - 1; last >= 0 && t.above[last].width() > 1 {
		return t.above[last], true
	}
	return record{}, false
}

// dropHeader keeps the row just above out of the title.
func (t *view) dropHeader() { t.above = t.above[:len(t.above)-1] }

// takeCount removes a whole number that stands alone just above, since programs often
// begin a list with its length. It reports false if there is none.
func (t *view) takeCount() (row record, count float64, ok bool) {
	if last := len(t.above) - 1; last >= 0 && t.above[last].width() == 1 {
		row = t.above[last]
		if count, ok = scan.ParseWhole(row.cells[0]); ok {
			t.dropHeader()
		}
	}
	return row, count, ok
}

// checkCount deals with a number above a triangle. Unless that is its size, it is a title,
// such as a year. But if it is just a little more, rows have been lost.
func (t *view) checkCount(stops int) error {
	above := t.above
	switch row, count, ok := t.takeCount(); {
	case !ok, count == float64(stops):
	case count > float64(stops) && count <= 2*float64(stops):
		return t.s.ErrorAt(row.line, "the file announces %s stops, but has costs for %d", row, stops)
	default:
		t.above = above
	}
	return nil
}

// titleOf joins the rows above a table into a comment.
func titleOf(rows []record) string {
	lines := make([]string, len(rows))
	for i, row := range rows {
		words := slices.DeleteFunc(slices.Clone(row.cells), func(cell []byte) bool { return !hasText(cell) })
		lines[i] = text(bytes.Join(words, []byte(" ")))
	}
	return strings.Join(lines, "\n")
}
