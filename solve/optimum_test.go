package solve_test

import (
	"context"
	"errors"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

// fromRandom leaves all the work to branch and cut.
func fromRandom() solve.Options {
	opts := method("random")
	opts.Prove = true
	return opts
}

func TestProofsAgreeWithEnumeration(t *testing.T) {
	for _, family := range testkit.Families() {
		for seed := range uint64(40) {
			n, rng := 4+int(seed%4), testkit.Rand(seed)
			r := around(rng, family.New(n, seed), testkit.Tour(n, seed), int(seed%3))
			want := r.enumerate()
			res, err := r.run(t.Context(), t, fromRandom())
			if noTour := new(solve.NoTourError); math.IsInf(want, 1) {
				if !errors.As(err, &noTour) || !noTour.Proven {
					t.Errorf("%s, seed %d, %v: got %+v and %v, want a proof that there is no tour", family.Name, seed, r, res, err)
				}
			} else if err != nil || !res.Optimal || math.Abs(res.Length-want) > 1e-11*math.Abs(want) {
				t.Errorf("%s, seed %d, %v: got %+v and %v, want %v", family.Name, seed, r, res, err, want)
			}
		}
	}
}

// Generalised Petersen graphs GP(k, 2) have a Hamiltonian cycle unless k is 5 modulo 6 (Alspach 1983). None of
// the quick proofs sees that.
func TestProvesThatThereIsNoTour(t *testing.T) {
	for k := 9; k <= 17; k++ {
		in := where(2*k, func(a, b int) bool {
			a, b = min(a, b), max(a, b)
			step := min(b-a, k-(b-a))
			return b == a+k || b < k && step == 1 || a >= k && step == 2
		})
		res, err := solve.Tour(t.Context(), in, solve.Options{Prove: true})
		if noTour := new(solve.NoTourError); k%6 == 5 && (!errors.As(err, &noTour) || !noTour.Proven) || k%6 != 5 && !res.Optimal {
			t.Errorf("k = %d: got %+v and %v", k, res, err)
		}
	}
}

func TestProvesPublishedOptimaFromRandomTours(t *testing.T) {
	optima, most := string(testkit.Must(os.ReadFile(testkit.TSPLIB(t, "optima.tsv")))), 160
	if testing.Short() {
		most = 50
	}
	for line := range strings.Lines(optima) {
		name, figure, _ := strings.Cut(strings.TrimSpace(line), "\t")
		want, err := strconv.ParseFloat(figure, 64)
		if size, _ := strconv.Atoi(strings.Trim(name, "abcdefghijklmnopqrstuvwxyzABCDE")); err != nil || size > most {
			continue
		}
		problem, err := tspio.ReadFile(testkit.TSPLIB(t, "tsp/"+name+".tsp"))
		if err != nil {
			problem = testkit.Must(tspio.ReadFile(testkit.TSPLIB(t, "atsp/"+name+".atsp")))
		}
		if res := solved(t.Context(), t, problem.Instance, fromRandom()); res.Length != want || !res.Optimal {
			t.Errorf("%s: got %v, optimal %t, want %v", name, res.Length, res.Optimal, want)
		}
	}
}

func TestProofIsRepeatableAndItsBoundsRise(t *testing.T) {
	in := testkit.Must(instance.Generate(instance.Road, 70, 1))
	var first solve.Result
	var firstBounds []float64
	for run := range 3 {
		var bounds []float64
		opts := fromRandom()
		opts.Workers, opts.OnBound = 3, func(lower float64) { bounds = append(bounds, lower) }
		res := solved(t.Context(), t, in, opts)
		if run == 0 {
			first, firstBounds = res, bounds
		}
		if !res.Optimal || !slices.Equal(res.Order, first.Order) || !slices.Equal(bounds, firstBounds) ||
			len(bounds) < 2 || !slices.IsSorted(bounds) || bounds[len(bounds)-1] != res.Length {
			t.Errorf("got %+v with the bounds %v, and at first %+v with %v", res, bounds, first, firstBounds)
		}
	}
}

func TestAnInterruptedProofKeepsItsBound(t *testing.T) {
	var in tsp.Instance = testkit.Distances(testkit.Points(120, 1))
	best := solved(t.Context(), t, in, solve.Options{Prove: true})
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	res := solved(ctx, t, in, solve.Options{Prove: true, OnBound: func(float64) { stop() }})
	if !best.Optimal || res.Optimal || !res.Bounded || res.LowerBound > best.Length || res.LowerBound < 0.7*best.Length || res.Gap <= 0 {
		t.Errorf("got %+v, and the optimum %+v", res, best)
	}
}

func TestProvesFromAStartThatIsFarTooDear(t *testing.T) {
	for seed := range uint64(30) {
		rng := testkit.Rand(seed)
		in := testkit.Fill(30, func(int, int) float64 {
			if rng.IntN(3) == 0 {
				return 1e15
			}
			return float64(rng.IntN(100))
		})
		want := solved(t.Context(), t, in, solve.Options{Prove: true})
		if got := solved(t.Context(), t, in, fromRandom()); !got.Optimal || got.Length != want.Length {
			t.Errorf("seed %d: got %+v, want %+v", seed, got, want)
		}
	}
}

func TestTheFirstBoundOfALargeProofIsFair(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	opts := method("greedy,oropt")
	opts.Prove, opts.OnBound = true, func(float64) { stop() }
	if res := solved(ctx, t, testkit.Must(instance.Generate(instance.Uniform, 1000, 1)), opts); !res.Bounded || res.Gap > 0.12 {
		t.Errorf("got the bound %v for the length %v", res.LowerBound, res.Length)
	}
}
