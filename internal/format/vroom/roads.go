package vroom

import (
	"maps"
	"math"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/vrp"
)

// Measure replaces the great circles of a request's problem with what onRoads gives for each profile that
// has any. mainProfile is the profile of p.Travel. It rounds to whole seconds and metres, as VROOM does.
func Measure(p *vrp.Problem, mainProfile string, onRoads func(profile string) (vrp.Travel, error)) (err error) {
	if p.Travel, err = measured(p.Travel, mainProfile, onRoads); err != nil {
		return err
	}
	for _, profile := range slices.Sorted(maps.Keys(p.Profiles)) {
		if p.Profiles[profile], err = measured(p.Profiles[profile], profile, onRoads); err != nil {
			return err
		}
	}
	return nil
}

func measured(travel vrp.Travel, profile string, onRoads func(profile string) (vrp.Travel, error)) (vrp.Travel, error) {
	_, lacksTime := travel.Time.(*greatCircles)
	_, lacksDistance := travel.Distance.(*greatCircles)
	if !lacksTime && !lacksDistance {
		return travel, nil
	}
	found, err := onRoads(profile)
	if err == nil && lacksTime {
		travel.Time, err = whole(found.Time)
	}
	if err == nil && lacksDistance {
		travel.Distance, err = whole(found.Distance)
	}
	return travel, err
}

func whole(in tsp.Instance) (tsp.Instance, error) {
	return instance.NewMatrixFunc(in.Len(), func(from, to int) float64 { return math.Round(in.Cost(from, to)) })
}
