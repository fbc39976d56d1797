package tspplot

import (
	"cmp"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
)

func TestRoutesHaveTheirOwnColours(t *testing.T) {
	r := Routes{
		Labels:  []string{"Depot", "<Mill>", "Quay", "Isle\x1b"},
		Routes:  []Route{{Name: "van <1>", Stops: []int{1}}, {End: instance.Anywhere, Stops: []int{2}}},
		LeftOut: []int{3},
	}
	plane, town, world := r, r, r
	plane.Points = testkit.Must(instance.NewPoints([][2]float64{{0, 0}, {5, 1}, {1, 4}, {6, 5}}))
	town.Locations = []instance.LatLon{{Lat: 47, Lon: 9}, {Lat: 47.1, Lon: 9}, {Lat: 47, Lon: 9.1}, {Lat: 47.1, Lon: 9.1}}
	world.Locations = []instance.LatLon{{Lat: 47, Lon: 9}, {Lat: -30, Lon: 150}, {Lat: 40, Lon: -100}, {Lat: 0, Lon: 60}}
	for _, r := range []Routes{plane, town, world} {
		var svg strings.Builder
		if err := cmp.Or(r.Write(&svg, SVG), r.Write(io.Discard, PNG)); err != nil {
			t.Fatal(err)
		}
		for _, want := range []string{"#0072B2", "#E69F00", "van &lt;1&gt;", "&lt;Mill&gt;", ">Isle<", "1 left out", "2 routes · 2 stops"} {
			if !strings.Contains(svg.String(), want) {
				t.Errorf("the picture lacks %q", want)
			}
		}
	}
}

func TestRoutesThatCannotBeDrawn(t *testing.T) {
	one := []instance.LatLon{{}}
	for _, c := range []struct {
		routes Routes
		want   error
	}{
		{Routes{Locations: one}, nil},
		{Routes{}, tsp.ErrInvalidParameter},
		{Routes{Locations: []instance.LatLon{{Lat: 91}}}, tsp.ErrInvalidInstance},
		{Routes{Locations: one, Labels: []string{"a", "b"}}, tsp.ErrInvalidInstance},
		{Routes{Locations: one, Routes: []Route{{Stops: []int{1}}}}, tsp.ErrInvalidTour},
		{Routes{Locations: one, Routes: []Route{{Start: instance.Anywhere, End: instance.Anywhere}}}, tsp.ErrInvalidTour},
		{Routes{Locations: one, LeftOut: []int{-1}}, tsp.ErrInvalidTour},
	} {
		if err := c.routes.Write(io.Discard, SVG); !errors.Is(err, c.want) {
			t.Errorf("%+v: got %v, want %v", c.routes, err, c.want)
		}
	}
}
