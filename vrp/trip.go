package vrp

// A trip is what a vehicle's stops decide about its route, wherever the breaks are and whenever
// it leaves. Leg i leads to stop i, and the last leg to the end.
type trip struct {
	vehicle *Vehicle
	stops   []int
	legs    []leg
	tasks   []task      // the task at the end of each leg
	loads   [][]float64 // what is on board on each leg
	handled []float64   // all that is ever loaded, which is the magnitude of the loads
}

// A cargo is what a problem says about loads, in a form that is quick to look up.
type cargo struct {
	dimensions int
	shipments  []*Shipment // that of each stop, or nil
}

func newCargo(p *Problem) cargo {
	c := cargo{shipments: make([]*Shipment, len(p.Stops))}
	for i := range p.Stops {
		c.dimensions = max(c.dimensions, len(p.Stops[i].Delivery), len(p.Stops[i].Pickup))
	}
	for i := range p.Shipments {
		s := &p.Shipments[i]
		c.dimensions = max(c.dimensions, len(s.Amount))
		c.shipments[s.Pickup], c.shipments[s.Delivery] = s, s
	}
	for i := range p.Vehicles {
		c.dimensions = max(c.dimensions, len(p.Vehicles[i].Capacity))
		for _, b := range p.Vehicles[i].Breaks {
			c.dimensions = max(c.dimensions, len(b.MaxLoad))
		}
	}
	return c
}

func newTrip(p *Problem, c cargo, v *Vehicle, stops []int) (*trip, error) {
	n := len(stops)
	t := &trip{vehicle: v, stops: stops, legs: make([]leg, n+1), tasks: make([]task, n+1)}
	from := v.Start
	for i := range t.legs {
		next, to := &t.tasks[i], v.End
		if i < n {
			s := &p.Stops[stops[i]]
			*next, to = task{kind: StopVisit, index: stops[i], windows: s.Windows, lateCost: s.LateCost}, s.Place
			next.setup, next.service = s.workOf(v, from)
		} else {
			*next = task{kind: EndVisit, windows: []Window{v.Shift}}
		}
		var err error
		if t.legs[i], err = p.legOf(v, from, to); err != nil {
			return nil, err
		}
		next.leg, next.travel, from = i, t.legs[i].time, to
	}
	t.load(p, c)
	return t, nil
}

// load works out the loads. A shipment that was not picked up is not taken off.
func (t *trip) load(p *Problem, c cargo) {
	t.loads = make([][]float64, len(t.legs))
	if c.dimensions == 0 {
		return
	}
	all := make([]float64, (len(t.legs)+1)*c.dimensions)
	for i := range t.loads {
		t.loads[i], all = all[:c.dimensions:c.dimensions], all[c.dimensions:]
	}
	t.handled = all
	put := func(load, amounts []float64) {
		for d, x := range amounts {
			load[d] += x
			t.handled[d] += x
		}
	}
	take := func(load, amounts []float64) {
		for d, x := range amounts {
			if load[d] -= x; load[d] < 0 {
				load[d] = 0 // Only rounding takes it below.
			}
		}
	}
	for _, stop := range t.stops {
		put(t.loads[0], p.Stops[stop].Delivery)
	}
	onBoard := map[*Shipment]bool{}
	for i, stop := range t.stops {
		load := t.loads[i+1]
		copy(load, t.loads[i])
		take(load, p.Stops[stop].Delivery)
		put(load, p.Stops[stop].Pickup)
		switch s := c.shipments[stop]; {
		case s == nil:
		case stop == s.Pickup && !onBoard[s]:
			put(load, s.Amount)
			onBoard[s] = true
		case stop == s.Delivery && onBoard[s]:
			take(load, s.Amount)
			delete(onBoard, s)
		}
	}
}

// overload returns by how much the load on a leg exceeds a limit in one dimension.
func (t *trip) overload(leg, dimension int, limit float64) float64 {
	return excessOver(t.loads[leg][dimension], limit, t.handled[dimension])
}

// fullest returns the first leg with the greatest load in a dimension.
func (t *trip) fullest(dimension int) int {
	fullest := 0
	for leg, load := range t.loads {
		if load[dimension] > t.loads[fullest][dimension] {
			fullest = leg
		}
	}
	return fullest
}

func (t *trip) breakTask(b placedBreak) task {
	rest := &t.vehicle.Breaks[b.index]
	return task{kind: BreakVisit, index: b.index, leg: b.leg, service: rest.Duration, windows: rest.Windows}
}

// withBreaks appends the trip's tasks to a list, with breaks among them that are in the order of their legs.
func (t *trip) withBreaks(tasks []task, breaks []placedBreak) []task {
	done := 0
	for _, b := range breaks {
		tasks = append(append(tasks, t.tasks[done:b.leg]...), t.breakTask(b))
		done = b.leg
	}
	return append(tasks, t.tasks[done:]...)
}
