package lap

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

// A Contraction is a model in which paths are shrunk to vertices, and its minimum
// cycle factor. A vertex is entered at the first city of its path, and is left
// from and named by the last.
//
// Shrinking a path takes out the rows and columns of its arcs, and bars the pair
// that would close it. Duals, cores and the other cycles all stay valid, so the
// next factor costs one augmenting path for each cycle that was contracted.
type Contraction struct {
	m     *cost.Model
	s     *solver // a vertex's barred column is its first city
	last  []int32 // of the path that a city is the first of
	fixed []bool
	rng   *rand.Rand
}

// NewContraction returns a model of two cities or more with nothing contracted.
func NewContraction(m *cost.Model) *Contraction {
	return &Contraction{m: m, s: newFactorSolver(m), last: cost.Identity(m.N), fixed: make([]bool, m.N), rng: rand.New(rand.NewPCG(0, 0))}
}

// Cycles returns a minimum cycle factor, as the vertices of each cycle in order.
// There must be two vertices or more. It fails only when ctx ends.
func (c *Contraction) Cycles(ctx context.Context) ([][]int32, error) {
	s := c.s
	s.rows = slices.DeleteFunc(s.rows, func(city int32) bool { return c.fixed[city] })
	if err := s.solve(ctx); err != nil {
		return nil, err
	}
	var cycles [][]int32
	vertices, seen := make([]int32, 0, len(s.rows)), make([]bool, c.m.N)
	for _, vertex := range s.rows {
		start := len(vertices)
		for ; !seen[vertex]; vertex = c.last[s.columnOf[vertex]] {
			seen[vertex] = true
			vertices = append(vertices, vertex)
		}
		if len(vertices) > start {
			cycles = append(cycles, slices.Clip(vertices[start:]))
		}
	}
	return cycles, nil
}

// Next returns each city's successor, within its path or in the latest factor.
// Whoever changes it is done with the Contraction.
func (c *Contraction) Next() []int32 { return c.s.columnOf }

// Contract deletes the heaviest arc of one of the latest cycles, and shrinks the path that is left.
//
// Equal arcs are chosen between at random. Points are numbered along the axes, so a choice by number would turn
// all pairs the same way. The next factor would then need long ways back, which also take long to find.
func (c *Contraction) Contract(cycle []int32) {
	s := c.s
	last, heaviest := cycle[0], int64(-far)
	for i, start := 0, c.rng.IntN(len(cycle)); i < len(cycle); i++ {
		vertex := cycle[(start+i)%len(cycle)]
		if cost := s.rowDual[vertex] + s.columnDual[s.columnOf[vertex]]; cost > heaviest {
			last, heaviest = vertex, cost
		}
	}
	for _, vertex := range cycle {
		if vertex != last {
			c.fixed[vertex], s.columnDual[s.columnOf[vertex]] = true, candidates.Hidden
		}
	}
	first := s.columnOf[last]
	c.last[first], s.barred[last] = last, first
	s.cores[last].drop(first)
	s.release(last)
}
