package vrp

import (
	"cmp"
	"math"
	"slices"
)

// A legRole says where a leg lies in a route that serves one job.
type legRole int

const (
	firstLeg legRole = iota
	innerLeg
	lastLeg
)

// Paths from a vehicle's start or to its end serve many jobs, and those from a pickup only one.
// So the latter are found only if they take at most 1/8 of the work that is left.
const innerPathDivisor = 8

// shortestPaths bounds what it takes to get from place to place by way of any stops, since a
// matrix need not obey the triangle inequality.
type shortestPaths struct {
	p       *Problem
	places  []int       // those of the stops, in increasing order
	stopsAt map[int]int // how many stops each place has
	trees   map[pathTree][]float64
	work    int // what is left of pathWork
}

// A pathTree names the shortest paths between one place and those of all the stops.
type pathTree struct {
	profile    string
	root       int
	inward     bool // The paths lead to the root.
	byDistance bool // They are the shortest in distance, not in time.
}

func newShortestPaths(p *Problem) *shortestPaths {
	s := &shortestPaths{p: p, stopsAt: map[int]int{}, trees: map[pathTree][]float64{}, work: pathWork}
	for i := range p.Stops {
		place := p.Stops[i].Place
		if s.stopsAt[place]++; s.stopsAt[place] == 1 {
			s.places = append(s.places, place)
		}
	}
	slices.Sort(s.places)
	return s
}

// least returns a leg whose time and distance no way between two places can beat. It is
// forbidden only if there is no way.
func (s *shortestPaths) least(v *Vehicle, from, to int, role legRole) leg {
	if from == to || from == Anywhere || to == Anywhere {
		return leg{}
	}
	tree, other, allowed := pathTree{profile: v.Profile, root: from}, to, s.work
	switch role {
	case innerLeg:
		allowed /= innerPathDivisor
	case lastLeg:
		tree.root, tree.inward, other = to, true, from
	}
	l := leg{time: s.length(tree, other, allowed) / cmp.Or(v.Speed, 1)}
	if math.IsInf(l.time, 1) {
		return leg{forbidden: true}
	}
	if v.MaxDistance > 0 {
		tree.byDistance = true
		l.distance = s.length(tree, other, min(allowed, s.work))
	}
	return l
}

// length returns that of a tree's path for a stop's place, or zero if that needs more work than is allowed.
func (s *shortestPaths) length(tree pathTree, place, allowed int) float64 {
	lengths, ok := s.trees[tree]
	if !ok {
		n := len(s.places)
		if float64(n)*float64(n+1)/2 > float64(allowed) {
			return 0
		}
		s.work -= n * (n + 1) / 2
		lengths = s.dijkstra(tree)
		s.trees[tree] = lengths
	}
	i, _ := slices.BinarySearch(s.places, place)
	return lengths[i]
}

func (s *shortestPaths) dijkstra(tree pathTree) []float64 {
	v := &Vehicle{Profile: tree.profile}
	lengths := make([]float64, len(s.places))
	open := make([]int, len(s.places))
	for i := range open {
		open[i], lengths[i] = i, math.Inf(1)
	}
	for place, length := tree.root, 0.0; len(open) > 0 && !math.IsInf(length, 1); {
		nearest := 0
		for k, i := range open {
			from, to := place, s.places[i]
			if tree.inward {
				from, to = to, from
			}
			l, _ := s.p.legOf(v, from, to) // An invalid arc counts as nothing, which keeps the bound safe.
			step := l.time
			if tree.byDistance {
				step = l.distance
			}
			if !l.forbidden && length+step < lengths[i] {
				lengths[i] = length + step
			}
			if lengths[i] < lengths[open[nearest]] {
				nearest = k
			}
		}
		place, length = s.places[open[nearest]], lengths[open[nearest]]
		open[nearest] = open[len(open)-1]
		open = open[:len(open)-1]
	}
	return lengths
}
