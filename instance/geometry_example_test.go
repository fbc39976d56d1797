package instance_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/solve"
)

// A town has stops on both banks of a river at x = 0. A trip takes 2 minutes a kilometre,
// rounded to whole minutes, and the ferry takes 30 more.
type town [][2]float64

func (t town) Len() int { return len(t) }

func (t town) Cost(from, to int) float64 {
	a, b := t[from], t[to]
	minutes := math.Round(2 * math.Hypot(a[0]-b[0], a[1]-b[1]))
	if (a[0] < 0) != (b[0] < 0) {
		minutes += 30
	}
	return minutes
}

func (t town) Symmetry() instance.Symmetry { return true }

// Geometry promises that no trip is quicker than 2 minutes a kilometre, less the rounding.
func (t town) Geometry() instance.Geometry {
	return instance.Geometry{Point: func(city int) []float64 { return t[city][:] }, Scale: 2, Offset: -0.5}
}

func ExampleGeometricInstance() {
	var stops town
	for x := -20; x < 20; x++ {
		for y := range 30 {
			stops = append(stops, [2]float64{float64(x), float64(y)})
		}
	}
	result, err := solve.Tour(context.Background(), stops, solve.Options{Target: 2460})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(stops), "stops in", result.Length, "minutes")
	// Output: 1200 stops in 2460 minutes
}
