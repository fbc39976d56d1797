package vrp

import (
	"cmp"
	"fmt"
	"math"

	"github.com/tsp/tsp"
)

// travelFields names the instances that [Travel.instances] returns.
var travelFields = [...]string{"Time", "Distance", "Cost"}

func (t Travel) instances() [3]tsp.Instance { return [...]tsp.Instance{t.Time, t.Distance, t.Cost} }

func (t Travel) isEmpty() bool { return t.Time == nil && t.Distance == nil && t.Cost == nil }

// travelName returns the name of the field that holds a profile's Travel.
func travelName(profile string) string {
	if profile == "" {
		return "Travel"
	}
	return fmt.Sprintf("Profiles[%q]", profile)
}

func (p *Problem) travelOf(v *Vehicle) Travel {
	if v.Profile == "" {
		return p.Travel
	}
	return p.Profiles[v.Profile]
}

// A leg is what it takes a vehicle to go from one place to another. The numbers of a forbidden
// leg are zero, so that the rest of its route can still be measured.
type leg struct {
	time, distance, cost float64
	forbidden            bool
}

// legOf returns a vehicle's leg between two places, either of which may be Anywhere.
func (p *Problem) legOf(v *Vehicle, from, to int) (leg, error) {
	if from == to || from == Anywhere || to == Anywhere {
		return leg{}, nil
	}
	travel := p.travelOf(v)
	var values [3]float64
	forbidden := false
	for i, in := range travel.instances() {
		if in == nil {
			continue
		}
		switch x := in.Cost(from, to); {
		case x >= 0 && x <= largestArc:
			values[i] = x
		case math.IsInf(x, 1):
			forbidden = true
		default:
			return leg{}, fmt.Errorf("%w: %s.%s: the arc from %d to %d is %v; want 0…%v, or +Inf to forbid it",
				tsp.ErrInvalidInstance, travelName(v.Profile), travelFields[i], from, to, x, largestArc)
		}
	}
	if forbidden {
		return leg{forbidden: true}, nil
	}
	l := leg{time: values[0], distance: values[1], cost: values[2]}
	switch {
	case travel.Time != nil:
	case travel.Distance != nil:
		l.time = l.distance
	default:
		l.time = l.cost
	}
	l.time /= cmp.Or(v.Speed, 1)
	if travel.Cost == nil && v.Costs.PerTravelTime == 0 && v.Costs.PerDistance == 0 {
		l.cost = l.time
	}
	l.cost += v.Costs.PerTravelTime*l.time + v.Costs.PerDistance*l.distance
	return l, nil
}

// workOf returns the set-up and the service of a stop, for a vehicle that comes from a place.
func (s *Stop) workOf(v *Vehicle, from int) (setup, service float64) {
	setup, service = s.Setup, s.Service
	if x, ok := s.SetupByType[v.Type]; ok {
		setup = x
	}
	if x, ok := s.ServiceByType[v.Type]; ok {
		service = x
	}
	if from == s.Place {
		setup = 0
	}
	return setup, service
}
