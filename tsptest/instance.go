package tsptest

import (
	"fmt"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
)

const (
	maxExhaustive = 1000    // cities of an instance whose every arc is checked
	batchSize     = 1 << 14 // arcs that one guarded call asks for
	readers       = 4
)

// CheckInstance returns an error unless in has valid costs, and gives the same
// ones every time and to several goroutines at once. It asks for every arc of up
// to 1,000 cities, and for a million arcs of more.
//
// It checks the claims of an instance.SymmetricInstance or GeometricInstance on the same
// arcs, and those of the latter also from every city to its nearest few.
func CheckInstance(in tsp.Instance) error { return newGuard().checkInstance(in) }

func (g guard) checkInstance(in tsp.Instance) error {
	if in == nil {
		return fmt.Errorf("tsptest: %w: it is nil", tsp.ErrInvalidInstance)
	}
	where := fmt.Sprintf("the %T", in)
	var n int
	var claims cost.Claims
	err := g.run(where, nil, func() error {
		if n = in.Len(); n < 0 {
			return validCosts.broken(where, "%w: Len is %d", tsp.ErrInvalidInstance, n)
		}
		if again := in.Len(); again != n {
			return repeatable.broken(where, "Len was %d, and then %d", n, again)
		}
		claims = cost.ClaimsOf(in)
		return nil
	})
	if err != nil {
		return err
	}
	for batch := range slices.Chunk(arcsToCheck(n), batchSize) {
		if err := g.checkCosts(where, in, batch); err != nil {
			return err
		}
	}
	return g.checkClaims(where, in, claims)
}

type arc struct{ from, to int }

func arcsToCheck(n int) []arc {
	cities := make([]int, min(n, maxExhaustive))
	rng := testkit.Rand(1)
	for i := range cities {
		// One city from each of equal ranges, and the two ends, where mistakes gather.
		step := n / len(cities)
		cities[i] = i*step + rng.IntN(step)
	}
	if n > 0 {
		cities[0], cities[len(cities)-1] = 0, n-1
	}
	arcs := make([]arc, 0, len(cities)*len(cities))
	for _, from := range cities {
		for _, to := range cities {
			if from != to {
				arcs = append(arcs, arc{from, to})
			}
		}
	}
	return arcs
}

func (g guard) checkCosts(where string, in tsp.Instance, arcs []arc) error {
	// The concurrent readers go first, so that the race detector sees a cache being filled.
	var shared [readers][]float64
	sharedErr := together(readers, func(reader int) error {
		shared[reader] = make([]float64, len(arcs))
		return g.run(where, nil, func() error {
			for step := range arcs {
				i := (step + reader*len(arcs)/readers) % len(arcs)
				shared[reader][i] = in.Cost(arcs[i].from, arcs[i].to)
			}
			return nil
		})
	})
	costs := make([]float64, len(arcs))
	err := g.run(where, nil, func() error {
		for i, a := range arcs {
			if costs[i] = in.Cost(a.from, a.to); !validCost(costs[i]) {
				return validCosts.broken(where, "%w: Cost(%d, %d) is %v", tsp.ErrInvalidInstance, a.from, a.to, costs[i])
			}
		}
		for i, a := range slices.Backward(arcs) {
			if again := in.Cost(a.from, a.to); again != costs[i] {
				return repeatable.broken(where, "Cost(%d, %d) was %v, and then %v", a.from, a.to, costs[i], again)
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if sharedErr != nil {
		return blame(shareable, sharedErr)
	}
	for _, got := range shared {
		for i, a := range arcs {
			if got[i] != costs[i] {
				return shareable.broken(where, "Cost(%d, %d) is %v beside other calls, but %v alone", a.from, a.to, got[i], costs[i])
			}
		}
	}
	return nil
}
