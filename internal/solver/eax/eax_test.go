package eax

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/testkit"
)

type edgeSet map[[2]int32]int

func (s edgeSet) add(m *problem, from, to int32) {
	if m.Symmetric {
		from, to = min(from, to), max(from, to)
	}
	s[[2]int32{from, to}]++
}

func edgesOf(m *problem, members ...*member) edgeSet {
	s := edgeSet{}
	for _, a := range members {
		for p, city := range a.order {
			s.add(m, city, a.order[(p+1)%m.N])
		}
	}
	return s
}

func (s edgeSet) without(other edgeSet) edgeSet {
	rest := maps.Clone(s)
	maps.DeleteFunc(rest, func(e [2]int32, _ int) bool { return other[e] > 0 })
	return rest
}

func (s edgeSet) entropy() (sum float64) {
	for _, count := range s {
		sum -= float64(count) * math.Log2(float64(count))
	}
	return sum
}

// A fixture is a few members, half of them random and half local optima.
type fixture struct {
	*worker
	members     []*member
	frequencies *edgeFrequencies
}

func eachFixture(t *testing.T, test func(t *testing.T, f *fixture)) {
	for _, family := range testkit.Families() {
		for _, n := range []int{4, 5, 9, 40} {
			t.Run(fmt.Sprint(family.Name, n), func(t *testing.T) {
				m, err := cost.Of(t.Context(), family.New(n, 1))
				if err != nil {
					t.Fatal(err)
				}
				f := &fixture{
					worker:      newWorker(testkit.Must(problemOf(t.Context(), m)), budget.New(t.Context())),
					frequencies: newEdgeFrequencies(n, m.Symmetric, 6),
				}
				for i := range 6 {
					order := m.Import(testkit.Tour(n, uint64(i)))
					if i%2 == 0 {
						order = f.descend(f.nearestNeighborTour())
					}
					f.members = append(f.members, newMember(f.m, order))
					f.frequencies.addMember(f.members[i], 1)
				}
				test(t, f)
			})
		}
	}
}

// eachPair traces all the cycles of each pair of members, and then calls do.
func (f *fixture) eachPair(do func(a, b *member)) {
	for _, a := range f.members {
		for _, b := range f.members {
			f.cycles.trace(a, b, f.m.Symmetric, math.MaxInt, &f.rng)
			do(a, b)
		}
	}
}

func TestABCyclesPartitionTheEdgesThatDiffer(t *testing.T) {
	eachFixture(t, func(t *testing.T, f *fixture) {
		f.eachPair(func(a, b *member) {
			ofA, ofB := edgeSet{}, edgeSet{}
			for i := range int32(f.cycles.len()) {
				cycle := f.cycles.cycle(i)
				city := func(at int) int32 { return a.order[cycle[at%len(cycle)]>>1] }
				for at := 0; at < len(cycle); at += 2 {
					ofA.add(f.m, city(at), city(at+1))
					ofB.add(f.m, city(at+2), city(at+1))
				}
			}
			allA, allB := edgesOf(f.m, a), edgesOf(f.m, b)
			if !maps.Equal(ofA, allA.without(allB)) || !maps.Equal(ofB, allB.without(allA)) {
				t.Fatalf("the cycles of %v and %v have the edges %v and %v", a.order, b.order, ofA, ofB)
			}
			if f.cycles.trace(a, b, f.m.Symmetric, 1, &f.rng); f.cycles.len() != min(1, len(ofA)) {
				t.Fatalf("%d cycles, where one is enough", f.cycles.len())
			}
		})
	})
}

func checkMember(t *testing.T, m *problem, a *member) {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(a.order)), cost.Identity(m.N)) {
		t.Fatalf("%v is no tour", a.order)
	}
	want := newMember(m, a.order)
	if a.length != m.Length(a.order) || !slices.Equal(a.cost, want.cost) || !slices.Equal(a.position, want.position) {
		t.Fatalf("the member is %v, want %v", a, want)
	}
}

func TestChildrenAgreeWithARecount(t *testing.T) {
	children := 0
	eachFixture(t, func(t *testing.T, f *fixture) {
		c, before := &f.child, edgesOf(f.m, f.members...).entropy()
		f.eachPair(func(a, _ *member) {
			for i := range int32(f.cycles.len()) {
				c.reset(a)
				for j := range int32(f.cycles.len()) {
					if j == i || i%2 == 1 && f.rng.below(2) == 0 {
						c.apply(f.cycles.cycle(j))
					}
				}
				const credit = 1 << 60 // so that no child is given up
				if c.gain += credit; !c.mergeSubtours() {
					t.Fatal("the subtours were not merged")
				}
				grown := newMember(f.m, slices.Clone(a.order))
				grown.become(c.appendSegments(nil), c.gain-credit, nil, nil)
				checkMember(t, f.m, grown)

				others := slices.Clone(f.members)
				others[slices.Index(others, a)] = grown
				got, want := float64(c.entropyGain(f.frequencies))/(1<<30), edgesOf(f.m, others...).entropy()-before
				if math.Abs(got-want) > 1e-4 {
					t.Fatalf("from %v to %v the entropy changes by %v, want %v", a.order, grown.order, got, want)
				}
				children++
			}
		})
	})
	if children < 1000 {
		t.Errorf("only %d children were checked", children)
	}
}

