package places

import (
	"fmt"
	"testing"

	"github.com/tsp/tsp/instance"
)

func TestLines(t *testing.T) {
	for want, lons := range map[string][]float64{ // the latitudes are 0, 30, 60
		"[]":                  {5},
		"[[{0 -90} {30 90}]]": {-90, 90},
		"[[{0 170} {10 180}] [{10 -180} {30 -160}]]":                               {170, -160},
		"[[{0 -160} {20 -180}] [{20 180} {30 170}]]":                               {-160, 170},
		"[[{0 170} {30 180} {60 170}]]":                                            {170, -180, 170},
		"[[{0 170} {30 180}] [{30 -180} {60 -170}]]":                               {170, 180, -170},
		"[[{0 -180} {30 -170}]]":                                                   {180, -170},
		"[[{0 180} {30 180}]]":                                                     {180, -180},
		"[[{0 170} {15 180}] [{15 -180} {30 -170} {45 -180}] [{45 180} {60 170}]]": {170, -170, 170},
	} {
		var route []instance.LatLon
		for i, lon := range lons {
			route = append(route, instance.LatLon{Lat: float64(30 * i), Lon: lon})
		}
		if got := fmt.Sprint(Lines(route)); got != want {
			t.Errorf("%v: got %s, want %s", lons, got, want)
		}
	}
}
