package stopsheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/tsp/tsp/internal/format/scan"
)

// blankMarks are what people put in a cell that gives no rule, in lower case.
var blankMarks = []string{"", "-", "--", "–", "—", "n/a", "na", "<na>", "nan", "nat", "null", "none"}

// tidy returns a cell with plain spaces and none at its ends, or nothing if it is blank.
func tidy(cell string) string {
	cell = strings.TrimSpace(strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Zs, r):
			return ' '
		case r == '\u200b', r == '\ufeff':
			return -1
		}
		return r
	}, cell))
	if slices.Contains(blankMarks, strings.ToLower(cell)) {
		return ""
	}
	return cell
}

// A notation is how a sheet writes its numbers and times.
type notation struct {
	// mark is the decimal mark of the options, and shown has those that the numbers show. One
	// like 1.250 shows none.
	mark  byte
	shown map[byte]bool
	// plain is true if travel has no unit, so that times are numbers as they stand.
	plain bool
	// inDays is true if times are a spreadsheet's parts of a day.
	inDays bool
	// firstDay is the earliest date among the times. They count from its midnight.
	firstDay string
}

var digitRun = regexp.MustCompile(`\d[\d.,]*\d`)

// learnMark notes the decimal mark of a cell's numbers.
func (n *notation) learnMark(cell string) {
	if !strings.ContainsAny(cell, ".,") {
		return
	}
	for _, digits := range digitRun.FindAllString(cell, -1) {
		_, withPoint := parseWith(digits, '.')
		_, withComma := parseWith(digits, ',')
		n.shown['.'] = n.shown['.'] || withPoint && !withComma
		n.shown[','] = n.shown[','] || withComma && !withPoint
	}
}

func parseWith(text string, mark byte) (float64, bool) {
	var scrap []byte
	v, ok := scan.ParseLocal([]byte(text), mark, &scrap)
	return v.Value, ok
}

// errDecimal is the fault of a number like 1.250 that nothing else in the sheet explains.
var errDecimal = errors.New("has a mark that could be a decimal one or separate thousands; say --decimal point or --decimal comma")

// largest is far above any real amount or time, and keeps their sums exact enough.
const largest = 1e15

// number reads a number from 0 up.
func (n *notation) number(text string) (float64, error) {
	withPoint, pointFits := parseWith(text, '.')
	withComma, commaFits := parseWith(text, ',')
	v, mark := withPoint, n.mark
	if mark == 0 && pointFits && commaFits && withPoint != withComma {
		if n.shown['.'] == n.shown[','] {
			return 0, errDecimal
		}
		if mark = '.'; n.shown[','] {
			mark = ','
		}
	}
	ok := pointFits
	if mark == ',' || mark == 0 && !pointFits {
		v, ok = withComma, commaFits
	}
	switch {
	case !ok && (pointFits || commaFits):
		return 0, fmt.Errorf("is not a number where the decimal mark is %q", mark)
	case !ok:
		return 0, errors.New("is not a number")
	case v < 0:
		return 0, errors.New("is negative")
	case v > largest:
		return 0, errors.New("is too large")
	}
	return math.Abs(v), nil // -0 is 0
}

var withUnit = regexp.MustCompile(`^(.*\d) ?(\pL+[23²³]?)\.?$`)

// amount reads a number, and the unit that may follow it.
func (n *notation) amount(cell string) (v float64, unit string, err error) {
	if match := withUnit.FindStringSubmatch(cell); match != nil && !scan.IsLocalNumber([]byte(cell)) {
		cell, unit = match[1], match[2]
	}
	v, err = n.number(cell)
	return v, unit, err
}

// unitKey is the same for the spellings of one unit.
func unitKey(unit string) string {
	unit = strings.TrimRight(strings.ToLower(unit), "23²³")
	if len(unit) > 3 {
		unit = strings.TrimSuffix(unit, "s")
	}
	return cmp.Or(map[string]string{"lbs": "lb", "kgs": "kg", "kilo": "kg", "cbm": "m", "tonne": "t", "litre": "l", "liter": "l", "boxe": "box"}[unit], unit)
}

var priorityWords = map[string]int{"low": 0, "normal": 1, "medium": 1, "high": 10, "urgent": 100}

func (n *notation) priority(cell string) (int, error) {
	if v, ok := priorityWords[strings.ToLower(cell)]; ok {
		return v, nil
	}
	v, err := n.number(cell)
	if err != nil || v != math.Trunc(v) || v > math.MaxInt32 {
		return 0, errors.New("is no priority; want a whole number from 0 up, or low, normal, high or urgent")
	}
	return int(v), nil
}

// splitList cuts a cell at commas, semicolons, bars and line breaks.
func splitList(cell string) []string {
	items := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(",;|\n", r) })
	for i := range items {
		items[i] = strings.TrimSpace(items[i])
	}
	return slices.DeleteFunc(items, func(item string) bool { return item == "" })
}

// skillSet returns skills in lower case, each once.
func skillSet(skills []string) []string {
	var set []string
	for _, skill := range skills {
		if skill = strings.ToLower(strings.Trim(tidy(skill), `[]"' `)); skill != "" {
			set = append(set, skill)
		}
	}
	slices.Sort(set)
	return slices.Compact(set)
}
