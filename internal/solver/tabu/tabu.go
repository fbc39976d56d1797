// Package tabu is tabu search (Glover, 1989) on the moves of package trajectory, without a scan of
// all moves at each step.
//
// Each city's best move is kept, and tournaments rank the cities. A step rates
// again the cities at the changed edges and those that would link to them, the
// cities whose best move has stopped being tabu, and one more in turn, which finds
// the moves that a reversal opens far from its ends. A kept move may have gone
// stale, so the winner is rated once more before it is made.
package tabu

import (
	"math"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/move"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/trajectory"
)

// A tabuEdge keeps a removed edge to a city out of the tour before a step.
type tabuEdge struct {
	to    int32
	until int64
}

// A rating is the best of one city's moves.
type rating struct {
	free, overall move.Move // of those that are not tabu, less any penalty, and of all
	release       int64     // the first step at which a move better than free is released
}

type tabuSearch struct {
	*trajectory.Search
	tenure   int
	now      int64
	tabuList [][]tabuEdge       // by the city that the edge leaves
	moved    []int64            // edges that each city has lost
	penalty  float64            // for each of those
	listedBy [][]candidates.Arc // of each city: those that have it as a candidate
	stale    *twolevel.Queue

	free, overall tournament // by the gains of the ratings
	release       tournament // earliest first
}

// Options say how long to search, and how.
type Options struct {
	Steps  int
	Tenure int // at least 1
	Seed   uint64
}

// Improve returns the best tour that tabu search meets from order.
func Improve(r *run.Run, candidates *candidates.Lists, order []int32, opts Options) []int32 {
	s := newTabuSearch(trajectory.New(r, candidates, order, opts.Seed), opts.Tenure)
	for ; s.now < int64(opts.Steps) && s.refresh(); s.now++ {
		if m, ok := s.choose(); ok {
			s.take(m)
		}
	}
	return s.Best()
}

func newTabuSearch(w *trajectory.Search, tenure int) *tabuSearch {
	n := w.Run.N
	s := &tabuSearch{
		Search: w, tenure: tenure, tabuList: make([][]tabuEdge, n), moved: make([]int64, n), listedBy: make([][]candidates.Arc, n), stale: twolevel.NewQueue(n),
		free: newTournament(n), overall: newTournament(n), release: newTournament(n),
	}
	for city := int32(0); int(city) < n && !w.Run.Spent(128); city++ {
		for _, arc := range w.Candidates.Of(city) {
			s.listedBy[arc.To] = append(s.listedBy[arc.To], candidates.Arc{To: city, Cost: arc.Cost})
		}
	}
	_, cold := w.Temperatures()
	s.penalty = 2 * cold // small beside the differences between candidates
	s.stale.PushAll()
	return s
}

// refresh rates the cities that are due. It returns false when the budget is spent.
func (s *tabuSearch) refresh() bool {
	s.stale.Push(int32(s.now % int64(s.Run.N)))
	for !s.Run.Spent(1) {
		if s.stale.Len() > 0 {
			s.rate(s.stale.Pop())
		} else if city, score := s.release.top(); -score <= s.now {
			s.rate(city)
		} else {
			return true
		}
	}
	return false
}

// choose returns the best move if it gives a new best tour, which is the
// aspiration, and else the best that is not tabu. Failing that, it draws one.
func (s *tabuSearch) choose() (move.Move, bool) {
	for !s.Run.Spent(1) {
		if city, gain := s.overall.top(); gain > s.Tour.Length()-s.Shortest {
			if m := s.rate(city).overall; m.Gain == gain {
				return m, true
			}
		} else if city, gain := s.free.top(); gain == absent {
			break
		} else if m := s.rate(city).free; m.Gain == gain {
			return m, true
		}
	}
	return s.Propose(s.Rand.Int32N(int32(s.Run.N)), math.MaxInt64)
}

// take makes a move, and makes it tabu to undo.
func (s *tabuSearch) take(m move.Move) {
	s.Step(m)
	// A tenure that varies keeps the search out of cycles.
	until := s.now + 1 + int64((s.tenure+1)/2+s.Rand.IntN(s.tenure+1))
	removed, _, k := m.Edges()
	for i := range k {
		p := s.key(removed[i])
		active := slices.DeleteFunc(s.tabuList[p[0]], func(b tabuEdge) bool { return b.until <= s.now })
		s.tabuList[p[0]] = append(active, tabuEdge{p[1], until})
		s.moved[p[0]]++
		s.moved[p[1]]++
		s.touch(removed[i][0])
		s.touch(removed[i][1])
	}
}

// touch queues a city whose edges changed, and those whose moves lead to it.
func (s *tabuSearch) touch(city int32) {
	s.stale.Push(city)
	for _, other := range s.listedBy[city] {
		if costs := &s.Tour.Nodes[other.To].Cost; other.Cost <= max(costs[0], costs[1]) {
			s.stale.Push(other.To)
		}
	}
}

// rate finds a city's best moves, and enters them in the tournaments.
func (s *tabuSearch) rate(city int32) rating {
	best := rating{free: move.Move{Gain: absent}, overall: move.Move{Gain: absent}, release: math.MaxInt64}
	s.EachMove(city, func(m move.Move) {
		if m.Gain <= best.free.Gain {
			return
		}
		if m.Gain > best.overall.Gain {
			best.overall = m
		}
		if step := s.tabuUntil(m); step > s.now {
			best.release = min(best.release, step)
		} else {
			best.free = m
		}
	})
	// Without this memory the search keeps to the few places where moves are cheapest.
	if best.free.Gain <= 0 && best.free.Gain != absent {
		best.free.Gain -= int64(min(s.penalty*float64(s.moved[city]), 0x1p60))
	}
	s.free.set(city, best.free.Gain)
	s.overall.set(city, best.overall.Gain)
	s.release.set(city, -best.release)
	return best
}

// tabuUntil returns a step until which a move is tabu, or 0.
func (s *tabuSearch) tabuUntil(m move.Move) int64 {
	_, added, k := m.Edges()
	for _, p := range added[:k] {
		p = s.key(p)
		for _, b := range s.tabuList[p[0]] {
			if b.to == p[1] && b.until > s.now {
				return b.until
			}
		}
	}
	return 0
}

func (s *tabuSearch) key(p move.Edge) move.Edge {
	if s.Run.Symmetric && p[0] > p[1] {
		return move.Edge{p[1], p[0]}
	}
	return p
}
