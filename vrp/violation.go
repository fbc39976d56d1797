package vrp

// A Violation is a rule that a plan breaks.
type Violation struct {
	Kind    ViolationKind
	Vehicle int // an index into Problem.Vehicles
	Stop    int // an index into Problem.Stops, or -1 if it is about no one stop
	// Amount is by how much a limit is exceeded, in the limit's unit. It is zero for a rule
	// that has no limit.
	Amount float64
	// Message says it in words, such as "van 2 reaches the bakery at 09:10, but it closes at 09:00".
	Message string
}

// String returns the message.
func (v Violation) String() string { return v.Message }

// A ViolationKind says which rule a [Violation] breaks.
type ViolationKind string

// These kinds have the names that VROOM gives to their causes.
const (
	// DelayViolation is a stop or a break that begins after its last window, or a route that
	// ends after its shift.
	DelayViolation ViolationKind = "delay"
	// LoadViolation is the greatest load of a route in a dimension in which it exceeds the
	// capacity. Its stop is the one that the vehicle leaves with that load.
	LoadViolation ViolationKind = "load"
	// MaxStopsViolation is a route with more than Vehicle.MaxStops.
	MaxStopsViolation ViolationKind = "max_tasks"
	// SkillsViolation is a stop whose vehicle lacks one of its skills.
	SkillsViolation ViolationKind = "skills"
	// PrecedenceViolation is half a shipment, or a stop that does not follow all those that it
	// must. A stop is reported once, however many those are.
	PrecedenceViolation ViolationKind = "precedence"
	// MissingBreakViolation is a break that is absent from a route that lists others.
	MissingBreakViolation ViolationKind = "missing_break"
	// MaxTravelTimeViolation is a route that exceeds Vehicle.MaxTravelTime.
	MaxTravelTimeViolation ViolationKind = "max_travel_time"
	// MaxDistanceViolation is a route that exceeds Vehicle.MaxDistance.
	MaxDistanceViolation ViolationKind = "max_distance"
	// MaxLoadViolation is a break that is taken with more than Break.MaxLoad on board.
	MaxLoadViolation ViolationKind = "max_load"
)

// These kinds have no counterpart in VROOM.
const (
	// MaxDurationViolation is a route that exceeds Vehicle.MaxDuration.
	MaxDurationViolation ViolationKind = "max_duration"
	// BreakOrderViolation is a break that is taken again, or after a later one.
	BreakOrderViolation ViolationKind = "break_order"
	// ForbiddenArcViolation is a leg that the vehicle's Travel forbids. Its stop is the one
	// that the leg leads to.
	ForbiddenArcViolation ViolationKind = "forbidden_arc"
	// RepeatedStopViolation is a stop that is served again.
	RepeatedStopViolation ViolationKind = "repeated_stop"
	// RepeatedVehicleViolation is a further route of one vehicle.
	RepeatedVehicleViolation ViolationKind = "repeated_vehicle"
	// DrivenViolation is a vehicle that does not begin with Vehicle.Driven. Its stop is the
	// first of those that is out of place.
	DrivenViolation ViolationKind = "driven"
	// RuleViolation is a route that one of Problem.Rules forbids.
	RuleViolation ViolationKind = "rule"
)
