package cost

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/ends"
	"github.com/tsp/tsp/internal/core/geom"
	"github.com/tsp/tsp/internal/core/kdtree"
	"github.com/tsp/tsp/internal/core/score"
)

const (
	// MaxCities keeps city numbers, and small multiples of them, within int32.
	MaxCities = 100_000_000
	// Up to these sizes, costs that are slow to get are kept in a table: those
	// of an Instance that is not ours (32 MB), and those on the sphere (8 MB).
	maxTableOfInstance = 2048
	maxTableOfSphere   = 1024
	// foreignWork is the work counted for a call to a user's Cost, which may be slow.
	foreignWork = 128
)

// A Source is what a built-in instance tells about its costs.
type Source struct {
	Narrow []int32 // the whole matrix, if it is one of small whole numbers
	Dense  bool    // the instance takes n² memory anyway
	Points []geom.Point
	Metric geom.Metric
	Base   *Model // of the stops of View
	View   *ends.View
	Claims Claims // of the user's instance that this one was prepared from
}

// A Cache keeps the Model of the instance that embeds it. Its methods are
// unexported, so embedding adds nothing to the instance's API.
type Cache struct {
	shortcut
	owner  tsp.Instance
	source Source
	model  lazyMap
}

// shortcut is embedded under this name so that the field is not exported.
type shortcut = score.Shortcut

func (c *Cache) cache() *Cache { return c }

// Attach readies the Cache that owner, a pointer, embeds.
func Attach(c *Cache, owner tsp.Instance, source Source) { c.owner, c.source = owner, source }

// cacheOf returns the Cache of in, or nil. A user's type that embeds a built-in
// instance inherits the method, but may have other costs, hence the owner check.
func cacheOf(in tsp.Instance) *Cache {
	if holder, ok := in.(interface{ cache() *Cache }); ok && holder.cache().owner == in {
		return holder.cache()
	}
	return nil
}

// Cached reports whether in keeps its Model.
func Cached(in tsp.Instance) bool { return cacheOf(in) != nil }

// HasPoints reports whether the Model of in has a Tree, and so needs no look at all costs.
func HasPoints(in tsp.Instance) bool {
	c := cacheOf(in)
	return c != nil && len(c.source.Points) > 0 || ClaimsOf(in).Promise != nil && in.Len() > maxTableOfPromise
}

// NarrowRow returns the costs out of a city, read-only, if in is a matrix of small
// whole numbers, and else nil. It needs no Model.
func NarrowRow(in tsp.Instance, from int) []int32 {
	if c := cacheOf(in); c != nil && c.source.Narrow != nil {
		return c.source.Narrow[from*in.Len():][:in.Len()]
	}
	return nil
}

// CheckSize returns an error unless in is an instance of a size that fits a Model.
func CheckSize(in tsp.Instance) error {
	switch {
	case in == nil:
		return fmt.Errorf("%w: it is nil", tsp.ErrInvalidInstance)
	case in.Len() < 0:
		return fmt.Errorf("%w: it has %d cities", tsp.ErrInvalidInstance, in.Len())
	case in.Len() > MaxCities:
		return fmt.Errorf("%w: %d cities, the limit is %d", tsp.ErrTooLarge, in.Len(), MaxCities)
	}
	return nil
}

// CheckCost returns an error if c is no valid cost.
func CheckCost(from, to int, c float64) error {
	if c >= -math.MaxFloat64 {
		return nil
	}
	return fmt.Errorf("%w: the cost from city %d to city %d is %v", tsp.ErrInvalidInstance, from, to, c)
}

// Of returns the Model of in: the one that it keeps, or else a new one, which
// takes O(n log n) for points and a look at every cost otherwise.
func Of(ctx context.Context, in tsp.Instance) (*Model, error) {
	if err := CheckSize(in); err != nil {
		return nil, err
	}
	c := cacheOf(in)
	if c == nil {
		return build(ctx, in, Source{Claims: ReadClaims(in)})
	}
	return get(ctx, &c.model, struct{}{}, func() (*Model, error) {
		m, err := build(ctx, in, c.source)
		if err == nil && len(c.source.Points) > 0 {
			score.Open(&c.shortcut, in, m.trueLength)
		}
		return m, err
	})
}

func build(ctx context.Context, in tsp.Instance, source Source) (*Model, error) {
	meter := budget.New(ctx)
	switch {
	case meter.Err() != nil: // before a table or a tree is allocated
		return nil, meter.Err()
	case source.View != nil && source.View.Len() == source.Base.N:
		return source.Base, nil
	case source.View != nil:
		return fromView(meter, source.Base, source.View.Renumber(source.Base.N, source.Base.Inner))
	case len(source.Points) > 0:
		return fromPoints(ctx, source.Points, source.Metric)
	case source.Narrow != nil:
		return fromNarrow(meter, in.Len(), source.Narrow)
	case source.Claims.Promise != nil:
		return fromPromise(ctx, in, source.Claims)
	default:
		return fromInstance(meter, in, source.Dense, source.Claims.Symmetric)
	}
}

