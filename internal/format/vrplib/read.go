package vrplib

import (
	"bytes"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// Options take the place of what a file says or implies, unless they are zero.
type Options struct {
	Round    Rounding
	Vehicles int
	Capacity []float64
}

// A File is what a benchmark file holds.
type File struct {
	Name    string
	Problem vrp.Problem
	Points  *instance.Points // nil if the file has no coordinates
}

// Recognize reports whether a file that begins with head is a routing benchmark.
func Recognize(head []byte) bool { return readerFor(head) != nil }

func readerFor(head []byte) func(*scan.Scanner) (*benchmark, error) {
	switch {
	case isSolomon(head):
		return readSolomon
	case isLiLim(head):
		return readLiLim
	case isVRPLIB(head):
		return readVRPLIB
	}
	return nil
}

// Read reads a file that [Recognize] accepts.
func Read(s *scan.Scanner, o Options) (*File, error) {
	s.SkipBlankLines()
	read := readerFor(s.HeadOf(scan.ChunkSize))
	if read == nil {
		return nil, s.ErrorAt(0, "this is not a VRPLIB, Solomon, or Li and Lim file")
	}
	b, err := read(s)
	if err != nil {
		return nil, err
	}
	return b.file(s, o)
}

// firstLines returns the words of up to count lines of head that are not blank.
func firstLines(head []byte, count int) (lines [][][]byte) {
	for line := range bytes.Lines(head) {
		if words := bytes.Fields(line); len(words) > 0 && len(lines) < count {
			lines = append(lines, words)
		}
	}
	return lines
}
