package branchcut

import (
	"math/bits"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

// violation is the least by which a cut must be broken to be worth a row.
const violation = 1e-3

// A separator finds sets of cities that the solution joins to the rest by less than
// the two arcs of a tour. It merges groups of cities until one is left: at once if a
// whole arc joins them, since parting those never makes a cut lighter, and else as
// in Stoer and Wagner's minimum cut. If any cut is broken, one of the groups shows it.
type separator struct {
	x      *relaxation
	weight []float64 // n×n, between groups, whatever the direction
	degree []float64 // of each group
	cities []set     // of each group
	groups []int32
	added  bool
}

func newSeparator(x *relaxation) *separator {
	return &separator{x: x, weight: make([]float64, x.n*x.n), degree: make([]float64, x.n), cities: make([]set, x.n)}
}

// addCuts adds rows that the solution breaks, and reports whether it found any.
func (s *separator) addCuts() bool {
	x, n := s.x, s.x.n
	clear(s.weight)
	clear(s.cities)
	for i, v := range x.columns() {
		if a := x.arcs[i]; v.value > feasible {
			s.weight[int(a.from)*n+int(a.to)] += v.value
			s.weight[int(a.to)*n+int(a.from)] += v.value
		}
	}
	s.groups, s.added = cost.Identity(n), false
	for _, city := range s.groups {
		s.degree[city] = 2
		s.cities[city].add(city)
	}
	x.work += 3 * n * n
	for i := 0; i < len(s.groups); i++ { //nolint:intrange // absorb shortens the list
		s.absorb(s.groups[i])
	}
	for len(s.groups) > 2 && !s.added {
		a, b := s.lastTwo()
		s.merge(a, b)
		s.absorb(a)
	}
	return s.added
}

// absorb merges into a group those that a whole arc joins to it, heaviest first.
func (s *separator) absorb(a int32) {
	line := s.weight[int(a)*s.x.n:]
	for len(s.groups) > 2 && s.degree[a] > 2-violation {
		b, heaviest := int32(-1), 1-feasible
		for _, other := range s.groups {
			if line[other] > heaviest {
				b, heaviest = other, line[other]
			}
		}
		if b < 0 {
			return
		}
		s.merge(a, b)
	}
}

// merge puts group b into group a, and adds the cut of the result if it is broken.
func (s *separator) merge(a, b int32) {
	n := s.x.n
	into, from := s.weight[int(a)*n:], s.weight[int(b)*n:]
	s.degree[a] += s.degree[b] - 2*into[b]
	at := slices.Index(s.groups, b)
	s.groups = slices.Delete(s.groups, at, at+1)
	for _, other := range s.groups {
		if other != a && from[other] != 0 {
			into[other] += from[other]
			s.weight[int(other)*n+int(a)] = into[other]
		}
	}
	size := 0
	for i, word := range s.cities[b] {
		s.cities[a][i] |= word
		size += bits.OnesCount64(s.cities[a][i])
	}
	if s.degree[a] > 2-violation {
		return
	}
	// The other side gives the same cut, and the smaller has fewer columns.
	cities := s.cities[a]
	if 2*size > n || 2*size == n && cities.has(0) {
		cities, size = set{}, n-size
		for city := range int32(n) {
			if !s.cities[a].has(city) {
				cities.add(city)
			}
		}
	}
	s.added = s.x.addCut(cities, size) || s.added
}

// lastTwo takes the groups in turn, always the one most tightly joined to those
// before. No cut between the last two is lighter than that of the last alone.
func (s *separator) lastTwo() (a, b int32) {
	left, joined := slices.Clone(s.groups), make([]float64, len(s.groups))
	s.x.work += len(left) * len(left)
	for next := 0; len(left) > 0; {
		a, b = b, left[next]
		last := len(left) - 1
		left[next], joined[next], left, next = left[last], joined[last], left[:last], 0
		for i, group := range left {
			if joined[i] += s.weight[int(b)*s.x.n+int(group)]; joined[i] > joined[next] {
				next = i
			}
		}
	}
	return a, b
}
