package instance

import (
	"testing"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

func TestRoadCostsAreShortestTimes(t *testing.T) {
	for n := 2; n < 150; n += 13 { // so that the last fast road is at every distance from the one before
		seed := uint64(n)
		town, streets := newTown(Road, newRandomTable(seed, n), n), simple.NewWeightedDirectedGraph(0, 0)
		for junction, exits := range town.exits {
			for _, exit := range exits {
				if exit.seconds >= blockLimit {
					t.Fatalf("a block takes %d s", exit.seconds)
				}
				if exit.seconds > 0 {
					streets.SetWeightedEdge(streets.NewWeightedEdge(simple.Node(junction), simple.Node(exit.to), float64(exit.seconds)))
				}
			}
		}
		if parts := topo.TarjanSCC(streets); len(parts) != 1 || len(parts[0]) != len(town.exits) {
			t.Fatalf("the town of %d stops is not strongly connected", n)
		}
		in, err := Generate(Road, n, seed)
		if err != nil {
			t.Fatal(err)
		}
		for _, from := range []int{0, n / 2, n - 1} {
			want := path.DijkstraFrom(simple.Node(town.stops[from]), streets)
			for to, junction := range town.stops {
				if got := in.Cost(from, to); got != want.WeightTo(int64(junction)) || (got == 0) != (from == to) {
					t.Fatalf("%d stops: from %d to %d takes %v, want %v", n, from, to, got, want.WeightTo(int64(junction)))
				}
			}
		}
	}
}
