package main

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/tsp/tsp/tspio"
)

// A rounding is math.Round, or else math.Floor or math.Ceil for a bound, which must stay true.
type rounding func(float64) float64

// printLength prints a length on a line of its own: for people on a terminal, and
// elsewhere as a bare number with every digit.
func printLength(w io.Writer, length float64, unit tspio.Unit, round rounding) error {
	text := formatLength(length)
	if isTerminal(w) {
		text = withUnit(length, unit, round)
	}
	_, err := fmt.Fprintln(w, text)
	return err
}

// withUnit writes a length for people, such as "90.3 km" or "2 h 05 min".
func withUnit(length float64, unit tspio.Unit, round rounding) string {
	if length < 0 && unit != "" {
		return significant(length, 6, round) + " " + string(unit)
	}
	switch unit {
	case tspio.Metres:
		return metres(length, round)
	case tspio.Kilometres:
		return metres(1000*length, round)
	case tspio.Miles:
		return significant(length, 3, round) + " mi"
	case tspio.Seconds:
		return seconds(length, round)
	case tspio.Minutes:
		return seconds(60*length, round)
	case tspio.Hours:
		return seconds(3600*length, round)
	}
	return significant(length, 6, round)
}

func metres(v float64, round rounding) string {
	if round(v) < 1000 {
		return significant(v, 2, round) + " m"
	}
	return strconv.FormatFloat(round(v/100)/10, 'f', 1, 64) + " km"
}

func seconds(v float64, round rounding) string {
	switch s, m := round(v), round(v/60); {
	case s < 60:
		return significant(v, 2, round) + " s"
	case s < 600:
		return fmt.Sprintf("%.0f min %02.0f s", math.Floor(s/60), math.Mod(s, 60))
	case m < 60:
		return fmt.Sprintf("%.0f min", m)
	default:
		return fmt.Sprintf("%.0f h %02.0f min", math.Floor(m/60), math.Mod(m, 60))
	}
}

// significant rounds off a number's fraction until so many digits are left. The digits
// before the point all stay.
func significant(v float64, digits int, round rounding) string {
	if v == math.Trunc(v) {
		return formatLength(v)
	}
	decimals := max(0, digits-1-int(math.Floor(math.Log10(math.Abs(v)))))
	if decimals > 22 { // float64 has no exact power of ten for it
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return formatLength(round(v*math.Pow10(decimals)) / math.Pow10(decimals))
}
