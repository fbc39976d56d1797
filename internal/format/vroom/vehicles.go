package vroom

import (
	"cmp"
	"math"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/vrp"
)

// hundredths is the precision to which VROOM scales travel times.
const hundredths = 100

func (b *builder) addVehicles() error {
	b.file.Problem.Vehicles = make([]vrp.Vehicle, len(b.vehicles))
	ids, warned := map[uint64]bool{}, false
	for i := range b.vehicles {
		v := &b.vehicles[i]
		v.profile = cmp.Or(v.profile, defaultProfile)
		if ids[v.id.value] && !warned {
			warned = true
			b.s.Warn(v.line, "several vehicles have the id %d, so a reply cannot tell them apart", v.id.value)
		}
		ids[v.id.value] = true
		if err := b.addVehicle(&b.file.Problem.Vehicles[i], v); err != nil {
			return err
		}
	}
	return nil
}

// addVehicle takes in all that does not depend on the matrices.
func (b *builder) addVehicle(dst *vrp.Vehicle, v *vehicle) error {
	switch {
	case !v.start.given() && !v.end.given():
		return b.s.ErrorAt(v.line, "%s has neither a start nor an end", v.path)
	case v.speedFactor < 1e-6 || v.speedFactor > maxSpeedFactor:
		return b.s.ErrorAt(v.line, "%s.speed_factor is %v, want more than 0 and at most %d", v.path, v.speedFactor, maxSpeedFactor)
	}
	if err := b.checkAmounts(v.origin, "capacity", append([]float64{}, v.capacity...)); err != nil {
		return err
	}
	*dst = vrp.Vehicle{
		Name: v.name("vehicle"), Start: vrp.Anywhere, End: vrp.Anywhere, Type: v.kind, Capacity: v.capacity, Skills: v.skills, Shift: v.shift,
	}
	if v.profile != b.vehicles[0].profile {
		dst.Profile = v.profile
	}
	if v.speedFactor != 1 {
		dst.Speed = hundredths / math.Round(1/v.speedFactor*hundredths)
	}
	if v.start.given() {
		b.uses = append(b.uses, use{v.start, v.origin, [2]string{"start", "start_index"}, &dst.Start})
	}
	if v.end.given() {
		b.uses = append(b.uses, use{v.end, v.origin, [2]string{"end", "end_index"}, &dst.End})
	}
	if v.maxTasks.given {
		dst.MaxStops = cmp.Or(int(min(v.maxTasks.value, math.MaxInt32)), -1)
	}
	if v.maxTravelTime.given {
		dst.MaxTravelTime = format.Limit(v.maxTravelTime.value)
	}
	name := vehicleName{id: v.id.value, description: v.description, start: v.start, end: v.end}
	ids := map[uint64]bool{}
	for _, r := range v.breaks {
		if ids[r.id.value] {
			return b.s.ErrorAt(r.line, "%s has the id %d, as an earlier break does", r.path, r.id.value)
		}
		if err := b.checkAmounts(r.origin, "max_load", r.MaxLoad); err != nil {
			return err
		}
		ids[r.id.value], r.Name = true, r.name(typeBreak)
		dst.Breaks, name.breaks = append(dst.Breaks, r.Break), append(name.breaks, breakName{r.id.value, r.description})
	}
	b.file.Names.vehicles = append(b.file.Names.vehicles, name)
	return nil
}

// addCosts takes in what does depend on the matrices.
func (b *builder) addCosts(dst *vrp.Vehicle, v vehicle) error {
	travel := travelOf(&b.file.Problem, dst)
	if v.maxDistance.given && travel.Distance != nil {
		dst.MaxDistance = format.Limit(v.maxDistance.value)
	}
	dst.Costs = vrp.Costs{Fixed: v.fixed, PerServiceTime: v.perTaskHour / hour}
	for _, r := range v.breaks { // VROOM's reply prices breaks as task time.
		dst.Costs.Fixed += r.Duration * dst.Costs.PerServiceTime
	}
	switch {
	case travel.Cost != nil && v.perHour != hour:
		return b.s.ErrorAt(v.line, "%s.costs.per_hour cannot go with a matrix of costs", v.path)
	case travel.Cost != nil:
		if v.perKm > 0 && !b.warnedOfPerKm {
			b.warnedOfPerKm = true
			b.s.Warn(v.line, "%s.costs.per_km has no effect, since its profile has a matrix of costs", v.path)
		}
	case v.perHour == 0 && v.perKm == 0:
		dst.Costs.PerTravelTime = format.Free
	case v.speedFactor != 1 && !b.file.Names.hasWindows:
		// Without windows, VROOM rounds the factor for costs apart from that for times, and more finely.
		perSecond := math.Round(1/v.speedFactor*hundredths*v.perHour) / (hundredths * hour)
		dst.Costs.PerTravelTime, dst.Costs.PerDistance = perSecond*cmp.Or(dst.Speed, 1), v.perKm/kilometre
	case v.perHour != hour || v.perKm != 0:
		dst.Costs.PerTravelTime, dst.Costs.PerDistance = v.perHour/hour, v.perKm/kilometre
	}
	return nil
}

func travelOf(p *vrp.Problem, v *vrp.Vehicle) vrp.Travel {
	if v.Profile == "" {
		return p.Travel
	}
	return p.Profiles[v.Profile]
}
