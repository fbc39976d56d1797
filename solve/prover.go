package solve

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/ends"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/run/watch"
	"github.com/tsp/tsp/internal/solver/lap"
	"github.com/tsp/tsp/internal/solver/portfolio"
)

const (
	// The slow proofs get 1/10 of a time limit, ahead of the search.
	proofDivisor = 10
	// minProofTime is the least share that is worth taking from a search.
	minProofTime = 10 * time.Millisecond
)

// A prover looks for proofs that forbidden arcs leave no route. Its nodes are
// those of the rules: a model with forbidden arcs has the instance's numbering.
type prover struct {
	m     *cost.Model
	view  tsp.Instance
	rules *ends.Rules
	done  bool // no proof is left to try
}

// before tries the quick proofs. A search with a time limit would spend all of it
// before failing, so a long one gives a share to the slow proofs too.
func (p *prover) before(ctx context.Context, limit time.Duration) error {
	if p.done {
		return nil
	}
	stops := p.graph(ctx, p.rules.Stops)
	proof := p.disconnected(stops)
	if err := stops.meter.Err(); err != nil {
		return err
	}
	if proof != nil {
		return proof
	}
	if limit/proofDivisor < minProofTime {
		return nil
	}
	ctx, stop := context.WithTimeout(ctx, limit/proofDivisor)
	defer stop()
	return p.after(ctx)
}

// after tries the slow proofs while ctx lasts. It returns nil if it finds none.
func (p *prover) after(ctx context.Context) error {
	for _, prove := range []func(context.Context) *NoTourError{p.articulationPoint, p.shortage, p.enumerate} {
		if p.done {
			break
		}
		proof := prove(ctx)
		if budget.New(ctx).Err() != nil {
			return nil //nolint:nilerr // a proof that was cut short says nothing
		}
		if proof != nil {
			return proof
		}
	}
	p.done = true
	return nil
}

// graph returns the allowed steps between the first n nodes.
func (p *prover) graph(ctx context.Context, n int) graph {
	return graph{budget.New(ctx), n, func(from, to int32) bool {
		return from != to && p.rules.Allows(int(from), int(to)) &&
			(int(max(from, to)) == p.rules.Depot || p.m.Cost(from, to) < p.m.Forbidden)
	}}
}

// disconnected checks the strong components. A round trip needs a single one, and
// a path needs each to lead to the next.
func (p *prover) disconnected(g graph) *NoTourError {
	groups := g.components()
	var cutOff []int
	if p.rules.Closed {
		cutOff = outsideLargest(g.n, groups)
	} else {
		cutOff = p.offThePath(g, groups)
	}
	blocked := p.forbiddenLock(g)
	if len(cutOff) == 0 {
		return blocked
	}
	proof := &NoTourError{
		Proven: true, CutOff: cutOff,
		Unreachable: p.withoutExit(g.reversed(), p.rules.Start), DeadEnds: p.withoutExit(g, p.rules.End),
	}
	if blocked != nil {
		proof.reason, proof.about = blocked.reason, blocked.about
	}
	return proof
}

func (p *prover) forbiddenLock(g graph) *NoTourError {
	for from, to := range p.rules.Legs() {
		back := p.rules.Locked(to, from) && g.allowed(int32(to), int32(from))
		if !g.allowed(int32(from), int32(to)) && !back {
			return &NoTourError{Proven: true, reason: "the locked leg between %s is forbidden", about: []int{from, to}}
		}
	}
	return nil
}

func outsideLargest(n int, groups [][]int32) []int {
	var largest []int32
	for _, group := range groups {
		if len(group) > len(largest) || len(group) == len(largest) && group[0] < largest[0] {
			largest = group
		}
	}
	return outside(n, largest)
}

// outside returns the nodes that a group lacks.
func outside(n int, group []int32) []int {
	inside := make([]bool, n)
	for _, node := range group {
		inside[node] = true
	}
	var others []int
	for node := range n {
		if !inside[node] {
			others = append(others, node)
		}
	}
	return others
}

func (p *prover) offThePath(g graph, groups [][]int32) []int {
	for i := 1; i < len(groups); i++ {
		if g.joins(groups[i-1], groups[i]) {
			continue
		}
		var cutOff []int
		if start := p.rules.Start; start != ends.None {
			cutOff = outside(g.n, g.newWalk().from(int32(start), nil))
		}
		if end := p.rules.End; end != ends.None {
			cutOff = append(cutOff, outside(g.n, g.reversed().newWalk().from(int32(end), nil))...)
		}
		if len(cutOff) == 0 {
			if len(groups[i-1]) < len(groups[i]) {
				i--
			}
			cutOff = cities(groups[i])
		}
		slices.Sort(cutOff)
		return slices.Compact(cutOff)
	}
	return nil
}

// withoutExit returns the stops that no arc leaves, unless the end can take them.
func (p *prover) withoutExit(g graph, end int) []int {
	var stuck []int
	all := cost.Identity(g.n)
	for stop := range g.n {
		if (stop != end || p.rules.Closed) && !g.joins(all[stop:stop+1], all) {
			stuck = append(stuck, stop)
		}
	}
	if len(stuck) == 1 && end == ends.None && !p.rules.Closed {
		return nil
	}
	return stuck
}

// articulationPoint looks for a node that a cycle would have to pass twice.
func (p *prover) articulationPoint(ctx context.Context) *NoTourError {
	// The node that closes an open path is never one, since the stops are connected without it.
	if cut := p.graph(ctx, p.rules.Nodes()).undirected().cutNode(); cut >= 0 {
		return &NoTourError{Proven: true, reason: "%s would have to be passed twice", about: []int{int(cut)}}
	}
	return nil
}

// shortage looks for nodes that cannot each have a successor of their own.
func (p *prover) shortage(ctx context.Context) *NoTourError {
	g := p.graph(ctx, p.rules.Nodes())
	var short *lap.ShortageError
	if _, err := lap.Solve(ctx, g, g.n, g.n); !errors.As(err, &short) {
		return nil
	}
	// The node that closes an open path is no stop, so the message leaves it out.
	stops := slices.DeleteFunc(cities(short.Rows), func(node int) bool { return node == p.rules.Depot })
	return &NoTourError{Proven: true, reason: "too few cities can follow %s", about: stops}
}

// Row makes a graph a lap.Costs. Distinct costs keep rows from all wanting the same
// column: each likes best the first after its own.
func (g graph) Row(from int32, buffer []int64) []int64 {
	for to := range buffer {
		if buffer[to] = lap.Absent; g.allowed(from, int32(to)) {
			buffer[to] = int64((to - int(from) + g.n) % g.n)
		}
	}
	return buffer
}

// enumerate tries all orders of a tiny instance.
func (p *prover) enumerate(ctx context.Context) *NoTourError {
	if p.view.Len() > portfolio.ExactNodes {
		return nil
	}
	best, err := dp.HeldKarp{}.Construct(watch.Without(ctx), p.view)
	if err == nil && score.Of(p.view, best).Forbidden > 0 {
		return &NoTourError{Proven: true}
	}
	return nil
}

func cities(nodes []int32) []int {
	list := make([]int, len(nodes))
	for i, node := range nodes {
		list[i] = int(node)
	}
	return list
}
