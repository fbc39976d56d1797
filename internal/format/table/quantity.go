package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// A unit is what a cost counts.
type unit struct {
	name    string       // as in format.Problem; empty if that has no name for it
	measure scan.Measure // a currency is a measure of its own
	size    float64      // in metres or seconds
}

var (
	metre  = unit{format.Metres, scan.Distance, 1}
	second = unit{format.Seconds, scan.Duration, 1}
	minute = unit{format.Minutes, scan.Duration, 60}
)

// units gives each spelling in lower case its unit.
var units = func() map[string]unit {
	byName := make(map[string]unit)
	for u, spellings := range map[unit]string{
		metre:                                    "m meter meters metre metres metros metri",
		{format.Kilometres, scan.Distance, 1000}: "km kms kilometer kilometers kilometre kilometres",
		{format.Miles, scan.Distance, 1609.344}:  "mi mile miles",
		{"", scan.Distance, 0.3048}:              "ft feet",
		second:                                   "s sec secs second seconds sek sekunden",
		minute:                                   "min mins minute minutes minuten minutos minuti",
		{format.Hours, scan.Duration, 3600}:      "h hr hrs hour hours std stunden",
		{"", scan.Duration, 86400}:               "day days",
		{"", "€", 1}:                             "€ eur",
		{"", "$", 1}:                             "$ usd",
		{"", "£", 1}:                             "£ gbp",
		{"", "CHF", 1}:                           "chf",
	} {
		for _, spelling := range strings.Fields(spellings) {
			byName[spelling] = u
		}
	}
	return byName
}()

// unitOf returns the unit that a name such as "dist_km" has among its words.
func unitOf(name string) unit {
	for _, word := range slices.Backward(format.Words(name)) {
		if u, ok := units[word]; ok {
			return u
		}
	}
	return unit{}
}

func inUnitName(r rune) bool { return unicode.IsLetter(r) || unicode.Is(unicode.Sc, r) }

// cutUnit cuts the name of a unit from the start of a cell.
func cutUnit(cell []byte) (u unit, rest []byte, ok bool) {
	rest = bytes.TrimLeftFunc(cell, inUnitName)
	u, ok = units[strings.ToLower(string(cell[:len(cell)-len(rest)]))]
	return u, bytes.TrimSpace(bytes.TrimLeft(rest, ".,")), ok
}

// parseQuantity reads a cost with a unit: "12 km", "€5", "1 h 5 min", "1:05:00" or
// "0 days 01:05:00". One with several parts comes in seconds or metres. If times is
// set, a lone "m" is a minute, as it always is after hours.
func parseQuantity(cell []byte, number func([]byte) (float64, bool), times bool) (v float64, u unit, ok bool) {
	if len(cell) > 64 || !bytes.ContainsAny(cell, "0123456789") {
		return 0, u, false
	}
	if cell = scan.AppendText(nil, cell); !scan.StartsNumber(cell[0]) {
		u, rest, named := cutUnit(cell)
		if !named || u.measure == scan.Distance || u.measure == scan.Duration {
			return 0, u, false
		}
		v, ok = number(rest)
		return v, u, ok
	}
	for parts := 0; len(cell) > 0; parts++ {
		var (
			part float64
			of   unit
		)
		switch end := bytes.IndexFunc(cell, inUnitName); {
		case end < 0:
			part, ok = parseClock(cell)
			of, cell = second, nil
		default:
			digits := bytes.TrimSpace(cell[:end])
			if of, cell, ok = cutUnit(cell[end:]); ok {
				part, ok = number(digits)
			}
			if of == metre && (times || u.measure == scan.Duration || bytes.HasSuffix(cell, []byte("s"))) {
				of = minute
			}
		}
		switch {
		case !ok, parts > 0 && of.measure != u.measure:
			return 0, u, false
		case parts == 0:
			v, u = part, of
		default:
			v, u = v*u.size+part*of.size, baseUnit(u)
		}
	}
	return v, u, true
}

func baseUnit(u unit) unit {
	switch u.measure {
	case scan.Duration:
		return second
	case scan.Distance:
		return metre
	}
	return u
}

// parseClock reads h:mm:ss or h:mm, in seconds.
func parseClock(cell []byte) (seconds float64, ok bool) {
	parts := bytes.Split(cell, []byte(":"))
	if len(parts) < 2 || len(parts) > 3 {
		return 0, false
	}
	for i, part := range parts {
		v, ok := scan.ParseWhole(part)
		if i == 2 && !ok {
			v, ok = number(part)
		}
		if !ok || i > 0 && (v < 0 || v >= 60 || len(part) < 2) {
			return 0, false
		}
		seconds += v * [...]float64{3600, 60, 1}[i]
	}
	return seconds, true
}

