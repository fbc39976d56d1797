package construct

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/assign"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tsptest"
)

func TestFactorMethodsKeepTheContract(t *testing.T) {
	for _, c := range []tsp.Constructor{KSP{}, KSP{Shortest: true}, GKS{}, RPC{}, COP{}, COP{Threshold: 5}} {
		if err := tsptest.CheckConstructor(c); err != nil {
			t.Errorf("%#v: %v", c, err)
		}
	}
	if _, err := (COP{Threshold: -1}).Construct(t.Context(), testkit.Asymmetric(5, 1)); !errors.Is(err, tsp.ErrInvalidParameter) {
		t.Errorf("a negative threshold: got %v", err)
	}
}

// A cycleChoice narrows the cycles down to those that the next patch may join.
type cycleChoice func(cycles [][]int) [][]int

func anyTwoCycles(cycles [][]int) [][]int { return cycles }

func twoLongestCycles(cycles [][]int) [][]int {
	slices.SortStableFunc(cycles, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	return cycles[:2]
}

func twoShortestCycles(cycles [][]int) [][]int {
	twoLongestCycles(cycles)
	return cycles[len(cycles)-2:]
}

// patchPlainly tries every pair of arcs at every step.
func patchPlainly(in tsp.Instance, next []int, choose cycleChoice) tsp.Order {
	for {
		cycles := (&assign.Factor{Next: next}).Cycles()
		if len(cycles) == 1 {
			return cycles[0]
		}
		cycles = choose(cycles)
		least, bestA, bestB := math.Inf(1), 0, 0
		for i, cycle := range cycles {
			for _, b := range slices.Concat(cycles[:i]...) {
				for _, a := range cycle {
					if c := in.Cost(a, next[b]) + in.Cost(b, next[a]) - in.Cost(a, next[a]) - in.Cost(b, next[b]); c < least {
						least, bestA, bestB = c, a, b
					}
				}
			}
		}
		next[bestA], next[bestB] = next[bestB], next[bestA]
	}
}

// contractPlainly builds each contracted matrix, and solves it from nothing.
func contractPlainly(t *testing.T, in tsp.Instance, threshold int, choose cycleChoice) tsp.Order {
	f, err := assign.CycleFactor(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	var paths [][]int
	for _, cycle := range f.Cycles() {
		if len(cycle) > threshold || len(cycle) == in.Len() {
			paths = slices.AppendSeq(paths, slices.Chunk(cycle, 1))
			continue
		}
		last := slices.MaxFunc(cycle, func(a, b int) int { return cmp.Compare(in.Cost(a, f.Next[a]), in.Cost(b, f.Next[b])) })
		cut := slices.Index(cycle, last) + 1
		paths = append(paths, slices.Concat(cycle[cut:], cycle[:cut]))
	}
	if len(paths) == in.Len() {
		return patchPlainly(in, f.Next, choose)
	}
	contracted := testkit.Fill(len(paths), func(a, b int) float64 { return in.Cost(paths[a][len(paths[a])-1], paths[b][0]) })
	var order tsp.Order
	for _, vertex := range contractPlainly(t, contracted, threshold, choose) {
		order = append(order, paths[vertex]...)
	}
	return order
}

func TestFactorMethodsMatchPlainVersions(t *testing.T) {
	for seed := range uint64(40) {
		// Nearly symmetric costs give many short cycles, and the noise leaves no ties.
		n, rng := 4+2*int(seed), testkit.Rand(seed)
		base, noise := testkit.Symmetric(n, seed), []float64{10, 300, 1e5}[seed%3]
		in := testkit.Fill(n, func(a, b int) float64 { return base[a][b] + noise*rng.Float64() })
		for c, want := range map[tsp.Constructor]tsp.Order{
			KSP{}:             contractPlainly(t, in, 0, twoLongestCycles),
			GKS{}:             contractPlainly(t, in, 0, anyTwoCycles),
			RPC{}:             contractPlainly(t, in, n, anyTwoCycles),
			COP{}:             contractPlainly(t, in, 3, anyTwoCycles),
			COP{Threshold: 2}: contractPlainly(t, in, 2, anyTwoCycles),
		} {
			if got, err := c.Construct(t.Context(), in); err != nil || !testkit.SameCycle(got, want) {
				t.Errorf("%#v, seed %d: got %v, %v, want %v", c, seed, got, err, want)
			}
		}
	}
}

// On points the optimal factors tie, so this test gives both sides the same cycles.
// No two of them, or of their unions, have the same length.
func TestPatchingPointsMatchesPlainVersion(t *testing.T) {
	for seed := range uint64(30) {
		const n = 64 + 32 + 16 + 8 + 4
		in, err := instance.NewPoints(testkit.Clusters(n, seed))
		if err != nil {
			t.Fatal(err)
		}
		choose := []cycleChoice{anyTwoCycles, twoLongestCycles, twoShortestCycles}[seed%3]
		var want tsp.Order
		got, err := run.Construct(t.Context(), in, func(r *run.Run) ([]int32, error) {
			next, plain, cycles := make([]int32, n), make([]int, n), [][]int32{}
			for first, size := 0, 64; first < n; first, size = first+size, size/2 {
				cycle := make([]int32, size)
				for i := range cycle {
					a, b := int32(first+i), int32(first+(i+1)%size)
					cycle[i], next[a], plain[r.Outer(a)] = a, b, r.Outer(b)
				}
				cycles = append(cycles, cycle)
			}
			want = patchPlainly(in, plain, choose)
			if seed%3 == 0 {
				return patchGreedily(r, next, cycles)
			}
			err := []func(*patcher, [][]int32) error{patchLongest, patchShortest}[seed%3-1](newPatcher(r, next, cycles), cycles)
			return followSuccessors(next), err
		})
		if err != nil || !testkit.SameCycle(got, want) {
			t.Errorf("seed %d: got %v, %v, want %v", seed, got, err, want)
		}
	}
}
