package main

import (
	"fmt"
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
)

// generated returns the set of each family at each size, written as TSPLIB files.
func generated(families []family, sizes ...int) set {
	return func(b *bench) ([]*problem, error) {
		var problems []*problem
		for _, f := range families {
			drawn, err := drawnRepeatedly(f, 1, sizes...)(b)
			if err != nil {
				return nil, err
			}
			problems = append(problems, drawn...)
		}
		return problems, nil
	}
}

// drawnRepeatedly is generated with several instances of each size. They have
// seeds in a row, and names such as uniform500, uniform500-2 and uniform500-3.
func drawnRepeatedly(f family, count int, sizes ...int) set {
	return func(b *bench) ([]*problem, error) {
		var problems []*problem
		for _, n := range sizes {
			for i := range uint64(count) {
				name := fmt.Sprint(f.name, n)
				if i > 0 {
					name = fmt.Sprint(name, "-", i+1)
				}
				if !b.wants(name) {
					continue
				}
				in, err := f.draw(n, b.draw+i)
				if err != nil {
					return nil, err
				}
				p := &problem{name: name, path: filepath.Join(b.scratch, name+".tsp")}
				if err := tspio.WriteFile(p.path, &tspio.Problem{Name: name, Instance: in}); err != nil {
					return nil, err
				}
				problems = append(problems, p)
			}
		}
		return problems, nil
	}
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
