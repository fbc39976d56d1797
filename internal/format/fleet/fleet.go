// Package fleet recognises the files that are made for vehicle routing. It is apart from their
// readers so that the readers of plain tours can point to them without compiling package vrp.
package fleet

import (
	"bytes"
	"errors"
	"slices"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/tsplib"
)

// UsualSpeed is that of a vehicle whose file has no travel times: 40 km/h, in metres a second.
const UsualSpeed = 40 / 3.6

// A Kind is a format, as a message names a file of it.
type Kind string

// The formats.
const (
	VROOM   Kind = "a VROOM request"
	VRPLIB  Kind = "a routing benchmark file"
	Solomon Kind = "a file in Solomon's format"
	LiLim   Kind = "a file in Li and Lim's format"
)

// Benchmark returns the format of a benchmark file that begins with head, or "" for any other file.
func Benchmark(head []byte) Kind {
	switch {
	case isSolomon(head):
		return Solomon
	case isLiLim(head):
		return LiLim
	case isVRPLIB(head):
		return VRPLIB
	}
	return ""
}

// IsRequest reports whether the text is a JSON object with a list of vehicles, jobs or shipments.
// It reads up to the first such list.
func IsRequest(s *scan.Scanner) bool {
	found := errors.New("found")
	return s.At('{') && errors.Is(s.Object(func([]byte) error {
		if key := s.Key(); (key == "vehicles" || key == "jobs" || key == "shipments") && s.At('[') {
			return found
		}
		return s.Skip(true)
	}), found)
}

// isSolomon looks for the titles above the vehicles' number and capacity.
func isSolomon(head []byte) bool {
	lines := firstLines(head, 3)
	at := slices.IndexFunc(lines, func(line [][]byte) bool { return len(line) == 1 && scan.Is(line[0], "VEHICLE") })
	return at >= 0 && at+1 < len(lines) && scan.Is(lines[at+1][0], "NUMBER")
}

// isLiLim looks for a line of three numbers above node 0's line of nine.
func isLiLim(head []byte) bool {
	lines := firstLines(head, 2)
	if len(lines) < 2 || len(lines[0]) != 3 || len(lines[1]) != 9 || string(lines[1][0]) != "0" {
		return false
	}
	for _, word := range append(lines[0], lines[1]...) {
		if _, ok := scan.ParseNumber(word); !ok {
			return false
		}
	}
	return true
}

// isVRPLIB looks for a file in TSPLIB's style whose TYPE is not that of a plain tour. Without a
// TYPE, it looks for a keyword of routing.
func isVRPLIB(head []byte) bool {
	head = bytes.ToUpper(head)
	sized := bytes.Contains(head, []byte("DIMENSION")) || bytes.Contains(head, []byte("NODE_COORD_SECTION"))
	if !sized || !tsplib.Recognize(head[:min(len(head), scan.HeadSize)]) {
		return false
	}
	routing := false
	for line := range bytes.Lines(head) {
		if line = bytes.TrimSpace(line); len(line) == 0 || scan.StartsNumber(line[0]) {
			continue
		}
		switch key, value := tsplib.SplitKeyword(line); key {
		case "TYPE":
			if kind := tsplib.FileType(string(value)); kind == "TSP" || kind == "ATSP" || kind == "TOUR" {
				return false
			}
			routing = true
		case "CAPACITY", "VEHICLES", "DEMAND_SECTION", "TIME_WINDOW_SECTION", "DEPOT_SECTION":
			routing = true
		}
	}
	return routing
}

// firstLines returns the words of up to count lines of head that are not blank.
func firstLines(head []byte, count int) (lines [][][]byte) {
	for line := range bytes.Lines(head) {
		if words := bytes.Fields(line); len(words) > 0 {
			lines = append(lines, words)
		}
		if len(lines) == count {
			break
		}
	}
	return lines
}
