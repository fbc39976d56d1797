package construct_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tsptest"
)

func insertionsFrom(start int) map[string]tsp.Constructor {
	return map[string]tsp.Constructor{
		"random":   construct.RandomInsertion{Seed: uint64(start)},
		"nearest":  construct.NearestInsertion{Start: start},
		"farthest": construct.FarthestInsertion{Start: start},
		"cheapest": construct.CheapestInsertion{Start: start},
	}
}

func TestInsertionContract(t *testing.T) {
	for name, c := range insertionsFrom(0) {
		if err := tsptest.CheckConstructor(c); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestInsertionRefusesAStartOutOfRange(t *testing.T) {
	for _, start := range []int{-1, 5} {
		for name, c := range insertionsFrom(start) {
			_, err := c.Construct(t.Context(), testkit.Symmetric(5, 1))
			if name != "random" && !errors.Is(err, tsp.ErrInvalidParameter) {
				t.Errorf("%s from %d: got %v, want ErrInvalidParameter", name, start, err)
			}
		}
	}
}

// plainPlace tries a city in every arc of a cycle.
func plainPlace(in tsp.Instance, cycle tsp.Order, city int) (at int, added float64) {
	added = math.Inf(1)
	for i, from := range cycle {
		to := cycle[(i+1)%len(cycle)]
		cost := in.Cost(from, city) + in.Cost(city, to)
		if from != to {
			cost -= in.Cost(from, to)
		}
		if cost < added {
			at, added = i+1, cost
		}
	}
	return at, added
}

// plainInsertion is the textbook method: it ranks every city anew at every step.
func plainInsertion(in tsp.Instance, name string, start int) tsp.Order {
	outside := make([]int, in.Len())
	for city := range outside {
		outside[city] = city
	}
	if name == "random" {
		rng := run.Rand(uint64(start), 0)
		for i := range outside {
			j := i + rng.IntN(len(outside)-i)
			outside[i], outside[j] = outside[j], outside[i]
		}
		start = 0
	}
	cycle := tsp.Order{outside[start]}
	outside = slices.Delete(outside, start, start+1)
	distance := func(city int) float64 {
		least := math.Inf(1)
		for _, other := range cycle {
			least = min(least, in.Cost(city, other), in.Cost(other, city))
		}
		return least
	}
	rank := map[string]func(city int) float64{
		"random":   func(int) float64 { return 0 },
		"nearest":  distance,
		"farthest": func(city int) float64 { return -distance(city) },
		"cheapest": func(city int) float64 { _, added := plainPlace(in, cycle, city); return added },
	}[name]
	for len(outside) > 0 {
		ranks := make([]float64, len(outside))
		for i, city := range outside {
			ranks[i] = rank(city)
		}
		first := slices.Index(ranks, slices.Min(ranks))
		at, _ := plainPlace(in, cycle, outside[first])
		cycle = slices.Insert(cycle, at, outside[first])
		outside = slices.Delete(outside, first, first+1)
	}
	return cycle
}

func TestInsertionMatchesThePlainMethod(t *testing.T) {
	for _, n := range []int{2, 3, 4, 13, 80} {
		instances := untied(n, testkit.Rand(uint64(n)))
		delete(instances, "manhattan") // its detours tie, though its costs do not
		for family, in := range instances {
			undirected := isSymmetric(in) // the third city then has two equal places
			for name, c := range insertionsFrom(n / 2) {
				got, want := build(t, c, in), plainInsertion(in, name, n/2)
				if got[0] != want[0] || !maps.Equal(arcsOf(got, undirected), arcsOf(want, undirected)) {
					t.Errorf("%s on %s: got %v, want %v", name, family, got, want)
				}
			}
		}
	}
}

func TestInsertionOnAwkwardLayouts(t *testing.T) {
	for name := range layouts {
		in := layOut(name, 1000)
		for _, c := range insertionsFrom(0) {
			build(t, c, in)
		}
	}
}

func BenchmarkInsertion(b *testing.B) {
	run := func(label string, in tsp.Instance) {
		for _, name := range slices.Sorted(maps.Keys(insertionsFrom(0))) {
			b.Run(fmt.Sprint(label, "-", in.Len(), "/", name), func(b *testing.B) {
				in := testkit.Must(instance.Prepare(b.Context(), in))
				var order tsp.Order
				for b.Loop() {
					order = testkit.Must(insertionsFrom(0)[name].Construct(b.Context(), in))
				}
				b.ReportMetric(tsp.Length(in, order), "length")
			})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(layouts)) {
		run(name, layOut(name, 20_000))
	}
	for _, family := range instance.Families() {
		run(string(family), testkit.Must(instance.Generate(family, 2000, 1)))
	}
}
