package tsplib

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/format/scan"
)

// parseCity returns a city's number as the file has it, for at most n cities. TSPLIB
// counts from 1 and some writers from 0, which only a whole list can tell: see renumber.
func parseCity(s *scan.Scanner, word []byte, n int) (int, error) {
	if v, ok := scan.ParseWhole(word); ok && v <= float64(n) {
		return int(v), nil
	}
	v, ok := scan.ParseNumber(word)
	switch {
	case !ok || v != math.Trunc(v):
		return 0, s.Errorf("want a city's number, found %s", scan.Found(word))
	case v < 0 || v > float64(n):
		return 0, s.Errorf("city %s is outside 1…%d", scan.AppendNumber(nil, v), n)
	}
	return int(v), nil
}

// renumber makes a list of distinct cities count from 0, and returns the number that it
// counted from. No number may be missing. The list ended at the given line.
func renumber[T int | int32](s *scan.Scanner, line int, cities []T) (base int, err error) {
	first, last := min(slices.Min(cities), 1), slices.Max(cities)
	if int(last-first) >= len(cities) {
		return 0, s.ErrorAt(line, "there is a city %d, but only %d cities, numbered from %d", last, len(cities), first)
	}
	for i := range cities {
		cities[i] -= first
	}
	return int(first), nil
}

// endsList reports whether word is the -1 that closes a list of cities.
func endsList(word []byte) bool { return string(word) == "-1" }

// A CitySet has a bit for each city up to the greatest that it holds.
type CitySet []uint64

// Add reports whether the city is new.
func (c *CitySet) Add(city int) bool {
	for len(*c) <= city/64 {
		*c = append(*c, 0)
	}
	word, bit := &(*c)[city/64], uint64(1)<<(city%64)
	isNew := *word&bit == 0
	*word |= bit
	return isNew
}

// addAll adds the cities if all are new and differ, and else changes nothing.
func (c *CitySet) addAll(cities []int32) bool {
	for i, city := range cities {
		if !c.Add(int(city)) {
			for _, added := range cities[:i] {
				(*c)[added/64] &^= 1 << (added % 64)
			}
			return false
		}
	}
	return true
}
