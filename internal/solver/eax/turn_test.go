package eax

import (
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
)

func TestAChildTakesALoopTheOtherWayRound(t *testing.T) {
	const n = 30
	for seed := range uint64(20) {
		// The parents differ in one reversal. Their edges are cheap both ways, but the loop is cheaper backwards.
		rng, order := testkit.Rand(seed), testkit.Tour(n, seed)
		turned, first := slices.Clone(order), 1+rng.IntN(10)
		slices.Reverse(turned[first : first+5+rng.IntN(10)])
		in := testkit.Fill(n, func(int, int) float64 { return 1000 })
		for i := range n {
			for _, tour := range [][]int{order, turned} {
				in[tour[i]][tour[(i+1)%n]], in[tour[(i+1)%n]][tour[i]] = 11, 11
			}
		}
		for i, from := range turned {
			in[from][turned[(i+1)%n]] = 10
		}
		m := testkit.Must(problemOf(t.Context(), testkit.Must(cost.Of(t.Context(), in))))
		a, b := newMember(m, m.Import(order)), newMember(m, m.Import(turned))
		// Parent B runs against parent A, so they have no arc in common outside the loop.
		slices.Reverse(b.order)
		newWorker(m, budget.New(t.Context())).cross(a, newMember(m, b.order), nil, 1, false, true)
		if checkMember(t, m, a); a.length != 10*n {
			t.Errorf("seed %d: the child %v has the length %d, want %d", seed, a.order, a.length, 10*n)
		}
	}
}
