package score_test

import (
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/core/score"
	"github.com/tsp/tsp/internal/testkit"
)

// tolled has the methods of a built-in instance, but other costs, and cannot be compared.
type tolled struct {
	*instance.Points
	tolls []float64
}

func (t tolled) Cost(from, to int) float64 { return t.Points.Cost(from, to) + t.tolls[0] }

func TestTheShortcutAgreesWithTheRootToTheLastBit(t *testing.T) {
	for _, n := range []int{2, 3, 257, 258, 1100} {
		rng, plane, space, places := testkit.Rand(1), make([][2]float64, n), make([][3]float64, n), make([]instance.LatLon, n)
		for i := range n {
			x, y := 170*rng.Float64()-85, 350*rng.Float64()-175
			plane[i], space[i], places[i] = [2]float64{x, y}, [3]float64{x, y, 99 * rng.Float64()}, instance.LatLon{Lat: x, Lon: y}
		}
		order := testkit.Tour(n, 1)
		check := func(in tsp.Instance) {
			t.Helper()
			testkit.Must(cost.Of(t.Context(), in))
			if got, want := score.Of(in, order), tsp.Length(in, order); got != (score.Score{Sum: want}) {
				t.Errorf("%d cities, %T: got %v, want %v", n, in, got, want)
			}
		}
		flat, deep := testkit.Must(instance.NewPoints(plane)), testkit.Must(instance.NewPoints(space))
		check(flat) // first, so that what derives from it could inherit its shortcut
		check(tolled{flat, []float64{1}})
		check(testkit.Must(instance.NewGeo(places)))
		inSpace := 0
		for metric := instance.Euclidean; metric <= instance.TSPLIBGeo; metric++ {
			check(testkit.Must(flat.WithMetric(metric)))
			if in, err := deep.WithMetric(metric); err == nil { // some are for the plane only
				check(in)
				inSpace++
			}
		}
		if inSpace == 0 {
			t.Error("no metric was checked in space")
		}
	}
}

type withShortcut struct {
	score.Shortcut
	testkit.Matrix
}

func TestOnlyItsOwnerTakesAShortcut(t *testing.T) {
	in, order := &withShortcut{Matrix: testkit.Symmetric(5, 1)}, testkit.Identity(5)
	want := tsp.Length(in, order)
	before := score.Of(in, order).Sum
	score.Open(&in.Shortcut, in, func([]int) float64 { return -1 })
	if own, other := score.Of(in, order).Sum, score.Of(struct{ *withShortcut }{in}, order).Sum; before != want || own != -1 || other != want {
		t.Errorf("got %v before, %v for the owner and %v for another, of a length of %v", before, own, other, want)
	}
}
