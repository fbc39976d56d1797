package main

import (
	"context"
	"math"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/localsearch"
)

func init() {
	register("doubled", table{"Lin-Kernighan on asymmetric costs: direct, and on doubled cities", measureDoubled})
}

func measureDoubled(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := asymmetricFiles(b)
	if err != nil {
		return nil, err
	}
	s, seeds := newSheet("Search", "Mean excess", "Optimal runs"), b.seeds(3)
	for _, way := range []struct {
		name string
		wrap func(tsp.Improver) tsp.Improver
	}{
		{"moves that keep direction", func(im tsp.Improver) tsp.Improver { return im }},
		{"symmetric moves on doubled cities", onDoubledCities},
	} {
		sum, optimal := 0.0, 0
		for _, p := range problems {
			for _, seed := range seeds {
				search := localsearch.LinKernighan{TimeLimit: 100 * time.Millisecond, Seed: uint64(seed), Workers: 1}
				r, err := timeConstructor(ctx, p, tsp.Chain(construct.Greedy{}, way.wrap(search)))
				if err != nil {
					return nil, err
				}
				if sum += excess(r.Length, p.optimum); r.Length == p.optimum {
					optimal++
				}
			}
		}
		runs := len(problems) * len(seeds)
		s.add(way.name, formatPercent(sum/float64(runs)), formatCount(optimal, runs))
	}
	s.note("%s, %s, 0.1 s on one worker from the greedy tour.", plural(len(problems), "asymmetric file"), plural(len(seeds), "seed"))
	return s, nil
}

// onDoubledCities runs an improver on a symmetric instance in which each city has
// an entrance and an exit. A toll on every other edge keeps the two together.
func onDoubledCities(im tsp.Improver) tsp.Improver {
	return tsp.ImproverFunc(func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		n, toll := in.Len(), tsp.Length(in, start)+1
		doubled, err := instance.NewMatrixFunc(2*n, func(a, b int) float64 {
			switch entrance, exit := min(a, b), max(a, b); {
			case entrance >= n || exit < n:
				return math.Inf(1)
			case exit == entrance+n:
				return 0
			default:
				return toll + in.Cost(exit-n, entrance)
			}
		})
		if err != nil {
			return nil, err
		}
		var tour tsp.Order
		for _, city := range tsp.OrderOf(start) {
			tour = append(tour, city, city+n)
		}
		if tour, err = im.Improve(ctx, doubled, tour); err != nil {
			return nil, err
		}
		step := 2
		if tour[1] != tour[0]+n {
			step = 2*n - 2
		}
		order := make(tsp.Order, n)
		for i := range order {
			order[i] = tour[i*step%(2*n)]
		}
		return order, nil
	})
}
