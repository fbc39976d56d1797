package gpx

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/models"
)

type edgeSet map[[2]int32]bool

func key(from, to int32, symmetric bool) [2]int32 {
	if symmetric {
		return [2]int32{min(from, to), max(from, to)}
	}
	return [2]int32{from, to}
}

func edgesIn(order []int32, symmetric bool) edgeSet {
	edges := edgeSet{}
	for i, from := range order {
		edges[key(from, order[(i+1)%len(order)], symmetric)] = true
	}
	return edges
}

func (s edgeSet) length(m *cost.Model) (sum int64) {
	for edge := range s {
		sum += m.Cost(edge[0], edge[1])
	}
	return sum
}

// isTour reports whether the edges form one cycle through n cities.
func (s edgeSet) isTour(n int, symmetric bool) bool {
	onward := make([][]int32, n)
	for edge := range s {
		if onward[edge[0]] = append(onward[edge[0]], edge[1]); symmetric {
			onward[edge[1]] = append(onward[edge[1]], edge[0])
		}
	}
	visited, city := make([]bool, n), int32(0)
	for range n - 1 {
		visited[city] = true
		at := slices.IndexFunc(onward[city], func(to int32) bool { return !visited[to] })
		if at < 0 {
			return false
		}
		city = onward[city][at]
	}
	return len(s) == n && slices.Contains(onward[city], 0)
}

// mutated returns a tour after some reversals and swaps of neighbouring segments, which
// are mostly short, as between two local optima.
func mutated(order []int32, moves int, rng *rand.Rand) []int32 {
	n := len(order)
	for range moves {
		start, reach := rng.IntN(n), min(n, 7)
		if rng.IntN(4) == 0 {
			reach = n
		}
		order = slices.Concat(order[start:], order[:start])
		cuts := []int{rng.IntN(reach), rng.IntN(reach), rng.IntN(reach)}
		slices.Sort(cuts)
		if rng.IntN(3) == 0 {
			slices.Reverse(order[:cuts[2]])
		} else {
			order = slices.Concat(order[cuts[1]:cuts[2]], order[cuts[0]:cuts[1]], order[:cuts[0]], order[cuts[2]:])
		}
	}
	return order
}

// eachPair calls test with related parents on symmetric and on asymmetric costs.
func eachPair(t *testing.T, test func(m *cost.Model, a, b []int32)) {
	for seed := range uint64(3000) {
		rng := testkit.Rand(seed)
		n := 4 + rng.IntN(45)
		m := models.ModelOf(t, [2]func(int, uint64) testkit.Matrix{testkit.Symmetric, testkit.Asymmetric}[seed%2](n, seed))
		a := m.Import(testkit.Tour(n, seed))
		test(m, a, mutated(a, rng.IntN(10), rng))
	}
}

func componentsOf(a, b []int32, symmetric bool) (*unionGraph, [][]int32) {
	g := newUnionGraph(a, neighborsIn(a), neighborsIn(b), symmetric)
	return g, g.recombiningComponents()
}

func TestEveryChoiceOfComponentsIsATourAndTheChildIsTheBest(t *testing.T) {
	choices := 0
	eachPair(t, func(m *cost.Model, a, b []int32) {
		g, components := componentsOf(a, b, m.Symmetric)
		best := int64(math.MaxInt64)
		var edges edgeSet
		for choice := range 1 << len(components) {
			edges = edgesIn(a, m.Symmetric)
			for i, component := range components {
				if choice>>i&1 == 0 {
					continue
				}
				for _, edge := range component {
					from, to := 2*edge+tail, 2*edge+head
					delete(edges, key(g.city[from], g.city[to], m.Symmetric))
					edges[key(g.city[from], g.city[g.mate[from]], m.Symmetric)] = true
					edges[key(g.city[g.mate[to]], g.city[to], m.Symmetric)] = true
				}
			}
			if !edges.isTour(m.N, m.Symmetric) {
				t.Fatalf("choice %b of the components of %v and %v is no tour", choice, a, b)
			}
			best = min(best, edges.length(m))
			choices++
		}
		if !maps.Equal(edges, edgesIn(b, m.Symmetric)) {
			t.Fatalf("all the components of %v and %v together do not give the second", a, b)
		}
		if child := Cross(m, a, b); m.Length(child) != best {
			t.Fatalf("the child of %v and %v has length %d, and the best choice %d", a, b, m.Length(child), best)
		}
	})
	if choices < 10_000 {
		t.Errorf("only %d choices were checked", choices)
	}
}

