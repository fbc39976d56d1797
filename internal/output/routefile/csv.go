package routefile

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tsp/tsp/internal/output/listing"
)

// WriteCSV writes a header and the rows.
func WriteCSV(w io.Writer, columns []Column, rows int) error {
	if _, err := fmt.Fprintf(w, "%s\n", AppendCSVHeader(nil, columns)[1:]); err != nil {
		return err
	}
	return listing.Write(w, rows, func(dst []byte, row int) []byte {
		start := len(dst)
		return append(slices.Delete(AppendCSVRow(dst, columns, row), start, start+1), '\n')
	})
}

// AppendCSVHeader appends the columns' names, each after a comma.
func AppendCSVHeader(dst []byte, columns []Column) []byte {
	for _, column := range columns {
		dst = AppendCSVText(append(dst, ','), column.Name)
	}
	return dst
}

// AppendCSVRow appends a row's cells, each after a comma.
func AppendCSVRow(dst []byte, columns []Column, row int) []byte {
	for _, column := range columns {
		if cell := column.Cell(row); cell.IsNumber {
			dst = append(append(dst, ','), cell.Text...)
		} else {
			dst = AppendCSVText(append(dst, ','), cell.Text)
		}
	}
	return dst
}

// Defused puts an apostrophe before text that a spreadsheet would run.
func Defused(text string) string {
	// An import may drop invisible characters, or fold full-width ones.
	shown := strings.TrimLeftFunc(text, func(r rune) bool { return unicode.IsSpace(r) || !unicode.IsGraphic(r) })
	if first, _ := utf8.DecodeRuneInString(shown); strings.ContainsRune("=+-@＝＋－＠", first) {
		return "'" + text
	}
	return text
}

// AppendCSVText makes one line of text into a cell that a spreadsheet will not run.
func AppendCSVText(dst []byte, text string) []byte {
	text = Defused(text)
	// Where the semicolon is the separator, a bare one would begin a new cell.
	if strings.ContainsAny(text, `",; `) {
		return append(append(append(dst, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
	}
	return append(dst, text...)
}
