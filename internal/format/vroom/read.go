package vroom

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// A File is what a request holds.
type File struct {
	Problem   vrp.Problem
	Initial   vrp.Plan
	Locations []instance.LatLon // nil unless every task and vehicle has them
	MaxTime   time.Duration
	Names     *Names
	// Profile is the name of the problem's own Travel.
	Profile string
	// Geometry is true if the request asks for the routes' shapes.
	Geometry bool
}

// Options say what stands in for a matrix that a request needs and lacks.
type Options struct {
	// Speed is that along great circles, in metres a second.
	Speed float64
	// OnRoads says that the caller will call [Measure], so that the great circles need no warning.
	OnRoads bool
}

// A builder makes a File of a request.
type builder struct {
	request
	Options
	s      *scan.Scanner
	file   File
	uses   []use
	places int
	earth  *instance.Geo

	warnedOfAmount, warnedOfPerKm bool
}

var taskKeys = [2]string{"location", "location_index"}

// Read reads a request.
func Read(s *scan.Scanner, o Options) (*File, error) {
	b := &builder{Options: o, s: s}
	if err := (&decoder{s, map[string]bool{}}).request(&b.request); err != nil {
		return nil, err
	}
	if len(b.vehicles) == 0 {
		return nil, s.ErrorAt(0, "the request has no vehicles")
	}
	if b.jobs == nil && b.shipments == nil {
		return nil, s.ErrorAt(0, "the request has neither jobs nor shipments")
	}
	switch {
	case b.matrix.rows == nil:
	case b.matrices == nil:
		b.matrices = map[string]*matrices{defaultProfile: {durations: b.matrix}}
	default:
		s.Warn(b.matrix.line, "matrix is ignored, since the request has matrices")
	}
	b.file.Names = &Names{isRequest: true}
	b.file.Problem.Clock = true
	b.file.MaxTime = time.Duration(min(max(b.maxTime, 0), math.MaxInt32) * float64(time.Second))
	for _, add := range []func() error{b.addVehicles, b.addTasks, b.addTravel, b.addSteps} {
		if err := add(); err != nil {
			return nil, err
		}
	}
	b.file.Names.hasWindows = slices.ContainsFunc(b.file.Problem.Stops, func(s vrp.Stop) bool { return s.Windows != nil }) ||
		slices.ContainsFunc(b.vehicles, func(v vehicle) bool { return v.shift != vrp.Window{} || len(v.breaks) > 0 })
	b.file.Profile, b.file.Geometry = b.vehicles[0].profile, b.geometry.given && o.OnRoads && b.file.Locations != nil
	if b.geometry.given && !b.file.Geometry {
		s.Warn(b.geometry.value.line, "%s asks for the routes' geometry, which the reply has only with locations and --roads", b.geometry.value.path)
	}
	for i, v := range b.vehicles {
		if err := b.addCosts(&b.file.Problem.Vehicles[i], v); err != nil {
			return nil, err
		}
	}
	return &b.file, nil
}

// name returns what stands for an entity in messages, such as "job 12 (Bakery)".
func (e entity) name(kind string) string {
	if e.description != "" {
		return fmt.Sprintf("%s %d (%s)", kind, e.id.value, e.description)
	}
	return fmt.Sprintf("%s %d", kind, e.id.value)
}

// checkAmounts refuses a list of amounts that is given, but not as long as the first vehicle's capacity.
func (b *builder) checkAmounts(at origin, key string, amounts []float64) error {
	if dims := len(b.vehicles[0].capacity); amounts != nil && len(amounts) != dims {
		return b.s.ErrorAt(at.line, "%s.%s has the length %d, but vehicles[0].capacity has %d", at.path, key, len(amounts), dims)
	}
	return nil
}

