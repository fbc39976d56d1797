package tspio

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/output/routefile"
)

// A route's file names its stops by their labels. But the problem may have had no labels,
// or others, when the file was written. So the visits are also matched by the cities'
// numbers and by their positions, and the way that fits best is taken. Cities that share
// a name are told apart by their positions, then by the legs' costs, then by their order.

// A matcher finds the cities of a route's visits.
type matcher struct {
	s *scan.Scanner
	p *Problem
	format.Itinerary
	position func(city int) []float64 // nil unless both the problem and the file have positions
}

// A match is the outcome of one way to match.
type match struct {
	SavedRoute
	cities []int // by visit; -1 for an unknown stop
	err    error
}

func matchRoute(s *scan.Scanner, route format.Itinerary, p *Problem) (SavedRoute, error) {
	m := &matcher{s: s, p: p, Itinerary: route}
	if slices.ContainsFunc(m.Visits, func(v format.Visit) bool { return v.HasPosition }) {
		m.position = p.positions() // Without valid places, the names must do.
	}
	name := func(v format.Visit) string { return routefile.NameKey(v.Name) }
	best := m.match(name, func(city int) string { return routefile.NameKey(p.stopName(city)) })
	if count, whole := m.countNumbers(); len(p.Labels) > 0 && count == len(m.Visits) {
		byNumber := m.match(name, strconv.Itoa)
		if fit := m.fit(byNumber.cities); byNumber.err == nil && (whole || fit > 0.5) &&
			cmp.Or(cmp.Compare(fit, m.fit(best.cities)), len(byNumber.Order)-len(best.Order)) > 0 {
			best = byNumber
		}
	}
	if m.position != nil && len(best.Order) < p.Instance.Len() {
		if byPosition := m.match(visitPosition, m.cityPosition); byPosition.err == nil && len(byPosition.Order) > len(best.Order) {
			best = byPosition
		}
	}
	if best.err == nil && len(best.Order) == 0 {
		best.err = s.ErrorAt(0, "it has none of the problem's stops")
	}
	return best.SavedRoute, best.err
}

// positionKey keeps the digits that any spreadsheet does.
func positionKey(first, second float64) string {
	if second == -180 {
		second = 180
	}
	return fmt.Sprintf("%.10g, %.10g", first+0, second+0) // The sum turns -0 into 0.
}

func visitPosition(v format.Visit) string {
	if !v.HasPosition {
		return ""
	}
	return positionKey(v.Position[0], v.Position[1])
}

func (m *matcher) cityPosition(city int) string {
	p := m.position(city)
	return positionKey(p[0], p[1])
}

// countNumbers counts the first visits whose names are numbers from 0. They are whole if
// 0 is among them, and the largest leaves no room for a missing number.
func (m *matcher) countNumbers() (count int, whole bool) {
	least, most := math.MaxInt, 0
	for _, v := range m.Visits {
		number, err := strconv.Atoi(v.Name)
		if err != nil || number < 0 {
			break
		}
		count, least, most = count+1, min(least, number), max(most, number)
	}
	return count, least == 0 && most < count
}

// A group is the cities that a visit may be. Those before taken have been given to visits.
type group struct {
	cities        []int
	taken, visits int
}

