package format

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
)

// angle matches degrees, perhaps with minutes and seconds, and then a hemisphere:
// 47.14°, 47.14 N or 47°08'24.0"N.
const angle = `(-?\d+(?:[.,]\d+)?)(?: ?[°º](?: ?(\d+(?:[.,]\d+)?) ?['′’](?: ?(\d+(?:[.,]\d+)?) ?(?:["″”]|''))?)?(?: ?([NSEW]))?| ?([NSEW]))`

var (
	oneAngle  = regexp.MustCompile(`^` + angle + `$`)
	twoAngles = regexp.MustCompile(`^(?P<first>` + angle + `)(?:[,;] ?| )(?P<second>` + angle + `)$`)
)

// parseAngle reads a latitude (axis 0) or a longitude (axis 1) as maps display it.
func parseAngle(cell []byte, axis int) (degrees float64, ok bool) {
	match := oneAngle.FindStringSubmatch(string(scan.AppendText(nil, cell)))
	if match == nil {
		return 0, false
	}
	digits, negative := strings.CutPrefix(match[1], "-")
	for i, part := range []string{digits, match[2], match[3]} {
		v, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64) // 0 if it is left out
		if i > 0 && v > 60 {
			return 0, false
		}
		degrees += v / [...]float64{1, 60, 3600}[i]
	}
	hemisphere := match[4] + match[5]
	if negative || hemisphere == "S" || hemisphere == "W" {
		degrees = -degrees
	}
	return degrees, hemisphere == "" || !negative && strings.Contains([...]string{"NS", "EW"}[axis], hemisphere)
}

// SplitAngles cuts a position such as "47.14° N, 9.52° E" in two.
func SplitAngles(cell []byte) (angles [2][]byte, ok bool) {
	if len(cell) == 0 || !scan.StartsNumber(cell[0]) || !bytes.ContainsAny(cell, " ,;") {
		return angles, false
	}
	match := twoAngles.FindSubmatch(scan.AppendText(nil, cell))
	if match == nil {
		return angles, false
	}
	return [2][]byte{match[twoAngles.SubexpIndex("first")], match[twoAngles.SubexpIndex("second")]}, true
}
