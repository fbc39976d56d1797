package main

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A sheet is a table ready to print. Its first row is the header, its first
// column holds names, and the others hold figures.
type sheet struct {
	rows  [][]string
	notes []string
}

// dropIfEmpty deletes a column that has only its title.
func (s *sheet) dropIfEmpty(column int) {
	if !slices.ContainsFunc(s.rows[1:], func(row []string) bool { return row[column] != "" }) {
		for i, row := range s.rows {
			s.rows[i] = slices.Delete(row, column, column+1)
		}
	}
}

func noteIf(holds bool, notes ...string) []string {
	if !holds {
		return nil
	}
	return notes
}

// note appends a sentence to the text below the table.
func (s *sheet) note(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

// markdown pads the cells, so that the table reads well on a terminal too.
func (s *sheet) markdown() string {
	widths := make([]int, len(s.rows[0]))
	for _, row := range s.rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell), 3)
		}
	}
	var text strings.Builder
	for number, row := range s.rows {
		fmt.Fprintf(&text, "| %-*s |", widths[0], row[0])
		for i, cell := range row[1:] {
			fmt.Fprintf(&text, " %*s |", widths[i+1], cell)
		}
		text.WriteString("\n")
		if number == 0 {
			fmt.Fprintf(&text, "|%s|", strings.Repeat("-", widths[0]+2))
			for _, width := range widths[1:] {
				fmt.Fprintf(&text, "%s:|", strings.Repeat("-", width+1))
			}
			text.WriteString("\n")
		}
	}
	if len(s.notes) > 0 {
		fmt.Fprintf(&text, "\n%s\n", strings.Join(s.notes, "\n"))
	}
	return text.String()
}

var (
	formatWhole       = scaled("%.0f", 1)
	formatRatio       = scaled("%.2f", 1)
	formatPercent     = scaled("%.2f%%", 100)
	formatFinePercent = scaled("%.3f%%", 100)
	formatKilobytes   = scaled("%.0f kB", 1e-3)
)

// scaled returns the format that prints a value times a factor.
func scaled(layout string, factor float64) func(float64) string {
	return func(value float64) string { return fmt.Sprintf(layout, factor*value) }
}

func formatLength(length float64) string { return strconv.FormatFloat(length, 'f', -1, 64) }

func formatCount(count, total float64) string { return fmt.Sprintf("%.0f of %.0f", count, total) }

// formatPeak is for a result's PeakBytes.
func formatPeak(bytes float64) string {
	if bytes == 0 {
		return "unknown"
	}
	return fmt.Sprintf("%.0f MB", bytes/1e6)
}

func formatSeconds(seconds float64) string { return threeDigits(seconds) + " s" }

func formatMilliseconds(seconds float64) string { return threeDigits(1e3*seconds) + " ms" }

// threeDigits gives three significant digits, and never an exponent.
func threeDigits(value float64) string {
	decimals := 0
	if value > 0 {
		decimals = max(0, 2-int(math.Floor(math.Log10(value))))
	}
	return fmt.Sprintf("%.*f", decimals, value)
}

// plural returns a count with its noun, such as "2 workers".
func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
