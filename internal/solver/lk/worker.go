package lk

import (
	"math/rand/v2"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/twolevel"
	"github.com/tsp/tsp/internal/solver/onetree"
)

// An episode is a series of kicks that is kept or undone as a whole. While kicks still
// shorten the tour it has just one. Once they stall it grows, and may pass through slightly
// longer tours. This limit bounds the journal.
const maxEpisodeKicks = 1000

// A worker kicks and repairs one tour.
type worker struct {
	Descent
	rng   *rand.Rand
	queue *twolevel.Queue
	lazy  *candidates.Lazy // nil unless the Descent has its lists
	// settled holds the cities before and after each, as of the last kick. Their edges
	// have been searched from already, so only the others start a search.
	settled      [][2]int32
	kickSelector kickSelector
	stalled      int // kicks since the last shorter tour

	long           []int32 // the cities that had a long edge at the last scan
	kicksUntilScan int
}

func newWorker(m *cost.Model, nearest *candidates.Lists, weighted *onetree.Weighted, order []int32, meter *budget.Meter, rng *rand.Rand) *worker {
	w := &worker{rng: rng, queue: twolevel.NewQueue(m.N), settled: make([][2]int32, m.N)}
	w.Descent = *NewDescent(m, twolevel.New(m, order), nearest, weighted, meter)
	w.settleAll()
	return w
}

// descend searches once from every edge, and then from the new ones.
func (w *worker) descend(report *reporter) {
	w.descendFrom(cost.Identity(w.m.N), report)
	if report != nil {
		report.r.Report(w.t.Length(), w.t.Order)
	}
}

// descendFrom is descend from the edges of some cities only.
func (w *worker) descendFrom(cities []int32, report *reporter) {
	for _, city := range cities {
		w.settled[city] = [2]int32{-1, -1}
		w.queue.Push(city)
	}
	for w.queue.Len() > 0 && w.improveCity(w.queue.Pop()) {
		w.t.Commit()
		report.offer(w.t, w.work)
	}
	w.settleAll()
}

// kickAlone spends some kicks on a tour that no other worker has, or fewer if they make it
// as short as a goal.
func (w *worker) kickAlone(kicks int, goal int64, report *reporter) {
	for kicks > 0 && w.t.Length() > goal && !w.meter.Spent(0) {
		kicks -= w.episode(kicks)
		w.t.Commit()
		report.offer(w.t, w.work)
	}
}

// fixed reports whether the edge after a city must stay.
func (w *worker) fixed(city int32) bool { return w.t.Nodes[city].Cost[w.t.Back(city)^1] == removed }

// improveCity makes a move from one of a city's unsettled edges, if there is
// one, and queues its cities. It returns false when the budget is spent.
func (w *worker) improveCity(city int32) bool {
	if w.lazy != nil {
		w.lazy.Cover(city)
	}
	flips := len(w.t.Journal())
	w.Improve(city, w.settled[city])
	w.queue.PushEnds(w.t.Journal()[flips:])
	return !w.meter.Spent(0)
}

// try kicks the tour near a city, or at two long edges, and repairs it. It keeps the
// result if its length is at most limit.
func (w *worker) try(city int32, limit int64) {
	t := w.t
	before, flips, work := t.Length(), len(t.Journal()), w.work
	if !w.wantsLongEdgeKick() || !w.longEdgeKick() {
		w.kick(city)
	}
	w.queue.PushEnds(t.Journal()[flips:])
	// A tour of the old length is nearly always the old tour, so the repair can stop there.
	for w.queue.Len() > 0 {
		if !w.improveCity(w.queue.Pop()) || t.Length() == before {
			break
		}
	}
	w.queue.Clear()
	w.kickSelector.record(t.Length() < before, w.work-work)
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
		city = w.randomWalk(city)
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

// episodeKicks returns the most kicks of the next episode.
func (w *worker) episodeKicks() int { return min(max(1, (w.stalled-w.m.N/4)/4), maxEpisodeKicks) }

// slack returns a random limit on how much longer a kick near a city may leave the tour. Its scale
// is the spread of that city's cheapest arcs, whatever the costs' unit and origin.
func (w *worker) slack(city int32) int64 {
	list := w.nearest.Of(city)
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
		for _, city := range flips[i].Cities() {
			w.settled[city] = [2]int32{w.t.Prev(city), w.t.Next(city)}
		}
	}
}

func (w *worker) settleAll() {
	for city := range int32(len(w.settled)) {
		w.settled[city] = [2]int32{w.t.Prev(city), w.t.Next(city)}
	}
}
