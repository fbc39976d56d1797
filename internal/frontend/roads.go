package frontend

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/roads"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// farOffRoad is how many metres a stop may be from its road without a warning.
const farOffRoad = 250

// OffRoadWarnings names the places of a table that are far from a road.
func OffRoadWarnings(table *roads.Table, name func(place int) string) (warnings []string) {
	const mostNamed = 10
	count := 0
	for place, metres := range table.OffRoad {
		if metres <= farOffRoad {
			continue
		}
		if count++; count <= mostNamed {
			warnings = append(warnings, fmt.Sprintf("%s is %s from the road that it was snapped to; check its coordinates", name(place), units.Metres(metres, math.Round)))
		}
	}
	if count > mostNamed {
		warnings = append(warnings, fmt.Sprintf("%d more stops are over %d m from their roads", count-mostNamed, farOffRoad))
	}
	return warnings
}

// PlaceName names a place in a message, by a stop that is there.
func PlaceName(file *vrpio.File, place int) string {
	if len(file.Labels) > 0 {
		return strconv.Quote(file.Labels[place])
	}
	if i := slices.IndexFunc(file.Problem.Stops, func(s vrp.Stop) bool { return s.Place == place }); i >= 0 {
		return file.Problem.Stops[i].Name
	}
	return "place " + strconv.Itoa(place)
}

// NameLostPlace makes the error of a place that is near no road say which it is. It leaves any other as it is.
func NameLostPlace(err error, at []instance.LatLon, name func(place int) string) error {
	if lost := new(roads.PlaceError); errors.As(err, &lost) {
		return fmt.Errorf("%s, at latitude %v and longitude %v, is near no road: %w", name(lost.Place), at[lost.Place].Lat, at[lost.Place].Lon, lost.Err)
	}
	return err
}

// Visits returns the places of a route in order. A round trip has its first place again at the end.
func Visits(problem *tspio.Problem, res solve.Result) (visits []instance.LatLon) {
	for _, city := range res.Order {
		visits = append(visits, problem.Locations[city])
	}
	if !res.Open && len(visits) > 1 {
		visits = append(visits, visits[0])
	}
	return visits
}
