package vrp

// This file gives the search its tables of costs, times and distances. They hold only the places
// that the problem uses, under numbers of their own, and one more for the open ends.

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/solver/sisr"
)

// Tables are stored up to these numbers of values, each of 8 bytes and twice that if asymmetric.
// Beyond them the search asks the instances as it goes.
const (
	maxTableValues = 4 << 20
	maxTotalValues = 16 << 20
)

// A network is the places of a model, and its tables.
type network struct {
	places   []int // the problem's number of each
	numbers  map[int]int32
	points   *cost.Model  // of the first vehicle's costs, if those are distances between points
	pointsOf tsp.Instance // the instance of that model
	sources  []*source
	blends   map[blend]*sisr.Table
	stored   int // values
}

// A source is one of the caller's instances.
type source struct {
	in        tsp.Instance
	field     string // the first that holds it, by which it is known if it cannot be compared
	table     *sisr.Table
	symmetric bool
	complete  bool // no arc is forbidden
}

func (s *source) is(in tsp.Instance) bool { return reflect.ValueOf(in).Comparable() && s.in == in }

// A blend is a weighted sum of sources, in which an arc is forbidden if it is in any of them.
type blend [3]struct {
	source *source
	weight float64
}

// inner returns the search's number of a place.
func (n *network) inner(place int) int32 {
	if place == Anywhere {
		return int32(len(n.places))
	}
	return n.numbers[place]
}

// numberPlaces gives near points near numbers, so that the search finds their arcs side by side in memory.
func (m *model) numberPlaces(ctx context.Context) error {
	for _, s := range m.p.Stops {
		m.places = append(m.places, s.Place)
	}
	for _, v := range m.p.Vehicles {
		m.places = append(m.places, v.Start, v.End)
	}
	slices.Sort(m.places)
	if m.places = slices.Compact(m.places); m.places[0] == Anywhere {
		m.places = m.places[1:]
	}
	// The k-d tree takes little time, and no plan can be made without a look at the places.
	ctx = context.WithoutCancel(ctx)
	travel := m.p.travelOf(&m.p.Vehicles[0])
	if in := firstInstance(travel.Cost, travel.Time, travel.Distance); cost.HasPoints(in) {
		m.pointsOf = in
		var err error
		if m.points, err = cost.Of(ctx, in); err != nil {
			return err
		}
		slices.SortFunc(m.places, func(a, b int) int { return cmp.Compare(m.points.Inner(a), m.points.Inner(b)) })
	}
	m.numbers, m.blends = make(map[int]int32, len(m.places)), map[blend]*sisr.Table{}
	for i, place := range m.places {
		m.numbers[place] = int32(i)
	}
	return nil
}

func firstInstance(instances ...tsp.Instance) tsp.Instance {
	return instances[slices.IndexFunc(instances, func(in tsp.Instance) bool { return in != nil })]
}

// pointsAt returns the model of some of the problem's places, if there are points.
func (m *model) pointsAt(ctx context.Context, places []int) (*cost.Model, error) {
	cities := make([]int32, len(places))
	for i, place := range places {
		cities[i] = m.points.Inner(place)
	}
	return m.points.Part(ctx, cities)
}

// findNearPlaces spares the search a look at all pairs of many points. It does nothing if ctx ends.
func (m *model) findNearPlaces(ctx context.Context) {
	// Windows make other stops near than the points tell, so they get that look for longer.
	if n := len(m.Stops); m.points == nil || n <= 2*m.Neighbors() || m.IsTimed() && n <= maxTableValues/n {
		return
	}
	part, err := m.pointsAt(ctx, m.places)
	if err != nil {
		return
	}
	lists, err := candidates.Nearest(ctx, part, m.Neighbors())
	if err != nil {
		return
	}
	m.NearPlaces = make([][]int32, len(m.places))
	for place := range m.places {
		arcs := lists.Of(part.Inner(place))
		m.NearPlaces[place] = make([]int32, len(arcs))
		for i, arc := range arcs {
			m.NearPlaces[place][i] = int32(part.Outer(arc.To))
		}
	}
	for _, s := range m.sources {
		if s.is(m.pointsOf) {
			s.table.SetNear(m.NearPlaces)
		}
	}
}

