package ga

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
)

var allCrossovers = []Crossover{
	OrderCrossover{}, PartiallyMappedCrossover{}, CycleCrossover{}, EdgeRecombination{},
	EdgeAssembly{}, EdgeAssembly{Children: 3}, PartitionCrossover{},
}

// crossChildren returns the different children of many calls, sorted.
func crossChildren(t *testing.T, c Crossover, in tsp.Instance, a, b tsp.Order) []string {
	t.Helper()
	seen, rng := map[string]bool{}, testkit.Rand(1)
	for range 500 {
		child, err := c.Cross(t.Context(), in, a, b, rng)
		if err != nil {
			t.Fatal(err)
		}
		seen[fmt.Sprint(child)] = true
	}
	return slices.Sorted(maps.Keys(seen))
}

func TestSegmentCrossoversOnWorkedExamples(t *testing.T) {
	a, b := tsp.Order{3, 0, 6, 2, 5, 1, 7, 4}, tsp.Order{6, 4, 2, 7, 0, 3, 5, 1}
	// The segment is 6 2 5. From its end b reads 3 5 1 6 4 2 7 0, which leaves 3 1 4 7 0.
	if got, want := crossInOrder(a, b, 2, 5), (tsp.Order{7, 0, 6, 2, 5, 3, 1, 4}); !slices.Equal(got, want) {
		t.Errorf("OX gave %v, want %v", got, want)
	}
	// The segment displaces 2 7 0. So b's 6 becomes 2 and then 7, and its 5 becomes 0.
	if got, want := crossMapped(a, b, 2, 5), (tsp.Order{7, 4, 6, 2, 5, 3, 0, 1}); !slices.Equal(got, want) {
		t.Errorf("PMX gave %v, want %v", got, want)
	}
}

