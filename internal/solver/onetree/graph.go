package onetree

import (
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/lap"
)

// MinDegree is the least number of edges that the sparse graph starts with at each
// city. On asymmetric costs it has as many both out and in.
const MinDegree = 8

// startSymmetric takes the candidate edges, and penalties of zero.
func (a *Ascent) startSymmetric(ctx context.Context, degree int) error {
	lists, err := candidates.Quadrant(ctx, a.m, degree)
	if err != nil {
		return err
	}
	a.edges = make([]edge, 0, a.m.N*degree)
	for city := range int32(a.m.N) {
		if a.meter.Spent(128) {
			return a.meter.Err()
		}
		for _, arc := range lists.Of(city) {
			if city < arc.To || !slices.Contains(lists.Of(arc.To), candidates.Arc{To: city, Cost: arc.Cost}) {
				a.edges = append(a.edges, edge{min(city, arc.To), max(city, arc.To), float64(arc.Cost)})
			}
		}
	}
	return nil
}

// startAsymmetric takes its penalties from the assignment problem's duals, so
// that it starts at that bound or above, and the arcs that are lightest under them.
func (a *Ascent) startAsymmetric(ctx context.Context, degree int) error {
	m := a.m
	factor, err := lap.CycleFactor(ctx, m)
	if err != nil {
		return err
	}
	a.start = AssignmentBound(m, factor)
	for city := range m.N {
		a.leave[city], a.enter[city] = -float64(factor.Row[city]), -float64(factor.Column[city])
	}
	out, in := newLightest(m.N, degree), newLightest(m.N, degree)
	buffer := make([]int64, m.N)
	for from := range int32(m.N) {
		if a.meter.Spent(2 * m.N) {
			return a.meter.Err()
		}
		for i, cost := range m.Row(from, buffer) {
			if to := int32(i); to != from && cost != m.Forbidden {
				reduced := cost - factor.Row[from] - factor.Column[to]
				if reduced <= out.limit[from] {
					out.offer(from, to, reduced)
				}
				if reduced <= in.limit[to] {
					in.offer(to, from, reduced)
				}
			}
		}
	}
	a.edges = make([]edge, 0, 2*degree*m.N)
	add := func(from, to int32) { a.edges = append(a.edges, edge{from, to, float64(m.Cost(from, to))}) }
	for city := range int32(m.N) {
		for _, arc := range out.lists[city] {
			add(city, arc.To)
		}
		for _, arc := range in.lists[city] {
			if !out.has(arc.To, city) {
				add(arc.To, city)
			}
		}
		if next := factor.Next[city]; m.Cost(city, next) != m.Forbidden && !out.has(city, next) && !in.has(next, city) {
			add(city, next)
		}
	}
	return nil
}

// lightest keeps a few of each city's arcs, lightest first.
type lightest struct {
	lists [][]candidates.Arc
	limit []int64 // no heavier arc can get into the city's list
}

func newLightest(n, size int) lightest {
	l, all := lightest{make([][]candidates.Arc, n), slices.Repeat([]int64{math.MaxInt64}, n)}, make([]candidates.Arc, n*size)
	for city := range l.lists {
		l.lists[city] = all[city*size:][:0:size]
	}
	return l
}

func (l *lightest) offer(city, other int32, weight int64) {
	list := l.lists[city]
	at := len(list)
	for at > 0 && (weight < list[at-1].Cost || weight == list[at-1].Cost && scatter(city, other) < scatter(city, list[at-1].To)) {
		at--
	}
	if at == cap(list) {
		return
	}
	list = list[:min(len(list)+1, cap(list))]
	copy(list[at+1:], list[at:])
	list[at], l.lists[city] = candidates.Arc{To: other, Cost: weight}, list
	if len(list) == cap(list) {
		l.limit[city] = list[len(list)-1].Cost
	}
}

func (l *lightest) has(city, other int32) bool {
	return slices.ContainsFunc(l.lists[city], func(arc candidates.Arc) bool { return arc.To == other })
}

// scatter orders a city's tied arcs, differently for each city.
func scatter(city, other int32) uint32 {
	return (uint32(city)*0x9e3779b1 ^ uint32(other)) * 0x85ebca6b
}

// include adds the edges that the graph lacks, and returns how many they were.
func (a *Ascent) include(edges []edge) int {
	missing := make(map[[2]int32]bool, len(edges))
	for _, e := range edges {
		missing[[2]int32{e.from, e.to}] = true
	}
	for _, e := range a.edges {
		delete(missing, [2]int32{e.from, e.to})
	}
	count := len(missing)
	for _, e := range edges {
		if key := [2]int32{e.from, e.to}; missing[key] {
			a.edges = append(a.edges, e)
			delete(missing, key)
		}
	}
	return count
}

// AssignmentBound returns a minimum cycle factor's cost as a bound: +Inf if it has
// a forbidden arc, and never rounded up.
func AssignmentBound(m *cost.Model, factor *lap.Factor) float64 {
	for city, next := range factor.Next {
		if m.Cost(int32(city), next) == m.Forbidden {
			return math.Inf(1)
		}
	}
	return cost.RoundDown(factor.Cost)
}
