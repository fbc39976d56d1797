package search

import (
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/solver/candidateset"
)

// defaultCandidates is the size of the Quadrant lists that most descents have by default.
const defaultCandidates = 8

// Candidates says which edges a descent may add at each city. A few good ones make it fast,
// and cost it little. The zero value leaves the choice to each descent.
//
// It is a description, for any instance and any number of goroutines. The lists are made when
// they are first needed, and the instance keeps all but [Lists].
type Candidates candidateset.Set

// Nearest is the k cheapest arcs out of each city, for k from 1 to 1,000. They may not leave a
// cluster.
func Nearest(k int) Candidates { return Candidates(candidateset.New(candidateset.Nearest, k)) }

// Quadrant is [Nearest], and also the nearest few in each direction, which join clusters.
// Without coordinates, a direction is one that no nearer candidate leads in.
func Quadrant(k int) Candidates { return Candidates(candidateset.New(candidateset.Quadrant, k)) }

// Alpha is the k arcs of least alpha-nearness (Helsgaun, 2000), and a few that tie or join clusters. Five
// hold nearly every edge of a good tour. They take a short Held-Karp ascent, whose node
// penalties [LinKernighan] uses too.
func Alpha(k int) Candidates { return Candidates(candidateset.New(candidateset.Alpha, k)) }

// Lists is a copy of your own candidates, such as the likeliest edges of a learned heat map:
// lists[i] has the cities to go to from city i, in any order. The city itself, repeats and
// forbidden arcs are passed over. The dummy cities of an instance.Path need no lists.
func Lists(lists [][]int) Candidates {
	own := make([][]int, len(lists))
	for i, list := range lists {
		own[i] = slices.Clone(list)
	}
	return Candidates(candidateset.NewOwn(own))
}

// SetCandidates chooses the candidates of every descent. If they are other than before, the
// descents will look at every city again.
func (t *Tour) SetCandidates(c Candidates) error {
	set := candidateset.Set(c)
	if set == t.set {
		return nil
	}
	if err := set.Check(t.in); err != nil {
		return err
	}
	t.set, t.neighbors = set, nil
	t.dropKernels()
	t.queueAllPersistent()
	return nil
}

// A Neighbor is a candidate: a city to go to, with the instance's cost of that arc.
type Neighbor struct {
	City int
	Cost float64
}

// Neighbors returns each city's candidates, cheapest first, for a move or a kick of your own.
// By default they are [Quadrant](8). The Tour keeps the result, so do not change it. It fails
// only when ctx ends.
func (t *Tour) Neighbors(ctx context.Context) ([][]Neighbor, error) {
	if t.neighbors != nil {
		return t.neighbors, nil
	}
	m := t.plain
	all := make([][]Neighbor, m.N)
	if m.N < 2 {
		return all, nil
	}
	lists, err := t.plainLists(ctx)
	if err != nil {
		return nil, err
	}
	var flat []Neighbor // one array serves many cities, and the earlier ones keep theirs when it grows
	for city := range int32(m.N) {
		first := len(flat)
		for _, arc := range lists.Of(city) {
			flat = append(flat, Neighbor{m.Outer(arc.To), m.TrueCost(city, arc.To)})
		}
		all[m.Outer(city)] = slices.Clip(flat[first:])
	}
	t.neighbors = all
	return all, nil
}

// plainLists returns the candidates without penalties.
func (t *Tour) plainLists(ctx context.Context) (*candidates.Lists, error) {
	return t.set.Or(candidateset.Quadrant, defaultCandidates).Lists(ctx, t.plain)
}

// A penalisedList is a Tour's own copy of some lists, whose costs follow the penalties.
type penalisedList struct {
	*candidates.Lists
	inverse bool // a city lists the arcs that enter it
}

// seenLists returns lists of the plain model with the costs that the descents see. A list may
// add a node penalty to each arc that enters a city.
func (t *Tour) seenLists(ctx context.Context, lists *candidates.Lists, enter []int64) (*candidates.Lists, error) {
	if t.penalties == nil {
		return lists, nil
	}
	lists, err := lists.Repriced(ctx, func(from, to int32) int64 {
		if enter == nil {
			return t.seen.Cost(from, to)
		}
		return t.seen.Cost(from, to) + enter[to]
	})
	if err == nil {
		t.penalised = append(t.penalised, penalisedList{Lists: lists})
	}
	return lists, err
}

// addToLists follows a change in the penalty of an arc.
func (t *Tour) addToLists(from, to int32, amount int64) {
	for _, lists := range t.penalised {
		if t.plain.Symmetric || !lists.inverse {
			lists.Add(from, to, amount)
		}
		if t.plain.Symmetric || lists.inverse {
			lists.Add(to, from, amount)
		}
	}
}
