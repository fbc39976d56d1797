package vrp

import (
	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// Anywhere is the start or the end of a vehicle whose route begins at its first stop, or ends
// at its last.
const Anywhere = instance.Anywhere

// A Problem is stops to serve and vehicles to serve them. A field that is left zero means that
// there is no such rule. No number may be negative, unless its field says so.
//
// Plans are ranked by these aims, each of which counts only where those before it are equal:
//
//  1. the greatest sum of the priorities of the stops served;
//  2. the most stops served, of those without a prize;
//  3. with Balance, the least Duration of the longest route;
//  4. the least cost, which is that of the routes plus the prizes of the stops left out.
type Problem struct {
	// Travel is for the vehicles that name no profile.
	Travel Travel
	// Profiles has the Travel of other kinds of vehicle, such as "bicycle", over the same places.
	Profiles map[string]Travel

	Stops       []Stop
	Shipments   []Shipment
	Precedences []Precedence
	Vehicles    []Vehicle

	// Balance makes the longest route as short in time as possible, before it looks at cost.
	Balance bool
	// Rules forbid or price routes in ways of your own.
	Rules []Rule

	// Clock says that times are seconds since midnight, or since 1970, so that messages give
	// them as 09:00.
	Clock bool
}

// Travel says what it takes to go from place to place. Places are the cities of its instances,
// of which at least one must be set. +Inf in any of them forbids an arc, and staying at one
// place takes nothing.
//
// Time sets the unit of all the times of a Problem, and Distance that of all its distances.
type Travel struct {
	// Time is nil if it equals Distance, or without that Cost.
	Time tsp.Instance
	// Distance is nil if it is unknown. Distances are then zero, and no vehicle may limit or price them.
	Distance tsp.Instance
	// Cost is what an arc costs besides a vehicle's [Costs]. If it is nil, and the vehicle has
	// neither PerTravelTime nor PerDistance, an arc costs the time that the vehicle takes for it.
	Cost tsp.Instance
}

// A Window is a span of time, with both its ends. A Close of zero means that it never closes.
// For one that closes at time zero, give math.SmallestNonzeroFloat64.
type Window struct{ Open, Close float64 }

// A Stop is one piece of work at a place. Several stops may share a place.
type Stop struct {
	// Name stands for the stop in messages. Without one it is "stop" and its index.
	Name  string
	Place int

	// Service is the time that the work takes.
	Service float64
	// Setup is time before the service, such as for parking. It is not spent if the vehicle's
	// previous stop, or for its first stop its start, is at the same place.
	Setup float64
	// ServiceByType and SetupByType take the place of those two for a [Vehicle.Type].
	ServiceByType, SetupByType map[string]float64

	// Windows are the times at which the work may begin, set-up first. They may come in any
	// order, and overlap. A vehicle that arrives outside them waits for the next.
	Windows []Window
	// LateCost lets the work begin after the last window has closed, at this cost for each unit of time.
	LateCost float64

	// Delivery is carried here from the vehicle's start, and Pickup from here to its end. Each
	// has an amount for each dimension of [Vehicle.Capacity], and those that it lacks are zero.
	Delivery, Pickup []float64
	// Skills must all be among the vehicle's.
	Skills []string

	// Priority decides which stops are served if not all can be. See [Problem].
	Priority int
	// Prize makes the stop optional: leaving it out costs this much.
	Prize float64
}

// A Shipment is goods that one vehicle picks up at a stop and delivers at a later one. Both
// stops are served, or neither. A stop belongs to one shipment at most.
type Shipment struct {
	Pickup, Delivery int // indices into Problem.Stops
	// Amount is on board between the two, besides the stops' own Delivery and Pickup.
	Amount []float64
}

// A Precedence says that if two stops are both served, one vehicle serves them, in this order.
// Chains count too, and shipments are links in them: if A is before B and B before C, then A
// is before C even if B is left out.
type Precedence struct {
	Before, After int // indices into Problem.Stops
}

// A Vehicle drives one route at most. The zero value makes a round trip from place 0, without limits.
//
// It leaves at the time in its shift that gives the shortest Duration without adding to any
// lateness, and at the earliest such time. After that it does everything as early as it can.
type Vehicle struct {
	// Name stands for the vehicle in messages. Without one it is "vehicle" and its index.
	Name string
	// Start and End are places, or Anywhere.
	Start, End int

	// Profile is a key of Problem.Profiles, or empty for Problem.Travel.
	Profile string
	// Speed divides the travel times. Zero means 1.
	Speed float64
	// Type is the key into a stop's ServiceByType and SetupByType.
	Type string

	// Capacity is the greatest load in each dimension, such as weight and volume. A dimension
	// that it lacks has no limit, but one that it gives as zero holds nothing.
	Capacity []float64
	Skills   []string

	// Shift holds the whole route, from leaving the start to reaching the end.
	Shift Window
	// Breaks are all taken, in this order, if the vehicle serves any stop.
	Breaks []Break

	// MaxStops is the most stops that it serves. A negative number means none at all.
	MaxStops int
	// MaxDuration limits the time from leaving the start to reaching the end, and MaxTravelTime
	// the part of it that is spent driving.
	MaxDuration, MaxTravelTime float64
	MaxDistance                float64

	Costs Costs

	// Driven is the stops that it has already served, as indices into Problem.Stops. Its route
	// begins with them, in this order.
	Driven []int
}

// A Break is a rest. It is taken anywhere on the way between two visits, or at either of them,
// but never during a stop's set-up or service.
type Break struct {
	// Name stands for the break in messages. Without one it is "break" and its index.
	Name     string
	Duration float64
	// Windows are the times at which it may begin.
	Windows []Window
	// MaxLoad is the most that may be on board meanwhile, given as [Vehicle.Capacity] is.
	MaxLoad []float64
}

// Costs are what a vehicle costs if it serves any stop. The rates are for one unit of time or
// distance: with times in seconds, 30 an hour is 30.0/3600.
type Costs struct {
	Fixed          float64
	PerDistance    float64
	PerTravelTime  float64
	PerServiceTime float64 // set-up included
	PerDuration    float64 // from leaving the start to reaching the end, with waits and breaks
}

// A Rule forbids or prices routes in a way of your own.
//
// The search builds routes stop by stop, so it does best with a rule that allows the parts of
// any route that it allows.
type Rule interface {
	// Price returns what a vehicle's route of one or more stops costs besides its other costs:
	// zero or more, or +Inf to forbid it. It must always give the same answer, be safe for
	// concurrent use, and neither keep nor change stops.
	Price(vehicle int, stops []int) float64
}
