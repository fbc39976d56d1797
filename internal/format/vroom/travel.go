package vroom

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/vrp"
)

// A use is one mention of a site.
type use struct {
	site
	origin
	keys  [2]string // of the location and of the index
	place *int      // where its place goes
}

// profileNames returns the profiles that vehicles have, in the order of their first mention.
func (b *builder) profileNames() (names []string) {
	seen := map[string]bool{}
	for _, v := range b.vehicles {
		if !seen[v.profile] {
			seen[v.profile], names = true, append(names, v.profile)
		}
	}
	return names
}

// matricesOf returns a profile's matrices, which may all be absent.
func (b *builder) matricesOf(profile string) *matrices {
	if m := b.matrices[profile]; m != nil {
		return m
	}
	return new(matrices)
}

// addTravel gives each site its place, and each profile its Travel.
func (b *builder) addTravel() error {
	names := b.profileNames()
	var tables []*matrix
	for _, name := range names {
		m := b.matricesOf(name)
		for _, table := range []*matrix{&m.durations, &m.distances, &m.costs} {
			if table.rows != nil {
				tables = append(tables, table)
			}
		}
	}
	if len(tables) == 0 && len(b.matrices) > 0 {
		b.s.Warn(0, "the request has matrices, but none for a vehicle's profile")
	}
	place := b.placeByLocation
	if len(tables) > 0 {
		place = func() error { return b.placeByIndex(tables) }
	}
	if err := place(); err != nil {
		return err
	}
	p := &b.file.Problem
	for i, name := range names {
		travel, err := b.travel(name)
		if err != nil {
			return err
		}
		if i == 0 {
			p.Travel = travel
			continue
		}
		if p.Profiles == nil {
			p.Profiles = map[string]vrp.Travel{}
		}
		p.Profiles[name] = travel
	}
	return nil
}

func onEarth(l instance.LatLon) bool { return math.Abs(l.Lat) <= 90 && math.Abs(l.Lon) <= 180 }

// lacksLocation returns the error for a site that a great circle cannot reach, or nil.
func (b *builder) lacksLocation(u use, why string) error {
	switch l := u.location.value; {
	case !u.location.given:
		return b.s.ErrorAt(u.line, "%s has no %s, which it needs since %s", u.path, u.keys[0], why)
	case !onEarth(l):
		return b.s.ErrorAt(u.line, "%s.%s is [%v, %v], want [longitude, latitude] within ±180 and ±90", u.path, u.keys[0], l.Lon, l.Lat)
	}
	return nil
}

// placeByLocation numbers the different locations in the order of their first mention.
func (b *builder) placeByLocation() error {
	places := map[instance.LatLon]int{}
	for _, u := range b.uses {
		if err := b.lacksLocation(u, "the profile "+scan.Quote(b.vehicles[0].profile)+" has no matrices"); err != nil {
			return err
		}
		place, ok := places[u.location.value]
		if !ok {
			place = len(places)
			places[u.location.value], b.file.Locations = place, append(b.file.Locations, u.location.value)
		}
		*u.place = place
	}
	b.places = len(places)
	return nil
}

// placeByIndex takes the places from the indices, which must lie within every matrix.
func (b *builder) placeByIndex(tables []*matrix) error {
	smallest := slices.MinFunc(tables, func(a, b *matrix) int { return cmp.Compare(len(a.rows), len(b.rows)) })
	b.places = len(smallest.rows)
	// A place that nothing mentions gets the first location, so as not to stretch a map.
	locations, located := slices.Repeat([]instance.LatLon{b.uses[0].location.value}, b.places), true
	mentions, isTask := make([]int, b.places), make([]bool, b.places)
	for _, u := range b.uses {
		switch {
		case !u.index.given:
			return b.s.ErrorAt(u.line, "%s has no %s, which it needs since the request has matrices", u.path, u.keys[1])
		case u.index.value >= b.places:
			return b.s.ErrorAt(u.line, "%s.%s is %d, but %s has the rows 0 to %d", u.path, u.keys[1], u.index.value, smallest.path, b.places-1)
		}
		place := u.index.value
		*u.place, locations[place] = place, u.location.value
		located = located && u.location.given && onEarth(u.location.value)
		mentions[place]++
		isTask[place] = isTask[place] || u.keys == taskKeys
	}
	if located {
		b.file.Locations = locations
	}
	for _, table := range tables {
		for place, count := range mentions {
			if v := table.rows[place].At(place); count > 1 && isTask[place] && v != 0 {
				b.s.Warn(table.line, "%s[%d][%[2]d] is %v, but staying at a place is taken to be free", table.path, place, v)
				break
			}
		}
	}
	return nil
}

// travel returns a profile's matrices, with great circles for those that it needs and lacks.
func (b *builder) travel(profile string) (travel vrp.Travel, err error) {
	m, quoted := b.matricesOf(profile), scan.Quote(profile)
	for dst, table := range map[*tsp.Instance]*matrix{&travel.Time: &m.durations, &travel.Distance: &m.distances, &travel.Cost: &m.costs} {
		if table.rows != nil {
			if *dst, err = table.instance(b.places); err != nil {
				return travel, &scan.Error{File: b.s.Name, Line: table.line, Err: err}
			}
		}
	}
	var priced, limited bool
	for _, v := range b.vehicles {
		if v.profile == profile {
			priced, limited = priced || v.perKm > 0 && travel.Cost == nil, limited || v.maxDistance.given
		}
	}
	switch {
	case travel.Time == nil:
		geo, err := b.geo("the profile " + quoted + " has no durations")
		if err != nil {
			return travel, err
		}
		travel.Time = &greatCircles{geo, 1 / b.Speed}
		if travel.Distance == nil {
			travel.Distance = &greatCircles{geo, 1}
		}
		if !b.OnRoads {
			b.s.Warn(0, "the profile %s has no durations, so its vehicles go along great circles at %.4g km/h; --speed sets another speed",
				quoted, b.Speed*hour/kilometre)
		}
	case travel.Distance != nil, !priced && !limited:
	case !priced && b.file.Locations == nil:
		b.s.Warn(0, "max_distance has no effect, since the profile %s has no distances", quoted)
	default:
		geo, err := b.geo(fmt.Sprintf("a vehicle has costs.per_km and the profile %s has no distances", quoted))
		if err != nil {
			return travel, err
		}
		travel.Distance = &greatCircles{geo, 1}
		if !b.OnRoads {
			b.s.Warn(0, "the profile %s has no distances, so per_km and max_distance count along great circles", quoted)
		}
	}
	return travel, nil
}

// geo returns the places on Earth, or else names a site that has none.
func (b *builder) geo(why string) (*instance.Geo, error) {
	if b.earth != nil {
		return b.earth, nil
	}
	for _, u := range b.uses {
		if err := b.lacksLocation(u, why); err != nil {
			return nil, err
		}
	}
	var err error
	if b.earth, err = instance.NewGeo(b.file.Locations); err != nil {
		return nil, &scan.Error{File: b.s.Name, Err: err}
	}
	return b.earth, nil
}

// greatCircles has whole metres or seconds, as a routing engine would give them to VROOM.
type greatCircles struct {
	geo      *instance.Geo
	perMetre float64
}

func (g *greatCircles) Len() int { return g.geo.Len() }

func (g *greatCircles) Cost(from, to int) float64 {
	return math.Round(g.geo.Cost(from, to) * g.perMetre)
}

func (*greatCircles) Symmetry() instance.Symmetry { return true }

func (g *greatCircles) Geometry() instance.Geometry {
	return instance.Geometry{Location: g.geo.Location, Scale: g.perMetre, Offset: -0.5}
}
