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

// A stage ends after some generations in a row in which few members improve. Unlike
// the best length, that count is steady, and one outstanding member cannot fool it.
const (
	singlePatience = 3
	singleFew      = 25 // percent of the members
	blockPatience  = 8
	blockFew       = 2
	// Small tours differ in few cycles, and blocks of them add little.
	citiesPerPatience = 64
)

// citiesPerWorker is the size of population, in cities, that is worth waking a worker.
const citiesPerWorker = 2000

// A population runs the generations. It can converge many times, and keeps its
// workers' memory in between.
type population struct {
	r        *run.Run
	t        *terrain
	children int
	limit    int // of workers; zero for GOMAXPROCS
	rng      random

	members []*member
	ring    []int32
	census  *census
	workers []*worker
}

// A worker is what one goroutine needs.
type worker struct {
	caller  bool // it may use the Run
	rng     random
	meter   *budget.Meter
	founder founder
	breeder breeder
}

func newPopulation(r *run.Run, t *terrain, opts Options) *population {
	p := &population{r: r, t: t, children: cmp.Or(opts.Children, defaultChildren), limit: opts.Workers}
	p.rng.Seed(run.Rand(opts.Seed, 0).Uint64(), 0)
	return p
}

// converge founds a population and runs both stages. It returns the best member,
// which is no longer than elite unless that is nil.
func (p *population) converge(size int, tours [][]int32, elite *member) *member {
	p.found(size, tours)
	p.takeCensus()
	p.runStage(false, singlePatience, singleFew)
	if elite != nil {
		if p.finished() {
			return slices.MinFunc([]*member{elite, p.best()}, byLength)
		}
		worst := slices.Index(p.members, slices.MaxFunc(p.members, byLength))
		p.census.enrol(p.members[worst], -1)
		p.census.enrol(elite, 1)
		p.members[worst] = elite
	}
	p.runStage(true, min(blockPatience, 1+p.t.N/citiesPerPatience), blockFew)
	return p.best()
}

// each runs a task for each member, with a random stream that depends only on the
// task. Task 0 always runs, and the others until the budget is spent.
func (p *population) each(task func(w *worker, i int)) {
	size, seed := len(p.members), p.rng.Uint64()
	count := parallel.Workers(p.limit, min(size, size*p.t.N/citiesPerWorker))
	p.workers = append(p.workers, make([]*worker, max(0, count-len(p.workers)))...)
	// The only error is the context's, which finished sees too.
	_ = parallel.For(p.r.Ctx, count, size, func(_ context.Context, number, i int) error {
		w := p.workers[number]
		if w == nil {
			w = &worker{caller: number == 0, meter: budget.New(p.r.Ctx)}
			w.founder, w.breeder = newFounder(p.t, w.meter, &w.rng), newBreeder(p.t, w.meter, &w.rng)
			p.workers[number] = w
		}
		w.rng.Seed(seed, uint64(i)*spread)
		task(w, i)
		if w.meter.Spent(1) {
			return w.meter.Err()
		}
		return nil
	})
}

// found makes the first generation, or as much of it as the budget allows.
func (p *population) found(size int, tours [][]int32) {
	tours = withoutRepeats(p.r.Meter, tours, p.t.Symmetric)
	p.members = make([]*member, max(size, len(tours)))
	// A member that meets the bound makes the later ones needless, but not the
	// earlier: which of them is returned must not depend on timing.
	var needed atomic.Int64
	needed.Store(int64(len(p.members)))
	p.each(func(w *worker, i int) {
		if int64(i) >= needed.Load() {
			return
		}
		var order []int32
		if i < len(tours) {
			order = tours[i]
		} else {
			order = w.founder.walk()
		}
		a := newMember(p.t.Model, w.founder.descend(order))
		p.members[i] = a
		if i == len(tours) && p.t.factor != nil {
			w.breeder.patch(a)
		}
		if w.caller {
			p.report(a)
		}
		if a.length <= p.t.bound {
			needed.Store(int64(i))
		}
	})
	p.members = slices.DeleteFunc(p.members, func(a *member) bool { return a == nil })
	p.report(p.best())
}

func (p *population) takeCensus() {
	if p.finished() {
		return
	}
	p.ring = cost.Identity(len(p.members))
	p.census = newCensus(p.t.N, p.t.Symmetric, len(p.members))
	for _, a := range p.members {
		if p.r.Spent(8 * p.t.N) {
			return
		}
		p.census.enrol(a, 1)
		p.census.update(a)
	}
}

func (p *population) runStage(block bool, patience, few int) {
	for idle := 0; idle < patience && !p.finished(); idle++ {
		if p.generation(block)*100 > few*len(p.members) {
			idle = -1
		}
	}
}

// generation crosses each member with another, and returns how many improved.
func (p *population) generation(block bool) int {
	p.rng.shuffle(p.ring)
	p.each(func(w *worker, i int) {
		a, b := p.members[p.ring[i]], p.members[p.ring[(i+1)%len(p.ring)]]
		w.breeder.cross(a, b, p.census, p.children, block)
	})
	improved := 0
	for _, a := range p.members {
		improved += int(bit(a.length < a.listed))
		p.census.update(a)
	}
	p.report(p.best())
	return improved
}

func (p *population) finished() bool { return p.r.Err() != nil || p.best().length <= p.t.bound }

func (p *population) best() *member { return slices.MinFunc(p.members, byLength) }

func byLength(a, b *member) int { return cmp.Compare(a.length, b.length) }

func (p *population) report(a *member) { p.r.Report(a.length, func() []int32 { return a.order }) }
