package vrp

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"

	"github.com/tsp/tsp"
)

// These limits keep every sum and product of a plan finite.
const (
	largestNumber   = 1e30
	leastSpeed      = 1e-30
	largestArc      = 1e200
	largestPriority = math.MaxInt32
)

// Validate returns an error that names the first field that is out of range, and wraps
// [tsp.ErrInvalidInstance] if that is a [Travel], and else [tsp.ErrInvalidParameter]. Numbers
// may be up to 1e30, and a Close, a capacity or a limit may be of any size, +Inf included.
//
// It does not look at the costs of arcs, nor at whether the stops can be served.
func (p *Problem) Validate() error {
	if p == nil {
		return fmt.Errorf("%w: the problem is nil", tsp.ErrInvalidParameter)
	}
	places, err := p.countPlaces()
	if err != nil {
		return fmt.Errorf("%w: %w", tsp.ErrInvalidInstance, err)
	}
	if err := p.validateFields(places); err != nil {
		return fmt.Errorf("%w: %w", tsp.ErrInvalidParameter, err)
	}
	return nil
}

// countPlaces returns the size that all the instances share, or math.MaxInt if there are none.
func (p *Problem) countPlaces() (int, error) {
	places, first := math.MaxInt, ""
	add := func(name string, t Travel) error {
		for i, in := range t.instances() {
			if in == nil {
				continue
			}
			field := func() string { return name + "." + travelFields[i] }
			switch {
			case holdsNil(in):
				return fmt.Errorf("%s: is a nil %T", field(), in)
			case in.Len() < 0:
				return fmt.Errorf("%s: has %d places", field(), in.Len())
			case first == "":
				places, first = in.Len(), field()
			case in.Len() != places:
				return fmt.Errorf("%s: has %d places, but %s has %d", field(), in.Len(), first, places)
			}
		}
		return nil
	}
	if err := add("Travel", p.Travel); err != nil {
		return 0, err
	}
	for _, key := range slices.Sorted(maps.Keys(p.Profiles)) {
		name := travelName(key)
		switch {
		case key == "":
			return 0, fmt.Errorf("%s[%q]: needs a name, since a vehicle without a profile uses Travel", "Profiles", key)
		case p.Profiles[key].isEmpty():
			return 0, fmt.Errorf("%s: has no Time, Distance or Cost", name)
		}
		if err := add(name, p.Profiles[key]); err != nil {
			return 0, err
		}
	}
	if p.Travel.isEmpty() {
		for i := range p.Vehicles {
			if p.Vehicles[i].Profile == "" {
				return 0, fmt.Errorf("%s: has no Time, Distance or Cost, but Vehicles[%d] uses it", travelName(""), i)
			}
		}
	}
	return places, nil
}

// holdsNil reports whether an interface is nil, or holds a nil pointer or function.
func holdsNil(x any) bool {
	v := reflect.ValueOf(x)
	return x == nil || (v.Kind() == reflect.Pointer || v.Kind() == reflect.Func) && v.IsNil()
}

func (p *Problem) validateFields(places int) error {
	for i := range p.Stops {
		if err := p.Stops[i].validate(places); err != nil {
			return fmt.Errorf("Stops[%d].%w", i, err)
		}
	}
	for i := range p.Vehicles {
		if err := p.validateVehicle(&p.Vehicles[i], places); err != nil {
			return fmt.Errorf("Vehicles[%d].%w", i, err)
		}
	}
	for i, rule := range p.Rules {
		if holdsNil(rule) {
			return elementError("Rules", i, "is nil")
		}
	}
	return cmp.Or(p.validateOrder(), p.validateDriven())
}

func (s *Stop) validate(places int) error {
	if s.Priority < 0 || s.Priority > largestPriority {
		return fmt.Errorf("%s: %d is outside 0…%d", "Priority", s.Priority, largestPriority)
	}
	return cmp.Or(
		validIndex("Place", s.Place, places, "places"),
		validNumber("Service", s.Service),
		validNumber("Setup", s.Setup),
		validByType("ServiceByType", s.ServiceByType),
		validByType("SetupByType", s.SetupByType),
		validEach("Windows", s.Windows, validWindow),
		validNumber("LateCost", s.LateCost),
		validEach("Delivery", s.Delivery, validNumber),
		validEach("Pickup", s.Pickup, validNumber),
		validNumber("Prize", s.Prize),
	)
}

func (p *Problem) validateVehicle(v *Vehicle, places int) error {
	if _, ok := p.Profiles[v.Profile]; !ok && v.Profile != "" {
		return fmt.Errorf("%s: %q is not in Profiles", "Profile", v.Profile)
	}
	if v.Speed > 0 && v.Speed < leastSpeed {
		return fmt.Errorf("%s: %v is less than %v", "Speed", v.Speed, leastSpeed)
	}
	validEnd := func(field string, place int) error {
		if place == Anywhere {
			return nil
		}
		return validIndex(field, place, places, "places")
	}
	needsDistance := func(field string, x float64) error {
		if x > 0 && !math.IsInf(x, 1) && p.travelOf(v).Distance == nil {
			return fmt.Errorf("%s: needs %s.Distance, which is nil", field, travelName(v.Profile))
		}
		return nil
	}
	return cmp.Or(
		validEnd("Start", v.Start),
		validEnd("End", v.End),
		validNumber("Speed", v.Speed),
		validEach("Capacity", v.Capacity, validLimit),
		validWindow("Shift", v.Shift),
		validEach("Breaks", v.Breaks, validBreak),
		validLimit("MaxDuration", v.MaxDuration),
		validLimit("MaxTravelTime", v.MaxTravelTime),
		validLimit("MaxDistance", v.MaxDistance),
		validNumber("Costs.Fixed", v.Costs.Fixed),
		validNumber("Costs.PerDistance", v.Costs.PerDistance),
		validNumber("Costs.PerTravelTime", v.Costs.PerTravelTime),
		validNumber("Costs.PerServiceTime", v.Costs.PerServiceTime),
		validNumber("Costs.PerDuration", v.Costs.PerDuration),
		needsDistance("MaxDistance", v.MaxDistance),
		needsDistance("Costs.PerDistance", v.Costs.PerDistance),
	)
}