// A costReader reads the costs of one table. It gives them in the first unit that
// it meets, and at the end tells how to convert them if there were several.
type costReader struct {
	s          *scan.Scanner
	noRoad     float64 // NaN if there is none
	quantities bool    // cells may have units
	times      bool    // see parseQuantity

	first     unit
	mixed     bool
	clock     bool // a cell was h:mm:ss or h:mm
	shortLine int  // of the first cell that was h:mm
	plainLine int  // of the first positive cost without a unit
}

// newCostReader looks at some of the costs. Units count only if many have one, so
// that a remark such as "5 min" is not taken for a cost.
func newCostReader(s *scan.Scanner, sample [][]byte) *costReader {
	r := &costReader{s: s, noRoad: math.NaN()}
	if v, err := strconv.ParseFloat(s.Options.NoRoad, 64); err == nil {
		r.noRoad = v
	}
	plain, withUnit := 0, 0
	for _, cell := range sample {
		if v, ok := number(cell); ok && v > 0 && v != r.noRoad {
			plain++
		} else if _, u, ok := parseQuantity(cell, number, false); ok {
			withUnit++
			r.times = r.times || u.measure == scan.Duration
		}
	}
	r.quantities = withUnit > plain
	return r
}

// read returns NaN for a blank cell, and reports false for one that is no cost.
func (r *costReader) read(cell []byte) (cost float64, ok bool) {
	if v, ok := r.s.Cost(cell); ok {
		if v == r.noRoad {
			return math.Inf(1), true
		}
		if r.plainLine == 0 && v > 0 && v < math.Inf(1) {
			r.plainLine = r.s.Last
		}
		return v, true
	}
	if !r.quantities {
		return math.NaN(), isBlank(cell)
	}
	v, u, ok := parseQuantity(cell, r.s.Number, r.times)
	switch {
	case !ok:
		return math.NaN(), isBlank(cell)
	case v == r.noRoad:
		return math.Inf(1), true
	case v == 0:
		return 0, true
	case r.first == unit{}:
		r.first = u
	case u.measure != r.first.measure:
		return math.NaN(), false
	}
	colons := bytes.Count(cell, []byte(":"))
	if r.clock = r.clock || colons > 0; colons == 1 && r.shortLine == 0 {
		r.shortLine = r.s.Last
	}
	if u != r.first {
		r.mixed, v = true, v*u.size/r.first.size
	}
	return v, true
}

// why says why read refused a cell.
func (r *costReader) why(cell []byte) string {
	_, _, isQuantity := parseQuantity(cell, number, r.times)
	switch {
	case isFormulaError(cell):
		return scan.Quote(cell) + " is the error of a spreadsheet's formula"
	case isQuantity && r.quantities:
		return scan.Quote(text(cell)) + " does not measure what the other costs do, or has another decimal mark"
	case isQuantity:
		return scan.Quote(text(cell)) + " has a unit, but most costs have none"
	}
	return r.s.WhyNoNumber(cell)
}

// finish returns the costs' unit, and what converts a cost that was read into it. The
// heading of the costs may name a unit that the cells do not.
func (r *costReader) finish(heading string) (name string, convert func(float64) float64, err error) {
	if r.plainLine > 0 && (r.mixed || r.clock) {
		return "", nil, r.s.ErrorAt(r.plainLine, "a cost has no unit, and the others have several or are times")
	}
	if r.shortLine > 0 {
		r.s.Warn(r.shortLine, "times such as 1:05 are read as hours and minutes; if they are minutes and seconds, write 0:01:05")
	}
	switch {
	case r.mixed:
		// Rounding to millionths undoes the error of converting twice.
		return baseUnit(r.first).name, func(v float64) float64 { return math.Round(v*r.first.size*1e6) / 1e6 }, nil
	case r.first == unit{}:
		r.first = unitOf(heading)
	}
	return r.first.name, func(v float64) float64 { return v }, nil
}

// Seconds reads a length of time that has its unit, such as "10 min", "1 h 5 min" or "0:10".
func Seconds(cell []byte, number func([]byte) (float64, bool)) (seconds float64, ok bool) {
	v, u, ok := parseQuantity(cell, number, true)
	return v * u.size, ok && u.measure == scan.Duration
}
