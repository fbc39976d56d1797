package tsplib

import (
	"math"

	"github.com/tsp/tsp/internal/format/scan"
)

// parseCity returns the city, from 0, that a TSPLIB file numbers in 1 … n.
func parseCity(s *scan.Scanner, word []byte, n int) (int, error) {
	if v, ok := scan.ParseWhole(word); ok && 1 <= v && v <= float64(n) {
		return int(v) - 1, nil
	}
	v, ok := scan.ParseNumber(word)
	switch {
	case !ok || v != math.Trunc(v):
		return 0, s.Errorf("want a city's number, found %s", scan.Found(word))
	case v < 1:
		return 0, s.Errorf("there is no city %v: TSPLIB numbers cities from 1", v)
	case v > float64(n):
		return 0, s.Errorf("city %s is outside 1…%d", scan.AppendNumber(nil, v), n)
	}
	return int(v) - 1, nil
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