func (b *builder) addTasks() error {
	p, names := &b.file.Problem, b.file.Names
	// The uses point into the stops, which therefore must not move.
	p.Stops = make([]vrp.Stop, 0, len(b.jobs)+2*len(b.shipments))
	paths := map[taskID]string{}
	add := func(kind string, t task) error {
		if other, again := paths[taskID{kind, t.id.value}]; again {
			return b.s.ErrorAt(t.line, "%s has the id %d, as %s does", t.path, t.id.value, other)
		}
		paths[taskID{kind, t.id.value}] = t.path
		t.stop.Name, t.stop.Priority = t.name(kind), int(t.priority)
		p.Stops = append(p.Stops, t.stop)
		b.uses = append(b.uses, use{t.site, t.origin, taskKeys, &p.Stops[len(p.Stops)-1].Place})
		names.tasks = append(names.tasks, taskName{taskID{kind, t.id.value}, t.description, t.site})
		return nil
	}
	for _, job := range b.jobs {
		err := cmp.Or(b.checkAmounts(job.origin, "delivery", job.stop.Delivery), b.checkAmounts(job.origin, "pickup", job.stop.Pickup))
		if job.stop.Delivery == nil && job.stop.Pickup == nil {
			job.stop.Delivery, err = job.amount, b.checkAmounts(job.origin, "amount", job.amount)
		} else if job.amount != nil && !b.warnedOfAmount {
			b.warnedOfAmount = true
			b.s.Warn(job.line, "%s.amount is ignored, since the job has a delivery or a pickup", job.path)
		}
		if err := cmp.Or(err, add(typeJob, job)); err != nil {
			return err
		}
	}
	for _, sh := range b.shipments {
		if !sh.pickup.given || !sh.delivery.given {
			return b.s.ErrorAt(sh.line, "%s needs both a pickup and a delivery", sh.path)
		}
		// VROOM counts a shipment's priority for each of its two tasks.
		pickup, delivery := sh.pickup.value, sh.delivery.value
		pickup.priority, pickup.stop.Skills = sh.priority, sh.skills
		delivery.priority, delivery.stop.Skills = sh.priority, sh.skills
		p.Shipments = append(p.Shipments, vrp.Shipment{Pickup: len(p.Stops), Delivery: len(p.Stops) + 1, Amount: sh.amount})
		if err := cmp.Or(b.checkAmounts(sh.origin, "amount", sh.amount), add(typePickup, pickup), add(typeDelivery, delivery)); err != nil {
			return err
		}
	}
	return nil
}

// addSteps makes the initial plan of the vehicles' steps. The breaks among them are not used.
func (b *builder) addSteps() error {
	stops := b.file.Names.stopsByID()
	routes, planned := make([][]int, len(b.vehicles)), map[int]bool{}
	for v, vehicle := range b.vehicles {
		for _, st := range vehicle.steps {
			if err := st.check(b.s); err != nil {
				return err
			}
			if !st.isTask() {
				continue
			}
			stop, ok := stops[taskID{st.kind, st.id.value}]
			switch {
			case !st.id.given:
				return b.s.ErrorAt(st.line, "%s has no id", st.path)
			case !ok:
				return b.s.ErrorAt(st.line, "%s: the request has no %s %d", st.path, st.kind, st.id.value)
			case planned[stop]:
				return b.s.ErrorAt(st.line, "%s: %s %d is among the steps twice", st.path, st.kind, st.id.value)
			}
			routes[v], planned[stop] = append(routes[v], stop), true
		}
	}
	b.file.Initial = vrp.NewPlan(routes)
	return nil
}

func (st step) isTask() bool {
	return st.kind == typeJob || st.kind == typePickup || st.kind == typeDelivery
}

func (st step) check(s *scan.Scanner) error {
	if !st.isTask() && st.kind != typeStart && st.kind != typeBreak && st.kind != typeEnd {
		return s.ErrorAt(st.line, "%s.type is %s, want start, job, pickup, delivery, break or end", st.path, scan.Quote(st.kind))
	}
	return nil
}
