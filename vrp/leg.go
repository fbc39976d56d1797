package vrp

import (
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
	travel := &p.Travel
	if v.Profile != "" {
		profile := p.Profiles[v.Profile]
		travel = &profile
	}
	var l leg
	if travel.Cost != nil {
		l.cost = travel.Cost.Cost(from, to)
		l.time = l.cost
	}
	if travel.Distance != nil {
		l.distance = travel.Distance.Cost(from, to)
		l.time = l.distance
	}
	if travel.Time != nil {
		l.time = travel.Time.Cost(from, to)
	}
	if !isFinite(l.time) || !isFinite(l.distance) || !isFinite(l.cost) {
		if err := validArc(v.Profile, *travel, from, to); err != nil {
			return leg{}, err
		}
		return leg{forbidden: true}, nil
	}
	if v.Speed != 0 {
		l.time /= v.Speed
	}
	if travel.Cost == nil && v.Costs.PerTravelTime == 0 && v.Costs.PerDistance == 0 {
		l.cost = l.time
	}
	l.cost += v.Costs.PerTravelTime*l.time + v.Costs.PerDistance*l.distance
	return l, nil
}

// isFinite reports whether an arc or a price is valid and forbids nothing.
func isFinite(x float64) bool { return x >= 0 && x <= largestArc }

func validArc(profile string, travel Travel, from, to int) error {
	for i, in := range travel.instances() {
		if in == nil {
			continue
		}
		if x := in.Cost(from, to); !isFinite(x) && !math.IsInf(x, 1) {
			return fmt.Errorf("%w: %s.%s: the arc from %d to %d is %v; want 0…%v, or +Inf to forbid it",
				tsp.ErrInvalidInstance, travelName(profile), travelFields[i], from, to, x, largestArc)
		}
	}
	return nil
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
