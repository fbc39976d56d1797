package vrplib

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/vrp"
)

// addVehicles takes in the fields and sections about vehicles. It gives the nodes their skills.
func (d *document) addVehicles(b *benchmark, kind string, nodes []vrp.Stop, depots []int) {
	if d.has("VEHICLES") {
		b.count = int(d.numbers["VEHICLES"][0])
	} else if kind == "TSPTW" {
		b.count = 1
	}
	homes := depots
	if at := slices.IndexFunc(vehicleSections, d.has); at >= 0 {
		b.listed, b.count = true, cmp.Or(b.count, len(d.sections[vehicleSections[at]]), 1)
		// The section must prove the count before any memory is spent on it.
		d.table(vehicleSections[at], "vehicle", b.count, 0, math.MaxInt)
		homes = d.homes(b.count, depots)
	}
	if d.err != nil {
		return
	}
	vehicles := make([]vrp.Vehicle, len(homes))
	for v, home := range homes {
		vehicles[v] = vrp.Vehicle{Start: home, End: home}
		if kind == "OVRP" {
			vehicles[v].End = vrp.Anywhere
		}
		if hours := nodes[home].Windows; hours != nil {
			vehicles[v].Shift = hours[0]
		}
	}
	dims := len(nodes[0].Delivery)
	if dims == 0 {
		dims = max(len(d.numbers["CAPACITY"]), d.width("CAPACITY_SECTION"))
	} else if !d.has("CAPACITY") && !d.has("CAPACITY_SECTION") {
		d.s.Warn(0, "the file has demands but no CAPACITY")
	}
	for v, r := range d.each("CAPACITY", "vehicle", len(vehicles), dims) {
		vehicles[v].Capacity = r.values
	}
	for v, r := range d.each("VEHICLES_MAX_DURATION", "vehicle", len(vehicles), 1) {
		vehicles[v].MaxDuration = format.Limit(r.values[0])
	}
	for v, r := range d.each("VEHICLES_MAX_DISTANCE", "vehicle", len(vehicles), 1) {
		vehicles[v].MaxDistance = format.Limit(r.values[0])
	}
	for v, r := range d.each("VEHICLES_FIXED_COST", "vehicle", len(vehicles), 1) {
		vehicles[v].Costs.Fixed = r.values[0]
	}
	for v, r := range d.each("VEHICLES_UNIT_DISTANCE_COST", "vehicle", len(vehicles), 1) {
		vehicles[v].Costs.PerDistance = max(r.values[0], format.Free)
	}
	d.addLengthLimit(vehicles, nodes)
	d.addSkills(vehicles, nodes)
	b.vehicles = vehicles
}

// homes returns the depot of each of count vehicles.
func (d *document) homes(count int, depots []int) []int {
	const key = "VEHICLES_DEPOT_SECTION"
	if len(depots) > 1 && !d.has(key) {
		d.fail(0, "there are %d depots, but no %s to say which vehicle is where", len(depots), key)
	}
	if d.err != nil {
		return nil
	}
	homes := slices.Repeat(depots[:1], count)
	for v, r := range d.table(key, "vehicle", count, 1, 1) {
		number, _ := ordinal(r.values[0], d.n)
		if homes[v] = number - 1; !slices.Contains(depots, homes[v]) {
			d.fail(r.line, "node %v is not a depot", r.values[0])
		}
	}
	return homes
}

// addLengthLimit takes in DISTANCE, which by custom limits a route's length plus its service
// times, and is no limit if it is 0.
func (d *document) addLengthLimit(vehicles []vrp.Vehicle, nodes []vrp.Stop) {
	if !d.has("DISTANCE") || d.numbers["DISTANCE"][0] == 0 {
		return
	}
	hasService := slices.ContainsFunc(nodes, func(node vrp.Stop) bool { return node.Service > 0 })
	if hasService && d.has("TIME_WINDOW_SECTION") {
		d.fail(d.lines["DISTANCE"], "DISTANCE is unclear beside time windows and service times; "+
			"use VEHICLES_MAX_DISTANCE or VEHICLES_MAX_DURATION")
	}
	for v := range vehicles {
		limit := &vehicles[v].MaxDistance
		if hasService {
			limit = &vehicles[v].MaxDuration
		}
		*limit = min(cmp.Or(*limit, math.Inf(1)), d.numbers["DISTANCE"][0])
	}
}

// addSkills turns allowed clients into skills. The nodes that the same vehicles may serve need
// the same skill, and those that all may serve need none.
func (d *document) addSkills(vehicles []vrp.Vehicle, nodes []vrp.Stop) {
	lists := d.table("VEHICLES_ALLOWED_CLIENTS_SECTION", "vehicle", len(vehicles), 0, math.MaxInt)
	if lists == nil {
		return
	}
	servers := make([][]int, len(nodes))
	for v, r := range lists {
		for _, value := range r.values {
			number, ok := ordinal(value, d.n)
			if !ok {
				d.fail(r.line, "want a node from 1 to %d, found %v", d.n, value)
				return
			}
			if list := servers[number-1]; len(list) == 0 || list[len(list)-1] != v {
				servers[number-1] = append(list, v)
			}
		}
	}
	skills := map[string][]string{}
	for i, list := range servers {
		if len(list) == len(vehicles) {
			continue
		}
		key := fmt.Sprint(list)
		if skills[key] == nil {
			skills[key] = []string{strconv.Itoa(len(skills) + 1)}
			for _, v := range list {
				vehicles[v].Skills = append(vehicles[v].Skills, skills[key][0])
			}
		}
		nodes[i].Skills = skills[key]
	}
}
