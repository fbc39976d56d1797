package main

import (
	"math"
	"math/rand/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

const (
	squareSide = 1_000_000 // of the uniform family
	heapCount  = 20
)

// awkwardShapes are point sets on which neighbour lists and k-d trees go wrong:
// distances tie, or no near neighbour leads out of a group.
var awkwardShapes = []family{
	heaps("duplicates", 1, 1),
	heaps("heaps", 100, 1),
	{"line", drawLine},
	{"grid", drawGrid},
	heaps("islands", 10_000, 100),
}

// heaps returns the family of points in heapCount squares of a width, which lie
// at random in the uniform family's square, stretched by a factor.
func heaps(name string, width, stretch int) family {
	return family{name, func(n int, seed uint64) (tsp.Instance, error) {
		rng := rand.New(rand.NewPCG(seed, 1))
		var corners [heapCount][2]int
		for i := range corners {
			corners[i] = [2]int{stretch * rng.IntN(squareSide), stretch * rng.IntN(squareSide)}
		}
		return shuffledPoints(n, seed, func(i int) (x, y int) {
			corner := corners[i%heapCount]
			return corner[0] + rng.IntN(width), corner[1] + rng.IntN(width)
		})
	}}
}

func drawLine(n int, seed uint64) (tsp.Instance, error) {
	rng := rand.New(rand.NewPCG(seed, 1))
	return shuffledPoints(n, seed, func(int) (x, y int) { return rng.IntN(squareSide), 0 })
}

func drawGrid(n int, seed uint64) (tsp.Instance, error) {
	columns := int(math.Ceil(math.Sqrt(float64(n))))
	pitch := squareSide / columns
	return shuffledPoints(n, seed, func(i int) (x, y int) { return i % columns * pitch, i / columns * pitch })
}

// shuffledPoints numbers the points at random, so that a file's order gives no tour away.
func shuffledPoints(n int, seed uint64, point func(i int) (x, y int)) (tsp.Instance, error) {
	points := make([][2]float64, n)
	for i, city := range rand.New(rand.NewPCG(seed, 2)).Perm(n) {
		x, y := point(i)
		points[city] = [2]float64{float64(x), float64(y)}
	}
	in, err := instance.NewPoints(points)
	if err != nil {
		return nil, err
	}
	return in.WithMetric(instance.TSPLIBEuc)
}