// match gives each visit a city that has the same key.
func (m *matcher) match(visitKey func(format.Visit) string, cityKey func(city int) string) match {
	byKey := make(map[string]*group, m.p.Instance.Len())
	for city := range m.p.Instance.Len() {
		key := cityKey(city)
		if byKey[key] == nil {
			byKey[key] = new(group)
		}
		byKey[key].cities = append(byKey[key].cities, city)
	}
	visits, groups := m.Visits, make([]*group, len(m.Visits))
	for i, v := range visits {
		groups[i] = byKey[visitKey(v)]
	}
	if m.position != nil {
		countVisits(groups)
		m.splitByPosition(groups)
	}
	countVisits(groups)
	result := match{SavedRoute: SavedRoute{Open: m.Ending != format.Closed}}
	// The last visit is the return, unless there are cities enough for it to be another.
	if last := len(visits) - 1; m.Ending == format.ClosedIfRepeated && last > 0 &&
		visitKey(visits[0]) == visitKey(visits[last]) && visitPosition(visits[0]) == visitPosition(visits[last]) {
		if g := groups[0]; g == nil || g.visits > len(g.cities) {
			result.Open, visits, groups = false, visits[:last], groups[:last]
		}
	}
	if err := m.checkRoom(groups); err != nil {
		return match{err: err}
	}
	legs := legMatcher{in: m.p.Instance, visits: m.Visits, groups: groups}
	result.cities = legs.assign()
	for i, city := range result.cities {
		if city < 0 {
			result.Unknown = append(result.Unknown, cmp.Or(visits[i].Name, visitPosition(visits[i])))
		} else {
			result.Order = append(result.Order, city)
		}
	}
	return result
}

// fit returns the share of the file's legs and positions that are those of the cities.
func (m *matcher) fit(cities []int) float64 {
	legs := legMatcher{in: m.p.Instance, visits: m.Visits}
	agreeing, checked := 0, 0
	check := func(agrees bool) {
		if checked++; agrees {
			agreeing++
		}
	}
	for i, city := range cities {
		v := m.Visits[i]
		if city >= 0 && v.HasLeg && i > 0 && cities[i-1] >= 0 {
			check(legs.miss(cities[i-1], city, i) == 0)
		}
		if city >= 0 && v.HasPosition && m.position != nil {
			check(visitPosition(v) == m.cityPosition(city))
		}
	}
	return float64(agreeing) / float64(max(checked, 1))
}

func countVisits(groups []*group) {
	for _, g := range groups {
		if g != nil {
			g.visits = 0
		}
	}
	for _, g := range groups {
		if g != nil {
			g.visits++
		}
	}
}

// splitByPosition gives a visit only those cities of its group that are at its position.
// The visits at none keep the cities at which there is no visit, if there are any.
func (m *matcher) splitByPosition(groups []*group) {
	type key struct {
		whole    *group
		position string
	}
	parts, rests := make(map[key]*group), make(map[*group]*group)
	for i, g := range groups {
		if g != nil && max(len(g.cities), g.visits) > 1 && m.Visits[i].HasPosition {
			parts[key{g, visitPosition(m.Visits[i])}], rests[g] = new(group), new(group)
		}
	}
	for whole, rest := range rests {
		for _, city := range whole.cities {
			part := cmp.Or(parts[key{whole, m.cityPosition(city)}], rest)
			part.cities = append(part.cities, city)
		}
	}
	for i, g := range groups {
		rest := rests[g]
		if rest == nil {
			continue
		}
		switch part := parts[key{g, visitPosition(m.Visits[i])}]; {
		case part != nil && len(part.cities) > 0:
			groups[i] = part
		case len(rest.cities) > 0:
			groups[i] = rest
		default:
			groups[i] = nil
		}
	}
}

// checkRoom refuses a group that has more visits than cities, at the last of them.
func (m *matcher) checkRoom(groups []*group) error {
	countVisits(groups)
	for i, g := range slices.Backward(groups) {
		switch v := m.Visits[i]; {
		case g == nil || g.visits <= len(g.cities):
		case g.visits == 2:
			return m.s.ErrorAt(v.Line, "the stop %s comes twice", scan.Quote(v.Name))
		default:
			return m.s.ErrorAt(v.Line, "the stop %s comes %d times, but the problem has only %d of that name",
				scan.Quote(v.Name), g.visits, len(g.cities))
		}
	}
	return nil
}

// positions returns what gives a city's coordinates, or nil if the problem has no valid ones.
func (p *Problem) positions() func(city int) []float64 {
	found, err := places.Of(p.Instance, p.Locations)
	if found != nil {
		return func(city int) []float64 { return []float64{found[city].Lat, found[city].Lon} }
	}
	if points, ok := p.Instance.(*instance.Points); ok && err == nil {
		return points.Point
	}
	return nil
}
