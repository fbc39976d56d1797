package tspio_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tspio"
)

func TestShapes(t *testing.T) {
	stops := []instance.LatLon{{Lat: 1, Lon: 1}, {Lat: 2, Lon: 2}}
	write := func(shapes ...[]instance.LatLon) (string, error) {
		var b strings.Builder
		route := tspio.Route{Problem: &tspio.Problem{Instance: testkit.Must(instance.NewGeo(stops))}, Order: tsp.Order{0, 1}, Shapes: shapes}
		err := tspio.WriteRoute(&b, tspio.RouteGeoJSON, route)
		return b.String(), err
	}
	bent := []instance.LatLon{stops[0], {Lat: 1, Lon: 2}, stops[1]}
	if text, err := write(bent, nil); err != nil || !strings.Contains(text, "[[1,1],[2,1],[2,2],[1,1]]") {
		t.Errorf("got %s and %v", text, err)
	}
	for _, shapes := range [][][]instance.LatLon{{bent}, {bent, {{Lat: 91}}}} {
		if text, err := write(shapes...); text != "" || !errors.Is(err, tsp.ErrInvalidParameter) {
			t.Errorf("%v: got %q and %v", shapes, text, err)
		}
	}
}
