package onetree

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// On symmetric costs a city gets up to extraArcs more than it was asked for, of two kinds. Among points on a grid, many arcs
// nearly tie: their alpha is at most tieShare of their cost. And an arc between clusters has a large alpha only because
// it is long: it costs over farReach times the spread of the city's lightest edges, and its alpha is below farShare of that cost.
const (
	extraArcs = 6
	tieShare  = 0.15
	farReach  = 2
	farShare  = 0.7
)

// The ascent for candidates has so many steps on symmetric costs.
const roughSteps = 40

// maxPenalty bounds the magnitude of a penalty, so that a few can be added to the cost
// of a tour.
const maxPenalty = 1 << 58

// Weighted is candidate lists with Held and Karp's node penalties, π. These change every
// tour's length alike, but make the arcs of good tours stand out. An arc from a to b
// then costs Leave[a] + Enter[b] more.
type Weighted struct {
	// Lists has each city's most promising arcs. Their costs include Enter.
	*candidates.Lists
	Leave, Enter []int64
}

type alphaKey int

// Alpha returns penalties from a short ascent, and for each city the k arcs of
// least alpha-nearness: those that add least to the lightest tree when they are
// forced into it. The model, of three cities or more, keeps it. It fails only when
// ctx ends.
func Alpha(ctx context.Context, m *cost.Model, k int) (*Weighted, error) {
	return cost.Keep(ctx, m, alphaKey(k), func() (*Weighted, error) {
		a, err := New(ctx, m, k)
		if err != nil {
			return nil, err
		}
		if err := a.ascendRoughly(); err != nil {
			return nil, err
		}
		return a.alphaLists(ctx, k)
	})
}

// ascendRoughly makes the short ascent that is enough to choose candidates. On asymmetric costs it
// has further to go, and its steps do not adapt.
func (a *Ascent) ascendRoughly() error {
	steps, first, last := roughSteps, 0.15, 0.01
	if !a.m.Symmetric {
		steps, first, last = 100, 0.6, 0.02
	}
	_, err := a.Ascend(steps, first, last)
	return err
}

func (a *Ascent) alphaLists(ctx context.Context, k int) (*Weighted, error) {
	m := a.m
	whole := make([]int64, len(a.penalty))
	for i, p := range a.penalty {
		whole[i] = int64(math.Round(max(-maxPenalty, min(p, maxPenalty))))
	}
	g := &Weighted{Leave: whole[:m.N], Enter: whole[len(whole)-m.N:]}

	near, extra := newShortlists(m.N, min(k, m.N)), newShortlists(m.N, extraArcs)
	offer := func(city int32, arc nearness) {
		arc, full := near.offer(city, arc)
		if !full || !m.Symmetric || arc.share >= farShare {
			return
		}
		if arc.share <= tieShare || float64(arc.alpha/arc.share) > farReach*a.clusters.reach[city] {
			arc.alpha = arc.share
			extra.offer(city, arc)
		}
	}
	sets := a.newHierarchy().sets
	for id := range a.edges {
		if a.meter.Spent(16) {
			return nil, a.meter.Err()
		}
		e := &a.edges[id]
		weight := a.weight(e)
		alpha := max(0, weight-sets.heaviest(e.from, e.to))
		arc := nearness{float32(alpha), float32(weight), float32(alpha / max(1, e.cost)), e.to}
		if offer(e.from, arc); m.Symmetric {
			arc.to = e.from
			offer(e.to, arc)
		}
	}
	var err error
	g.Lists, err = candidates.NewLists(ctx, m.N, k+1, 4*k, func(city int32, arcs []candidates.Arc) []candidates.Arc {
		first := len(arcs)
		for _, list := range [][]nearness{near.of(city), extra.of(city)} {
			for _, arc := range list {
				arcs = append(arcs, candidates.Arc{To: arc.to, Cost: m.Cost(city, arc.to) + g.Enter[arc.to]})
			}
		}
		slices.SortStableFunc(arcs[first:], func(x, y candidates.Arc) int { return cmp.Compare(x.Cost, y.Cost) })
		return arcs
	})
	return g, err
}

// A nearness is an arc with its alpha, its weight to break ties, and the share of
// its cost that alpha is.
type nearness struct {
	alpha, weight, share float32
	to                   int32
}

// shortlists keeps the best few arcs of each city, in order.
type shortlists struct {
	size  int
	count []int32
	arcs  []nearness
}

func newShortlists(n, size int) *shortlists {
	return &shortlists{size, make([]int32, n), make([]nearness, n*size)}
}

func (s *shortlists) of(city int32) []nearness { return s.arcs[int(city)*s.size:][:s.count[city]] }

// offer adds an arc to a city's list, and returns the one that no longer fits.
func (s *shortlists) offer(city int32, arc nearness) (dropped nearness, full bool) {
	list := s.of(city)
	for i, other := range list {
		if arc.alpha < other.alpha || arc.alpha == other.alpha && arc.weight < other.weight {
			list[i], arc = arc, other
		}
	}
	if len(list) == s.size {
		return arc, true
	}
	s.count[city]++
	s.of(city)[len(list)] = arc
	return nearness{}, false
}
