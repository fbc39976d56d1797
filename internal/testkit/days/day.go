package days

const (
	depots     = 3
	skillKinds = 3
)

// Day returns a day with every rule at once: several windows, set-up and service by vehicle type,
// loads in two dimensions, pickups, shipments, skills, priorities, breaks, open ends, profiles,
// speed factors, limits and costs. A shipment counts as two stops. If the seed is a multiple of
// 3, there are too few vans. It is meant for 12 to 200 stops.
func Day(seed uint64, stops int) []byte {
	g := newGenerator(seed, stops)
	car := roads(seed, depots+stops, 15*minute)
	r := request{Jobs: []job{}, Matrices: map[string]matrices{"car": car, "bike": bikes(car)}}
	shipments := stops / 8
	for i := range stops - 2*shipments {
		r.Jobs = append(r.Jobs, g.job(i))
	}
	for i := range shipments {
		r.Shipments = append(r.Shipments, g.shipment(len(r.Jobs)+2*i))
	}
	vans := stops/9 + 2
	isShort := seed%3 == 0
	if isShort {
		vans = stops/30 + 1
	}
	for i := range vans {
		v := g.vehicle(i)
		// On a small day even one van might do, unless its tasks are limited.
		if isShort && vans == 1 {
			v.MaxTasks = stops * 3 / 4
		}
		r.Vehicles = append(r.Vehicles, v)
	}
	return r.json()
}

// bikes returns the matrices of a slower vehicle that may ride against one-way streets.
func bikes(car matrices) matrices {
	n := len(car.Durations)
	m := matrices{make([][]int, n), make([][]int, n)}
	for from := range n {
		m.Durations[from], m.Distances[from] = make([]int, n), make([]int, n)
		for to := range n {
			both := car.Durations[from][to] + car.Durations[to][from]
			m.Durations[from][to], m.Distances[from][to] = (3*both+3)/4, 4*both
		}
	}
	return m
}

// task returns the i-th task. Some are at the place of an earlier one.
func (g generator) task(i int) task {
	t := task{ID: i + 1, LocationIndex: depots + i, Service: g.between(2, 15) * minute}
	if g.percent(10) {
		t.LocationIndex = depots + g.between(0, i)
	}
	if g.percent(40) {
		t.Setup = g.between(1, 5) * minute
	}
	if g.percent(15) {
		t.ServicePerType = map[string]int{"crew": t.Service / 2}
		t.SetupPerType = map[string]int{"bike": 0}
	}
	return t
}

func (g generator) needs() (n needs) {
	if g.percent(20) {
		n.Skills = []int{g.between(1, skillKinds)}
	}
	if g.percent(25) {
		n.Priority = g.between(1, 100)
	}
	return n
}

func (g generator) amount() []int { return []int{g.between(1, 20), g.between(0, 5)} }

func (g generator) job(i int) job {
	j := job{task: g.task(i), needs: g.needs()}
	kind := g.IntN(100)
	if kind < 80 {
		j.Delivery = g.amount()
	}
	if kind >= 70 {
		j.Pickup = g.amount()
	}
	switch kind := g.IntN(100); {
	case kind < 45:
		j.TimeWindows = []window{g.window(8*hour, 15*hour)}
	case kind < 70:
		j.TimeWindows = []window{g.window(8*hour, 9*hour), g.window(13*hour, 15*hour)}
	}
	return j
}

func (g generator) shipment(i int) shipment {
	s := shipment{needs: g.needs(), Pickup: g.task(i), Delivery: g.task(i + 1), Amount: g.amount()}
	if g.percent(60) {
		ready := g.window(8*hour, 12*hour)
		s.Pickup.TimeWindows = []window{ready}
		s.Delivery.TimeWindows = []window{g.window(ready[0]+hour, 15*hour)}
	}
	return s
}

func (g generator) vehicle(i int) vehicle {
	start, end, begins := g.IntN(depots), g.IntN(depots), g.between(7, 9)*hour
	v := vehicle{
		ID: i + 1, StartIndex: &start, EndIndex: &start,
		Capacity: []int{10 * g.between(10, 20), 5 * g.between(6, 10)}, TimeWindow: window{begins, begins + g.between(8, 10)*hour},
	}
	switch kind := g.IntN(100); {
	case kind < 15:
		v.EndIndex = nil
	case kind < 25:
		v.StartIndex = nil
	case kind < 45:
		v.EndIndex = &end
	}
	switch {
	case i%4 == 3:
		v.Profile, v.Type, v.Capacity = "bike", "bike", []int{60, 15}
	case g.percent(30):
		v.Type = "crew"
	}
	for skill := 1; skill <= skillKinds; skill++ {
		if g.percent(55) || i%skillKinds == skill-1 {
			v.Skills = append(v.Skills, skill)
		}
	}
	if g.percent(30) {
		v.SpeedFactor = float64(g.between(14, 26)) / 20
	}
	v.Breaks = g.breaks(v)
	g.limit(&v)
	if g.percent(70) {
		v.Costs = &costs{Fixed: 600 * g.between(0, 6), PerHour: 600 * g.between(4, 9), PerTaskHour: 600 * g.between(0, 2), PerKm: 20 * g.between(0, 4)}
	}
	return v
}

func (g generator) breaks(v vehicle) (breaks []rest) {
	if g.percent(65) {
		breaks = append(breaks, rest{ID: 1, Service: 15 * g.between(2, 3) * minute, TimeWindows: []window{{11*hour + 30*minute, 13 * hour}}})
	}
	if g.percent(25) {
		tea := rest{ID: 2, Service: 15 * minute, TimeWindows: []window{{14 * hour, 14*hour + 15*minute}, {14*hour + 30*minute, 15 * hour}}}
		if g.percent(50) {
			tea.MaxLoad = []int{v.Capacity[0] / 2, v.Capacity[1]}
		}
		breaks = append(breaks, tea)
	}
	return breaks
}

func (g generator) limit(v *vehicle) {
	if g.percent(25) {
		v.MaxTasks = g.between(8, 20)
	}
	if g.percent(25) {
		v.MaxTravelTime = g.between(90, 240) * minute
	}
	if g.percent(25) {
		v.MaxDistance = 1000 * g.between(50, 120)
	}
}
