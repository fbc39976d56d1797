// Package candidateset turns a caller's choice of candidate edges into the lists of a
// model. It stands above the solvers that compute them.
package candidateset

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// MaxSize is the most candidates that a city may be asked to have.
const MaxSize = 1000

// A Kind is a way to choose candidates.
type Kind uint8

// The kinds. Default leaves the choice to the search.
const (
	Default Kind = iota
	Nearest
	Quadrant
	Alpha
	Own
)

// A Set is a choice of candidates, for any instance. It is search.Candidates.
type Set struct {
	kind Kind
	size int
	own  *[][]int // a pointer keeps the Set comparable
}

// New returns a Set of some size for each city.
func New(kind Kind, size int) Set { return Set{kind: kind, size: size} }

// NewOwn returns the Set of a caller's lists, which must not change.
func NewOwn(lists [][]int) Set { return Set{kind: Own, own: &lists} }

// Kind returns the way in which the Set chooses.
func (s Set) Kind() Kind { return s.kind }

// Or returns s, or another Set if s is the default.
func (s Set) Or(kind Kind, size int) Set { return cmp.Or(s, New(kind, size)) }

// Check returns an error unless the Set suits an instance of n cities. A path's dummy
// cities, which are the last, need no lists of the caller's.
func (s Set) Check(in tsp.Instance) error {
	switch {
	case s.kind == Default:
		return nil
	case s.kind != Own && (s.size < 1 || s.size > MaxSize):
		return fmt.Errorf("%w: a city is to have %d candidates, want 1 to %d", tsp.ErrInvalidParameter, s.size, MaxSize)
	case s.kind != Own:
		return nil
	}
	n := in.Len()
	if lists := len(*s.own); lists != n && lists != cost.Stops(in) {
		return fmt.Errorf("%w: there are %d lists of candidates for %d cities", tsp.ErrInvalidParameter, lists, n)
	}
	for city, list := range *s.own {
		if i := slices.IndexFunc(list, func(to int) bool { return to < 0 || to >= n }); i >= 0 {
			return fmt.Errorf("%w: candidate %d of city %d is outside 0…%d", tsp.ErrInvalidParameter, list[i], city, n-1)
		}
	}
	return nil
}

type plainAlphaKey int

// Lists returns the candidates of a checked Set that is not the default, cheapest first.
// It fails only when ctx ends.
func (s Set) Lists(ctx context.Context, m *cost.Model) (*candidates.Lists, error) {
	switch {
	case s.kind == Own:
		return s.ownLists(ctx, m)
	case s.kind == Nearest:
		return candidates.Nearest(ctx, m, s.size)
	case s.kind == Quadrant, m.N < 4:
		return candidates.Quadrant(ctx, m, s.size)
	}
	return cost.Keep(ctx, m, plainAlphaKey(s.size), func() (*candidates.Lists, error) {
		weighted, err := onetree.Alpha(ctx, m, s.size)
		if err != nil {
			return nil, err
		}
		return weighted.Repriced(ctx, m.Cost)
	})
}

// Weighted returns the Set's lists, which the caller has, for Lin-Kernighan. Only those by
// alpha-nearness come with node penalties. It fails only when ctx ends.
func (s Set) Weighted(ctx context.Context, m *cost.Model, lists *candidates.Lists) (*onetree.Weighted, error) {
	if s.kind == Alpha {
		return onetree.Alpha(ctx, m, s.size)
	}
	return Unweighted(m, lists), nil
}

// Unweighted returns lists with node penalties of zero.
func Unweighted(m *cost.Model, lists *candidates.Lists) *onetree.Weighted {
	none := make([]int64, m.N)
	return &onetree.Weighted{Lists: lists, Leave: none, Enter: none}
}

// ownLists drops what no move could add: the city itself, repeats and forbidden arcs. It
// adds the arcs to and from a path's dummy cities, of which the caller may know nothing.
func (s Set) ownLists(ctx context.Context, m *cost.Model) (*candidates.Lists, error) {
	var usual *candidates.Lists
	if m.View != nil {
		var err error
		if usual, err = candidates.Quadrant(ctx, m, 1); err != nil {
			return nil, err
		}
	}
	return candidates.NewLists(ctx, m.N, 8, 256, func(city int32, arcs []candidates.Arc) []candidates.Arc {
		first := len(arcs)
		if outer := m.Outer(city); outer < len(*s.own) {
			for _, other := range (*s.own)[outer] {
				if to := m.Inner(other); to != city && m.Cost(city, to) != m.Forbidden {
					arcs = append(arcs, candidates.Arc{To: to, Cost: m.Cost(city, to)})
				}
			}
		}
		if usual != nil {
			for _, arc := range usual.Of(city) {
				if int(max(city, arc.To)) >= m.Base().N {
					arcs = append(arcs, arc)
				}
			}
		}
		slices.SortFunc(arcs[first:], func(a, b candidates.Arc) int { return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.To, b.To)) })
		return arcs[:first+len(slices.Compact(arcs[first:]))]
	})
}
