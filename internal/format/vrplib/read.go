package vrplib

import (
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/fleet"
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

var readers = map[fleet.Kind]func(*scan.Scanner) (*benchmark, error){
	fleet.Solomon: readSolomon, fleet.LiLim: readLiLim, fleet.VRPLIB: readVRPLIB,
}

// Read reads a file that fleet.Benchmark recognises.
func Read(s *scan.Scanner, o Options) (*File, error) {
	s.SkipBlankLines()
	read := readers[fleet.Benchmark(s.HeadOf(scan.ChunkSize))]
	if read == nil {
		return nil, s.ErrorAt(0, "this is not a VRPLIB, Solomon, or Li and Lim file")
	}
	b, err := read(s)
	if err != nil {
		return nil, err
	}
	return b.file(s, o)
}
