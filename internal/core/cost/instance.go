package cost

import (
	"context"

	"github.com/tsp/tsp"
)

// Stops returns the number of an instance's cities without the dummies of a path.
func Stops(in tsp.Instance) int {
	if c := cacheOf(in); c != nil && c.source.Base != nil {
		return c.source.Base.N
	}
	return in.Len()
}

// A modelInstance is the instance of a model that was derived from another.
type modelInstance struct {
	Cache
	m *Model
}

func (in *modelInstance) Len() int { return in.m.N }

func (in *modelInstance) Cost(from, to int) float64 {
	return in.m.TrueCost(in.m.Inner(from), in.m.Inner(to))
}

// Instance returns an instance whose model is m, so that a search on the public interfaces
// can run on a model such as that of Distinct.
func (m *Model) Instance() tsp.Instance {
	in := &modelInstance{m: m}
	Attach(&in.Cache, in, Source{Base: m.Base()})
	_, _ = get(context.Background(), &in.model, struct{}{}, func() (*Model, error) { return m, nil }) // it cannot fail
	return in
}
