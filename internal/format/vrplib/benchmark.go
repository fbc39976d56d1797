package vrplib

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// A benchmark is what a file says, before the options apply.
type benchmark struct {
	name        string
	coordinates [][]float64
	matrix      *instance.Matrix // nil if the distances come from the coordinates
	metric      instance.Metric  // the file's own, if that is not a rounding of the straight line
	round       Rounding         // the convention of the file's family

	stops       []vrp.Stop
	shipments   []vrp.Shipment
	precedences []vrp.Precedence

	// If listed is true, vehicles has every vehicle. Otherwise it has one for each depot, of
	// which there are count, or any number if that is 0.
	vehicles []vrp.Vehicle
	listed   bool
	count    int
	// fewestVehicles puts the number of vehicles before the distance.
	fewestVehicles bool
}

func newStop(node int) vrp.Stop { return vrp.Stop{Name: "node " + strconv.Itoa(node), Place: node} }

// window checks a time window of the given line.
func window(s *scan.Scanner, line int, opens, closes float64) (vrp.Window, error) {
	if opens < 0 || closes < opens {
		return vrp.Window{}, s.ErrorAt(line, "the time window is %v to %v, want times from 0 up, the earlier first", opens, closes)
	}
	return vrp.Window{Open: opens, Close: format.Limit(closes)}, nil
}

func (b *benchmark) file(s *scan.Scanner, o Options) (*File, error) {
	f := &File{Name: b.name}
	var err error
	if b.coordinates != nil {
		if f.Points, err = instance.NewPoints(b.coordinates); err != nil {
			return nil, &scan.Error{File: s.Name, Err: err}
		}
	}
	distances, err := b.distances(s, f.Points, o.Round)
	if err != nil {
		return nil, &scan.Error{File: s.Name, Err: err}
	}
	vehicles, err := b.fleet(s, o)
	if err != nil {
		return nil, err
	}
	if b.fewestVehicles {
		fixed := b.aboveAnyDistance(distances)
		for v := range vehicles {
			vehicles[v].Costs.Fixed = fixed
		}
	}
	f.Problem = vrp.Problem{
		Travel: vrp.Travel{Distance: distances}, Stops: b.stops, Shipments: b.shipments, Precedences: b.precedences, Vehicles: vehicles,
	}
	return f, nil
}

func (b *benchmark) distances(s *scan.Scanner, points *instance.Points, round Rounding) (tsp.Instance, error) {
	switch {
	case b.matrix != nil:
		return round.matrix(b.matrix)
	case b.metric != instance.Euclidean:
		if round != "" {
			s.Warn(0, "--round has no effect, since the file's EDGE_WEIGHT_TYPE is not the straight line")
		}
		return points.WithMetric(b.metric)
	}
	hasFraction := func(point []float64) bool {
		return point[0] != math.Trunc(point[0]) || point[1] != math.Trunc(point[1])
	}
	if round == "" && b.round == Nearest && slices.ContainsFunc(b.coordinates, hasFraction) {
		s.Warn(0, "the coordinates have fractions, but distances are rounded to whole numbers; --round exact keeps them, "+
			"and --round nearest ends this warning")
	}
	return cmp.Or(round, b.round).points(points)
}

// fleet returns the vehicles, which share their slices. Of one kind there are no more than stops.
func (b *benchmark) fleet(s *scan.Scanner, o Options) ([]vrp.Vehicle, error) {
	var vehicles []vrp.Vehicle
	count := cmp.Or(o.Vehicles, b.count)
	switch {
	case b.listed && count > len(b.vehicles):
		return nil, s.ErrorAt(0, "the file describes each of its %d vehicles, so there cannot be %d", len(b.vehicles), count)
	case b.listed:
		vehicles = b.vehicles[:count]
	case len(b.vehicles) > 1 && count > 0:
		return nil, s.ErrorAt(0, "there are %d depots and %d vehicles, but no VEHICLES_DEPOT_SECTION to say which is where",
			len(b.vehicles), count)
	default:
		maxVehicles := min(1<<21, s.MostStops())
		each := max(min(cmp.Or(count, len(b.stops)), len(b.stops)), 1)
		if each > maxVehicles/len(b.vehicles) {
			return nil, s.TooLarge("there would be %d vehicles at each of %d depots, the limit is %d in all", each, len(b.vehicles), maxVehicles)
		}
		vehicles = make([]vrp.Vehicle, each*len(b.vehicles))
		for v := range vehicles {
			vehicles[v] = b.vehicles[v/each]
		}
	}
	capacity := slices.Clone(o.Capacity)
	for v := range vehicles {
		vehicles[v].Name = "vehicle " + strconv.Itoa(v+1)
		if len(capacity) > 0 {
			vehicles[v].Capacity = capacity
		}
	}
	return vehicles, nil
}

// aboveAnyDistance returns a number with one significant digit that no plan's distance reaches.
// By the triangle inequality, no plan is longer than a round trip from node 0 to each stop. The
// margin is for rounded distances.
func (b *benchmark) aboveAnyDistance(distances tsp.Instance) float64 {
	const margin = 4
	most := 1.0
	for _, stop := range b.stops {
		most += 2*distances.Cost(0, stop.Place) + margin
	}
	unit := 1.0
	for unit*10 <= most {
		unit *= 10
	}
	return math.Ceil(most/unit) * unit
}
