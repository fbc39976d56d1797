package replies

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A drive follows one route, step by step.
type drive struct {
	*checker
	vehicle
	m matrices
	// factor scales the travel times, in hundredths.
	factor int64

	sum       totals
	place     int
	load      []int64
	onBoard   map[key]bool // the deliveries whose pickups have been made
	breaks    int
	served    int64
	rawTime   int64 // from the matrix of durations
	arcCosts  int64 // from the matrix of costs
	departure int64
}

func (c *checker) checkRoute(v vehicle, r route) {
	steps, name := r.Steps, fmt.Sprint("vehicle ", v.ID)
	if len(steps) < 3 || steps[0].Type != "start" || steps[len(steps)-1].Type != "end" {
		c.require(false, "%s lacks a start, a task or an end", name)
		return
	}
	v.SpeedFactor = cmp.Or(v.SpeedFactor, 1)
	d := drive{
		checker: c, vehicle: v, m: c.Matrices[cmp.Or(v.Profile, "car")], factor: int64(math.Round(1 / v.SpeedFactor * 100)),
		sum: c.newTotals(), place: steps[0].LocationIndex, load: make([]int64, len(v.Capacity)), onBoard: map[key]bool{},
		departure: steps[0].Arrival,
	}
	var places []int
	for _, s := range steps {
		if t, ok := c.tasks[s.key]; ok {
			places = append(places, t.LocationIndex)
			if s.Type == "job" {
				add(d.load, t.Delivery, 1)
			}
		}
	}
	if places == nil {
		c.require(false, "%s has no known task", name)
		return
	}
	first, last := steps[0], steps[len(steps)-1]
	c.require(first.LocationIndex == *cmp.Or(v.StartIndex, &places[0]), "%s starts at the wrong place", name)
	c.require(last.LocationIndex == *cmp.Or(v.EndIndex, &places[len(places)-1]), "%s ends at the wrong place", name)
	for i, s := range steps {
		at := fmt.Sprintf("%s, step %d", name, i)
		c.require((s.Type == "start" || s.Type == "end") == (i == 0 || i == len(steps)-1), "%s is a %s", at, s.Type)
		d.step(at, s)
	}
	if w := v.TimeWindow; w != nil {
		c.require(w[0] <= first.Arrival && last.Arrival <= w[1], "%s works from %d to %d, outside %v", name, first.Arrival, last.Arrival, *w)
	}
	c.require(len(d.onBoard) == 0, "%s does not deliver %v", name, d.onBoard)
	c.require(d.breaks == len(v.Breaks), "%s takes %d of its %d breaks", name, d.breaks, len(v.Breaks))
	c.require(v.MaxTasks == nil || d.served <= *v.MaxTasks, "%s exceeds max_tasks", name)
	c.require(v.MaxTravelTime == nil || d.rawTime*d.factor <= 100**v.MaxTravelTime, "%s exceeds max_travel_time", name)
	c.require(v.MaxDistance == nil || d.sum.Distance <= *v.MaxDistance, "%s exceeds max_distance", name)
	// VROOM prices the time that it shows if the request has windows, and else the exact time.
	cost := d.cost(float64(d.rawTime) / v.SpeedFactor)
	if c.hasWindows {
		cost = d.cost(float64(d.sum.Duration))
	}
	c.require(math.Abs(float64(r.Cost)-cost) <= 2, "%s costs %d, want %.2f", name, r.Cost, cost)
	d.sum.Cost = r.Cost
	c.compare(name, r.totals, d.sum)
}

