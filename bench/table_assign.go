package main

import (
	"context"
	_ "embed"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"time"

	"github.com/tsp/tsp/assign"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
)

func init() {
	register("assign", table{"the assignment solver and COP beside SciPy's linear_sum_assignment", measureAssign})
}

//go:embed table_assign.py
var scipyScript string

// An assignCase is a kind of costs, and what we run on them.
type assignCase struct {
	name  string
	costs func(n int, rng *rand.Rand) func(i, j int) float64
	run   func(ctx context.Context, costs [][]float64) (result, error)
	tour  bool // run finds a tour, which costs more than the assignment
}

var assignCases = []assignCase{
	{name: "uniform", run: timeAssign, costs: func(_ int, rng *rand.Rand) func(i, j int) float64 {
		return func(_, _ int) float64 { return rng.Float64() }
	}},
	{name: "uniform-whole", run: timeAssign, costs: wholeCosts},
	{name: "random-ij", run: timeAssign, costs: func(_ int, rng *rand.Rand) func(i, j int) float64 {
		return func(i, j int) float64 { return float64(rng.IntN((i+1)*(j+1) + 1)) }
	}},
	{name: "product-ij", run: timeAssign, costs: func(int, *rand.Rand) func(i, j int) float64 {
		return func(i, j int) float64 { return float64((i + 1) * (j + 1)) }
	}},
	{name: "euclidean", run: timeAssign, costs: func(n int, rng *rand.Rand) func(i, j int) float64 {
		points := unitSquarePoints(n, rng)
		return withoutLoops(distancesBetween(points, points))
	}},
	{name: "euclidean-two-sets", run: timeAssign, costs: func(n int, rng *rand.Rand) func(i, j int) float64 {
		return distancesBetween(unitSquarePoints(n, rng), unitSquarePoints(n, rng))
	}},
	{name: "cop", run: timeCOP, tour: true, costs: func(n int, rng *rand.Rand) func(i, j int) float64 {
		return withoutLoops(wholeCosts(n, rng))
	}},
}

func wholeCosts(_ int, rng *rand.Rand) func(i, j int) float64 {
	return func(_, _ int) float64 { return float64(rng.IntN(100_001)) }
}

func unitSquarePoints(n int, rng *rand.Rand) [][2]float64 {
	points := make([][2]float64, n)
	for i := range points {
		points[i] = [2]float64{rng.Float64(), rng.Float64()}
	}
	return points
}

func distancesBetween(from, to [][2]float64) func(i, j int) float64 {
	return func(i, j int) float64 { return math.Hypot(from[i][0]-to[j][0], from[i][1]-to[j][1]) }
}

func withoutLoops(cost func(i, j int) float64) func(i, j int) float64 {
	return func(i, j int) float64 {
		if i == j {
			return math.Inf(1)
		}
		return cost(i, j)
	}
}

func measureAssign(ctx context.Context, b *bench) (*sheet, error) {
	python, runs := b.pythonWithScipy(ctx), len(b.seeds(3))
	s := b.newSheet("Costs", "Ours", "SciPy", "Times as fast", "Cost over SciPy's")
	for _, c := range assignCases {
		for _, n := range []int{1000, 3000} {
			name := fmt.Sprint(c.name, "-", n)
			if !b.wants(name) {
				continue
			}
			cells, err := b.raceScipy(ctx, c, n, python, runs)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			s.add(append([]string{name}, cells...)...)
		}
	}
	if s.empty() {
		return nil, errNoInstances
	}
	s.note("Solving time alone, on one core: the median of %s on the same matrix of doubles.", plural(runs, "run"))
	s.note("`uniform` is 0…1, `uniform-whole` 0…100,000, `random-ij` 0…i·j, and `product-ij` i·j itself.")
	s.note("`euclidean` pairs random points with each other, and `euclidean-two-sets` with as many others.")
	s.note("`cop` is a whole COP tour on costs in 0…100,000, from a new `instance.Matrix`, beside SciPy's one assignment.")
	if python == "" {
		s.note("SciPy is not installed.")
	}
	return s, nil
}

// raceScipy returns the cells of one row.
func (b *bench) raceScipy(ctx context.Context, c assignCase, n int, python string, runs int) ([]string, error) {
	cost, costs := c.costs(n, rand.New(rand.NewPCG(b.draw, uint64(n)))), make([][]float64, n)
	for i := range costs {
		costs[i] = make([]float64, n)
		for j := range n {
			costs[i][j] = cost(i, j)
		}
	}
	results := make([]result, runs)
	for i := range results {
		var err error
		if results[i], err = c.run(ctx, costs); err != nil {
			return nil, err
		}
	}
	seconds := medianOf(results, resultSeconds)
	if python == "" {
		return []string{formatSeconds(seconds)}, nil
	}
	peer, err := b.timeScipy(ctx, python, costs, runs)
	if err != nil {
		return nil, err
	}
	over, verdict := excess(results[0].Length, peer.Length), "equal"
	if c.tour {
		verdict = formatPercent(over)
	} else if math.Abs(over) > 1e-12 {
		return nil, fmt.Errorf("our cost is %v, and SciPy's is %v", results[0].Length, peer.Length)
	}
	return []string{formatSeconds(seconds), formatSeconds(peer.Seconds), formatRatio(peer.Seconds / seconds), verdict}, nil
}

func timeAssign(ctx context.Context, costs [][]float64) (result, error) {
	runtime.GC()
	began := time.Now()
	found, err := assign.Solve(ctx, costs)
	if err != nil {
		return result{}, err
	}
	return result{Length: found.Cost, Seconds: time.Since(began).Seconds()}, nil
}

func timeCOP(ctx context.Context, costs [][]float64) (r result, err error) {
	in, err := instance.NewMatrix(costs)
	if err != nil {
		return r, err
	}
	runtime.GC()
	began := time.Now()
	tour, err := construct.COP{}.Construct(ctx, in)
	if r.Seconds = time.Since(began).Seconds(); err == nil {
		r.Length, err = (&problem{instance: in}).measure(tour)
	}
	return r, err
}

// pythonWithScipy returns an interpreter that has SciPy, or "". The system's may
// have it when the first on PATH does not.
func (b *bench) pythonWithScipy(ctx context.Context) string {
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if _, _, err := b.execute(ctx, python, "-c", "import scipy.optimize"); err == nil {
			return python
		}
	}
	return ""
}

func (b *bench) timeScipy(ctx context.Context, python string, costs [][]float64, runs int) (r result, err error) {
	data := make([]byte, 0, 8*len(costs)*len(costs))
	for _, row := range costs {
		for _, c := range row {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(c))
		}
	}
	path := filepath.Join(b.scratch, "costs.bin")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		return r, err
	}
	output, _, err := b.execute(ctx, python, "-c", scipyScript, path, strconv.Itoa(len(costs)), strconv.Itoa(runs))
	if err == nil {
		_, err = fmt.Sscan(string(output), &r.Length, &r.Seconds)
	}
	return r, err
}