func TestCycleCrossoverOnAWorkedExample(t *testing.T) {
	// The cycles are the positions {0, 2, 5}, {1, 4} and {3}.
	a, b := tsp.Order{4, 1, 0, 3, 5, 2}, tsp.Order{0, 5, 2, 3, 1, 4}
	want := []string{"[0 1 2 3 5 4]", "[0 5 2 3 1 4]", "[4 1 0 3 5 2]", "[4 5 0 3 1 2]"}
	if got := crossChildren(t, CycleCrossover{}, testkit.Symmetric(6, 1), a, b); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEdgeRecombinationOnWorkedExamples(t *testing.T) {
	a := tsp.Order{0, 1, 2, 3, 4}
	// The shared arcs are 3→4→0, so a walk begins at 1, 2 or 3. From 1, city 2 has one
	// way on and so has 3; after 1 3 4 0 only 2 is left. From 2 it is the same with 1 and 3.
	want := []string{"[1 2 3 4 0]", "[1 3 4 0 2]", "[2 1 3 4 0]", "[2 3 4 0 1]", "[3 4 0 1 2]", "[3 4 0 2 1]"}
	if got := crossChildren(t, EdgeRecombination{}, testkit.Asymmetric(5, 1), a, tsp.Order{0, 2, 1, 3, 4}); !slices.Equal(got, want) {
		t.Errorf("directed: got %v, want %v", got, want)
	}

	// The shared paths are 0-1-2 and 4-5. A walk from 0 comes to 2, and then to 3 or 5,
	// which have two ways on each. So have 4 and 6 after 3, and later choices tie too.
	a, b := tsp.Order{0, 1, 2, 3, 4, 5, 6}, tsp.Order{0, 1, 2, 5, 4, 6, 3}
	got := slices.DeleteFunc(crossChildren(t, EdgeRecombination{}, testkit.Symmetric(7, 1), a, b),
		func(child string) bool { return child[1] != '0' })
	want = []string{"[0 1 2 3 4 5 6]", "[0 1 2 3 6 4 5]", "[0 1 2 3 6 5 4]", "[0 1 2 5 4 3 6]", "[0 1 2 5 4 6 3]"}
	if !slices.Equal(got, want) {
		t.Errorf("undirected: got %v, want %v", got, want)
	}
}

func TestEdgeRecombinationPrefersTheCityWithFewestWaysOn(t *testing.T) {
	table := make(edgeTable, 5)
	for _, arc := range [][2]int{{0, 1}, {0, 2}, {1, 3}, {1, 4}, {2, 0}, {2, 3}} {
		table.add(arc[0], arc[1])
	}
	table[0].visited = true
	for seed := range uint64(20) {
		if got := table.next(0, testkit.Rand(seed)); got != 2 {
			t.Fatalf("went to %d, which has two ways on, and not to 2, which has one", got)
		}
	}
}

func TestSegmentCrossoversMeetTheirDefinitions(t *testing.T) {
	const n = 9
	for seed := range uint64(30) {
		a, b := testkit.Tour(n, seed), testkit.Tour(n, seed+100)
		for to := range n + 1 {
			for from := range to {
				segment := a[from:to]
				rest := slices.DeleteFunc(slices.Concat(b[to:], b[:to]), func(city int) bool { return slices.Contains(segment, city) })
				if got := crossInOrder(a, b, from, to); !slices.Equal(got, slices.Concat(rest[n-to:], segment, rest[:n-to])) {
					t.Fatalf("OX of %v and %v at %d:%d is %v", a, b, from, to, got)
				}
				want := slices.Clone(b)
				for at := range want {
					for (at < from || at >= to) && slices.Contains(segment, want[at]) {
						want[at] = b[slices.Index(a, want[at])]
					}
				}
				copy(want[from:], segment)
				if got := crossMapped(a, b, from, to); !slices.Equal(got, want) {
					t.Fatalf("PMX of %v and %v at %d:%d is %v, want %v", a, b, from, to, got, want)
				}
			}
		}
	}
}

func TestCycleCrossoverKeepsAParentsPositions(t *testing.T) {
	in := testkit.Symmetric(20, 1)
	for seed := range uint64(100) {
		a, b := testkit.Tour(20, seed), testkit.Tour(20, seed+100)
		child, err := CycleCrossover{}.Cross(t.Context(), in, a, b, testkit.Rand(seed))
		if err != nil {
			t.Fatal(err)
		}
		for at, city := range child {
			if city != a[at] && city != b[at] {
				t.Fatalf("the child of %v and %v is %v", a, b, child)
			}
		}
	}
}

// crossArcs returns a tour's arcs, both ways if it has no direction.
func crossArcs(order tsp.Order, symmetric bool) map[[2]int]bool {
	arcs := map[[2]int]bool{}
	for i, from := range order {
		to := order[(i+1)%len(order)]
		if arcs[[2]int{from, to}] = true; symmetric {
			arcs[[2]int{to, from}] = true
		}
	}
	return arcs
}

func TestEdgeRecombinationKeepsSharedEdgesAndLeavesOnlyDeadEnds(t *testing.T) {
	const n = 24
	for seed := range uint64(400) {
		rng, symmetric, a := testkit.Rand(seed), seed%2 == 0, testkit.Tour(n, seed)
		b := slices.Clone(a)
		for range seed % 13 {
			from, to := randomSegment(n, rng)
			slices.Reverse(b[from:to])
		}
		child := recombineEdges(a, b, symmetric, rng)
		inA, inB, inChild := crossArcs(a, symmetric), crossArcs(b, symmetric), crossArcs(child, symmetric)
		for arc := range inA {
			if inB[arc] && !inChild[arc] {
				t.Fatalf("the child %v of %v and %v lacks %v", child, a, b, arc)
			}
		}
		for i, from := range child[:n-1] {
			inherited := func(to int) bool { return inA[[2]int{from, to}] || inB[[2]int{from, to}] }
			if !inherited(child[i+1]) && slices.ContainsFunc(child[i+1:], inherited) {
				t.Fatalf("the child %v of %v and %v jumps from %d, which is no dead end", child, a, b, from)
			}
		}
	}
}

func TestCrossoversGiveToursAndSpareTheParents(t *testing.T) {
	for _, c := range allCrossovers {
		for seed := range uint64(200) {
			n := int(seed % 10)
			in := [2]testkit.Matrix{testkit.Symmetric(n, 1), testkit.Asymmetric(n, 1)}[seed/10%2]
			a, b := testkit.Tour(n, seed), testkit.Tour(n, seed+500)
			child, err := c.Cross(t.Context(), in, a, b, testkit.Rand(seed))
			if err != nil || tsp.Validate(in, child) != nil {
				t.Fatalf("%T of %v and %v gave %v, %v", c, a, b, child, err)
			}
			clear(child)
			if !slices.Equal(a, testkit.Tour(n, seed)) || !slices.Equal(b, testkit.Tour(n, seed+500)) {
				t.Fatalf("%T changed a parent, or shares its memory", c)
			}
			if twin, err := c.Cross(t.Context(), in, a, a, testkit.Rand(seed)); err != nil || !slices.Equal(twin, a) {
				t.Fatalf("%T of %v and itself gave %v, %v", c, a, twin, err)
			}
		}
	}
}

func TestOperatorsRefuseBadInput(t *testing.T) {
	ctx, in, good, bad, rng := t.Context(), testkit.Symmetric(4, 1), tsp.Order{0, 1, 2, 3}, tsp.Order{0, 1, 1, 3}, testkit.Rand(1)
	want := func(target error) func(tsp.Order, error) {
		return func(_ tsp.Order, err error) {
			t.Helper()
			if !errors.Is(err, target) {
				t.Errorf("got %v, want %v", err, target)
			}
		}
	}
	for _, c := range allCrossovers {
		want(tsp.ErrInvalidTour)(c.Cross(ctx, in, bad, good, rng))
		want(tsp.ErrInvalidTour)(c.Cross(ctx, in, good, nil, rng))
		want(tsp.ErrInvalidInstance)(c.Cross(ctx, nil, good, good, rng))
		want(tsp.ErrInvalidParameter)(c.Cross(ctx, in, good, good, nil))
	}
	want(tsp.ErrInvalidTour)(Inversion{}.Kick(ctx, in, bad, rng))
	want(tsp.ErrInvalidParameter)(Inversion{}.Kick(ctx, in, good, nil))
}

func TestInversionMakesEveryTwoOptMoveAndNoOther(t *testing.T) {
	for n := range 9 {
		in, start, rng, seen := testkit.Symmetric(n, 1), testkit.Tour(n, 1), testkit.Rand(1), map[string]bool{}
		for range 500 {
			kicked, err := Inversion{}.Kick(t.Context(), in, start, rng)
			if err != nil {
				t.Fatal(err)
			}
			all := crossArcs(start, true)
			maps.Copy(all, crossArcs(kicked, true))
			if n > 3 && len(all) != 2*(n+2) || n <= 3 && !slices.Equal(kicked, start) {
				t.Fatalf("%v became %v", start, kicked)
			}
			seen[fmt.Sprint(kicked)] = true
		}
		if want := max(1, n*(n-3)/2); len(seen) != want {
			t.Errorf("%d cities: %d different tours, want %d", n, len(seen), want)
		}
	}
}