// validateOrder checks the shipments and the precedences.
func (p *Problem) validateOrder() error {
	n := len(p.Stops)
	shipmentOf := map[int]int{}
	for i, s := range p.Shipments {
		err := cmp.Or(
			validIndex("Pickup", s.Pickup, n, "stops"),
			validIndex("Delivery", s.Delivery, n, "stops"),
			validEach("Amount", s.Amount, validNumber),
		)
		if err != nil {
			return fmt.Errorf("Shipments[%d].%w", i, err)
		}
		if s.Pickup == s.Delivery {
			return elementError("Shipments", i, "stop %d is both its pickup and its delivery", s.Pickup)
		}
		for _, stop := range [...]int{s.Pickup, s.Delivery} {
			if other, ok := shipmentOf[stop]; ok {
				return elementError("Shipments", i, "stop %d is also in Shipments[%d]", stop, other)
			}
			shipmentOf[stop] = i
		}
	}
	for i, pr := range p.Precedences {
		if err := cmp.Or(validIndex("Before", pr.Before, n, "stops"), validIndex("After", pr.After, n, "stops")); err != nil {
			return fmt.Errorf("Precedences[%d].%w", i, err)
		}
	}
	if len(p.Precedences) == 0 {
		return nil // Shipments share no stop, so they alone make no cycle.
	}
	cycle := newStopOrder(p).cycle()
	for i, pr := range p.Precedences {
		if after, ok := cycle[pr.Before]; ok && after == pr.After {
			return elementError("Precedences", i, "is in a cycle, which puts stop %d before itself", pr.Before)
		}
	}
	return nil
}

func (p *Problem) validateDriven() error {
	driver := map[int]int{}
	for v := range p.Vehicles {
		for i, stop := range p.Vehicles[v].Driven {
			if err := validIndex("", stop, len(p.Stops), "stops"); err != nil {
				return fmt.Errorf("Vehicles[%d].Driven[%d]%w", v, i, err)
			}
			if other, ok := driver[stop]; ok {
				return fmt.Errorf("Vehicles[%d].Driven[%d]: stop %d is already in Vehicles[%d].Driven", v, i, stop, other)
			}
			driver[stop] = v
		}
	}
	return nil
}

// elementError returns an error about one element of a list as a whole.
func elementError(list string, i int, format string, args ...any) error {
	return fmt.Errorf("%s[%d]: %s", list, i, fmt.Sprintf(format, args...))
}

// The functions below return an error that begins with the field that they are given. It is
// empty for an element of a list, whose name is then put in front by the caller.

func validEach[T any](field string, list []T, valid func(string, T) error) error {
	for i, x := range list {
		if err := valid("", x); err != nil {
			return fmt.Errorf("%s[%d]%w", field, i, err)
		}
	}
	return nil
}

func validIndex(field string, i, n int, things string) error {
	switch {
	case i < 0:
		return fmt.Errorf("%s: %d is negative", field, i)
	case i >= n:
		return fmt.Errorf("%s: %d is out of range, since there are %d %s", field, i, n, things)
	}
	return nil
}

func validLimit(field string, x float64) error {
	switch {
	case math.IsNaN(x):
		return fmt.Errorf("%s: is NaN", field)
	case x < 0:
		return fmt.Errorf("%s: %v is negative", field, x)
	}
	return nil
}

func validNumber(field string, x float64) error {
	if x > largestNumber {
		return fmt.Errorf("%s: %v is more than %v", field, x, largestNumber)
	}
	return validLimit(field, x)
}

func validByType(field string, times map[string]float64) error {
	var first error
	firstKey := ""
	for key, x := range times {
		if err := validNumber("", x); err != nil && (first == nil || key < firstKey) {
			first, firstKey = fmt.Errorf("%s[%q]%w", field, key, err), key
		}
	}
	return first
}

func validWindow(field string, w Window) error {
	if err := cmp.Or(validNumber("Open", w.Open), validLimit("Close", w.Close)); err != nil {
		return fmt.Errorf("%s.%w", field, err)
	}
	if w.closing() < w.Open {
		return fmt.Errorf("%s: closes before it opens", field)
	}
	return nil
}

func validBreak(field string, b Break) error {
	err := cmp.Or(
		validNumber("Duration", b.Duration),
		validEach("Windows", b.Windows, validWindow),
		validEach("MaxLoad", b.MaxLoad, validLimit),
	)
	if err != nil {
		return fmt.Errorf("%s.%w", field, err)
	}
	return nil
}
