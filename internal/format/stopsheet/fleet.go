package stopsheet

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/vrp"
)

// mostVehicles keeps a slip of the finger from taking all memory.
const mostVehicles = 1 << 20

// findDepots finds where the vehicles start and end, and makes a stop of every other place.
func (s *sheet) findDepots() (err error) {
	o, n := s.options, s.list.Instance.Len()
	if n == 0 {
		return s.errorAt(noStop, "it has no places")
	}
	if o.Start != "" {
		if s.start, err = lookup.Stop(&s.list, o.Start); err != nil {
			return badOption("--start: %v", err)
		}
	}
	switch {
	case o.End != "":
		if s.end, err = lookup.Stop(&s.list, o.End); err != nil {
			return badOption("--end: %v", err)
		}
	case o.Open:
		s.end = vrp.Anywhere
	default:
		s.end = s.start
	}
	isDepot := func(place int) bool { return place == s.start || place == s.end }
	twice := lookup.DepotTwice(&s.list)
	s.stopAt = slices.Repeat([]int{noStop}, n)
	for place := range n {
		if !isDepot(place) && (!twice || place%(n-1) != 0 || !isDepot(n-1-place)) {
			s.stopAt[place] = len(s.Problem.Stops)
			s.Problem.Stops = append(s.Problem.Stops, vrp.Stop{Name: s.placeName(place), Place: place})
		}
	}
	return nil
}

func (s *sheet) readShift() (err error) {
	s.shift = always
	text := tidy(s.options.Shift)
	if text == "" {
		return nil
	}
	n := notation{plain: s.plain, mark: '.'}
	if s.shift, err = n.interval(text, ""); errors.Is(err, errNoUnit) {
		return badOption(`--shift has times of day, but the file's costs have no unit; give plain numbers, or name the unit in the header, as in "x (km)" or "minutes"`)
	} else if err != nil {
		return badOption("--shift %s %v", scan.Quote(text), err)
	}
	return nil
}

// depotShift returns the shift within the hours of the start and the end.
func (s *sheet) depotShift() (interval, error) {
	shift := s.shift
	for i, place := range []int{s.start, s.end} {
		if place == vrp.Anywhere || s.hours[place] == nil {
			continue
		}
		hours := slices.DeleteFunc(slices.Clone(s.hours[place]), func(w interval) bool { return !w.meets(s.shift) })
		if len(hours) == 0 {
			return shift, badOption("--shift %s is outside the hours of %s", scan.Quote(s.options.Shift), scan.Quote(s.placeName(place)))
		}
		if len(hours) > 1 && (i == 0 || s.end != s.start) {
			s.warnAt(place, "the depot %s counts as open from its first opening to its last close", scan.Quote(s.placeName(place)))
		}
		if i == 0 {
			shift.open = max(shift.open, slices.MinFunc(hours, func(a, b interval) int { return cmp.Compare(a.open, b.open) }).open)
		} else {
			shift.close = min(shift.close, slices.MaxFunc(hours, func(a, b interval) int { return cmp.Compare(a.close, b.close) }).close)
		}
	}
	if shift.close < shift.open {
		return shift, s.errorAt(s.end, "the end %s closes before the start %s opens", scan.Quote(s.placeName(s.end)), scan.Quote(s.placeName(s.start)))
	}
	return shift, nil
}

func (s *sheet) setFleet() error {
	o, p := s.options, &s.Problem
	shift, err := s.depotShift()
	if err != nil {
		return err
	}
	count := o.Vehicles
	switch {
	case count > mostVehicles:
		return badOption("--vehicles is %d, the limit is %d", count, mostVehicles)
	case count > 0 && len(o.Skills) > count:
		return badOption("--skills is given for %d vehicles, but --vehicles is %d", len(o.Skills), count)
	case count > 0:
	case len(o.Skills) == 0 && len(o.Capacity) > 0 && !o.Balance:
		count = max(1, min(len(p.Stops), mostVehicles))
		s.Notes = append(s.Notes, "There are as many vehicles as the plan needs; --vehicles limits them.")
	default:
		count = max(1, len(o.Skills))
	}
	hasWindows := slices.ContainsFunc(p.Stops, func(stop vrp.Stop) bool { return stop.Windows != nil })
	isLimited := hasWindows || len(o.Capacity) > 0 || len(o.Skills) > 0 || !math.IsInf(shift.close, 1)
	switch {
	case count > 1 && !isLimited && !o.Balance && s.end != vrp.Anywhere:
		s.warnAt(noStop, "nothing limits a vehicle, so the cheapest plan is likely to use just one; add --balance, --capacity or --shift")
	case count == 1 && o.Balance && o.Vehicles == 0:
		s.warnAt(noStop, "--balance has no effect on one vehicle; add --vehicles")
	}
	if s.speed() > 0 && o.Speed == 0 && (hasWindows || !math.IsInf(shift.close, 1)) {
		s.warnAt(noStop, "the file has no travel times, so they come from its distances at 40 km/h; --speed changes that")
	}
	if p.Clock && math.IsInf(shift.open, -1) {
		s.Notes = append(s.Notes, "Vehicles may leave from 00:00 on; --shift sets their hours.")
	}
	p.Balance, p.Vehicles = o.Balance, make([]vrp.Vehicle, count)
	capacity, costs := slices.Clip(slices.Clone(o.Capacity)), s.priceWaiting(shift)
	for v := range p.Vehicles {
		p.Vehicles[v] = vrp.Vehicle{
			Name: "vehicle " + strconv.Itoa(v+1), Start: s.start, End: s.end, Speed: s.speed(),
			Capacity: capacity, Shift: shift.window(), Costs: costs,
		}
		if v < len(o.Skills) {
			p.Vehicles[v].Skills = skillSet(o.Skills[v])
		}
	}
	return nil
}

// priceWaiting returns the vehicles' rates. If waiting were free, a plan would have a driver stand
// for hours to save a minute's drive. A second of driving still costs 1.
func (s *sheet) priceWaiting(shift interval) vrp.Costs {
	const standing = 0.1
	opensLater := func(w vrp.Window) bool { return w.Open > max(shift.open, 0) }
	mayWait := func(stop vrp.Stop) bool { return slices.ContainsFunc(stop.Windows, opensLater) }
	if s.plain || !slices.ContainsFunc(s.Problem.Stops, mayWait) {
		return vrp.Costs{}
	}
	s.Notes = append(s.Notes, "To keep waits short, the cost also counts a tenth of the time spent waiting and serving.")
	return vrp.Costs{PerTravelTime: 1 - standing, PerDuration: standing}
}
