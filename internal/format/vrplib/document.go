package vrplib

import (
	"math"
	"slices"
	"strings"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/tsplib"
)

// textFields have a word or a sentence as their value, and numberFields one or more numbers.
var (
	textFields = []string{
		"NAME", "COMMENT", "TYPE", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE",
		"OPTIMUM", "BEST_KNOWN",
	}
	numberFields = []string{
		"DIMENSION", "VEHICLES", "CAPACITY", "DISTANCE", "SERVICE_TIME",
		"VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST",
	}
	nodeSections = []string{
		"NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "DEPOT_SECTION", "DEMAND_SECTION", "LINEHAUL_SECTION", "BACKHAUL_SECTION",
		"SERVICE_TIME_SECTION", "TIME_WINDOW_SECTION", "PRIZE_SECTION",
	}
	vehicleSections = []string{
		"CAPACITY_SECTION", "VEHICLES_DEPOT_SECTION", "VEHICLES_ALLOWED_CLIENTS_SECTION", "VEHICLES_MAX_DURATION_SECTION",
		"VEHICLES_MAX_DISTANCE_SECTION", "VEHICLES_FIXED_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST_SECTION",
	}
)

func fileType(value string) string { return tsplib.FileType(strings.ToUpper(value)) }

// A document is the fields and sections of a VRPLIB file, which may come in any order.
type document struct {
	s        *scan.Scanner
	lines    map[string]int // where each keyword stands
	texts    map[string]string
	numbers  map[string][]float64
	sections map[string][]row
	n        int // DIMENSION
	matrix   *instance.Matrix
	// err is the first fault that was found in the meaning of the parts. The methods that look
	// for those do nothing once it is set.
	err error
}

func (d *document) has(key string) bool { return d.lines[key] > 0 }

func (d *document) fail(line int, format string, args ...any) {
	if d.err == nil {
		d.err = d.s.ErrorAt(line, format, args...)
	}
}

func readDocument(s *scan.Scanner) (*document, error) {
	d := &document{
		s: s, lines: map[string]int{}, texts: map[string]string{}, numbers: map[string][]float64{}, sections: map[string][]row{},
	}
	for first, ok := s.Peek(); ok; first, ok = s.Peek() {
		if first == '#' {
			s.NextLine()
			continue
		}
		key, value := tsplib.NextKeyword(s)
		if key == "EOF" && len(value) == 0 {
			return d, wantEnd(s)
		}
		if scan.StartsNumber(first) {
			return nil, s.Errorf("the number %s is outside any section", scan.Quote(key))
		}
		if d.has(key) && key != "COMMENT" {
			return nil, s.Errorf("%s comes twice", key)
		}
		d.lines[key] = s.Last
		if err := d.readPart(key, value); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (d *document) readPart(key string, value []byte) (err error) {
	switch {
	case slices.Contains(textFields, key):
		d.texts[key] = string(scan.AppendText(nil, value))
		if _, known := families[fileType(d.texts[key])]; key == "TYPE" && !known {
			return d.s.Errorf("TYPE %s is not supported; want one of %s", scan.Quote(value), familyNames())
		}
	case slices.Contains(numberFields, key):
		err = d.readNumbers(key, value)
	case slices.Contains(nodeSections, key), slices.Contains(vehicleSections, key):
		d.sections[key], err = readRows(d.s)
	case key == "EDGE_WEIGHT_SECTION":
		err = d.readMatrix()
	default:
		err = d.s.Errorf("%s is not supported in a routing file", scan.Quote(key))
	}
	return err
}

func (d *document) readNumbers(key string, value []byte) error {
	cells := words(value)
	if len(cells) == 0 || len(cells) > 1 && key != "CAPACITY" {
		return d.s.Errorf("%s is %s, want one number", key, scan.Quote(value))
	}
	for _, cell := range cells {
		v, ok := scan.ParseNumber(cell)
		if !ok || v < 0 || v > maxNumber {
			return d.s.Errorf("%s is %s, want a number from 0 up", key, scan.Quote(value))
		}
		d.numbers[key] = append(d.numbers[key], v)
	}
	if key != "DIMENSION" && key != "VEHICLES" {
		return nil
	}
	count, ok := ordinal(d.numbers[key][0], math.MaxInt32)
	if !ok {
		return d.s.Errorf("%s is %s, want a whole number from 1 up", key, scan.Quote(value))
	}
	if key == "DIMENSION" {
		d.n = count
	}
	return nil
}

func (d *document) readMatrix() (err error) {
	s, layout := d.s, strings.ToUpper(d.texts["EDGE_WEIGHT_FORMAT"])
	listed, ok := format.Shapes[layout]
	switch {
	case !ok || d.n == 0:
		return s.Errorf("EDGE_WEIGHT_SECTION needs DIMENSION before it, and an EDGE_WEIGHT_FORMAT such as FULL_MATRIX or LOWER_ROW")
	case d.n > scan.MaxMatrixCities:
		return s.TooManyStops()
	}
	if fileType(d.texts["TYPE"]) == "SOP" {
		skipRepeatedDimension(s, d.n)
	}
	done := 0
	d.matrix, err = format.ReadMatrix(s, d.n, listed, func(_ int, dst []float64) error {
		count, word := tsplib.ReadCosts(s, dst)
		if done += count; count < len(dst) {
			return s.Errorf("only %d of the %d costs of %s for %d nodes were found before %s",
				done, listed.Count(d.n), layout, d.n, scan.Found(word))
		}
		return nil
	})
	if err == nil && atNumber(s) {
		return s.Errorf("there are more costs than the %d of %s for %d nodes", done, layout, d.n)
	}
	return err
}

// table returns a section's rows in the order of their first numbers, 1 to count, and without
// those. Each has from least to most other numbers. It returns nil if there is no such section.
func (d *document) table(key, item string, count, least, most int) []row {
	rows := d.sections[key]
	if last := len(rows) - 1; last >= 0 && slices.Equal(rows[last].values, []float64{-1}) {
		rows = rows[:last]
	}
	if d.has(key) && len(rows) != count {
		d.fail(d.lines[key], "%s has %d lines, but there are %d %ss", key, len(rows), count, item)
	}
	if d.err != nil || !d.has(key) {
		return nil
	}
	sorted := make([]row, count)
	for _, r := range rows {
		number, ok := ordinal(r.values[0], count)
		values := r.values[1:]
		switch {
		case !ok:
			d.fail(r.line, "want a %s from 1 to %d, found %v", item, count, r.values[0])
		case sorted[number-1].line != 0:
			d.fail(r.line, "%s %d comes twice", item, number)
		case len(values) < least || len(values) > most:
			d.fail(r.line, "%s %d has %d values in %s, want %d", item, number, len(values), key, min(max(len(values), least), most))
		case key != "NODE_COORD_SECTION" && key != "DISPLAY_DATA_SECTION" && len(values) > 0 && slices.Min(values) < 0:
			d.fail(r.line, "%s %d has a negative value in %s", item, number, key)
		}
		if d.err != nil {
			return nil
		}
		sorted[number-1] = row{r.line, values}
	}
	return sorted
}

// width returns how many values the first line of a section has, and at least 1.
func (d *document) width(key string) int {
	if rows := d.sections[key]; len(rows) > 0 {
		return max(len(rows[0].values)-1, 1)
	}
	return 1
}