func (d *drive) step(at string, s step) {
	var setup, service int64
	var windows []window
	switch s.Type {
	case "start", "end":
		d.moveTo(at, s)
	case "break":
		if d.breaks == len(d.Breaks) || d.Breaks[d.breaks].ID != s.ID {
			d.require(false, "%s is a break out of turn", at)
			break
		}
		b := d.Breaks[d.breaks]
		d.breaks, service, windows = d.breaks+1, b.Service, b.TimeWindows
		d.require(within(d.load, b.MaxLoad), "%s exceeds max_load", at)
	default:
		t := d.take(s.key)
		d.require(s.LocationIndex == t.LocationIndex, "%s is at the wrong place", at)
		if t.LocationIndex != d.place || d.served == 0 && d.StartIndex == nil {
			setup = d.byType(t.SetupPerType, t.Setup)
		}
		service, windows = d.byType(t.ServicePerType, t.Service), t.TimeWindows
		d.moveTo(at, s)
		d.serve(at, s.key, t)
	}
	d.require(s.Setup == setup && s.Service == service, "%s has the setup %d and service %d, want %d and %d", at, s.Setup, s.Service, setup, service)
	d.require(slices.Equal(s.Load, d.load) && within(d.load, d.Capacity), "%s has the load %v, want %v within %v", at, s.Load, d.load, d.Capacity)
	travel, begin := s.Duration-d.sum.Duration, s.Arrival+s.WaitingTime
	d.require(travel >= 0 && s.Arrival == d.departure+travel, "%s arrives at %d, after leaving at %d and driving %d", at, s.Arrival, d.departure, travel)
	isOpen := windows == nil || slices.ContainsFunc(windows, func(w window) bool { return w[0] <= begin && begin <= w[1] })
	d.require(s.WaitingTime >= 0 && isOpen, "%s begins at %d after waiting %d, want a time in %v", at, begin, s.WaitingTime, windows)
	d.departure, d.sum.Duration = begin+s.Setup+s.Service, s.Duration
	d.sum.Setup += s.Setup
	d.sum.Service += s.Service
	d.sum.WaitingTime += s.WaitingTime
}

func (d *drive) byType(times map[string]int64, otherwise int64) int64 {
	if v, ok := times[d.Type]; ok {
		return v
	}
	return otherwise
}

// moveTo drives to a step that has a place. With a speed factor, VROOM's rounding may shift the
// travel time by a second at each step.
func (d *drive) moveTo(at string, s step) {
	from, to := d.place, s.LocationIndex
	if min(from, to) < 0 || max(from, to) >= len(d.m.Durations) {
		d.require(false, "%s is outside the matrix", at)
		return
	}
	d.place = to
	d.rawTime += d.m.Durations[from][to]
	if d.m.Costs != nil {
		d.arcCosts += d.m.Costs[from][to]
	}
	if d.m.Distances != nil {
		d.sum.Distance += d.m.Distances[from][to]
		d.require(s.Distance == nil || *s.Distance == d.sum.Distance, "%s has the wrong distance, want %d", at, d.sum.Distance)
	}
	want, slack := float64(d.rawTime*d.factor)/100, 0.0
	if d.factor%100 != 0 {
		slack = float64(1 + d.served + int64(d.breaks))
	}
	d.require(math.Abs(float64(s.Duration)-want) <= slack, "%s has the duration %d, want %v", at, s.Duration, want)
}

func (d *drive) serve(at string, k key, t task) {
	for _, skill := range t.Skills {
		d.require(slices.Contains(d.Skills, skill), "%s needs the skill %d", at, skill)
	}
	switch {
	case t.partner == nil:
	case k.Type == "pickup":
		d.onBoard[*t.partner] = true
	default:
		d.require(d.onBoard[k], "%s comes without its pickup before it", at)
		delete(d.onBoard, k)
	}
	add(d.load, t.Delivery, -1)
	add(d.load, t.Pickup, 1)
	add(d.sum.Delivery, t.Delivery, 1)
	add(d.sum.Pickup, t.Pickup, 1)
	d.sum.Priority += t.Priority
	d.served++
}

// cost returns the route's cost if it drives for the given time. Breaks count as task time.
func (d *drive) cost(seconds float64) float64 {
	const hour = 3600
	cost := d.Costs.Fixed + d.Costs.PerTaskHour*float64(d.sum.Setup+d.sum.Service)/hour
	if d.m.Costs != nil {
		return cost + float64(d.arcCosts)
	}
	perHour := float64(hour)
	if d.Costs.PerHour != nil {
		perHour = *d.Costs.PerHour
	}
	return cost + perHour*seconds/hour + d.Costs.PerKm*float64(d.sum.Distance)/1000
}
