package main

import (
	"cmp"
	"context"
	_ "embed"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/assign"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
)

//go:embed assign.py
var scipyScript string

// A costFunc gives the cost of row i and column j.
type costFunc = func(i, j int) float64

func assignTable(o *options) table {
	const runs = 3
	sizes := func(name string, costs func(n int, rng *rand.Rand) costFunc) set {
		f := family{name + "-", func(n int, seed uint64) (tsp.Instance, error) {
			return newCostTable(n, costs(n, rand.New(rand.NewPCG(seed, uint64(n))))), nil
		}}
		return joined(f.inMemory(1000), f.inMemory(3000))
	}
	whole := func(_ int, rng *rand.Rand) costFunc {
		return func(_, _ int) float64 { return float64(rng.IntN(100_001)) }
	}
	scipy := contestant{"SciPy", func(ctx context.Context, t trial) (result, error) { return timeSciPy(ctx, t, t.seeds(runs)) }}.unless(afterFirstSeed)
	ours, theirs := median.of(seconds).by("ours"), median.of(seconds).by("SciPy")
	isTour := func(s sample) bool { return strings.HasPrefix(s.problem.name, "cop") }
	return table{
		name: "assign", about: "the assignment solver and COP beside SciPy's linear_sum_assignment",
		labels: []string{"Costs"},
		rows: []row{{contestants: []contestant{{"ours", timeAssign}, scipy}, instances: joined(
			sizes("uniform", func(_ int, rng *rand.Rand) costFunc { return func(_, _ int) float64 { return rng.Float64() } }),
			sizes("uniform-whole", whole),
			sizes("random-ij", func(_ int, rng *rand.Rand) costFunc {
				return func(i, j int) float64 { return float64(rng.IntN((i+1)*(j+1) + 1)) }
			}),
			sizes("product-ij", func(int, *rand.Rand) costFunc { return func(i, j int) float64 { return float64((i + 1) * (j + 1)) } }),
			sizes("euclidean", func(n int, rng *rand.Rand) costFunc {
				points := unitSquarePoints(n, rng)
				return withoutLoops(distancesBetween(points, points))
			}),
			sizes("euclidean-two-sets", func(n int, rng *rand.Rand) costFunc {
				return distancesBetween(unitSquarePoints(n, rng), unitSquarePoints(n, rng))
			}),
		)}, {
			contestants: []contestant{{"ours", timeCOP}, scipy},
			instances:   sizes("cop", func(n int, rng *rand.Rand) costFunc { return withoutLoops(whole(n, rng)) }),
		}},
		seeds: runs,
		columns: []column{
			number("Ours", formatSeconds, ours), number("SciPy", formatSeconds, theirs), number("Times as fast", formatRatio, theirs.over(ours)),
			text("Cost over SciPy's", func(v view) string {
				switch peer := v.by("SciPy"); {
				case peer.empty():
					return ""
				case isTour(v.last()):
					return formatPercent(excessOver(v.runs[0].Length, peer.last().Length))
				}
				return "equal" // or finish fails
			}),
		},
		notes: []string{
			"Solving time alone, on one core: the median of " + plural(o.seeds(runs), "run") + " on the same matrix of doubles.",
			"`uniform` is 0…1, `uniform-whole` 0…100,000, `random-ij` 0…i·j, and `product-ij` i·j itself.",
			"`euclidean` pairs random points with each other, and `euclidean-two-sets` with as many others.",
			"`cop` is a whole COP tour on costs in 0…100,000, from a new `instance.Matrix`, beside SciPy's one assignment.",
		},
		finish: func(all view) ([]string, error) {
			assignments := all.where(func(s sample) bool { return s.seed == 1 && !isTour(s) })
			return noteIf(all.by("SciPy").empty(), "SciPy is not installed."), assignments.agree("ours", "SciPy", sameLength)
		},
	}
}

func distancesBetween(from, to [][2]float64) costFunc {
	return func(i, j int) float64 { return math.Hypot(from[i][0]-to[j][0], from[i][1]-to[j][1]) }
}

func withoutLoops(cost costFunc) costFunc {
	return func(i, j int) float64 {
		if i == j {
			return math.Inf(1)
		}
		return cost(i, j)
	}
}

// costsOf returns the rows of one of the table's problems, whose drawing cannot fail.
func costsOf(t trial) costTable {
	in, _ := t.problem.open()
	return in.(costTable)
}

func timeAssign(ctx context.Context, t trial) (r result, err error) {
	costs := costsOf(t)
	r.Seconds = timed(func() {
		found, failure := assign.Solve(ctx, costs)
		if err = failure; err == nil {
			r.Length = found.Cost
		}
	})
	return r, err
}

func timeCOP(ctx context.Context, t trial) (result, error) {
	in, err := instance.NewMatrix(costsOf(t))
	if err != nil {
		return result{}, err
	}
	return t.timeTour(func() (tsp.Order, error) { return construct.COP{}.Construct(ctx, in) })
}

// timeSciPy returns the median of some runs, which one process makes. The system's
// interpreter may have SciPy when the first on PATH does not.
func timeSciPy(ctx context.Context, t trial, runs int) (r result, err error) {
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(ctx, python, "-c", "import scipy.optimize").Run() != nil {
			continue
		}
		costs, path := costsOf(t), filepath.Join(t.scratch, "costs.bin")
		data, err := binary.Append(nil, binary.LittleEndian, slices.Concat(costs...))
		if err := cmp.Or(err, os.WriteFile(path, data, 0o600)); err != nil {
			return r, err
		}
		output, _, err := launch{Program: python, Args: []string{"-c", scipyScript, path, fmt.Sprint(len(costs)), fmt.Sprint(runs)}}.execute(ctx, t.scratch)
		if err == nil {
			_, err = fmt.Sscan(string(output), &r.Length, &r.Seconds)
		}
		return r, err
	}
	return r, errSkip
}
