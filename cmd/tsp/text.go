package main

import (
	"fmt"
	"io"

	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/tspio"
)

// printLength prints a length on a line of its own: for people on a terminal, and
// elsewhere as a bare number with every digit.
func printLength(w io.Writer, length float64, unit tspio.Unit, round units.Rounding) error {
	text := units.Exact(length)
	if isTerminal(w) {
		text = units.Length(length, unit, round)
	}
	_, err := fmt.Fprintln(w, text)
	return err
}
