package vroom

import (
	"math"
	"strconv"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/vrp"
)

// The types of step.
const (
	typeStart    = "start"
	typeJob      = "job"
	typePickup   = "pickup"
	typeDelivery = "delivery"
	typeBreak    = "break"
	typeEnd      = "end"
)

const (
	defaultProfile = "car"
	hour           = 3600
	kilometre      = 1000
	maxPriority    = 100
	maxSpeedFactor = 5
)

// A request is the JSON as it was read.
type request struct {
	jobs      []task
	shipments []shipment
	vehicles  []vehicle
	matrices  map[string]*matrices
	matrix    matrix // the deprecated form of the default profile's durations
	maxTime   float64
	geometry  optional[origin] // where it is asked for
}

// An origin is where in the file an object stands.
type origin struct {
	path string
	line int
}

// An entity is what tasks, vehicles and breaks have in common.
type entity struct {
	origin
	id          optional[uint64]
	description string
}

// A site is where a task is, or where a vehicle starts or ends.
type site struct {
	index    optional[int]
	location optional[instance.LatLon]
}

func (s site) given() bool { return s.index.given || s.location.given }

// A task is a job, or one step of a shipment.
type task struct {
	entity
	site
	stop     vrp.Stop  // without its name, place and priority
	amount   []float64 // the deprecated form of a job's delivery
	priority float64
}

type shipment struct {
	origin
	pickup, delivery optional[task]
	amount           []float64
	skills           []string
	priority         float64
}

type vehicle struct {
	entity
	start, end                           site
	profile, kind                        string
	capacity                             []float64
	skills                               []string
	shift                                vrp.Window
	breaks                               []rest
	speedFactor                          float64
	fixed, perHour, perTaskHour, perKm   float64
	maxTasks, maxTravelTime, maxDistance optional[float64]
	steps                                []step
}

// A rest is a vehicle's break.
type rest struct {
	entity
	vrp.Break
}

// A step is one of a vehicle's in a request, or of a route's in a reply.
type step struct {
	origin
	kind  string
	id    optional[uint64]
	index optional[int]
}

func (d *decoder) request(r *request) error {
	err := d.object("", "a request", []member{
		{"jobs", list(d, &r.jobs, d.job)},
		{"shipments", list(d, &r.shipments, d.shipment)},
		{"vehicles", list(d, &r.vehicles, d.vehicle)},
		{"matrices", d.profiles(&r.matrices)},
		{"matrix", d.matrix(&r.matrix)},
		{"options", d.options(r)},
	})
	if err != nil {
		return err
	}
	return d.end()
}

// options reads what the server vroom-express passes on as flags.
func (d *decoder) options(r *request) reader {
	isOn := func(then func(path string) error) reader {
		return func(path string) error {
			var value string
			if err := d.text(&value)(path); err != nil || value == "false" || value == "0" || value == "" {
				return err
			}
			return then(path)
		}
	}
	return func(path string) error {
		return d.object(path, "the options", []member{
			{"g", isOn(func(path string) error {
				r.geometry = optional[origin]{origin{path, d.s.Last}, true}
				return nil
			})},
			{"c", isOn(func(path string) error {
				return d.s.Errorf("%s asks for VROOM's plan mode, which is not supported; tsp check measures a given plan", path)
			})},
			{"l", d.number(&r.maxTime)},
			{"t", d.skip},
			{"x", d.skip},
		})
	}
}

func (d *decoder) here(path string) origin {
	d.s.Peek()
	return origin{path, d.s.Last}
}

// entity reads an object that has an id and a description besides the given members.
func (d *decoder) entity(e *entity, path, kind string, members []member) error {
	e.origin = d.here(path)
	err := d.object(path, kind, append(members, member{"id", given(&e.id, d.id)}, member{"description", d.text(&e.description)}))
	if err == nil && !e.id.given {
		return d.s.ErrorAt(e.line, "%s has no id", path)
	}
	return err
}

func (d *decoder) taskMembers(t *task) []member {
	return []member{
		{"location", given(&t.location, d.location)},
		{"location_index", given(&t.index, d.index)},
		{"setup", d.seconds(&t.stop.Setup)},
		{"service", d.seconds(&t.stop.Service)},
		{"setup_per_type", d.secondsByType(&t.stop.SetupByType)},
		{"service_per_type", d.secondsByType(&t.stop.ServiceByType)},
		{"time_windows", d.windows(&t.stop.Windows)},
	}
}

func (d *decoder) job(t *task) reader {
	return func(path string) error {
		return d.entity(&t.entity, path, "a job", append(d.taskMembers(t),
			member{"delivery", list(d, &t.stop.Delivery, d.amount)},
			member{"pickup", list(d, &t.stop.Pickup, d.amount)},
			member{"amount", list(d, &t.amount, d.amount)},
			member{"skills", list(d, &t.stop.Skills, d.skill)},
			member{"priority", d.upTo(maxPriority, &t.priority)},
		))
	}
}

