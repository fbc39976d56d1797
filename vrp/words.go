package vrp

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

const secondsPerDay = 24 * 60 * 60

func nameOr(name, kind string, index int) string {
	if name != "" {
		return name
	}
	return kind + " " + strconv.Itoa(index)
}

func (p *Problem) stopName(stop int) string { return nameOr(p.Stops[stop].Name, "stop", stop) }

func (p *Problem) vehicleName(v int) string { return nameOr(p.Vehicles[v].Name, "vehicle", v) }

func (v *Vehicle) breakName(b int) string { return nameOr(v.Breaks[b].Name, "break", b) }

// numberText writes a number without the noise that sums leave in its last digits.
func numberText(x float64) string {
	switch {
	case x >= 1e15:
		return strconv.FormatFloat(x, 'g', 6, 64)
	case x >= 1:
		return strconv.FormatFloat(math.Round(x*1000)/1000, 'f', -1, 64)
	case x < 1e-300: // This is how a window closes at time zero.
		return "0"
	}
	return strconv.FormatFloat(x, 'g', 4, 64)
}

// momentText writes a point in time. With Clock it is the time of day in UTC, followed by the
// day if that is one of the first 365 but not the very first.
func (p *Problem) momentText(t float64) string {
	if !p.Clock || t >= 1e15 {
		return numberText(t)
	}
	seconds := int64(math.Round(t))
	text := fmt.Sprintf("%02d:%02d", seconds%secondsPerDay/3600, seconds%3600/60)
	if seconds%60 != 0 {
		text += fmt.Sprintf(":%02d", seconds%60)
	}
	if day := seconds / secondsPerDay; day > 0 && day < 365 {
		text += fmt.Sprintf(" on day %d", day+1)
	}
	return text
}

// spanText writes a length of time, which with Clock is like "1 h 30 min".
func (p *Problem) spanText(d float64) string {
	switch {
	case !p.Clock:
		return numberText(d)
	case d < 60 || d >= 1e15:
		return numberText(d) + " s"
	}
	seconds := int64(math.Round(d))
	var parts []string
	for i, n := range [...]int64{seconds / 3600, seconds % 3600 / 60, seconds % 60} {
		if n > 0 {
			parts = append(parts, fmt.Sprint(n, [...]string{" h", " min", " s"}[i]))
		}
	}
	return strings.Join(parts, " ")
}

// loadText writes an amount, with its dimension if there are several.
func loadText(amount float64, dimension, dimensions int) string {
	if dimensions == 1 {
		return numberText(amount)
	}
	return fmt.Sprintf("%s in dimension %d", numberText(amount), dimension)
}
