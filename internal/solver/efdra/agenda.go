package efdra

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/twolevel"
)

const (
	exactCities = 1000 // the most with which no move is ever forgotten
	maxDormant  = 1024 // moves to keep, with more cities
	recentSlack = 2 * maxDormant
)

// An agenda holds every move that gains and whose edges are in the tour, and
// some whose edges have gone. It also holds the dormant ones, which would cut the
// tour in pieces, since a change anywhere else can make them fit.
//
// Most moves are short-lived, so they go in a small unsorted list, which each
// step reads and a trial copies. The many moves of a poor tour wait in a sorted
// backlog, which only shrinks during a trial and so needs no copy.
//
// A large tour has too many dormant moves to read at each step. They are then
// forgotten, and the search scans the whole tour again before it ends.
type agenda struct {
	recent    []exchange
	backlog   []exchange // the steepest last
	marks     []mark     // for each depth
	forgetful bool       // whether any move was forgotten since the last scanAll
}

// A mark is an agenda as it was before some trials.
type mark struct {
	recent  []exchange
	backlog int
}

func (a *agenda) clear() { a.recent, a.backlog, a.forgetful = a.recent[:0], a.backlog[:0], false }

// fileLongList files the moves of a long scan in batches, which leaves chances to see the
// budget end.
func (a *agenda) fileLongList() {
	if len(a.recent) > 1<<14+len(a.backlog)/64 {
		a.file()
	}
}

func (a *agenda) save(depth int) {
	m := &a.marks[depth]
	m.recent, m.backlog = append(m.recent[:0], a.recent...), len(a.backlog)
}

func (a *agenda) restore(depth int) {
	m := &a.marks[depth]
	a.recent, a.backlog = append(a.recent[:0], m.recent...), a.backlog[:m.backlog]
}

// add lists a move, unless it is among the last few: a scan finds many twice.
func (a *agenda) add(m exchange) {
	for i := max(0, len(a.recent)-4); i < len(a.recent); i++ {
		if a.recent[i].gain == m.gain && a.recent[i] == m {
			return
		}
	}
	a.recent = append(a.recent, m)
}

// steepest returns the best move that fits the tour, or one with no gain.
func (a *agenda) steepest(t *twolevel.Tour) exchange {
	var best exchange
	recent, kept := a.recent, 0
	for i := range recent {
		m := &recent[i]
		if !m.current(t) {
			continue
		}
		if m.gain >= best.gain && m.fits(t) && compare(*m, best) > 0 {
			best = *m
		}
		recent[kept] = *m
		kept++
	}
	a.recent = recent[:kept]
	for last := len(a.backlog) - 1; last >= 0 && compare(a.backlog[last], best) > 0; last-- {
		m := a.backlog[last]
		a.backlog = a.backlog[:last]
		if m.current(t) {
			a.recent = append(a.recent, m)
			if m.fits(t) {
				best = m
			}
		}
	}
	return best
}

// tidy empties the recent list into the backlog if it has grown long. That
// spoils the marks.
func (a *agenda) tidy(t *twolevel.Tour) {
	// The square root balances reading the list against merging it.
	if len(a.recent) < recentSlack+int(2*math.Sqrt(float64(len(a.backlog)))) {
		return
	}
	dormant := func(m exchange) bool { return m.current(t) && !m.fits(t) }
	count := 0
	for _, m := range a.recent {
		if dormant(m) {
			count++
		}
	}
	if count > maxDormant && len(t.Nodes) > exactCities {
		a.recent, a.forgetful = slices.DeleteFunc(a.recent, dormant), true
	}
	a.file()
}

// file merges the recent list into the backlog.
func (a *agenda) file() {
	slices.SortFunc(a.recent, compare)
	recent, end := slices.Compact(a.recent), len(a.backlog)
	a.backlog = append(a.backlog, recent...)
	for i := len(recent) - 1; i >= 0; i-- {
		at, _ := slices.BinarySearchFunc(a.backlog[:end], recent[i], compare)
		copy(a.backlog[at+i+1:], a.backlog[at:end])
		a.backlog[at+i], end = recent[i], at
	}
	a.recent = a.recent[:0]
}
