package table

import (
	"bytes"
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/tsp/tsp/internal/format/scan"
)

func text(cell []byte) string { return string(scan.AppendText(nil, cell)) }

func hasText(cell []byte) bool { return len(cell) > 0 && string(cell) != "\x1a" }

// blankMarks are what people put in a cell that has no cost, in lower case.
var blankMarks = []string{"-", "--", "–", "—", "\x96", "\x97", "x", "n/a", "#n/a", "na", "<na>", "nan", "nat"}

func isBlank(cell []byte) bool {
	return !hasText(cell) || slices.ContainsFunc(blankMarks, func(mark string) bool {
		return len(mark) == len(cell) && (mark == string(cell) || mark[0] < 0x80 && bytes.EqualFold(cell, []byte(mark)))
	})
}

// isFormulaError reports whether cell is a spreadsheet's error, such as #DIV/0! or Err:502.
func isFormulaError(cell []byte) bool {
	return len(cell) > 2 && cell[0] == '#' && bytes.ContainsAny(cell[len(cell)-1:], "!?") ||
		bytes.HasPrefix(cell, []byte("Err:")) || string(cell) == "#NV"
}

// number reads a cell with either decimal mark. It serves as evidence only, since it
// teaches the scanner nothing about the file's mark.
func number(cell []byte) (float64, bool) {
	if v, ok := scan.ParseNumber(cell); ok || !scan.IsLocalNumber(cell) {
		return v, ok
	}
	var scrap []byte
	n, ok := scan.ParseLocal(cell, 0, &scrap)
	return n.Value, ok
}

// costOf is number for any cell that a cost may be written as.
func costOf(cell []byte) (float64, bool) {
	if v, ok := number(cell); ok {
		return v, true
	}
	if v, ok := scan.ParseInfinity(cell); ok {
		return v, true
	}
	v, u, ok := parseQuantity(cell, number, false)
	return v * u.size, ok
}

// valueOf is costOf, with 0 for a cell that has no cost.
func valueOf(cell []byte) float64 {
	v, _ := costOf(cell)
	return v
}

func isCost(cell []byte) bool {
	_, ok := costOf(cell)
	return ok
}

// isWord reports whether cell is text that could be neither a cost nor the lack of one.
func isWord(cell []byte) bool { return !isBlank(cell) && !isCost(cell) && !isFormulaError(cell) }

// suitsDiagonal reports whether cell says that a stop has no cost to itself.
func suitsDiagonal(cell []byte) bool {
	v, ok := costOf(cell)
	return ok && (v == 0 || math.IsInf(v, 1)) || isBlank(cell) || isFormulaError(cell)
}

// labelKey is equal for labels that differ only in case, or in how accents are encoded.
func labelKey(label []byte) string { return norm.NFC.String(strings.ToLower(text(label))) }

// isID reports whether cell could name a stop: it is text, or a whole number.
func isID(cell []byte) bool {
	v, ok := number(cell)
	return ok && v == math.Trunc(v) || !isCost(cell) && hasText(bytes.Trim(cell, "-–—"))
}

var automaticName = regexp.MustCompile(`^(?i:[vx]|var|col|column|field|f|\.\.\.|\[,?|unnamed:)? ?(\d+),?\]?$`)

// areAutomatic reports whether cells are names that a program counted out, from 0 or
// from 1: 0, 1, 2 in pandas, or V1, V2, V3 in R.
func areAutomatic(cells [][]byte) bool {
	first := 0.0
	for i, cell := range cells {
		match := automaticName.FindSubmatch(cell)
		if match == nil {
			return false
		}
		v, _ := scan.ParseWhole(match[1])
		if i == 0 {
			first = v
		}
		if first > 1 || v != first+float64(i) {
			return false
		}
	}
	return len(cells) > 1
}

// totalNames are what spreadsheets and data frames call a margin of a table.
var totalNames = []string{
	"total", "totals", "grand total", "total result", "row total", "column total", "sum", "all", "(all)", "average", "mean",
	"summe", "gesamt", "gesamtergebnis", "gesamtsumme", "suma", "total general", "somme", "total général",
	"totale", "totale complessivo", "somma", "soma", "total geral", "totaal", "eindtotaal", "som",
}

func isTotal(label []byte) bool {
	return slices.Contains(totalNames, strings.TrimSuffix(labelKey(label), ":"))
}

// columnOf returns the cells that the rows have in a column, with nil where one ends before it.
func columnOf(rows []record, column int) [][]byte {
	cells := make([][]byte, len(rows))
	for i, row := range rows {
		cells[i] = row.at(column)
	}
	return cells
}

// all reports whether every item passes the test.
func all[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

func count[T any](items []T, test func(T) bool) (passed int) {
	for _, item := range items {
		if test(item) {
			passed++
		}
	}
	return passed
}

// setOf returns the different texts of the cells.
func setOf(cells [][]byte) map[string]bool {
	set := make(map[string]bool, len(cells))
	for _, cell := range cells {
		set[string(cell)] = true
	}
	return set
}
