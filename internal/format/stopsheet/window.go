package stopsheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// An interval is a window as a sheet gives it. An end that it lacks is infinite.
type interval struct{ open, close float64 }

var always = interval{math.Inf(-1), math.Inf(1)}

var (
	rangeSign  = regexp.MustCompile(`(?i) *(?:[-–—−~]+|\.\.+| (?:to|until|till|bis|a|à|tot) ) *`)
	listSign   = regexp.MustCompile(`(?i) (?:and|und|or) |[&/]`)
	oneEnd     = regexp.MustCompile(`(?i)^(?:(after|from|ab)|before|by|until|till|bis) +(.*)`)
	meridiem   = regexp.MustCompile(`(?i)[ap]\.? ?m?\.?$`)
	anyTimeFor = []string{"any", "anytime", "any time", "all day", "24/7", "24h"}
)

// intervals reads a cell such as "08:00-12:00; 14:00-18:00". None means at any time.
func (n *notation) intervals(cell, unit string) ([]interval, error) {
	if slices.Contains(anyTimeFor, strings.ToLower(cell)) {
		return nil, nil
	}
	var list []interval
	for _, item := range splitList(listSign.ReplaceAllString(cell, ";")) {
		w, err := n.interval(item, unit)
		if err != nil {
			return nil, err
		}
		list = append(list, w)
	}
	if list == nil {
		return nil, errNoWindow
	}
	return list, nil
}

var errNoWindow = errors.New("is no window; want one like 08:00-12:00")

func (n *notation) interval(text, unit string) (interval, error) {
	ends := rangeSign.Split(text, 3)
	if match := oneEnd.FindStringSubmatch(text); match != nil {
		switch {
		case len(ends) == 2 && match[1] != "":
			ends = rangeSign.Split(match[2], 3)
		case match[1] != "":
			ends = []string{match[2], ""}
		default:
			ends = []string{"", match[2]}
		}
	}
	// A number after a dash alone may be a negative one.
	if len(ends) != 2 || ends[0] == "" && (ends[1] == "" || text[0] == '-' && !isClock(ends[1])) {
		return always, errNoWindow
	}
	w := always
	for i, end := range []*float64{&w.open, &w.close} {
		if ends[i] == "" {
			continue
		}
		var err error
		if *end, err = n.moment(ends[i], unit); err != nil {
			return always, fmt.Errorf("has %s, which %w", scan.Quote(ends[i]), err)
		}
	}
	// In "1-5 PM" both are in the afternoon, and in "9-5 PM" only the second.
	if meridiem.MatchString(ends[1]) && !meridiem.MatchString(ends[0]) && w.open >= hour && w.open < 12*hour && w.open+12*hour <= w.close {
		w.open += 12 * hour
	}
	return n.ordered(w)
}

// ordered moves a close that is before the opening to the next day.
func (n *notation) ordered(w interval) (interval, error) {
	switch {
	case n.plain && w.close < w.open:
		return w, errors.New("closes before it opens")
	case n.plain:
	case w.close == 0: // This is the midnight at the day's end.
		w.close = day
		return n.ordered(w)
	case w.close >= w.open:
	case w.open < 13*hour || w.open >= day: // 9:00-5:00 is more likely a day's work than 20 hours.
		return w, fmt.Errorf("closes at %s, before it opens at %s; write the afternoon like 17:00, and the next morning like 29:00",
			clockText(w.close), clockText(w.open))
	default:
		w.close += day
	}
	return w, nil
}

func (w interval) passesMidnight() bool {
	return w.open < day && w.close > day && w != always && !math.IsInf(w.close, 1)
}

func (w interval) meets(o interval) bool { return w.open <= o.close && o.open <= w.close }

// during places the hours of a day on a shift. On one through the night, 01:00-03:00 is on the
// second day, and for one in the early morning, 22:00-06:00 has begun the day before.
func (w interval) during(shift interval) []interval {
	if w.passesMidnight() && shift.open >= 0 && shift.open < w.close-day && w.close-w.open < day {
		return []interval{{0, w.close - day}, w}
	}
	next := interval{w.open + day, w.close + day}
	switch {
	case !shift.passesMidnight() || !next.meets(shift):
		return []interval{w}
	case math.IsInf(w.open, -1) && w.meets(shift):
		return []interval{w}
	case math.IsInf(w.close, 1) || !w.meets(shift):
		return []interval{next}
	}
	return []interval{w, next}
}

func (w interval) window() vrp.Window {
	if math.IsInf(w.close, 1) {
		return vrp.Window{Open: max(0, w.open)}
	}
	return vrp.Window{Open: max(0, w.open), Close: format.Limit(w.close)}
}
