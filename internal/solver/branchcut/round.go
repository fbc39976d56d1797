package branchcut

import (
	"cmp"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/cost"
)

// round returns a tour near the solution, and the solution itself if that is one. It
// takes the arcs of greatest value that fit, and joins the paths by their cheapest arcs.
func (s *search) round() []int32 {
	columns := s.columns()
	var used []int
	for i := range columns {
		if columns[i].value > feasible {
			used = append(used, i)
		}
	}
	slices.SortFunc(used, func(i, j int) int { return cmp.Compare(columns[j].value, columns[i].value) })
	p := newPaths(s.n, s.symmetric)
	for _, i := range used {
		p.join(s.arcs[i].from, s.arcs[i].to)
	}
	for p.count > 1 {
		tails, heads := p.ends(1), p.ends(0)
		best, least := arc{}, math.Inf(1)
		for _, from := range tails {
			for _, to := range heads {
				if cost := s.rootReduced[int(from)*s.n+int(to)]; cost <= least && p.fits(from, to) {
					best, least = arc{from, to}, cost
				}
			}
		}
		p.join(best.from, best.to)
		s.work += len(tails)*len(heads) + 2*s.n
	}
	s.work += 64 * s.n
	return p.order()
}

// paths are disjoint paths that cover the cities.
type paths struct {
	symmetric bool
	count     int
	links     [][2]int32 // before and after each city, or -1; in any order on symmetric costs
	far       []int32    // the other end of an end's path
}

func newPaths(n int, symmetric bool) *paths {
	return &paths{symmetric, n, slices.Repeat([][2]int32{{-1, -1}}, n), cost.Identity(n)}
}

// free returns a city's unused side, if the given one or on symmetric costs either is, or -1.
func (p *paths) free(city int32, side int) int {
	switch {
	case p.links[city][side] < 0:
		return side
	case p.symmetric && p.links[city][side^1] < 0:
		return side ^ 1
	}
	return -1
}

func (p *paths) fits(from, to int32) bool {
	return from != to && p.free(from, 1) >= 0 && p.free(to, 0) >= 0 && p.far[from] != to
}

// join adds an arc if it fits.
func (p *paths) join(from, to int32) {
	if p.fits(from, to) {
		p.links[from][p.free(from, 1)], p.links[to][p.free(to, 0)] = to, from
		a, b := p.far[from], p.far[to]
		p.far[a], p.far[b] = b, a
		p.count--
	}
}

func (p *paths) ends(side int) (cities []int32) {
	for city := range int32(len(p.links)) {
		if p.free(city, side) >= 0 {
			cities = append(cities, city)
		}
	}
	return cities
}

// order returns the cities of the only path.
func (p *paths) order() []int32 {
	order := make([]int32, 0, len(p.links))
	for before, city := int32(-1), p.ends(0)[0]; city >= 0; {
		order = append(order, city)
		before, city = city, p.links[city][0]^p.links[city][1]^before
	}
	return order
}
