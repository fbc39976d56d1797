package eax

import (
	"cmp"
	"context"
	"slices"
	"sync/atomic"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/parallel"
	"github.com/tsp/tsp/internal/run"
)

// A stage ends after some generations in a row in which few members improve. The best
// length would be a worse measure: it can stay the same while all other members improve.
const (
	// The first stage ends after 3 generations in which at most 25% of the members improve.
	singlePatience, singlePercent = 3, 25
	// The second stage ends after 8 generations in which at most 2% do.
	blockPatience, blockPercent = 8, 2
	// Small tours differ in few AB-cycles, so block2 adds little. The second stage waits
	// for one generation, and one more for each 64 cities, up to blockPatience.
	citiesPerPatience = 64
)

// A population gets one worker for each 2,000 cities in all its members.
const citiesPerWorker = 2000

// A population runs the generations. It can converge many times, and keeps its
// workers' memory in between.
type population struct {
	r          *run.Run
	m          *problem
	children   int
	maxWorkers int // maxWorkers is zero for GOMAXPROCS.
	rng        random

	members     []*member
	pairing     []int32 // pairing is the cyclic order in which members are paired.
	frequencies *edgeFrequencies
	record      turnRecord
	workers     []*worker
}

// converge makes a first generation and runs both stages. It returns the best member,
// which is no longer than elite unless that is nil.
func (p *population) converge(size int, tours [][]int32, elite *member) *member {
	p.initialize(size, tours)
	p.countEdges()
	p.runStage(false, singlePatience, singlePercent)
	if elite != nil {
		if p.finished() {
			return slices.MinFunc([]*member{elite, p.best()}, byLength)
		}
		worst := slices.Index(p.members, slices.MaxFunc(p.members, byLength))
		p.frequencies.addMember(p.members[worst], -1)
		p.frequencies.addMember(elite, 1)
		p.members[worst] = elite
	}
	p.runStage(true, min(blockPatience, 1+p.m.N/citiesPerPatience), blockPercent)
	return p.best()
}

// each runs task i for each member i, with a random stream that depends only on the
// task. Task 0 always runs, and the others until the budget is spent.
func (p *population) each(task func(w *worker, number, i int)) {
	size, seed := len(p.members), p.rng.Uint64()
	count := parallel.Workers(p.maxWorkers, min(size, size*p.m.N/citiesPerWorker))
	p.workers = append(p.workers, make([]*worker, max(0, count-len(p.workers)))...)
	// The only possible error is the context's, and the method finished checks for that.
	_ = parallel.For(p.r.Ctx, count, size, func(_ context.Context, number, i int) error {
		if p.workers[number] == nil {
			p.workers[number] = newWorker(p.m, budget.New(p.r.Ctx))
		}
		w := p.workers[number]
		w.rng.Seed(seed, uint64(i)*goldenRatio)
		task(w, number, i)
		if w.meter.Spent(1) {
			return w.meter.Err()
		}
		return nil
	})
}

// initialize makes the first generation, or as much of it as the budget allows.
func (p *population) initialize(size int, tours [][]int32) {
	tours = withoutRepeats(p.r, tours)
	p.members = make([]*member, max(size, len(tours)))
	// Once a member meets the lower bound, those after it are not needed. Those before it
	// are still made, so that the result does not depend on timing.
	var needed atomic.Int64
	needed.Store(int64(len(p.members)))
	p.each(func(w *worker, number, i int) {
		if int64(i) >= needed.Load() {
			return
		}
		var order []int32
		if i < len(tours) {
			order = tours[i]
		} else {
			order = w.nearestNeighborTour()
		}
		a := newMember(p.m, w.descend(order))
		p.members[i] = a
		if i == len(tours) && p.m.factor != nil {
			w.patch(a)
		}
		if number == 0 { // Only worker 0, the calling goroutine, may use the Run.
			p.report(a)
		}
		if a.length <= p.m.bound {
			needed.Store(int64(i))
		}
	})
	p.members = slices.DeleteFunc(p.members, func(a *member) bool { return a == nil })
	p.report(p.best())
}

func (p *population) countEdges() {
	if p.finished() {
		return
	}
	p.pairing = cost.Identity(len(p.members))
	p.frequencies = newEdgeFrequencies(p.m.N, p.m.Symmetric, len(p.members))
	for _, a := range p.members {
		if p.r.Spent(8 * p.m.N) {
			return
		}
		p.frequencies.addMember(a, 1)
		p.frequencies.update(a)
	}
}

func (p *population) runStage(block bool, patience, percent int) {
	for idle := 0; idle < patience && !p.finished(); idle++ {
		if p.generation(block)*100 > percent*len(p.members) {
			idle = -1
		}
	}
}

// generation crosses each member with another, and returns how many improved.
func (p *population) generation(block bool) int {
	p.rng.shuffle(p.pairing)
	turning := 0 // So many of the pairs, which are in random order, are crossed without direction.
	if !p.m.Symmetric {
		turning = len(p.members) * p.record.percent() / 100
	}
	p.each(func(w *worker, _, i int) {
		a, b := p.members[p.pairing[i]], p.members[p.pairing[(i+1)%len(p.pairing)]]
		w.cross(a, b, p.frequencies, p.children, block, i < turning)
	})
	improved := 0
	p.record.age()
	for i, number := range p.pairing {
		a, kind := p.members[number], bit(i < turning)
		won := int(bit(a.length < a.linksLength))
		improved, p.record.pairs[kind], p.record.wins[kind] = improved+won, p.record.pairs[kind]+1, p.record.wins[kind]+won
		p.frequencies.update(a)
	}
	p.report(p.best())
	return improved
}

func (p *population) finished() bool { return p.r.Err() != nil || p.best().length <= p.m.bound }

func (p *population) best() *member { return slices.MinFunc(p.members, byLength) }

func byLength(a, b *member) int { return cmp.Compare(a.length, b.length) }

func (p *population) report(a *member) { p.r.Report(a.length, func() []int32 { return a.order }) }
