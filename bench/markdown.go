package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A sheet is a table ready to print. Its first row is the header, its first
// column holds names, and the others hold figures.
type sheet struct {
	rows  [][]string
	notes []string
	log   io.Writer // gets each row as it is added
}

func newSheet(header ...string) *sheet { return startSheet(io.Discard, header) }

// newSheet returns a sheet whose rows show with -v as they finish, so that a run
// that is cut off still tells something.
func (b *bench) newSheet(header ...string) *sheet { return startSheet(b.log, header) }

func startSheet(log io.Writer, header []string) *sheet {
	s := &sheet{rows: [][]string{header}, log: log}
	s.logRow(header)
	return s
}

// add appends a row, which may be shorter than the header.
func (s *sheet) add(cells ...string) {
	row := make([]string, len(s.rows[0]))
	copy(row, cells)
	s.rows = append(s.rows, row)
	s.logRow(row)
}

func (s *sheet) logRow(row []string) { fmt.Fprintf(s.log, "| %s |\n", strings.Join(row, " | ")) }

func (s *sheet) empty() bool { return len(s.rows) == 1 }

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

func formatPercent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

func formatLength(length float64) string { return strconv.FormatFloat(length, 'f', -1, 64) }

func formatRatio(ratio float64) string { return fmt.Sprintf("%.2f", ratio) }

func formatFineRatio(ratio float64) string { return fmt.Sprintf("%.4f", ratio) }

func formatFinePercent(share float64) string { return fmt.Sprintf("%.3f%%", 100*share) }

func formatCount(count, total int) string { return fmt.Sprintf("%d of %d", count, total) }

func formatShare(count, total int) string {
	return fmt.Sprintf("%s (%.1f%%)", formatCount(count, total), 100*float64(count)/float64(total))
}

func formatKilobytes(bytes float64) string { return fmt.Sprintf("%.0f kB", bytes/1e3) }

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

func (e estimate) format(plain func(float64) string) string {
	if e.atLeast {
		return "> " + plain(e.value)
	}
	return plain(e.value)
}

// plural returns a count with its noun, such as "2 workers".
func plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
