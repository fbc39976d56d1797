package roads

import (
	"context"
	"errors"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/places"
)

// Route returns the leg from each place to the next. For a round trip, end with the first place again.
func (c Client) Route(ctx context.Context, places []instance.LatLon) ([]Leg, error) {
	caller, err := c.newCaller(places)
	if err != nil || len(places) < 2 {
		return nil, err
	}
	// The service is not asked for a leg that stays at its place.
	waypoints, asked := []instance.LatLon{rounded(places[0])}, []int(nil)
	for i, p := range places[1:] {
		if rounded(p) != waypoints[len(waypoints)-1] {
			waypoints, asked = append(waypoints, rounded(p)), append(asked, i)
		}
	}
	legs, most := make([]Leg, len(places)-1), limitOf(c.Service.Info().MaxWaypoints, 2)
	for done := 0; done < len(asked); {
		part := waypoints[done:][:min(most, len(waypoints)-done)]
		found, err := call(ctx, caller, func(ctx context.Context) ([]Leg, error) { return c.Service.Legs(ctx, part) })
		if errors.Is(err, tsp.ErrTooLarge) && len(part) > 2 {
			most = (len(part) + 1) / 2
			continue
		}
		if err == nil {
			err = checkLegs(found, len(part))
		}
		if err != nil {
			return nil, err
		}
		for _, leg := range found {
			legs[asked[done]] = leg
			done++
		}
		caller.Progress(done, len(asked))
	}
	return legs, nil
}

// Shapes returns only the shapes of [Client.Route], as the writers of files and pictures take them.
func (c Client) Shapes(ctx context.Context, places []instance.LatLon) ([][]instance.LatLon, error) {
	legs, err := c.Route(ctx, places)
	var shapes [][]instance.LatLon
	for _, leg := range legs {
		shapes = append(shapes, leg.Shape)
	}
	return shapes, err
}

func checkLegs(legs []Leg, waypoints int) error {
	if len(legs) != waypoints-1 {
		return misfit("%d legs for %d places", len(legs), waypoints)
	}
	for _, leg := range legs {
		if !isMeasure(leg.Seconds) || !isMeasure(leg.Metres) {
			return misfit("a leg of %v s and %v m", leg.Seconds, leg.Metres)
		}
		if len(leg.Shape) == 0 || places.Check(leg.Shape) != nil {
			return misfit("a leg without a shape on Earth")
		}
	}
	return nil
}
