package instance_test

import (
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
)

func TestEachMetricHasItsNameAndDistance(t *testing.T) {
	plane := testkit.Must(instance.NewPoints([][2]float64{{0, 0}, {-7.5, 10}, {1, 0}}))
	tests := []struct {
		metric    instance.Metric
		name      string
		far, near float64
	}{
		{instance.Euclidean, "Euclidean", 12.5, 1},
		{instance.Manhattan, "Manhattan", 17.5, 1},
		{instance.Maximum, "Maximum", 10, 1},
		{instance.TSPLIBEuc, "TSPLIBEuc", 13, 1},
		{instance.TSPLIBCeil, "TSPLIBCeil", 13, 1},
		{instance.TSPLIBMan, "TSPLIBMan", 18, 1},
		{instance.TSPLIBMax, "TSPLIBMax", 10, 1},
		{instance.TSPLIBAtt, "TSPLIBAtt", 4, 1},
		{instance.TSPLIBGeo, "TSPLIBGeo", 1412, 112},
		{instance.TSPLIBGeom, "TSPLIBGeom", 1388995, 111324},
	}
	for _, test := range tests {
		in := testkit.Must(plane.WithMetric(test.metric))
		if in.Metric().String() != test.name || in.Cost(1, 0) != test.far || in.Cost(0, 2) != test.near {
			t.Errorf("%v gives %v and %v, want %+v", in.Metric(), in.Cost(1, 0), in.Cost(0, 2), test)
		}
	}
	if plane.Metric() != instance.Euclidean {
		t.Errorf("WithMetric changed the original to %v", plane.Metric())
	}
}

func TestPointsKeepTheirOwnCoordinates(t *testing.T) {
	points := [][]float64{{1, 1, 1}, {3, 4, 7}}
	in := testkit.Must(instance.NewPoints(points))
	clear(points[1])
	clear(in.Point(1))
	if in.Dims() != 3 || !slices.Equal(in.Point(1), []float64{3, 4, 7}) {
		t.Errorf("got %v in %d dimensions", in.Point(1), in.Dims())
	}
	wantCosts(t, in, testkit.Matrix{{0, 7}, {7, 0}})
}

func TestTheFarthestPointsHaveAFiniteDistance(t *testing.T) {
	in := testkit.Must(instance.NewPoints([][3]float64{{1e150, 1e150, 1e150}, {-1e150, -1e150, -1e150}}))
	if got := in.Cost(0, 1) / 1e150; math.Abs(got-math.Sqrt(12)) > 1e-12 {
		t.Errorf("got %ve150", got)
	}
}

func TestPointsErrors(t *testing.T) {
	for _, bad := range [][]float64{{1}, {1, 2, 3}, {math.NaN(), 0}, {0, math.Inf(-1)}, {2e150, 0}} {
		wantError(t, errorOf(instance.NewPoints([][]float64{{0, 0}, bad})), tsp.ErrInvalidInstance, "point 1")
	}
	wantError(t, errorOf(instance.NewPoints([][]float64{{1, 2, 3, 4}})), tsp.ErrInvalidInstance, "point 0")
	space := testkit.Must(instance.NewPoints([][3]float64{{1, 2, 3}}))
	for _, metric := range []instance.Metric{-1, 99, instance.TSPLIBCeil, instance.TSPLIBAtt, instance.TSPLIBGeo, instance.TSPLIBGeom} {
		wantError(t, errorOf(space.WithMetric(metric)), tsp.ErrInvalidParameter, metric.String())
	}
}
