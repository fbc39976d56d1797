// Package units spells lengths, times and counts for people.
package units

import (
	"fmt"
	"math"
	"strconv"

	"github.com/tsp/tsp/internal/format"
)

// A Rounding is math.Round, or else math.Floor or math.Ceil for a bound, which must stay true.
type Rounding func(float64) float64

// Exact gives the fewest digits that read back as the same number, and never an exponent.
func Exact(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

// Length writes a length in one of the units of package format, or in none, such as "90.3 km" or "2 h 05 min".
func Length[Unit ~string](length float64, unit Unit, round Rounding) string {
	if length < 0 && unit != "" {
		return Significant(length, 6, round) + " " + string(unit)
	}
	switch unit {
	case format.Metres:
		return Metres(length, round)
	case format.Kilometres:
		return Metres(1000*length, round)
	case format.Miles:
		return Significant(length, 3, round) + " mi"
	case format.Seconds:
		return Seconds(length, round)
	case format.Minutes:
		return Seconds(60*length, round)
	case format.Hours:
		return Seconds(3600*length, round)
	}
	return Significant(length, 6, round)
}

// Counted writes "1 stop" or "2 stops".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Metres writes a distance, in kilometres if it is long.
func Metres(v float64, round Rounding) string {
	if round(v) < 1000 {
		return Significant(v, 2, round) + " m"
	}
	return strconv.FormatFloat(round(v/100)/10, 'f', 1, 64) + " km"
}

// Seconds writes a length of time, in minutes or hours if it is long.
func Seconds(v float64, round Rounding) string {
	switch s, m := round(v), round(v/60); {
	case s < 60:
		return Significant(v, 2, round) + " s"
	case s < 600:
		return fmt.Sprintf("%.0f min %02.0f s", math.Floor(s/60), math.Mod(s, 60))
	case m < 60:
		return fmt.Sprintf("%.0f min", m)
	default:
		return fmt.Sprintf("%.0f h %02.0f min", math.Floor(m/60), math.Mod(m, 60))
	}
}

// Significant rounds off a number's fraction until so many digits are left. The digits
// before the point all stay.
func Significant(v float64, digits int, round Rounding) string {
	if v == math.Trunc(v) {
		return Exact(v)
	}
	decimals := max(0, digits-1-int(math.Floor(math.Log10(math.Abs(v)))))
	if decimals > 22 { // float64 has no exact power of ten for it
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return Exact(round(v*math.Pow10(decimals)) / math.Pow10(decimals))
}