// sourceOf returns the source of an instance, or nil for none. The field is its name in errors.
func (m *model) sourceOf(ctx context.Context, in tsp.Instance, field string) *source {
	if in == nil {
		return nil
	}
	for _, s := range m.sources {
		if s.field == field || s.is(in) {
			return s
		}
	}
	claims := cost.ClaimsOf(in)
	s := &source{in: in, field: field, complete: cost.HasPoints(in)}
	s.symmetric = claims.Symmetric || s.complete && claims.Promise == nil
	places, nowhere := m.places, m.inner(Anywhere)
	s.table = sisr.NewTable(len(places)+1, s.symmetric, func(from, to int32) float64 {
		if from == to || from == nowhere || to == nowhere {
			return 0
		}
		value := in.Cost(places[from], places[to])
		if value >= 0 && value <= largestArc {
			return value
		}
		if !math.IsInf(value, 1) {
			m.fault.set(fmt.Errorf("%w: %s: is %v from place %d to place %d", tsp.ErrInvalidInstance, field, value, places[from], places[to]))
		}
		return sisr.Forbidden
	})
	m.store(ctx, s.table)
	s.complete = s.complete || s.table.IsComplete()
	m.sources = append(m.sources, s)
	return s
}

func (m *model) store(ctx context.Context, t *sisr.Table) {
	if side := len(m.places) + 1; side <= maxTableValues/side && m.stored+side*side <= maxTotalValues {
		m.stored += side * side
		t.Store(ctx)
	}
}

// setTables gives a type the tables of a vehicle.
func (m *model) setTables(ctx context.Context, t *sisr.Type, v *Vehicle) {
	travel := m.p.travelOf(v)
	var sources [3]*source
	for i, in := range travel.instances() {
		sources[i] = m.sourceOf(ctx, in, travelName(v.Profile)+"."+travelFields[i])
	}
	time, distance, charge := cmp.Or(sources[:]...), sources[1], sources[2]
	t.Time, t.TimeFactor = time.table, 1/cmp.Or(v.Speed, 1)
	if t.MaxDistance < math.Inf(1) {
		t.Distance = distance.table
	}
	perTime := v.Costs.PerTravelTime
	if charge == nil && perTime == 0 && v.Costs.PerDistance == 0 {
		perTime = 1
	}
	var b blend
	b.add(time, weightOf(perTime, t.TimeFactor))
	b.add(distance, weightOf(v.Costs.PerDistance, 1))
	b.add(charge, 1)
	t.Cost, t.CostFactor = m.tableOf(ctx, b)
}

// weightOf returns a rate times a factor. Unless the rate is zero, the result is large enough
// that a forbidden arc with this weight still costs more than a vehicle can.
func weightOf(rate, factor float64) float64 {
	const leastWeight = 1e-100
	if rate == 0 {
		return 0
	}
	return max(rate*factor, leastWeight)
}

// add adds a source to the sum, unless it neither costs anything nor forbids an arc.
func (b *blend) add(s *source, weight float64) {
	if s == nil || weight == 0 && s.complete {
		return
	}
	i := 0
	for b[i].source != nil && b[i].source != s {
		i++
	}
	b[i].source = s
	b[i].weight += weight
}

// tableOf returns a blend as a table and a factor. Blends in the same proportions share the table.
func (m *model) tableOf(ctx context.Context, b blend) (*sisr.Table, float64) {
	factor := max(b[0].weight, b[1].weight, b[2].weight)
	if b[1].source == nil {
		return b[0].source.table, factor
	}
	symmetric := true
	for i, term := range b {
		b[i].weight /= factor
		symmetric = symmetric && (term.source == nil || term.source.symmetric)
	}
	if m.blends[b] == nil {
		m.blends[b] = sisr.NewTable(len(m.places)+1, symmetric, func(from, to int32) (sum float64) {
			for i := 0; i < len(b) && b[i].source != nil; i++ {
				value := b[i].source.table.At(from, to)
				if value == sisr.Forbidden {
					return value
				}
				sum += b[i].weight * value
			}
			return sum
		})
		m.store(ctx, m.blends[b])
	}
	return m.blends[b], factor
}
