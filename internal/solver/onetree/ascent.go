// Package onetree computes the Held-Karp lower bound by subgradient ascent on 1-trees (Held
// and Karp, 1970 and 1971), and the alpha-nearness candidates of Helsgaun (2000).
//
// A 1-tree is a spanning tree of all cities but one, the root, with two edges at the root.
// Every tour is one, so the lightest bounds the optimum. A penalty on a city,
// added to each of its edges, changes all tours alike but not all 1-trees. The
// ascent raises the penalties of cities with too many edges and lowers those of
// leaves, which brings the lightest 1-tree close to a tour.
//
// On asymmetric costs a city has two penalties, for leaving and for entering,
// and wants one arc of each kind. Trees ignore the direction of their arcs.
//
// The ascent works on a sparse graph, in floating point, and proves nothing.
// Only Prove, which looks at every arc, gives a bound.
//
// Plain subgradient steps are too short to move a whole cluster or too long for
// the cities within it. So each cluster of the first spanning tree's hierarchy,
// single cities included, also takes a step of its own: its total excess of edges
// times its distance from the other clusters. On symmetric costs the size of every step
// also adapts (stepsize.go). On asymmetric costs the subgradients change sign all the
// time, so adapting would only shrink the steps.
package onetree

import (
	"context"
	"math"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
)

// inertia is the share of the last direction in the next, which damps zigzags.
const inertia = 0.7

// An edge is an arc of the sparse graph. On symmetric costs from < to.
type edge struct {
	from, to int32
	cost     float64
}

// An Ascent holds penalties for a model of three cities or more.
type Ascent struct {
	m     *cost.Model
	meter *budget.Meter
	edges []edge
	root  int32   // the dummy at a path's free end if there is one, since a tree would join every city to it
	start float64 // the assignment bound on asymmetric costs, and else -Inf

	// penalty has one entry a city on symmetric costs, and else two. leave and
	// enter are its first and last N, and so are the same on symmetric costs.
	penalty, leave, enter []float64
	excess, direction     []float64 // like penalty

	scales []stepScale // like penalty

	forest   forest
	clusters clusters
}

// New returns an Ascent before its first step, on a graph with at least the given
// number of edges at each city. It takes O(n log n) for points and O(n²) otherwise,
// plus an assignment problem on asymmetric costs. It fails only when ctx ends.
func New(ctx context.Context, m *cost.Model, degree int) (*Ascent, error) {
	size := m.N
	if !m.Symmetric {
		size *= 2
	}
	a := &Ascent{m: m, meter: budget.New(ctx), root: max(0, m.FreeEnd()), start: math.Inf(-1), penalty: make([]float64, size)}
	a.leave, a.enter = a.penalty[:m.N], a.penalty[size-m.N:]
	a.excess, a.direction = make([]float64, size), make([]float64, size)
	degree = min(max(degree, MinDegree), m.N-1)
	if m.Symmetric {
		return a, a.startSymmetric(ctx, degree)
	}
	return a, a.startAsymmetric(ctx, degree)
}

func (a *Ascent) weight(e *edge) float64 { return e.cost + a.leave[e.from] + a.enter[e.to] }

// Ascend takes steps whose size falls evenly in ratio from first to last, as a
// share of the distances between near cities. It stops early if the 1-tree is a tour, which
// it reports, and fails only when the context ends.
func (a *Ascent) Ascend(steps int, first, last float64) (tour bool, err error) {
	if a.clusters.parent == nil {
		a.clusters, a.scales = a.newClusters(), newStepScales(len(a.penalty))
	}
	n := a.m.N
	for step := range steps {
		if a.meter.Spent(4 * len(a.edges)) {
			return false, a.meter.Err()
		}
		if a.measureExcess() {
			return true, nil
		}
		// Powers are built from roots, since math.Pow varies with the platform.
		size := first * power(last/first, float64(step)/float64(steps))
		for i, excess := range a.excess {
			a.direction[i] = float64(inertia*a.direction[i]) + float64((1-inertia)*excess)
			if a.m.Symmetric {
				a.scales[i].adapt(excess)
			}
		}
		shift := a.clusters.shifts(a.excess, a.m.Symmetric)
		for i, direction := range a.direction {
			city := i
			if i >= n {
				city -= n
			}
			a.penalty[i] += float64(size * (float64(a.clusters.reach[city]*a.scales[i].factor*direction) + shift[city]))
		}
	}
	return false, nil
}

// power returns base to an exponent in 0 … 1, to about four digits.
func power(base, exponent float64) float64 {
	result := 1.0
	for range 16 {
		base, exponent = math.Sqrt(base), 2*exponent
		if exponent >= 1 {
			result, exponent = result*base, exponent-1
		}
	}
	return result
}

// measureExcess finds the lightest 1-tree of the sparse graph, and how many edges
// each city has too many. It reports whether none has.
func (a *Ascent) measureExcess() bool {
	n := a.m.N
	for i := range a.excess {
		a.excess[i] = -float64(2 * n / len(a.excess))
	}
	leaving, entering := a.excess[:n], a.excess[len(a.excess)-n:]
	for _, id := range a.oneTree() {
		leaving[a.edges[id].from]++
		entering[a.edges[id].to]++
	}
	for _, excess := range a.excess {
		if excess != 0 {
			return false
		}
	}
	return true
}

// oneTree returns the edges of the lightest 1-tree of the sparse graph, or of
// as much of one as the graph has. The next call overwrites them.
func (a *Ascent) oneTree() []int32 {
	a.forest.reset(len(a.edges))
	root := newRootEdges[int32](a.m.Symmetric)
	for id := range a.edges {
		e := &a.edges[id]
		if e.from == a.root || e.to == a.root {
			root.offer(int32(id), a.weight(e), e.from == a.root)
		} else {
			a.forest.add(int32(id), e.from, e.to, a.weight(e))
		}
	}
	return root.appendTo(a.forest.span(a.m.N))
}

// rootEdges picks the edges at the root: the two lightest, or on asymmetric costs
// the lightest out and the lightest in.
type rootEdges[E int32 | edge] struct {
	symmetric bool
	edges     [2]E
	weights   [2]float64
}

func newRootEdges[E int32 | edge](symmetric bool) rootEdges[E] {
	return rootEdges[E]{symmetric: symmetric, weights: [2]float64{math.Inf(1), math.Inf(1)}}
}

func (r *rootEdges[E]) offer(e E, weight float64, leaves bool) {
	slot := 0
	if r.symmetric && r.weights[1] > r.weights[0] || !r.symmetric && leaves {
		slot = 1
	}
	if weight < r.weights[slot] {
		r.edges[slot], r.weights[slot] = e, weight
	}
}

func (r *rootEdges[E]) appendTo(tree []E) []E {
	for slot, e := range r.edges {
		if !math.IsInf(r.weights[slot], 1) {
			tree = append(tree, e)
		}
	}
	return tree
}
