package xlsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/workbook"
)

// The limits of all the sheets that are read from one workbook.
const (
	maxCells = 50_000_000 // from A1 to the last row and column that have a value
	maxText  = scan.MaxArchive
)

// A book is an open workbook. It is all in memory, so it has no temporary file to remove.
type book struct {
	file        *excelize.File
	sheets      []workbook.Sheet
	parts       map[string][]byte // the XML of each sheet
	formats     map[int32]numberFormat
	cells, text int // what has been read, for the limits
}

// recovered turns a panic into an error. Excelize indexes with numbers from the file.
func recovered(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%v", cause)
	}
}

func (codec) Open(packed []byte) (_ workbook.Book, err error) {
	defer recovered(&err)
	// Excelize unpacks to a temporary file only what is larger than the second limit.
	f, err := excelize.OpenReader(bytes.NewReader(packed),
		excelize.Options{RawCellValue: true, UnzipSizeLimit: scan.MaxArchive, UnzipXMLSizeLimit: scan.MaxArchive})
	if err != nil {
		return nil, err
	}
	b := &book{file: f, parts: make(map[string][]byte), formats: make(map[int32]numberFormat)}
	paths, err := b.sheetPaths()
	if err != nil {
		return nil, err
	}
	seen := make(map[string]bool)
	for _, sheet := range f.WorkBook.Sheets.Sheet {
		name, hasCells := paths[sheet.ID]
		if !hasCells {
			continue
		}
		if b.parts[sheet.Name] = b.part(name); b.parts[sheet.Name] == nil || seen[name] {
			return nil, fmt.Errorf("the sheet %s has no cells of its own", sheet.Name)
		}
		seen[name] = true
		b.sheets = append(b.sheets, workbook.Sheet{Name: sheet.Name, Hidden: sheet.State != "" && sheet.State != "visible"})
	}
	return b, nil
}

func (b *book) part(name string) []byte {
	content, _ := b.file.Pkg.Load(name)
	data, _ := content.([]byte)
	return data
}

// targets returns the paths of the parts of one kind that a part refers to, by their ids.
func (b *book) targets(from, kind string) (map[string]string, error) {
	var list struct {
		Items []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		} `xml:"Relationship"`
	}
	folder, name := path.Split(from)
	if err := b.decoder(b.part(folder + "_rels/" + name + ".rels")).Decode(&list); err != nil {
		return nil, fmt.Errorf("the list of its parts: %w", err)
	}
	paths := make(map[string]string)
	for _, item := range list.Items {
		if target := strings.ReplaceAll(item.Target, `\`, "/"); path.Base(item.Type) == kind {
			if !path.IsAbs(target) {
				target = path.Join(folder, target)
			}
			paths[item.ID] = strings.TrimPrefix(target, "/")
		}
	}
	return paths, nil
}

// sheetPaths leaves out the sheets that are charts.
func (b *book) sheetPaths() (map[string]string, error) {
	documents, err := b.targets("", "officeDocument")
	for _, document := range documents {
		return b.targets(document, "worksheet")
	}
	return nil, errors.Join(err, errors.New("it has no list of sheets"))
}

func (b *book) decoder(part []byte) *xml.Decoder {
	d := xml.NewDecoder(bytes.NewReader(part))
	d.CharsetReader = b.file.CharsetReader
	return d
}

func (b *book) Sheets() []workbook.Sheet { return b.sheets }

func (b *book) Table(sheet string, decimalComma bool) (table workbook.Table, err error) {
	defer recovered(&err)
	layout, err := readLayout(b.decoder(b.parts[sheet]))
	if err != nil || len(layout.cells) == 0 {
		return table, err
	}
	cells := layout.cells
	lastRow := cells[len(cells)-1].row
	if int64(lastRow)*int64(layout.lastColumn) > int64(maxCells-b.cells) {
		corner, _ := excelize.CoordinatesToCellName(int(layout.lastColumn), int(lastRow))
		return table, fmt.Errorf("%w: the sheet reaches to %s, past the limit of %d cells; clear any stray cells", tsp.ErrTooLarge, corner, maxCells)
	}
	b.cells += int(lastRow) * int(layout.lastColumn)
	rows, err := b.file.Rows(sheet)
	if err != nil {
		return table, err
	}
	defer rows.Close()
	table.Uncomputed = layout.uncomputed
	for row := int32(1); row <= lastRow && rows.Next(); row++ {
		values, err := rows.Columns()
		if err != nil {
			return table, err
		}
		count := slices.IndexFunc(cells, func(c cell) bool { return c.row > row })
		if count < 0 {
			count = len(cells)
		}
		if err := b.appendRow(&table, layout, cells[:count], values, decimalComma); err != nil {
			return table, err
		}
		cells = cells[count:]
	}
	if b.text += len(table.Text); len(cells) > 0 || layout.sharedStrings > len(b.file.SharedStrings.SI) {
		return table, errors.New("some of its cells cannot be found")
	}
	return table, nil
}

// appendRow appends one line. Unless it is empty, it has a cell for each column in use.
func (b *book) appendRow(table *workbook.Table, layout *layout, cells []cell, values []string, decimalComma bool) error {
	column := layout.firstColumn
	for _, c := range cells {
		for ; column < c.column; column++ {
			table.Text = append(table.Text, ',')
		}
		if int(c.column) > len(values) {
			continue // It holds the empty string.
		}
		text, isNumber := b.spell(c, values[c.column-1])
		if isNumber {
			table.Numbers++
		}
		if isNumber && decimalComma && !strings.Contains(text, ":") {
			text = strings.Replace(text, ".", ",", 1)
		}
		if strings.ContainsAny(text, "\",\r\n\x00") {
			text = `"` + quoter.Replace(text) + `"`
		}
		if table.Text = append(scan.Grow(table.Text, len(text), 0), text...); b.text+len(table.Text) > maxText {
			return fmt.Errorf("%w: the cells' text is longer than the limit of %d MiB", tsp.ErrTooLarge, maxText>>20)
		}
	}
	for ; len(cells) > 0 && column < layout.lastColumn; column++ {
		table.Text = append(table.Text, ',')
	}
	table.Text = append(table.Text, '\n')
	return nil
}

// quoter keeps a cell within its line and its quotation marks.
var quoter = strings.NewReplacer(`"`, `""`, "\r\n", " ", "\r", " ", "\n", " ", "\x00", " ")
