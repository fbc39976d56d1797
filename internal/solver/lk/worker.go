package lk

import (
	"math/rand/v2"

	"github.com/tsp/tsp/internal/core/candidates"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/solver/onetree"
)

const (
	workPerLook     = 16   // converts candidates looked at to the meter's units
	maxEpisodeKicks = 1000 // bounds the journal
)

// A worker kicks and repairs one tour.
type worker struct {
	searcher
	candidates *candidates.Lists // the cheapest arcs, along which kicks spread
	meter      *budget.Meter
	rng        *rand.Rand
	queue      *twolevel.Queue
	// settled holds the cities before and after each, as of the last kick. Their edges
	// have been searched from already, so only the others start a search.
	settled [][2]int32
	odds    odds
	stalled int // kicks since the last shorter tour

	wide        bool             // there are points, so long edges get wide searches and leaps
	long        []int32          // the cities that had a long edge at the last census
	untilCensus int              // kicks
	ball        []int32          // scratch
	shortlist   []candidates.Arc // scratch
}

func newWorker(m *cost.Model, candidates *candidates.Lists, guide *onetree.Weighted, order []int32, meter *budget.Meter, rng *rand.Rand) *worker {
	w := &worker{candidates: candidates, meter: meter, rng: rng, queue: twolevel.NewQueue(m.N), settled: make([][2]int32, m.N)}
	w.searcher = searcher{style: asymmetricStyle, m: m, t: twolevel.New(m, order), guide: guide, probe: m.NewProbe()}
	if m.Symmetric {
		w.style, w.wide = symmetricStyle, m.Base().Tree != nil
	}
	w.settleAll()
	return w
}

// descend searches once from every edge, and then from the new ones.
func (w *worker) descend(sample *sampler) {
	w.descendFrom(cost.Identity(w.m.N), sample)
	if sample != nil {
		sample.r.Report(w.t.Length(), w.t.Order)
	}
}

// descendFrom is descend from the edges of some cities only.
func (w *worker) descendFrom(cities []int32, sample *sampler) {
	for _, city := range cities {
		w.settled[city] = [2]int32{-1, -1}
		w.queue.Push(city)
	}
	for w.queue.Len() > 0 && w.improveCity(w.queue.Pop()) {
		w.t.Commit()
		sample.offer(w.t, w.work)
	}
	w.settleAll()
}

// kickAlone spends some kicks on a tour that no other worker has, or fewer if they make it
// as short as a goal.
func (w *worker) kickAlone(kicks int, goal int64, sample *sampler) {
	for kicks > 0 && w.t.Length() > goal && !w.meter.Spent(0) {
		kicks -= w.episode(kicks)
		w.t.Commit()
		sample.offer(w.t, w.work)
	}
}

// fix keeps the edge after a city in the tour, by marking it as removed for good. Four
// edges or more must stay free.
func (w *worker) fix(city int32) {
	w.remove(city, w.t.Back(city)^1)
	w.marks = w.marks[:0]
}

// fixed reports whether the edge after a city must stay.
func (w *worker) fixed(city int32) bool { return w.t.Nodes[city].Cost[w.t.Back(city)^1] == removed }

// improveCity makes a move from one of a city's unsettled edges, if there is
// one, and queues its cities. It returns false when the budget is spent.
func (w *worker) improveCity(city int32) bool {
	t, work := w.t, w.work
	back, settled, flips := t.Back(city), w.settled[city], len(t.Journal())
	for _, side := range [2]uint32{back ^ 1, back} {
		other := t.Nodes[city].Link[side]
		if other == settled[1] || w.m.Symmetric && other == settled[0] || !w.m.Symmetric && side == back {
			continue
		}
		if w.improve(city, side, w.guide.Of(city)) || w.isLong(city, side) && w.improveWidely(city, side) {
			w.queue.PushEnds(t.Journal()[flips:])
			break
		}
	}
	return !w.meter.Spent(workPerLook * (w.work - work + 1))
}

// try kicks the tour near a city, or makes a leap, and repairs it. It keeps the
// result if its length is at most limit.
func (w *worker) try(city int32, limit int64) {
	t := w.t
	before, flips, work := t.Length(), len(t.Journal()), w.work
	if !w.wantsLeap() || !w.leap() {
		w.kick(city)
	}
	w.queue.PushEnds(t.Journal()[flips:])
	// The old length nearly always means the old tour, which has no move.
	for w.queue.Len() > 0 {
		if !w.improveCity(w.queue.Pop()) || t.Length() == before {
			break
		}
	}
	w.queue.Clear()
	w.odds.record(t.Length() < before, w.work-work)
	if t.Length() > limit {
		t.Undo(flips)
	} else {
		w.settle(t.Journal()[flips:])
	}
}

// episode spends up to the given number of kicks, and returns how many it took.
// It never leaves a longer tour, and leaves its changes in the journal.
func (w *worker) episode(kicks int) int {
	t := w.t
	before, flips := t.Length(), len(t.Journal())
	city, used := w.rng.Int32N(int32(w.m.N)), 1
	for kicks = min(kicks, w.episodeKicks()); used < kicks && !w.meter.Spent(0); used++ {
		if w.try(city, t.Length()+w.slack(city)); t.Length() < before {
			break
		}
		city = w.wander(city)
	}
	if t.Length() >= before {
		w.try(city, before)
	}
	w.stalled += used
	if t.Length() < before {
		w.stalled = 0
	} else if t.Length() > before {
		w.undo(flips)
	}
	return used
}

// episodeKicks is one while the search makes progress. The longer it has stalled,
// the more kicks an episode may take, through slightly longer tours.
func (w *worker) episodeKicks() int { return min(max(1, (w.stalled-w.m.N/4)/4), maxEpisodeKicks) }

// slack draws how much longer a kick near a city may leave the tour. Its scale
// is the spread of that city's cheapest arcs, whatever the costs' unit and origin.
func (w *worker) slack(city int32) int64 {
	list := w.candidates.Of(city)
	if len(list) == 0 {
		return 0
	}
	spread := list[min(4, len(list)-1)].Cost - list[0].Cost
	return int64(float64(spread) * w.rng.Float64())
}

// undo takes back all but the first keep flips, which had been settled.
func (w *worker) undo(keep int) {
	undone := w.t.Journal()[keep:]
	w.t.Undo(keep)
	w.settle(undone)
}

func (w *worker) settle(flips []twolevel.Flip) {
	for i := range flips {
		f := &flips[i]
		for _, city := range [4]int32{f.A, f.B, f.C, f.D} {
			w.settled[city] = [2]int32{w.t.Prev(city), w.t.Next(city)}
		}
	}
}

func (w *worker) settleAll() {
	for city := range int32(len(w.settled)) {
		w.settled[city] = [2]int32{w.t.Prev(city), w.t.Next(city)}
	}
}
