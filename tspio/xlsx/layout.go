package xlsx

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/workbook"
)

// Excelize's stream of rows gives the cells' values, but neither their types nor their
// styles, and it takes broken XML for the end of the sheet. Its other calls fill in every
// empty cell of a sparse sheet. So a first pass over a sheet reads all but the values.

// A layout says where a sheet has values, and of what kind.
type layout struct {
	cells                   []cell // by row, then by column
	firstColumn, lastColumn int32
	sharedStrings           int    // how many the workbook must have
	uncomputed              string // the first formula that has no saved value
}

// A cell's row and column count from 1.
type cell struct {
	row, column, style int32
	kind               cellKind
}

type cellKind uint8

const (
	numberCell cellKind = iota
	booleanCell
	textCell // also an error such as #DIV/0!
)

// A layoutReader is at one cell of a sheet.
type layoutReader struct {
	layout
	cell
	typeName, element string
	isFormula, filled bool
}

func readLayout(d *xml.Decoder) (*layout, error) {
	s := &layoutReader{layout: layout{firstColumn: workbook.MaxColumns}}
	for {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			err = s.start(token)
		case xml.CharData:
			s.filled = s.filled || s.element == "v" || s.element == "t"
			if s.element == "v" && s.typeName == "s" {
				var index int
				index, err = strconv.Atoi(string(bytes.TrimSpace(token)))
				s.sharedStrings = max(s.sharedStrings, index+1)
			}
		case xml.EndElement:
			if s.element = ""; token.Name.Local == "c" {
				err = s.endCell()
			} else if token.Name.Local == "sheetData" {
				return &s.layout, nil
			}
		}
		if errors.Is(err, io.EOF) {
			return &s.layout, nil
		} else if err != nil {
			return nil, err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *layoutReader) start(e xml.StartElement) (err error) {
	switch s.element = e.Name.Local; s.element {
	case "row":
		row := int(s.row) + 1
		if number := attribute(e, "r"); number != "" {
			row, err = strconv.Atoi(number)
		}
		if err != nil || row <= int(s.row) || row > workbook.MaxRows {
			return fmt.Errorf("the row after row %d has a wrong number", s.row)
		}
		s.row, s.column = int32(row), 0
	case "c":
		column := int(s.column) + 1
		if name := attribute(e, "r"); name != "" {
			column, _, err = excelize.CellNameToCoordinates(name)
		}
		if err != nil || s.row == 0 || column <= int(s.column) || column > workbook.MaxColumns {
			return fmt.Errorf("a cell of row %d is out of place", s.row)
		}
		style, err := strconv.ParseInt(cmp.Or(attribute(e, "s"), "0"), 10, 32)
		s.column, s.style, s.typeName, s.isFormula, s.filled = int32(column), int32(style), attribute(e, "t"), false, false
		return err
	case "f":
		s.isFormula = true
	}
	return nil
}

func (s *layoutReader) endCell() (err error) {
	switch s.typeName {
	case "", "n":
		s.kind = numberCell
	case "b":
		s.kind = booleanCell
	default:
		s.kind = textCell
	}
	if s.filled {
		s.cells, s.filled = scan.Push(s.cells, s.cell), false
		s.firstColumn, s.lastColumn = min(s.firstColumn, s.column), max(s.lastColumn, s.column)
	} else if s.isFormula && s.kind == numberCell && s.uncomputed == "" {
		s.uncomputed, err = excelize.CoordinatesToCellName(int(s.column), int(s.row))
	}
	return err
}
