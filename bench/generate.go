package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/tspio"
)

// A family is a kind of random instance.
type family struct {
	name string
	draw func(n int, seed uint64) (tsp.Instance, error)
}

var (
	uniform    = familyOf(instance.Uniform)
	clustered  = familyOf(instance.Clustered)
	road       = familyOf(instance.Road)
	asymmetric = familyOf(instance.Asymmetric)
	duplicated = family{"duplicates", drawDuplicated}
	drilling   = family{"drilling", drawDrilling}
)

// files returns an instance of each size, written as a TSPLIB file.
func (f family) files(sizes ...int) set { return f.repeated(1, sizes...) }

// repeated is files with several instances of each size. They have seeds in a
// row, and names such as uniform500, uniform500-2 and uniform500-3.
func (f family) repeated(count int, sizes ...int) set {
	var sets []set
	for _, n := range sizes {
		for i := range uint64(count) {
			name := fmt.Sprint(f.name, n)
			if i > 0 {
				name = fmt.Sprint(name, "-", i+1)
			}
			sets = append(sets, named(name, func(b *bench, p *problem) error {
				in, err := f.draw(n, b.draw+i)
				if err != nil {
					return err
				}
				p.path = filepath.Join(b.scratch, name+".tsp")
				return tspio.WriteFile(p.path, &tspio.Problem{Name: name, Instance: in})
			}))
		}
	}
	return joined(sets...)
}

// inMemory returns an instance that has no file, for runs in this process.
func (f family) inMemory(n int) set {
	return named(fmt.Sprint(f.name, n), func(b *bench, p *problem) error {
		p.draw = func() (tsp.Instance, error) { return f.draw(n, b.draw) }
		return nil
	})
}

// A costTable is an instance whose rows are at hand, with their diagonal.
type costTable [][]float64

func (c costTable) Len() int                  { return len(c) }
func (c costTable) Cost(from, to int) float64 { return c[from][to] }

func newCostTable(n int, cost func(from, to int) float64) costTable {
	c := make(costTable, n)
	for from := range c {
		c[from] = make([]float64, n)
		for to := range n {
			c[from][to] = cost(from, to)
		}
	}
	return c
}

func unitSquarePoints(n int, rng *rand.Rand) [][2]float64 {
	points := make([][2]float64, n)
	for i := range points {
		points[i] = [2]float64{rng.Float64(), rng.Float64()}
	}
	return points
}

// familyOf returns one of the library's families.
func familyOf(f instance.Family) family {
	return family{string(f), func(n int, seed uint64) (tsp.Instance, error) { return instance.Generate(f, n, seed) }}
}

// drawDuplicated is the clustered family with a third of the points being copies.
// As with deliveries, a few places have dozens and many have one.
func drawDuplicated(n int, seed uint64) (tsp.Instance, error) {
	in, err := instance.Generate(instance.Clustered, n-n/3, seed)
	if err != nil {
		return nil, err
	}
	places, rng := in.(*instance.Points), rand.New(rand.NewPCG(seed, uint64(n)))
	points := make([][]float64, n)
	for i, city := range rng.Perm(n) {
		if city >= places.Len() {
			u := rng.Float64()
			city = int(float64(places.Len()) * u * u * u)
		}
		points[i] = places.Point(city)
	}
	copies, err := instance.NewPoints(points)
	if err != nil {
		return nil, err
	}
	return copies.WithMetric(places.Metric())
}

// drawDrilling returns the holes of a circuit board: single rows and pairs of rows of pins, on a grid. Many
// distances are equal, and so are the lengths of many tours.
func drawDrilling(n int, seed uint64) (tsp.Instance, error) {
	const pitch = 100
	rng, side := rand.New(rand.NewPCG(seed, uint64(n))), 4*int(math.Sqrt(float64(n)))+4
	var points [][]float64
	isDrilled := map[[2]int]bool{}
	for len(points) < n {
		corner, along, pins, rows := [2]int{rng.IntN(side), rng.IntN(side)}, rng.IntN(2), 1+rng.IntN(10), 1+rng.IntN(2)
		for k := range pins * rows {
			hole := corner
			hole[along], hole[1-along] = hole[along]+k%pins, hole[1-along]+3*(k/pins)
			if !isDrilled[hole] && len(points) < n {
				isDrilled[hole], points = true, append(points, []float64{float64(pitch * hole[0]), float64(pitch * hole[1])})
			}
		}
	}
	holes, err := instance.NewPoints(points)
	if err != nil {
		return nil, err
	}
	return holes.WithMetric(instance.TSPLIBEuc)
}
