package branchcut

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/lp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tspio"
)

// leftSideOf returns that of a cut for a cycle through all nodes.
func leftSideOf(c *cut, cycle []int32) (sum int32) {
	labels := make(labelling, len(cycle))
	labels.set(c)
	for i, node := range cycle {
		sum += coefficient(labels[node], labels[cycle[(i+1)%len(cycle)]])
	}
	return sum
}

func narrowed(order tsp.Order) (cycle []int32) {
	for _, city := range order {
		cycle = append(cycle, int32(city))
	}
	return cycle
}

func TestEveryInequalityHoldsForEveryTour(t *testing.T) {
	const n = 7
	random, labels, valid := testkit.Rand(1), make(labelling, n), 0
	some := func() []int32 { return narrowed(random.Perm(n))[:random.IntN(n+1)] }
	for range 1500 {
		dominoes := make([]domino, random.IntN(6))
		for j := range dominoes {
			if nodes := some(); random.IntN(10) == 0 {
				dominoes[j] = domino{nodes, some()}
			} else {
				nodes = narrowed(random.Perm(n))[:2+random.IntN(3)]
				dominoes[j] = domino{nodes[:len(nodes)/2], nodes[len(nodes)/2:]}
			}
		}
		c := labels.newCut(singletons(n), some(), dominoes)
		if c == nil {
			continue
		}
		valid++
		for tour := range testkit.Tours(n) {
			if sum := leftSideOf(c, narrowed(tour)); sum < c.low || sum > c.high {
				t.Fatalf("%+v has %d for %v", c, sum, tour)
			}
		}
		for _, u := range c.labels {
			for _, v := range c.labels {
				if coefficient(u, v) > u.outward()+v.outward() || coefficient(u, label{}) != u.outward() {
					t.Fatalf("the labels %v and %v break the bound that pricing relies on", u, v)
				}
			}
		}
	}
	if valid < 500 {
		t.Errorf("only %d were valid", valid)
	}
}

// mixture returns the mean of some random covers by cycles, which has the right degrees. On 6 or 10 nodes,
// half of the covers are two odd cycles of half edges with a matching of whole ones, which violates a blossom.
func mixture(random *rand.Rand, n, covers int) *support {
	weights := map[edge]float64{}
	join := func(a, b int32, weight float64) {
		weights[edge{from: min(a, b), to: max(a, b)}] += weight / float64(covers)
	}
	for range covers {
		if half := int32(n / 2); n%4 == 2 && random.IntN(2) == 0 {
			for k := range half {
				join(k, k+half, 1)
				join(k, (k+1)%half, 0.5)
				join(k+half, (k+1)%half+half, 0.5)
			}
			continue
		}
		for rest := narrowed(random.Perm(n)); len(rest) > 0; {
			size := len(rest)
			if size >= 6 && random.IntN(3) > 0 {
				size = 3 + random.IntN(size-5)
			}
			// Sorted cycles share many edges, as those of a solution do.
			cycle := slices.Sorted(slices.Values(rest[:size]))
			for i, a := range cycle {
				join(a, cycle[(i+1)%size], 1)
			}
			rest = rest[size:]
		}
	}
	var edges []edge
	var values []float64
	for to := range int32(n) {
		for from := range to {
			edges, values = append(edges, edge{from: from, to: to}), append(values, weights[edge{from: from, to: to}])
		}
	}
	return newSupport(int32(n), edges, values)
}

// lightest returns, by enumeration, the least weight of a cut and of a blossom.
func lightest(g *support) (cut, blossom float64) {
	cut, blossom = math.Inf(1), math.Inf(1)
	for set := 1; set < 1<<(g.alive-1); set++ {
		weight, byParity := 0.0, [2]float64{0, math.Inf(1)}
		for node, links := range g.links {
			for _, l := range links {
				if x := l.weight; set>>node&1 == 1 && set>>l.to&1 == 0 {
					weight, byParity = weight+x, [2]float64{min(byParity[0]+x, byParity[1]+1-x), min(byParity[1]+x, byParity[0]+1-x)}
				}
			}
		}
		cut, blossom = min(cut, weight), min(blossom, byParity[1])
	}
	return cut, blossom
}

