package roads_test

import (
	"errors"
	"math"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/testkit/engine"
	"github.com/tsp/tsp/roads"
)

// An unlimited service claims to take requests of any size.
type unlimited struct{ roads.Service }

func (unlimited) Info() roads.Info { return roads.Info{} }

func TestRealValhallaInBlocks(t *testing.T) {
	t.Parallel()
	address, stops := engine.Valhalla(t)+"/exact", engine.InLiechtenstein(120, 1)
	client := clientOf(t, "valhalla="+address)
	whole := fetch(t, roads.Client{Service: unlimited{clientOf(t, "valhalla="+address+"/large").Service}}, stops)
	for name, table := range map[string]*roads.Table{
		"in blocks": fetch(t, client, stops), "after refusals": fetch(t, roads.Client{Service: unlimited{client.Service}}, stops),
	} {
		differing := 0
		for from := range stops {
			for to := range stops {
				if table.Seconds.Cost(from, to) != whole.Seconds.Cost(from, to) || table.Metres.Cost(from, to) != whole.Metres.Cost(from, to) {
					differing++
				}
			}
		}
		if differing > 0 {
			t.Errorf("%s, %d pairs differ", name, differing)
		}
	}
}

func TestRealValhallasProfiles(t *testing.T) {
	address, stops := engine.Valhalla(t), []instance.LatLon{{Lat: 47.139, Lon: 9.521}, {Lat: 47.166, Lon: 9.510}}
	seconds := map[string]float64{}
	for _, profile := range []string{"car", "truck", "bicycle", "foot"} {
		service, err := roads.Open("valhalla="+address, profile)
		if err != nil {
			t.Fatal(err)
		}
		client := roads.Client{Service: service}
		seconds[profile] = fetch(t, client, stops).Seconds.Cost(0, 1)
		legs, err := client.Route(t.Context(), stops)
		if err != nil {
			t.Fatal(err)
		}
		if drawn := places.Metres(legs[0].Shape); math.Abs(drawn/legs[0].Metres-1) > 0.01 || drawn < places.Metres(stops) {
			t.Errorf("%s: the shape has %v m, and the leg %v", profile, drawn, legs[0].Metres)
		}
	}
	if !(seconds["car"] <= seconds["truck"] && seconds["truck"] < seconds["bicycle"] && seconds["bicycle"] < seconds["foot"]) {
		t.Errorf("got %v", seconds)
	}
}

func TestRealValhallaAndPlacesOffTheRoads(t *testing.T) {
	client, stops := clientOf(t, "valhalla="+engine.Valhalla(t)), engine.InLiechtenstein(9, 1)
	stops[5] = instance.LatLon{Lat: 47.17, Lon: 9.575} // in the mountains
	if off := fetch(t, client, stops).OffRoad; off[5] < 250 || off[0] > 250 {
		t.Errorf("got %v", off)
	}
	stops[5].Lon++
	_, err := client.Table(t.Context(), stops)
	if lost := new(roads.PlaceError); !errors.As(err, &lost) || lost.Place != 5 {
		t.Errorf("got %v", err)
	}
}
