package format

// An Itinerary is a route as a file lists it, before its stops are matched to cities.
type Itinerary struct {
	Visits []Visit
	Ending Ending
}

// A Visit is what a route's file says of one arrival at a stop.
type Visit struct {
	Name string
	Line int
	// Position is the latitude and the longitude, or x and y, if HasPosition is set.
	Position [2]float64
	// Leg is the cost of getting here, if HasLeg is set.
	Leg                 float64
	HasPosition, HasLeg bool
}

// An Ending says whether a route returns to its start.
type Ending int

// The endings.
const (
	ClosedIfRepeated Ending = iota // A round trip lists its start again.
	Closed
	Open
)
