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
	// Write writes a workbook of one sheet. The first row is its header.
	Write(w io.Writer, sheet string, rows iter.Seq[[]Cell]) error
}

// A Cell is text, or a number spelled with a decimal point.
type Cell struct {
	Text     string
	IsNumber bool
}
