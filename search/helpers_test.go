package search_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/search"
)

var descents = []search.Descent{search.TwoOpt, search.OrOpt, search.KOpt, search.KOpt.UpTo(4), search.FastDescent, search.LinKernighan}

// eachInstance runs a test on every kind of costs.
func eachInstance(t *testing.T, sizes []int, test func(t *testing.T, in tsp.Instance)) {
	for _, n := range sizes {
		points := testkit.Must(instance.NewPoints(testkit.Duplicates(n, 1)))
		instances := map[string]tsp.Instance{
			"points":  testkit.Must(instance.NewPoints(testkit.Clusters(n, 1))),
			"rounded": testkit.Must(points.WithMetric(instance.TSPLIBEuc)),
			"stand-ins": testkit.Fill(n, func(from, to int) float64 {
				return []float64{0.001 * float64(1+(from*7+to*3)%11), 1e18}[(from*from+to*5)%4/3]
			}),
		}
		if n > 3 {
			instances["path"] = testkit.Must(instance.NewPath(t.Context(), points, 0, instance.Anywhere, instance.Leg{From: 2, To: 3}))
		}
		for _, family := range testkit.Families() {
			instances[family.Name] = family.New(n, 1)
		}
		for name, in := range instances {
			t.Run(fmt.Sprint(name, "/", n), func(t *testing.T) { test(t, in) })
		}
	}
}

func newTour(t testing.TB, in tsp.Instance, seed uint64) *search.Tour {
	t.Helper()
	tour, err := search.NewTour(t.Context(), in, testkit.Tour(in.Len(), seed))
	if err != nil {
		t.Fatal(err)
	}
	return tour
}

// from rotates a tour to begin with a city.
func from(order tsp.Order, city int) tsp.Order {
	at := slices.Index(order, city)
	return slices.Concat(order[at:], order[:at])
}

// reversed is search.Tour's Reverse on a plain slice.
func reversed(order tsp.Order, first, last int) tsp.Order {
	next := from(order, first)
	slices.Reverse(next[:slices.Index(next, last)+1])
	return from(next, order[0])
}

// moved is Move on a plain slice. It returns nil if after lies within the segment.
func moved(order tsp.Order, first, last, after int) tsp.Order {
	o := from(order, first)
	end, at := slices.Index(o, last)+1, slices.Index(o, after)+1
	if at <= end {
		return nil
	}
	return from(slices.Concat(o[end:at], o[:end], o[at:]), order[0])
}

// bridged is DoubleBridge on a plain slice, for four different cities.
func bridged(order tsp.Order, cities []int) tsp.Order {
	var at []int
	for _, city := range cities {
		at = append(at, slices.Index(order, city)+1)
	}
	slices.Sort(at)
	return slices.Concat(order[:at[0]], order[at[2]:at[3]], order[at[1]:at[2]], order[at[0]:at[1]], order[at[3]:])
}

// A measure is a tour's forbidden arcs, the sum of its other costs, and that of their sizes.
type measure struct {
	forbidden int
	sum, size float64
}

func measureOf(in tsp.Instance, order tsp.Order, penalty func(from, to int) float64) (m measure) {
	for i := 0; i < len(order) && len(order) > 1; i++ {
		a, b := order[i], order[(i+1)%len(order)]
		c := in.Cost(a, b)
		if math.IsInf(c, 1) {
			m.forbidden++
			continue
		}
		if penalty != nil {
			c += penalty(a, b)
		}
		m.sum, m.size = m.sum+c, m.size+math.Abs(c)
	}
	return m
}

// isDelta reports whether a number is what leads from m to another measure, but for rounding.
func (m measure) isDelta(delta float64, to measure) bool {
	if to.forbidden != m.forbidden {
		return delta == math.Inf(to.forbidden-m.forbidden)
	}
	return math.Abs(delta-(to.sum-m.sum)) <= 1e-10*(m.size+to.size)
}

func (m measure) beats(other measure) bool {
	return m.forbidden < other.forbidden || m.forbidden == other.forbidden && m.sum < other.sum-1e-10*(m.size+other.size)
}

// swapSegments is a researcher's kick: two short segments in a row change places.
func swapSegments(t *search.Tour, rng *rand.Rand) error {
	walk := func(city int) int {
		for range rng.IntN(min(30, t.Len()/3)) {
			city = t.Next(city)
		}
		return city
	}
	first := rng.IntN(t.Len())
	last := walk(first)
	return t.Move(first, last, walk(t.Next(last)))
}
