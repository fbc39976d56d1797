package instance

import (
	"fmt"

	"github.com/tsp/tsp"
	costs "github.com/tsp/tsp/internal/core/cost"
)

// cache is embedded under this name so that the field is not exported.
type cache = costs.Cache

// A Func is an instance whose costs come from a function.
//
// The first algorithm to use it asks for every cost, to check them and to find
// neighbours, so set-up takes O(n²) calls. Up to 2,048 cities the costs are then
// kept. Past that, memory is O(n) and searches call the function as they go.
type Func struct {
	cache
	n    int
	cost func(from, to int) float64
}

// NewFunc returns the instance of n cities with the given costs. The function
// must always give the same cost for an arc, and be safe for concurrent use.
func NewFunc(n int, cost func(from, to int) float64) (*Func, error) {
	if err := checkFunc(n, cost); err != nil {
		return nil, err
	}
	f := &Func{n: n, cost: cost}
	costs.Attach(&f.cache, f, costs.Source{})
	return f, nil
}

func checkFunc(n int, cost func(from, to int) float64) error {
	if cost == nil {
		return fmt.Errorf("%w: the cost function is nil", tsp.ErrInvalidInstance)
	}
	return costs.CheckSize(&Func{n: n})
}

// Len returns the number of cities.
func (f *Func) Len() int { return f.n }

// Cost returns the cost of an arc.
func (f *Func) Cost(from, to int) float64 { return f.cost(from, to) }
