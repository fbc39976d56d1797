// Package workbook reads a problem or a route from a workbook's sheets. The file
// format itself is left to a [Codec], so that only a program that imports
// tspio/xlsx compiles the library for it.
package workbook

import (
	"io"
	"iter"
)

// Registered is nil until package tspio/xlsx sets it, as the program starts.
var Registered Codec

// Missing says what to do if no codec is registered.
const Missing = `workbooks need the program to import _ "github.com/tsp/tsp/tspio/xlsx"`

// The size of a sheet, and of the text in a cell, as Excel has them.
const (
	MaxRows     = 1 << 20
	MaxColumns  = 1 << 14
	MaxCellText = 1<<15 - 1
)

// A Codec reads and writes the files of workbooks.
type Codec interface {
	// Open opens a workbook whose zip archive is sound, and within the limit.
	Open(packed []byte) (Book, error)
	// Write writes a workbook of one sheet. The first row is its header.
	Write(w io.Writer, sheet string, rows iter.Seq[[]Cell]) error
}

// A Book is an open workbook.
type Book interface {
	Sheets() []Sheet
	// Table returns a sheet's cells. If decimalComma is set, numbers are spelled with it.
	Table(sheet string, decimalComma bool) (Table, error)
}

// A Sheet is a sheet of cells, not a chart.
type Sheet struct {
	Name   string
	Hidden bool
}

// A Table is what a sheet holds.
type Table struct {
	// Text is CSV with a line for each row, from the first column that has a value.
	Text []byte
	// Numbers counts the cells that hold a number or a time.
	Numbers int
	// Uncomputed names the first cell, such as B2, whose formula has no saved value.
	Uncomputed string
}

// A Cell is text, or a number spelled with a decimal point.
type Cell struct {
	Text     string
	IsNumber bool
}
