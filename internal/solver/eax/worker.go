package eax

import (
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/twolevel"
)

// A worker holds the memory with which one goroutine makes first tours and children.
type worker struct {
	m     *problem
	meter *budget.Meter
	rng   random

	// The descent of the first tours sets these up when it first runs.
	tour    *twolevel.Tour
	improve func(city int32)
	queue   *twolevel.Queue

	cycles    abCycles
	block2    block2
	turner    turner
	child     intermediate
	centers   []int32   // centers lists the AB-cycles in the order in which E-sets are built around them.
	bestChild []segment // bestChild is the best child so far, in visiting order.
	cities    []int32   // cities and costs are scratch space for member.become.
	costs     []int64
}

func newWorker(m *problem, meter *budget.Meter) *worker {
	return &worker{
		m: m, meter: meter, cities: make([]int32, m.N), costs: make([]int64, m.N),
		cycles: abCycles{visits: make([]visit, m.N)},
		child: intermediate{
			m: m, meter: meter, probe: m.NewProbe(),
			ends: slices.Repeat([]end{{mate: uncut}}, 2*m.N), inside: make([]bool, m.N),
		},
	}
}