func (d *decoder) shipment(sh *shipment) reader {
	shipmentStep := func(t *task) reader {
		return func(path string) error { return d.entity(&t.entity, path, "a shipment's step", d.taskMembers(t)) }
	}
	return func(path string) error {
		sh.origin = d.here(path)
		return d.object(path, "a shipment", []member{
			{"pickup", given(&sh.pickup, shipmentStep)},
			{"delivery", given(&sh.delivery, shipmentStep)},
			{"amount", list(d, &sh.amount, d.amount)},
			{"skills", list(d, &sh.skills, d.skill)},
			{"priority", d.upTo(maxPriority, &sh.priority)},
		})
	}
}

func (d *decoder) vehicle(v *vehicle) reader {
	v.speedFactor, v.perHour = 1, hour
	costs := func(path string) error {
		return d.object(path, "a vehicle's costs", []member{
			{"fixed", d.amount(&v.fixed)},
			{"per_hour", d.amount(&v.perHour)},
			{"per_task_hour", d.amount(&v.perTaskHour)},
			{"per_km", d.amount(&v.perKm)},
		})
	}
	return func(path string) error {
		return d.entity(&v.entity, path, "a vehicle", []member{
			{"profile", d.text(&v.profile)},
			{"start", given(&v.start.location, d.location)},
			{"start_index", given(&v.start.index, d.index)},
			{"end", given(&v.end.location, d.location)},
			{"end_index", given(&v.end.index, d.index)},
			{"capacity", list(d, &v.capacity, d.amount)},
			{"costs", costs},
			{"skills", list(d, &v.skills, d.skill)},
			{"type", d.text(&v.kind)},
			{"time_window", d.window(&v.shift)},
			{"breaks", list(d, &v.breaks, d.rest)},
			{"speed_factor", d.number(&v.speedFactor)},
			{"max_tasks", given(&v.maxTasks, d.amount)},
			{"max_travel_time", given(&v.maxTravelTime, d.amount)},
			{"max_distance", given(&v.maxDistance, d.amount)},
			{"steps", list(d, &v.steps, d.step)},
		})
	}
}

func (d *decoder) rest(r *rest) reader {
	return func(path string) error {
		return d.entity(&r.entity, path, "a break", []member{
			{"time_windows", d.windows(&r.Windows)},
			{"service", d.seconds(&r.Duration)},
			{"max_load", list(d, &r.MaxLoad, d.amount)},
		})
	}
}

// step reads the steps of replies too, since people paste those into requests.
func (d *decoder) step(st *step) reader {
	planMode := func(path string) error {
		if d.unknown != nil && !d.unknown["plan mode"] {
			d.unknown["plan mode"] = true
			d.s.Warn(d.s.Last, "%s is for VROOM's plan mode, and has no effect on a search", path)
		}
		return d.skip(path)
	}
	return func(path string) error {
		st.origin = d.here(path)
		var deprecatedID optional[uint64]
		members := []member{
			{"type", d.text(&st.kind)},
			{"id", given(&st.id, d.id)},
			{"job", given(&deprecatedID, d.id)},
			{"location_index", given(&st.index, d.index)},
			{"service_at", planMode}, {"service_after", planMode}, {"service_before", planMode},
		}
		for _, key := range []string{
			"description", "location", "setup", "service", "waiting_time", "load", "arrival", "duration", "distance", "violations",
		} {
			members = append(members, member{key, d.skip})
		}
		err := d.object(path, "a step", members)
		if !st.id.given {
			st.id = deprecatedID
		}
		return err
	}
}

func (d *decoder) skill(dst *string) reader {
	return func(path string) error {
		v, err := d.whole(path, math.MaxUint64)
		*dst = strconv.FormatUint(v, 10)
		return err
	}
}

func (d *decoder) secondsByType(dst *map[string]float64) reader {
	return func(path string) error {
		*dst = map[string]float64{}
		return d.entries(path, func(key, path string) error {
			var v float64
			err := d.seconds(&v)(path)
			(*dst)[key] = v
			return err
		})
	}
}

// location ignores a third number, which is a height.
func (d *decoder) location(dst *instance.LatLon) reader {
	return func(path string) error {
		var v []float64
		if err := list(d, &v, d.number)(path); err != nil {
			return err
		}
		if len(v) != 2 && len(v) != 3 {
			return d.s.Errorf("%s: want [longitude, latitude], found %d numbers", path, len(v))
		}
		*dst = instance.LatLon{Lon: v[0], Lat: v[1]}
		return nil
	}
}

func (d *decoder) window(dst *vrp.Window) reader {
	return func(path string) error {
		var v []float64
		if err := list(d, &v, d.seconds)(path); err != nil {
			return err
		}
		if len(v) != 2 || v[0] > v[1] {
			return d.s.Errorf("%s: want [start, end] with the earlier time first, found %.0f", path, v[:min(len(v), 4)])
		}
		*dst = vrp.Window{Open: v[0], Close: format.Limit(v[1])}
		return nil
	}
}

func (d *decoder) windows(dst *[]vrp.Window) reader {
	return func(path string) error {
		err := list(d, dst, d.window)(path)
		if err == nil && len(*dst) == 0 {
			return d.s.Errorf("%s is empty; leave it out to allow any time", path)
		}
		return err
	}
}