// plainChild is the length that the first partition crossover reaches. It takes the
// connected components of the edges that differ, with no splitting and no fusion, and
// may exchange those that just two common edges leave, and all the others together.
func plainChild(m *cost.Model, a, b []int32) int64 {
	inA, inB := edgesIn(a, m.Symmetric), edgesIn(b, m.Symmetric)
	all, label := maps.Clone(inA), cost.Identity(m.N)
	maps.Copy(all, inB)
	for edge := range all {
		if from, to := label[edge[0]], label[edge[1]]; inA[edge] != inB[edge] {
			for city := range label {
				if label[city] == from {
					label[city] = to
				}
			}
		}
	}
	// The path of A decides which common edges leave a component for another one.
	gains, entries := map[int32]int64{}, map[int32]int{}
	for edge := range all {
		if !inB[edge] {
			gains[label[edge[0]]] += m.Cost(edge[0], edge[1])
		} else if !inA[edge] {
			gains[label[edge[0]]] -= m.Cost(edge[0], edge[1])
		}
	}
	visits := slices.DeleteFunc(slices.Clone(a), func(city int32) bool {
		_, differs := gains[label[city]]
		return !differs
	})
	for i, city := range visits {
		if label[city] != label[visits[(i+1)%len(visits)]] {
			entries[label[city]]++
		}
	}
	length, rest := m.Length(a), int64(0)
	for c, gain := range gains {
		if entries[c] == 1 {
			length -= max(gain, 0)
		} else {
			rest += gain
		}
	}
	return length - max(rest, 0)
}

func TestChildIsNoLongerThanThatOfThePlainCrossover(t *testing.T) {
	shorter := 0
	eachPair(t, func(m *cost.Model, a, b []int32) {
		got, plain := m.Length(Cross(m, a, b)), plainChild(m, a, b)
		if got > plain {
			t.Fatalf("the child of %v and %v has length %d, and the plain one %d", a, b, got, plain)
		}
		if got < plain {
			shorter++
		}
	})
	if shorter < 100 {
		t.Errorf("only %d children are shorter than the plain ones", shorter)
	}
}

func TestChildInheritsOnEveryKindOfModel(t *testing.T) {
	test := func(t *testing.T, _ tsp.Instance, m *cost.Model) {
		for seed := range uint64(60) {
			a := m.Import(testkit.Tour(m.N, seed))
			b := mutated(a, int(seed), testkit.Rand(seed))
			wantA, wantB := slices.Clone(a), slices.Clone(b)
			child := Cross(m, a, b)
			if !slices.Equal(a, wantA) || !slices.Equal(b, wantB) {
				t.Fatal("a parent was changed")
			}
			if !slices.Equal(slices.Sorted(slices.Values(child)), cost.Identity(m.N)) || child[0] != a[0] ||
				m.Length(child) > min(m.Length(a), m.Length(b)) {
				t.Fatalf("the child of %v and %v is %v", a, b, child)
			}
			inA, inB, inChild := edgesIn(a, m.Symmetric), edgesIn(b, m.Symmetric), edgesIn(child, m.Symmetric)
			for _, edge := range slices.Concat(slices.Collect(maps.Keys(inA)), slices.Collect(maps.Keys(inChild))) {
				if inA[edge] == inB[edge] && inChild[edge] != inA[edge] {
					t.Fatalf("the child %v differs from both %v and %v at %v", child, a, b, edge)
				}
			}
		}
	}
	for _, n := range []int{2, 3, 4, 40} {
		models.EachModel(t, n, test)
	}
	models.EachView(t, test)
}

func TestWorkedExamples(t *testing.T) {
	for _, c := range []struct {
		name      string
		b         []int32 // The first parent is 0, 1, 2 and so on.
		symmetric bool
		want      int
	}{
		{"no city", nil, true, 0},
		{"the same cycle backwards", []int32{3, 2, 1, 0, 4}, true, 0},
		{"city 3 has degree 4", []int32{0, 2, 1, 3, 5, 4, 6, 7}, true, 2},
		{"city 3 has degree 4 and B runs backwards", []int32{7, 6, 4, 5, 3, 1, 2, 0}, true, 2},
		{"city 3 has degree 4 on arcs", []int32{0, 2, 1, 3, 5, 4, 6, 7}, false, 2},
		{"one reversal inside another", []int32{0, 1, 7, 6, 4, 5, 3, 2, 8, 9}, true, 2},
		// Each half of a double bridge makes subtours, so the halves must be fused.
		{"two double bridges", []int32{0, 5, 6, 3, 4, 1, 2, 7, 8, 13, 14, 11, 12, 9, 10, 15}, false, 2},
	} {
		if _, got := componentsOf(cost.Identity(len(c.b)), c.b, c.symmetric); len(got) != c.want {
			t.Errorf("%s: the components are %v, want %d", c.name, got, c.want)
		}
	}
}

func TestComponentsWithMoreThanTwoPortalsAreFoundAndFused(t *testing.T) {
	single, fused := 0, 0
	eachPair(t, func(m *cost.Model, a, b []int32) {
		g, components := componentsOf(a, b, m.Symmetric)
		owner := make([]int, len(g.city)/2)
		for i, component := range components {
			for _, edge := range component {
				owner[edge] = i
			}
		}
		for i, component := range components {
			// Only a component with more than two portals can be interleaved with another.
			interleaved := false
			for j := range components {
				visits := slices.DeleteFunc(slices.Clone(owner), func(k int) bool { return k != i && k != j })
				interleaved = interleaved || len(slices.Compact(visits)) > 3
			}
			cycle := 1
			for v := g.mate[2*component[0]+head]; v/2 != component[0]; v = g.mate[v^1] {
				cycle++
			}
			if interleaved && cycle == len(component) {
				single++
			} else if interleaved {
				fused++
			}
		}
	})
	if single < 20 || fused < 20 {
		t.Errorf("%d single cycles and %d fused components have more than two portals", single, fused)
	}
}
