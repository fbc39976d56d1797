package cost

// This file builds the model of a user's instance that offers coordinates.
//
// The costs remain the instance's own. The coordinates give only a lower bound on them, so
// a model with a Promise differs from one of built-in points in these ways:
//
//   - It may be asymmetric, and its costs need not obey the triangle inequality.
//   - Cities at one place are not interchangeable.
//   - A kdtree.Searcher finds near cities, which need not be the cheapest.
//   - The greatest cost is unknown, so the Scale follows a sample. Dearer arcs are compressed,
//     which keeps every bound valid.
//
// CostToNode and AppendBall hold as they do for points, and so does whatever is pruned by them.

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/core/kdtree"
)

const (
	// Up to this size, an instance with coordinates is read into a table like any other. That
	// takes little time, and shows whether its costs are symmetric or whole.
	maxTableOfPromise = 1000
	// A Promise is weakened by this share of each distance, since the user's arithmetic,
	// which may be in float32, rounds differently from ours.
	promiseTolerance = 1e-6
	// A cost that is this many times the usual ones would cost the others ten bits of precision.
	standInFactor = 1024
)

// Claims is what a user's instance says about itself through the optional interfaces of
// package instance.
type Claims struct {
	Symmetric bool
	// Promise reads and checks the coordinates. It is nil if there are none.
	Promise func() (*Promise, error)
}

// ReadClaims is set by package instance, which declares the optional interfaces and imports
// this package. A program without that package has no type that implements them.
var ReadClaims = func(tsp.Instance) Claims { return Claims{} }

// ClaimsOf returns the claims of an instance, or of the one that it was prepared from.
func ClaimsOf(in tsp.Instance) Claims {
	if c := cacheOf(in); c != nil {
		return c.source.Claims
	}
	return ReadClaims(in)
}

// A Promise says that every cost is finite, not negative, and at least Scale times the
// distance in Coordinates plus Offset.
type Promise struct {
	Coordinates   tsp.Instance // a built-in instance with points
	Scale, Offset float64
}

// least returns the least cost of an arc between cities that are a distance apart.
func (p *Promise) least(distance float64) float64 {
	return max(0, float64(distance*p.Scale*(1-promiseTolerance))+p.Offset)
}

// Check returns an error if the cost of an arc breaks the promise.
func (p *Promise) Check(from, to int, c float64) error {
	if least := p.least(p.Coordinates.Cost(from, to)); !(c >= least && c <= math.MaxFloat64) {
		return fmt.Errorf("%w: the cost from city %d to city %d is %v, but its Geometry promises a finite cost of at least %.6g",
			tsp.ErrInvalidInstance, from, to, c, least)
	}
	return nil
}

// renumbered is some cities of a user's instance, under the kernels' numbers.
type renumbered struct {
	in     tsp.Instance
	cities []int32
}

func (r *renumbered) Len() int { return len(r.cities) }

// Cost keeps a cost that breaks the Promise from overflowing the kernels' sums.
func (r *renumbered) Cost(from, to int) float64 {
	if from == to {
		return 0
	}
	if c := r.in.Cost(int(r.cities[from]), int(r.cities[to])); c <= math.MaxFloat64 {
		return max(c, 0)
	}
	return math.MaxFloat64
}