func fromPoints(ctx context.Context, points []geom.Point, metric geom.Metric) (*Model, error) {
	tree, err := kdtree.New(ctx, points, metric)
	if err != nil {
		return nil, err
	}
	n := len(points)
	m := &Model{N: n, Symmetric: true, Tree: tree, kind: anyMetric, points: tree.Points, metric: metric, inner: inverse(tree.Original)}
	diameter := metric.Diameter(points)
	costs := summary{greatest: diameter, fractional: !metric.Whole() && diameter > 0}
	m.Scale = costs.scale(n, diameter)

	flat := tree.Orthants() == 4
	switch {
	case flat && (metric == geom.Euclidean || metric == geom.TSPLIBEuc && m.Exact):
		m.kind = roundedPlane
	case flat && metric == geom.TSPLIBCeil && m.Exact:
		m.kind = ceilPlane
	case metric == geom.GreatCircle:
		m.kind = greatCircle
	case metric == geom.TSPLIBGeo:
		m.points = make([]geom.Point, n)
		for inner, outer := range tree.Original {
			m.points[inner] = points[outer]
		}
		if n <= maxTableOfSphere {
			return m, m.tabulate(budget.New(ctx))
		}
	}
	return m, nil
}

// inverse returns the inverse of a permutation.
func inverse(permutation []int32) []int32 {
	positions := make([]int32, len(permutation))
	for i, value := range permutation {
		positions[value] = int32(i)
	}
	return positions
}

// Part returns a new model of some of the cities of a model that has a Tree, as the
// instance that has them in the given order. It has a Scale of its own.
func (m *Model) Part(ctx context.Context, cities []int32) (*Model, error) {
	if m.promise != nil {
		return m.promisedPart(ctx, cities)
	}
	points := make([]geom.Point, len(cities))
	for i, city := range cities {
		points[i] = m.points[city]
	}
	return fromPoints(ctx, points, m.metric)
}

// Symmetrized returns a new, symmetric model, in which an edge costs the mean of its two
// arcs. One with a forbidden arc is very dear, but not Forbidden unless both are.
func (m *Model) Symmetrized() *Model {
	return &Model{N: m.N, Symmetric: true, Scale: m.Scale, kind: symmetrized, directed: m}
}

// tabulate stores the costs of a symmetric model.
func (m *Model) tabulate(meter *budget.Meter) error {
	table := make([]int64, m.N*m.N)
	for a := range m.N {
		if meter.Spent(32 * a) {
			return meter.Err()
		}
		for b := range a {
			c := m.Cost(int32(a), int32(b))
			table[a*m.N+b], table[b*m.N+a] = c, c
		}
	}
	m.kind, m.wide = wideTable, table
	return nil
}

func fromNarrow(meter *budget.Meter, n int, table []int32) (*Model, error) {
	m := &Model{N: n, Symmetric: true, kind: narrowTable, narrow: table}
	m.Scale = (&summary{}).scale(n, 0)
	for a := 0; a < n && m.Symmetric; a++ {
		if meter.Spent(a) {
			return nil, meter.Err()
		}
		for b, c := range table[a*n : a*n+a] {
			if c != table[b*n+a] {
				m.Symmetric = false
			}
		}
	}
	return m, nil
}

// fromInstance asks for every cost once, to check it and to choose the scale. Of an
// instance that is said to be symmetric it asks for one direction only.
func fromInstance(meter *budget.Meter, in tsp.Instance, dense, symmetric bool) (*Model, error) {
	n := in.Len()
	m := &Model{N: n, Symmetric: true, kind: anyInstance, instance: in}
	leave := slices.Repeat([]float64{math.Inf(1)}, n) // the least cost out of each city
	cost, work := in.Cost, foreignWork
	if dense {
		work = 2
	}
	if dense || n <= maxTableOfInstance {
		// The table holds the bits of the true costs until the scale is known.
		m.kind, m.wide = wideTable, make([]int64, n*n)
		cost = func(a, b int) float64 { return math.Float64frombits(uint64(m.wide[a*n+b])) }
	}
	var costs summary
	for a := range n {
		for b := range a {
			if meter.Spent(work) {
				return nil, meter.Err()
			}
			there := in.Cost(a, b)
			back := there
			if !symmetric {
				back = in.Cost(b, a)
			}
			if err := CheckCost(b, a, back); err != nil {
				return nil, err
			}
			costs.add(back)
			if there != back {
				if err := CheckCost(a, b, there); err != nil {
					return nil, err
				}
				costs.add(there)
				m.Symmetric = false
			}
			if there < leave[a] {
				leave[a] = there
			}
			if back < leave[b] {
				leave[b] = back
			}
			if m.wide != nil {
				m.wide[a*n+b], m.wide[b*n+a] = int64(math.Float64bits(there)), int64(math.Float64bits(back))
			}
		}
	}
	ceiling := costs.firstCeiling(meter, leave, cost)
	m.Scale, m.costs = costs.scale(n, ceiling), costs
	for i, bits := range m.wide {
		if meter.Spent(1) {
			break
		}
		m.wide[i] = m.of(math.Float64frombits(uint64(bits)))
	}
	return m, meter.Err()
}
