// Package sisr plans the routes of vehicles by ruin and recreate under simulated annealing, with
// slack induction by string removals (Christiaens and Vanden Berghe, 2020).
//
// A step (recreate.go) removes a few strings of stops that lie close together (ruin.go), and puts
// each stop back where it costs least (insert.go, shipment.go). The solution changes in place,
// and a step that is not accepted is rolled back (search.go). Long segments move by restructure.go
// and swap.go.
//
// Each rule keeps summaries on a route (route.go) that check an insertion in O(1), and has a
// file: load.go, windows.go, duration.go, totals.go, precedence.go, balance.go, and schedule.go
// for breaks and lateness.
//
// A search first serves as many stops as it can (construct.go, fleet.go), and then anneals
// (anneal.go). Both go in epochs (epoch.go), in which workers share the routes (parts.go). The
// smallest problems are solved exactly (exact.go). All the numbers are in tuning.go.
package sisr

import (
	"context"
	"slices"

	"github.com/tsp/tsp/internal/core/parallel"
)

// Options steer a search.
type Options struct {
	// UseTime makes the search last until the context's deadline, and not for a number of steps.
	UseTime bool
	Seed    uint64
	Workers int // Zero means as many as help.
	// Initial has stops to start from for each vehicle, or is nil.
	Initial Solution
	Moves   []Move
	// Report, unless it is nil, hears of better solutions, which it must not change.
	Report func(Solution)
}

// A solver is the state of a search between its epochs.
type solver struct {
	ctx     context.Context
	m       *Model
	opts    Options
	rng     generator
	budget  allowance
	workers []*search
	whole   part
	arc     float64 // the cost of a typical arc
	steps   int     // the number of steps made so far

	// The lists of stops in these are never changed, so solutions may share them.
	current, best  Solution
	now, bestScore score
}

// Prepare derives what Search and Exact need, after DeriveRules.
func (m *Model) Prepare(ctx context.Context) {
	m.deriveOrders()
	if len(m.Precedences) > 0 {
		m.order = newPrecedences(m)
	}
	m.deriveCostOfTime()
	m.findNeighbors(ctx)
}

// Search returns the best solution that it finds. It fails only if ctx is cancelled before there
// is one. A route of it breaks a rule only if its driven stops leave no other way.
func Search(ctx context.Context, m *Model, opts Options) (Solution, error) {
	v := &solver{ctx: ctx, m: m, opts: opts, rng: generator(opts.Seed), whole: m.whole()}
	for range parallel.Workers(opts.Workers, len(m.Stops)/stopsPerWorker) {
		v.workers = append(v.workers, newSearch(m, opts.Moves))
	}
	if err := v.construct(opts.Initial, false); err != nil {
		return nil, err
	}
	v.budget = newAllowance(ctx, m.usualSteps())
	if opts.UseTime {
		v.budget.steps = 0
	}
	v.serveAll()
	v.annealRounds()
	return v.best, nil
}

// offer keeps a solution if it is the best so far.
func (v *solver) offer(solution Solution, of score) {
	if v.best == nil || of.better(v.bestScore) {
		if v.best, v.bestScore = solution, of; v.opts.Report != nil && of.broken == 0 {
			v.opts.Report(solution)
		}
	}
}

// used returns the number of vehicles that serve a stop.
func (s Solution) used() (routes int) {
	for _, stops := range s {
		routes += count(len(stops) > 0)
	}
	return routes
}

// BreakLegs returns for each of a vehicle's breaks how many of its stops come before it, or nil
// if the breaks do not fit.
func (m *Model) BreakLegs(vehicle int, stops []int32) []int {
	e, r := evaluator{m: m}, route{kind: m.Types[m.TypeOf[vehicle]], vehicle: int32(vehicle)}
	if e.fill(&r, stops); len(r.kind.Breaks) == 0 || r.broken {
		return nil
	}
	// The second search is longer, and leaves the first one's placement if it is cut short.
	legs := slices.Clone(e.bestPlaced)
	if late := e.bestLate; !e.shortest {
		if e.schedule(&r, true); e.found && e.bestLate <= late {
			legs = e.bestPlaced
		}
	}
	for i := range legs {
		legs[i]--
	}
	return legs
}
