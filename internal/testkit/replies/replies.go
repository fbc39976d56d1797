// Package replies checks a reply against its VROOM request, from their JSON alone. It shares no
// code with the library, and accepts VROOM's own replies. The request must have matrices.
package replies

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
)

// A Score is what VROOM ranks plans by, in order.
type Score struct {
	Priority   int64
	Unassigned int
	Cost       int64
}

// Compare returns a negative number if s is the better score, and a positive one if other is.
func (s Score) Compare(other Score) int {
	return cmp.Or(cmp.Compare(other.Priority, s.Priority), cmp.Compare(s.Unassigned, other.Unassigned), cmp.Compare(s.Cost, other.Cost))
}

type checker struct {
	request
	tasks      map[key]task // those that the reply has not yet mentioned
	hasWindows bool
	faults     []error
}

func (c *checker) require(holds bool, format string, args ...any) {
	if !holds {
		c.faults = append(c.faults, fmt.Errorf(format, args...))
	}
}

// Check returns the reply's score, and an error for each rule that it breaks and each time, load
// or sum that is wrong.
func Check(requestJSON, replyJSON []byte) (Score, error) {
	var c checker
	var r reply
	if err := errors.Join(json.Unmarshal(requestJSON, &c.request), json.Unmarshal(replyJSON, &r)); err != nil {
		return Score{}, err
	}
	if r.Code != 0 {
		return Score{}, fmt.Errorf("the reply has the code %d: %s", r.Code, r.Error)
	}
	if c.Matrices == nil {
		c.Matrices = map[string]matrices{"car": {Durations: c.Matrix}}
	}
	c.listTasks()
	c.hasWindows = slices.ContainsFunc(c.Vehicles, func(v vehicle) bool { return v.TimeWindow != nil || len(v.Breaks) > 0 })
	for _, t := range c.tasks {
		c.hasWindows = c.hasWindows || t.TimeWindows != nil
	}
	sum, idle := c.newTotals(), slices.Clone(c.Vehicles)
	for _, route := range r.Routes {
		at := slices.IndexFunc(idle, func(v vehicle) bool { return v.ID == route.Vehicle })
		if at < 0 {
			return Score{}, fmt.Errorf("vehicle %d is unknown, or has two routes", route.Vehicle)
		}
		c.checkRoute(idle[at], route)
		idle = slices.Delete(idle, at, at+1)
		sum.add(route.totals)
	}
	for _, k := range r.Unassigned {
		c.take(k)
	}
	c.require(len(c.tasks) == 0, "%d tasks are neither served nor unassigned", len(c.tasks))
	c.require(r.Summary.Routes == len(r.Routes) && r.Summary.Unassigned == len(r.Unassigned), "the summary miscounts the routes or the unassigned")
	c.compare("the summary", r.Summary.totals, sum)
	return Score{r.Summary.Priority, r.Summary.Unassigned, r.Summary.Cost}, errors.Join(c.faults...)
}

// listTasks gives a shipment's tasks its amount as their pickup and delivery.
func (c *checker) listTasks() {
	c.tasks = map[key]task{}
	for _, job := range c.Jobs {
		if job.Delivery == nil && job.Pickup == nil {
			job.Delivery = job.Amount
		}
		c.tasks[key{"job", job.ID}] = job
	}
	for _, s := range c.Shipments {
		p, d := s.Pickup, s.Delivery
		p.Pickup, p.Skills, p.Priority, p.partner = s.Amount, s.Skills, s.Priority, &key{"delivery", d.ID}
		d.Delivery, d.Skills, d.Priority, d.partner = s.Amount, s.Skills, s.Priority, &key{"pickup", p.ID}
		c.tasks[*d.partner], c.tasks[*p.partner] = p, d
	}
}

func (c *checker) take(k key) task {
	t, ok := c.tasks[k]
	c.require(ok, "%v is unknown, or comes twice", k)
	delete(c.tasks, k)
	return t
}

func (c *checker) newTotals() totals {
	dims := len(c.Vehicles[0].Capacity)
	return totals{Delivery: make([]int64, dims), Pickup: make([]int64, dims)}
}

func (t *totals) add(other totals) {
	t.Cost += other.Cost
	t.Setup += other.Setup
	t.Service += other.Service
	t.Duration += other.Duration
	t.Priority += other.Priority
	t.Distance += other.Distance
	t.WaitingTime += other.WaitingTime
	add(t.Delivery, other.Delivery, 1)
	add(t.Pickup, other.Pickup, 1)
}

func (c *checker) compare(what string, got, want totals) {
	c.require(got.Violations != nil && len(got.Violations) == 0, "%s has the violations %v, want an empty list", what, got.Violations)
	got.Violations = nil
	got.Delivery, got.Pickup = append([]int64{}, got.Delivery...), append([]int64{}, got.Pickup...)
	c.require(reflect.DeepEqual(got, want), "%s has %+v, want %+v", what, got, want)
}

func add(sum, amounts []int64, sign int64) {
	for i := range min(len(sum), len(amounts)) {
		sum[i] += sign * amounts[i]
	}
}

// within reports whether a load is neither negative nor above a limit, which may be absent.
func within(load, limit []int64) bool {
	for i := range limit {
		if load[i] < 0 || load[i] > limit[i] {
			return false
		}
	}
	return true
}