func TestESetsCountTheirBoundary(t *testing.T) {
	eachFixture(t, func(t *testing.T, f *fixture) {
		f.eachPair(func(a, _ *member) {
			if f.cycles.len() == 0 {
				return
			}
			f.block2.prepare(&f.cycles)
			for center := range int32(min(3, f.cycles.len())) {
				set := f.block2.around(center, &f.rng)
				if !slices.Contains(set, center) || len(slices.Compact(slices.Sorted(slices.Values(set)))) != len(set) {
					t.Fatalf("the block around %d is %v", center, set)
				}
				sides := make([]int, f.m.N) // by edge: 0 if common, 1 outside the last set tried, 2 inside
				for i, s := range f.block2.states {
					for _, port := range f.cycles.cycle(int32(i)) {
						sides[a.edgeAt(port)] = 1 + int(bit(s.in))
					}
				}
				sides = slices.DeleteFunc(sides, func(side int) bool { return side == 0 })
				var want int32
				for i, side := range sides {
					want += int32(bit(side != sides[(i+1)%len(sides)]))
				}
				if f.block2.boundary != want {
					t.Fatalf("the boundary is %d, want %d", f.block2.boundary, want)
				}
			}
		})
	})
}

func TestEdgeFrequenciesFollowTheGenerations(t *testing.T) {
	eachFixture(t, func(t *testing.T, f *fixture) {
		for generation := range 8 {
			for i, a := range f.members {
				f.cross(a, f.members[(i+1+generation%5)%6], f.frequencies, 5, generation%2 == 1, !f.m.Symmetric && i%2 == 0)
			}
			for _, a := range f.members {
				if a.length > a.linksLength {
					t.Fatalf("a child of length %d replaced a parent of %d", a.length, a.linksLength)
				}
				f.frequencies.update(a)
				checkMember(t, f.m, a)
			}
			got := edgeSet{}
			for from, list := range f.frequencies.edges {
				for _, e := range list {
					got[[2]int32{int32(from), e.to}] = int(e.count)
				}
			}
			if want := edgesOf(f.m, f.members...); !maps.Equal(got, want) {
				t.Fatalf("the frequencies are %v, want %v", got, want)
			}
		}
	})
}

func TestLog2(t *testing.T) {
	for x := 1; x <= MaxPopulation+1; x += 1 + x/50 {
		if got := float64(log2(x)) / (1 << 30); math.Abs(got-math.Log2(float64(x))) > 1e-8 {
			t.Errorf("log2(%d) is %v", x, got)
		}
	}
}

func evolve(ctx context.Context, t *testing.T, in tsp.Instance, opts Options) (order []int32, floor int64) {
	t.Helper()
	_, err := run.Construct(ctx, in, func(r *run.Run) (_ []int32, err error) {
		order, err = Evolve(r, opts)
		floor = r.Floor()
		return order, err
	})
	if err != nil {
		t.Fatal(err)
	}
	return order, floor
}

func TestOptimalMeansOptimal(t *testing.T) {
	proofs := 0
	for seed := range uint64(30) {
		in := testkit.Asymmetric(7, seed)
		m, err := cost.Of(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		if order, floor := evolve(t.Context(), t, in, Options{Population: 2}); m.Length(order) <= floor {
			proofs++
			if _, want := testkit.Optimum(in); float64(m.Length(order)) != want {
				t.Errorf("seed %d: %v is called optimal, but the optimum is %v", seed, order, want)
			}
		}
	}
	if proofs == 0 {
		t.Error("no tour met the bound")
	}
}

func TestEliteIsKeptAndNotChanged(t *testing.T) {
	in := testkit.Distances(testkit.Points(150, 1))
	m, err := cost.Of(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	elite, _ := evolve(t.Context(), t, in, Options{Population: 4})
	before := slices.Clone(elite)
	for seed := range uint64(4) {
		order, _ := evolve(t.Context(), t, in, Options{Population: 2 + 6*int(seed), Elite: elite, Seed: seed})
		if m.Length(order) > m.Length(before) || !slices.Equal(elite, before) {
			t.Errorf("seed %d: length %d from an elite of %d", seed, m.Length(order), m.Length(before))
		}
	}
}