func TestExactSeparatorsMissNothing(t *testing.T) {
	var subtours, blossoms int
	for seed := range uint64(1500) {
		random := testkit.Rand(seed)
		g := mixture(random, 6+int(seed%5), 2+int(seed%3))
		finds := func(separate func(*separator, *support)) bool {
			s := &separator{solution: g, labels: make(labelling, g.alive), random: random, meter: budget.New(t.Context())}
			separate(s, g)
			return len(s.found) > 0
		}
		cut, blossom := lightest(g)
		if finds((*separator).subtours) != (cut < 1.99) || finds((*separator).blossoms) != (blossom < 0.99) {
			t.Fatalf("seed %d: the lightest cut is %v, and the lightest blossom %v", seed, cut, blossom)
		}
		if cut < 1.99 {
			subtours++
		} else if blossom < 0.99 {
			if blossoms++; blossom < 1e-9 && !finds((*separator).dominoParity) {
				t.Errorf("seed %d: the elimination misses a blossom that is violated the most", seed)
			}
		}
	}
	if subtours < 100 || blossoms < 50 {
		t.Errorf("only %d violated subtour inequalities and %d blossoms", subtours, blossoms)
	}
}

// checkPool proves an instance from a random tour, and checks each cut of the pool against some tours.
func checkPool(t *testing.T, in tsp.Instance, tours ...tsp.Order) (combs int) {
	t.Helper()
	testkit.Must(run.Improve(t.Context(), in, testkit.Tour(in.Len(), 1), func(r *run.Run, _ []int32) ([]int32, error) {
		var s Search
		s.Run(r, 1<<30)
		for _, c := range s.pool.cuts {
			for _, tour := range tours {
				var cycle []int32
				for _, city := range r.Import(tour) {
					if s.g.isDirected() {
						cycle = append(cycle, s.g.cities+city)
					}
					cycle = append(cycle, city)
				}
				if sum := leftSideOf(c, cycle); sum < c.low || sum > c.high {
					t.Fatalf("%+v has %d for %v", c, sum, tour)
				}
			}
			if !c.isSubtour() {
				combs++
			}
		}
		return r.Best(), nil
	}))
	return combs
}

func TestFoundCutsHoldForAllTours(t *testing.T) {
	var tours []tsp.Order
	for tour := range testkit.Tours(8) {
		tours = append(tours, slices.Clone(tour))
	}
	combs := 0
	for seed := range uint64(60) {
		combs += checkPool(t, testkit.Symmetric(8, seed), tours...) + checkPool(t, testkit.Must(instance.Generate(instance.Road, 8, seed)), tours...)
	}
	if combs == 0 {
		t.Error("no comb was found")
	}
}

func TestFoundCutsHoldForPublishedTours(t *testing.T) {
	for _, name := range []string{"eil101", "gr120", "ch150", "gr202"} {
		in := testkit.Must(tspio.ReadFile(testkit.TSPLIB(t, "tsp/"+name+".tsp"))).Instance
		if tour := testkit.Must(tspio.ReadTourFile(testkit.TSPLIB(t, "tour/"+name+".opt.tour"))); checkPool(t, in, tour) == 0 {
			t.Errorf("%s: no comb was found", name)
		}
	}
}

// The duals of a program that has been stopped early, or whose costs are wrong, still give a true bound.
func TestBoundHoldsForAnyDuals(t *testing.T) {
	for seed := range uint64(200) {
		in := []testkit.Matrix{testkit.Symmetric(8, seed), testkit.Asymmetric(8, seed)}[seed%2]
		best, length := testkit.Optimum(in)
		m := testkit.Must(cost.Of(t.Context(), in))
		g, cheap := newGraph(budget.New(t.Context()), m)
		x, random := newRelaxation(g), testkit.Rand(seed)
		x.unit, x.perturbation = 100, []float64{0, 30, 1e4}[seed%3]
		x.restore(&snapshot{edges: append(g.fixedEdges(), cheap[:random.IntN(len(cheap))]...)})
		for range 4 {
			nodes := narrowed(random.Perm(int(g.nodes)))
			x.addRow(constraintOf(x.labels.newCut(singletons(len(nodes)), nodes[:3], []domino{{nodes[:1], nodes[3:4]}, {nodes[1:2], nodes[4:5]}, {nodes[2:3], nodes[5:7]}})))
			x.addRow(constraintOf(x.labels.newCut(singletons(len(nodes)), nodes[:4], nil)))
		}
		x.program.Solve(lp.Limits{Cutoff: 1e3, Pivots: 1 + random.IntN(40)})
		p, _ := x.price(budget.New(t.Context()), nil, int64(length)-g.offset+1)
		if g.offset+p.bound > int64(length) {
			t.Fatalf("seed %d: the bound is %d, and the optimum %v", seed, g.offset+p.bound, length)
		}
		for i, from := range best {
			if e := g.arc(int32(from), int32(best[(i+1)%len(best)])); p.live != nil && !slices.Contains(p.live, e) {
				t.Fatalf("seed %d: the optimal tour's %v was eliminated", seed, e)
			}
		}
	}
}
