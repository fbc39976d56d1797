package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/workbook"
)

// Write writes a sheet with a bold header that stays in view. Text is stored as text,
// so no spreadsheet takes it for a formula or a number.
func (codec) Write(w io.Writer, sheet string, rows iter.Seq[[]workbook.Cell]) (err error) {
	widths, err := columnWidths(rows)
	if err != nil {
		return err
	}
	f := excelize.NewFile()
	defer func() { err = errors.Join(err, f.Close()) }() // Close removes a long sheet's temporary file.
	bold, err := f.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err := cmp.Or(err, f.SetSheetName(f.GetSheetName(0), sheet)); err != nil {
		return err
	}
	out, err := f.NewStreamWriter(sheet)
	if err != nil {
		return err
	}
	err = out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	// Excelize puts each new width first, and its time grows with the cube of their count.
	const mostWidths = 100
	for i := min(len(widths), mostWidths); i > 0 && err == nil; i-- {
		err = out.SetColWidth(i, i, float64(widths[i-1]))
	}
	if err != nil {
		return err
	}
	var values []any
	number, style := 0, bold
	for row := range rows {
		values = values[:0]
		for _, cell := range row {
			values = append(values, excelize.Cell{StyleID: style, Value: valueOf(cell)})
		}
		number, style = number+1, 0
		if err := out.SetRow("A"+strconv.Itoa(number), values); err != nil {
			return err
		}
	}
	if err := out.Flush(); err != nil {
		return err
	}
	return f.Write(w)
}

func valueOf(cell workbook.Cell) any {
	if v, ok := scan.ParseNumber([]byte(cell.Text)); ok && cell.IsNumber {
		return v
	}
	if cell.Text == "" {
		return nil
	}
	return cell.Text
}

// columnWidths fits the columns to their cells. It refuses text that would be cut short.
func columnWidths(rows iter.Seq[[]workbook.Cell]) ([]int, error) {
	const margin, widestNumber, widestText = 2, 12, 50
	var widths []int
	for row := range rows {
		if widths == nil {
			widths = make([]int, len(row))
		}
		for i, cell := range row {
			if len(cell.Text) > workbook.MaxCellText && len(utf16.Encode([]rune(cell.Text))) > workbook.MaxCellText {
				return nil, fmt.Errorf("%w: the text %s is longer than the %d characters of a workbook's cell; write a CSV",
					tsp.ErrTooLarge, scan.Quote(cell.Text), workbook.MaxCellText)
			}
			widest := widestText
			if cell.IsNumber {
				widest = widestNumber
			}
			widths[i] = max(widths[i], min(utf8.RuneCountInString(cell.Text), widest)+margin)
		}
	}
	return widths, nil
}
