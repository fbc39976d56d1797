package tspplot

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// placedLabels returns the labels that a tour on a plane shows, and its stops on the page.
func placedLabels(t *testing.T, tour Tour) (labels []label, s *scene) {
	t.Helper()
	s = planeScene(tour.Instance.(*instance.Points), tour.Order, walk(tour.Order, tour.closed()))
	if err := render(io.Discard, SVG, s.layOut(), 0, func(c *canvas) { labels = tour.labeller(c, s).labels }); err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(labels, func(l label) bool { return !l.placed }), s
}

// crowdedTour has stops around three centres, some at equal points, with labels of any length.
func crowdedTour(n int, spread float64, seed uint64) Tour {
	random := rand.New(rand.NewPCG(seed, 0))
	var points [][2]float64
	var labels []string
	for i := range n {
		centre := float64(3 * i / n)
		p := [2]float64{centre + spread*random.NormFloat64(), math.Mod(centre, 2) + spread*random.NormFloat64()}
		if i%11 == 10 {
			p = points[random.IntN(i)]
		}
		points, labels = append(points, p), append(labels, strings.Repeat("Mill ", 1+random.IntN(1+int(seed%8))))
	}
	tour := flatTour(points...)
	tour.Labels, tour.Open = labels, seed%2 == 1
	return tour
}

// The checks sample points, and so share no geometry with the code that places labels.
func TestLabelsKeepApartAndNearTheirStops(t *testing.T) {
	away := func(b box, p point) float64 {
		return math.Hypot(max(b.low.x-p.x, 0, p.x-b.high.x), max(b.low.y-p.y, 0, p.y-b.high.y))
	}
	for seed := range uint64(24) {
		n, spread := []int{5, 20, 40, 120}[seed%4], []float64{0.01, 0.1, 0.4}[seed%3]
		labels, s := placedLabels(t, crowdedTour(n, spread, seed))
		if !slices.ContainsFunc(labels, func(l label) bool { return l.dot == s.stops[0] }) {
			t.Errorf("seed %d: the start has no label", seed)
		}
		for i, l := range labels {
			if l.plate.low.x < 0 || l.plate.high.x > pageWidth {
				t.Errorf("seed %d: %s leaves the page", seed, l.numbers)
			}
			for _, stop := range s.stops {
				foreign := stop.minus(l.dot).length() >= sameDot
				if d := away(l.plate, stop); d < 3 || foreign && !l.leader && d <= away(l.plate, l.dot) {
					t.Errorf("seed %d: %s covers a stop, or is nearer another than its own", seed, l.numbers)
				}
			}
			for j, other := range labels {
				if i == j {
					continue
				}
				a, b := l.plate, other.plate
				if min(a.high.x, b.high.x) > max(a.low.x, b.low.x) && min(a.high.y, b.high.y) > max(a.low.y, b.low.y) {
					t.Errorf("seed %d: %s covers %s", seed, l.numbers, other.numbers)
				}
				from, to := l.leaderLine()
				for k := 0.0; l.leader && k <= 100; k++ {
					if away(b, from.plus(to.minus(from).times(k/100))) == 0 {
						t.Fatalf("seed %d: the leader of %s runs through %s", seed, l.numbers, other.numbers)
					}
				}
			}
		}
	}
}

func TestClusteredStopsKeepTheirNumbers(t *testing.T) {
	for seed := range uint64(8) {
		tour := crowdedTour(40, 0.1, seed)
		labels, s := placedLabels(t, tour)
		if dots := len(tour.sharedDots(s)); len(labels) < dots-2 {
			t.Errorf("seed %d: %d of %d dots have a label", seed, len(labels), dots)
		}
	}
}

func TestNumbersFollowTheVisits(t *testing.T) {
	tour := flatTour([2]float64{0, 0}, [2]float64{4, 3}, [2]float64{4, 0}, [2]float64{4, 0}, [2]float64{0, 3}, [2]float64{0, 3})
	tour.Order, tour.Labels = tsp.Order{4, 0, 3, 2, 1, 5}, []string{"Mill", "", "Quay", "Farm", "Depot", "Depot"}
	for open, want := range map[bool][]string{
		false: {"1. start: Depot", "2. Mill", "3–4. Farm, Quay", "5"},
		true:  {"1, 6. start and end: Depot", "2. Mill", "3–4. Farm, Quay", "5"},
	} {
		tour.Open = open
		labels, _ := placedLabels(t, tour)
		var got []string
		for _, l := range labels {
			got = append(got, fmt.Sprint(l.text()))
		}
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