// fromPromise checks the claims on the arcs between cities that are next to each other in the
// k-d tree, and chooses the first Scale from those arcs.
func fromPromise(ctx context.Context, in tsp.Instance, claims Claims) (*Model, error) {
	promise, err := claims.Promise()
	if err != nil {
		return nil, err
	}
	source, meter := cacheOf(promise.Coordinates).source, budget.New(ctx)
	tree, err := kdtree.New(ctx, source.Points, source.Metric)
	if err != nil {
		return nil, err
	}
	sample := make([]float64, in.Len()-1)
	for i := range sample {
		if meter.Spent(2 * foreignWork) {
			return nil, meter.Err()
		}
		a, b := int(tree.Original[i]), int(tree.Original[i+1])
		there, back := in.Cost(a, b), in.Cost(b, a)
		if err := cmp.Or(promise.Check(a, b, there), promise.Check(b, a, back), claims.CheckSymmetry(a, b, there, back)); err != nil {
			return nil, err
		}
		sample[i] = there
	}
	if in.Len() <= maxTableOfPromise {
		return fromInstance(meter, in, false, claims.Symmetric)
	}
	// The first Scale has room for every sampled cost, unless some are so far above the rest
	// that they are probably stand-ins for "no road". Then Fit may have to change it.
	slices.Sort(sample)
	usual := max(promise.least(source.Metric.Diameter(source.Points)), sample[len(sample)/2])
	greatest := max(usual, sample[len(sample)-1])
	sampled := greatest <= standInFactor*usual
	if !sampled {
		greatest = usual
	}
	like := &Model{Symmetric: claims.Symmetric, metric: source.Metric, promise: promise, costs: summary{sampled: sampled}}
	return like.onTree(tree, &renumbered{in, tree.Original}, headroom*cmp.Or(greatest, 1)), nil
}

// CheckSymmetry returns an error if the two costs between a and b belie the claim of symmetry.
func (c Claims) CheckSymmetry(a, b int, there, back float64) error {
	if c.Symmetric && there != back {
		return fmt.Errorf("%w: it says that it is symmetric, but the cost from city %d to city %d is %v, and back it is %v",
			tsp.ErrInvalidInstance, a, b, there, back)
	}
	return nil
}

// onTree returns a model with m's claims, for the cities of a new tree.
func (m *Model) onTree(tree *kdtree.Tree, in *renumbered, ceiling float64) *Model {
	tree.Cost = in.Cost
	costs := summary{greatest: math.MaxFloat64, fractional: true, sampled: m.costs.sampled}
	return &Model{
		N: in.Len(), Symmetric: m.Symmetric, Tree: tree, Scale: costs.scale(in.Len(), ceiling),
		kind: anyInstance, metric: m.metric, instance: in, promise: m.promise, inner: inverse(tree.Original), costs: costs,
	}
}

// promisedPart is Part for a model with a Promise.
func (m *Model) promisedPart(ctx context.Context, cities []int32) (*Model, error) {
	whole, all := m.instance.(*renumbered), cacheOf(m.promise.Coordinates).source.Points
	points := make([]geom.Point, len(cities))
	for i, city := range cities {
		points[i] = all[whole.cities[city]]
	}
	tree, err := kdtree.New(ctx, points, m.metric)
	if err != nil {
		return nil, err
	}
	part := &renumbered{whole.in, make([]int32, len(cities))}
	for inner, i := range tree.Original {
		part.cities[inner] = whole.cities[cities[i]]
	}
	return m.onTree(tree, part, m.Ceiling()), nil
}

// Promised reports whether m, or its base, has a Tree whose distances are only a lower bound
// on the costs.
func (m *Model) Promised() bool { return m.Base().promise != nil }

// Coordinates returns the built-in instance that has the coordinates which in offers. If it
// offers none, the result is in itself.
func Coordinates(in tsp.Instance) (tsp.Instance, error) {
	read := ClaimsOf(in).Promise
	if read == nil {
		return in, nil
	}
	promise, err := read()
	if err != nil {
		return nil, err
	}
	return promise.Coordinates, nil
}

// OfferedTree returns a new k-d tree of the coordinates that in offers, or nil if it offers none.
func OfferedTree(ctx context.Context, in tsp.Instance) (*kdtree.Tree, error) {
	if ClaimsOf(in).Promise == nil {
		return nil, nil
	}
	points, err := Coordinates(in)
	if err != nil {
		return nil, err
	}
	source := cacheOf(points).source
	return kdtree.New(ctx, source.Points, source.Metric)
}
