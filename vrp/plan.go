package vrp

// A Plan is a route for each vehicle that is used, and the stops that are left out.
type Plan struct {
	Routes   []Route    // in the order of their vehicles
	Unserved []Unserved // in the order of their stops
	// Cost is that of the routes, plus the prizes of the stops left out.
	Cost float64
	// Optimal is true only if it is proved that no plan is better.
	Optimal bool
}

// NewPlan returns the plan in which vehicle v serves routes[v], a list of indices into
// Problem.Stops. It has no times or costs, and is for [Check] or [Options.Initial].
func NewPlan(routes [][]int) Plan {
	var plan Plan
	for vehicle, stops := range routes {
		if len(stops) == 0 {
			continue
		}
		route := Route{Vehicle: vehicle}
		for _, stop := range stops {
			route.Visits = append(route.Visits, Visit{Kind: StopVisit, Index: stop})
		}
		plan.Routes = append(plan.Routes, route)
	}
	return plan
}

// A Route is the day of one vehicle.
type Route struct {
	Vehicle int // an index into Problem.Vehicles
	// Visits begins with a StartVisit and ends with an EndVisit. For a start or an end that is
	// Anywhere, that visit has the place of the first or the last stop.
	Visits []Visit

	Cost       float64 // the vehicle's costs, its arcs, its lateness and the prices of the Rules
	Distance   float64
	TravelTime float64
	Duration   float64 // from leaving the start to reaching the end
}

// Stops returns the indices of the stops that the route serves, in order.
func (r Route) Stops() []int {
	var stops []int
	for _, v := range r.Visits {
		if v.Kind == StopVisit {
			stops = append(stops, v.Index)
		}
	}
	return stops
}

// A VisitKind says what a vehicle does at a [Visit].
type VisitKind int

// The kinds of visit.
const (
	StopVisit VisitKind = iota
	BreakVisit
	StartVisit
	EndVisit
)

// A Visit is one line of a route's timetable. Departure is Arrival + Wait + Setup + Service.
type Visit struct {
	Kind VisitKind
	// Index is into Problem.Stops for a StopVisit, and into Vehicle.Breaks for a BreakVisit.
	Index int
	// Place is where it happens. A break has the place that the vehicle was at last, though it
	// may have driven on since.
	Place int

	Arrival, Wait, Setup, Service, Departure float64
	// Late is how long after the close of its last window the work begins.
	Late float64
	// Load is what is on board at departure, in each dimension that the problem has.
	Load []float64
	// TravelTime and Distance are those from the start up to here.
	TravelTime, Distance float64
}

// Unserved is a stop that a plan leaves out.
type Unserved struct {
	Stop int // an index into Problem.Stops
	// Reason says why, such as "no vehicle has skill 3".
	Reason string
	// Proved is true if no plan at all can serve the stop. Otherwise it might be served in
	// place of others, or by a longer search.
	Proved bool
}
