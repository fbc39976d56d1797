package stopsheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/table"
)

const (
	minute = 60.0
	hour   = 60 * minute
	day    = 24 * hour
)

var errNoUnit = errors.New(`is a time, but the coordinates have no unit to drive by; name it in the header, as in "x (km)"`)

// span reads a length of time, in seconds unless the notation is plain. The unit is the header's.
func (n *notation) span(cell, unit string) (float64, error) {
	v, err := n.number(cell)
	switch {
	case n.plain && err == nil:
		return v, nil
	case err == nil && timeUnits[unit] == 0 && 0 < v && v < 0.1:
		return 0, errors.New("could be minutes or a spreadsheet's part of a day; format it as a time, or name the unit in the header")
	case err == nil && timeUnits[unit] == 0 && unit != "" && !strings.Contains(unit, ":"):
		return 0, fmt.Errorf("is in %s, which is no unit of time; want s, min or h", scan.Quote(unit))
	case err == nil:
		return v * cmp.Or(timeUnits[unit], minute), nil
	case scan.IsLocalNumber([]byte(cell)):
		return 0, err
	}
	if (unit == "mm:ss" || unit == "m:ss") && strings.Count(cell, ":") == 1 {
		cell = "0:" + strings.Repeat("0", max(0, 2-strings.Index(cell, ":"))) + cell
	}
	var fault error
	v, ok := table.Seconds([]byte(cell), func(digits []byte) (float64, bool) {
		v, err := n.number(string(digits))
		fault = cmp.Or(fault, err)
		return v, err == nil
	})
	switch {
	case errors.Is(fault, errDecimal):
		return 0, fault
	case !ok || strings.Contains(cell, "-") || !(v <= largest):
		return 0, errors.New("is no length of time; want one like 10, 10 min or 0:10")
	case n.plain:
		return 0, errNoUnit
	}
	return v, nil
}

var (
	datePrefix = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)[ T]+(\d+:.*)`)
	// The groups of clockTime are hours, a separator, minutes, seconds and a suffix.
	clockTime   = regexp.MustCompile(`^(\d{1,3})(?:([:.h])(\d\d)(?::(\d\d(?:[.,]\d+)?))?)? ?([ap])?(\.? ?m\.?|h|hrs|uhr)?$`)
	dayFraction = regexp.MustCompile(`^0[.,](\d|25|75|\d{3,})$`)
)

// learnTime notes what a cell of a column of times shows about the others.
func (n *notation) learnTime(cell string) {
	if match := datePrefix.FindStringSubmatch(cell); match != nil && (n.firstDay == "" || match[1] < n.firstDay) {
		n.firstDay = match[1]
	}
	n.inDays = n.inDays || dayFraction.MatchString(cell)
}

// isClock reports whether a cell begins with what can only be a time of day.
func isClock(cell string) bool { return clockStart.MatchString(cell) }

var clockStart = regexp.MustCompile(`^(?i)(\d{4}-\d\d-\d\d[ T]+)?\d{1,2}(:\d\d|h\d\d|(\.\d\d)? ?([ap]\.?m\b|uhr))`)

// moment reads a point in time, in seconds since midnight unless the notation is plain. The unit
// is the header's.
func (n *notation) moment(cell, unit string) (float64, error) {
	if scan.IsLocalNumber([]byte(cell)) {
		switch {
		case n.plain:
			return n.number(cell)
		case timeUnits[unit] > 0 && timeUnits[unit] < hour:
			v, err := n.number(cell)
			return v * timeUnits[unit], err
		case n.inDays && timeUnits[unit] == 0:
			if v, ok := scan.ParseNumber([]byte(strings.Replace(cell, ",", ".", 1))); ok && 0 <= v && v < 2 {
				return math.Round(v*day/minute) * minute, nil
			}
			return 0, errors.New("is no part of a day, as other times of the sheet are; write them like 8:30")
		}
	}
	days := 0.0
	if match := datePrefix.FindStringSubmatch(cell); match != nil {
		date, err := time.Parse(time.DateOnly, match[1])
		first, firstErr := time.Parse(time.DateOnly, n.firstDay)
		if days = math.Round(date.Sub(first).Hours() / 24); err != nil || firstErr != nil || days < 0 || days >= 365 {
			return 0, errors.New("has a date that is not within a year of the sheet's first")
		}
		cell = match[2]
	}
	v, ok := timeOfDay(strings.ToLower(cell))
	switch {
	case !ok:
		return 0, errors.New("is no time of day; want one like 8:30, 08:30:00 or 8:30 AM")
	case n.plain:
		return 0, errNoUnit
	}
	return days*day + v, nil
}

// timeOfDay reads text in lower case. Hours past 24 are on a later day, as in "25:30".
func timeOfDay(text string) (seconds float64, ok bool) {
	if text == "noon" {
		return 12 * hour, true
	}
	if text == "midnight" {
		return 0, true
	}
	match := clockTime.FindStringSubmatch(text)
	if match == nil {
		return 0, false
	}
	part := func(i int) float64 {
		v, _ := scan.ParseNumber([]byte(strings.Replace(match[i], ",", ".", 1)))
		return v
	}
	h, m, s := part(1), part(3), part(4)
	separator, half, suffix := match[2], match[5], match[6]
	switch {
	case m >= 60, s >= 60, h > 24 && separator != ":":
		return 0, false
	case half != "" && (h > 12 || suffix != "" && !strings.Contains(suffix, "m")), half == "" && strings.Contains(suffix, "m"):
		return 0, false
	case separator == "." && half == "" && suffix != "uhr": // 8.25 may be a quarter past eight.
		return 0, false
	case half == "a":
		h = math.Mod(h, 12)
	case half == "p":
		h = math.Mod(h, 12) + 12
	}
	return h*hour + m*minute + s, true
}

// clockText writes a time for a message.
func clockText(t float64) string { return fmt.Sprintf("%02d:%02d", int64(t/hour), int64(t/minute)%60) }
