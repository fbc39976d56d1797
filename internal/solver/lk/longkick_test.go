package lk

import (
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
)

func TestLongEdgeSearchMissesNoTwoOptMove(t *testing.T) {
	tested := 0
	for _, c := range shapes(t, 600) {
		w := workerOn(t, c.in, greedy(t, c.in), 1)
		// One descent looks only once at an edge, and a move far away may open another.
		for before := int64(-1); w.t.Length() != before; w.descend(nil) {
			before = w.t.Length()
		}
		m, nodes := w.m, w.t.Nodes
		wantTour(t, m, w.t.Order(), w.t.Length())
		for a := range int32(m.Base().N) {
			for side := range uint32(2) {
				if !w.isLong(a, side) {
					continue
				}
				tested++
				b := nodes[a].Link[side]
				for p := range int32(m.Base().N) {
					q := w.t.Prev(p)
					if b == w.t.Next(a) {
						q = w.t.Next(p)
					}
					if p != a && p != b && q != a && m.Cost(a, p) < m.Cost(a, b) && m.Cost(a, p)+m.Cost(b, q) < m.Cost(a, b)+m.Cost(p, q) {
						t.Errorf("%s: exchanging %d-%d and %d-%d would gain", c.name, a, b, p, q)
					}
				}
			}
		}
	}
	if tested < 10 {
		t.Errorf("only %d long edges were tested", tested)
	}
}

func TestLongEdgeKicksKeepFixedEdgesAndTheLength(t *testing.T) {
	kicks := 0
	for _, c := range shapes(t, 300) {
		w := workerOn(t, c.in, testkit.Tour(c.in.Len(), 1), 1)
		fixed := map[int32]int32{}
		for city := int32(0); int(city) < w.m.N; city += 13 {
			fixed[city] = w.t.Next(city)
			w.remove(city, w.t.Back(city)^1)
			w.marks = w.marks[:0]
		}
		check := func() {
			wantTour(t, w.m, w.t.Order(), w.t.Length())
			for a, b := range fixed {
				if node := &w.t.Nodes[a]; node.Link[node.Side(b)] != b || node.Cost[node.Side(b)] != removed {
					t.Fatalf("%s: the edge %d-%d is no longer fixed", c.name, a, b)
				}
			}
		}
		w.descend(nil)
		w.kickAlone(50, 0, nil)
		check()
		for range 100 {
			if w.wantsLongEdgeKick(); len(w.long) > 0 && w.longEdgeKick() {
				kicks++
				check()
			}
		}
	}
	if kicks < 30 {
		t.Errorf("only %d long-edge kicks were tested", kicks)
	}
}

func TestLongEdgeKicksRemoveCrossingsBetweenBands(t *testing.T) {
	if testing.Short() {
		t.Skip("only wide bands keep their crossings")
	}
	const width, height, apart = 200, 8, 8
	points := make([][2]float64, 2*width*height)
	for i := range points {
		row := i / width
		points[i] = [2]float64{float64(i % width), float64(row + row/height*apart)}
	}
	in, superfluous := testkit.Must(instance.NewPoints(points)), 0
	for seed := range uint64(3) {
		w := workerOn(t, in, testkit.Tour(in.Len(), seed), seed)
		crossings := func() (count int) {
			for city := range int32(w.m.N) {
				if w.m.Outer(city)/(width*height) != w.m.Outer(w.t.Next(city))/(width*height) {
					count++
				}
			}
			return count
		}
		if w.descend(nil); crossings() == 2 {
			continue
		}
		superfluous++
		if w.kickAlone(300, 0, nil); crossings() != 2 {
			t.Errorf("seed %d: %d crossings remain", seed, crossings())
		}
	}
	if superfluous == 0 {
		t.Error("no descent left a crossing to remove")
	}
}
