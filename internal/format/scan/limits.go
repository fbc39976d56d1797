package scan

import (
	"cmp"
	"fmt"
	"math"
)

// The limits count text, after gunzip, so that they bound time and memory for
// compressed input too.
const (
	MaxCities       = 10_000_000
	MaxMatrixCities = 20_000
	maxText         = 16 << 30
	MaxLabelText    = 1 << 30
	MaxComment      = 256 << 10

	// MaxIdle is the most text that may pass without a point, a cost or a city.
	// It ends endless lines, headers and blanks alike.
	MaxIdle = 1 << 20
)

// MostStops returns the limit on the points, the stops and the vehicles of a problem.
func (s *Scanner) MostStops() int { return min(cmp.Or(s.Options.MaxStops, MaxCities), MaxCities) }

// mostBytes returns the lesser of the caller's limit and a format's own.
func (s *Scanner) mostBytes(own int64) int64 { return min(cmp.Or(s.Options.MaxBytes, own), own) }

// CheckMatrix refuses a matrix of n stops that passes the caller's limits. It comes before the allocation, since a
// short list of pairs can stand for a large matrix.
func (s *Scanner) CheckMatrix(n int) error {
	if most := s.Options.MostInMatrix(); n > most {
		return s.TooLarge("there are %d stops, and the limit for a matrix is %d", n, most)
	}
	return nil
}

// MostInMatrix returns the limit on the stops of a matrix. It may have as many costs as its text could list.
func (o Options) MostInMatrix() int {
	const leastCostBytes = 2
	listed := int(math.Sqrt(float64(cmp.Or(o.MaxBytes, maxText) / leastCostBytes)))
	return min(listed, cmp.Or(o.MaxStops, MaxCities), MaxMatrixCities)
}

// Size spells a number of bytes in the largest unit that keeps it whole.
func Size(bytes int64) string {
	switch {
	case bytes%(1<<30) == 0:
		return fmt.Sprint(bytes>>30, " GiB")
	case bytes%(1<<20) == 0:
		return fmt.Sprint(bytes>>20, " MiB")
	}
	return fmt.Sprint(bytes, " bytes")
}
