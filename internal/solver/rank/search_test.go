package rank

import (
	"math"
	"slices"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/testkit"
)

// families returns the kinds of costs, or under -short a few of them.
func families() []testkit.Family {
	if testing.Short() {
		return testkit.Families()[:3]
	}
	return testkit.Families()
}

func tableOf(t *testing.T, in tsp.Instance) *table {
	t.Helper()
	m, err := cost.Of(t.Context(), in)
	if err != nil {
		t.Fatal(err)
	}
	table, err := newTable(budget.New(t.Context()), m)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestBoundsNeverPassTheLength(t *testing.T) {
	for _, family := range families() {
		for n := 2; n <= 7; n++ {
			table := tableOf(t, family.New(n, uint64(n)))
			q, code := newIncremental(table, 1), make([]int, n)
			for tour := range testkit.Tours(n) {
				order := table.m.Import(tour)
				table.encode(order, code)
				if _, length := q.load(code); length != table.m.Length(order) || slices.Max(q.bounds) > length {
					t.Fatalf("%s: %v has length %d, but was priced %d with bounds %v", family.Name, tour, table.m.Length(order), length, q.bounds)
				}
			}
		}
	}
}

// The codes change by best moves and by mutations, so trials are both kept and
// dropped. With few slots, some are not remembered at all.
func TestQuickFindsTheMovesOfPlain(t *testing.T) {
	meter := budget.New(t.Context())
	for i, family := range families() {
		n, radius, rng := 10+2*i, 1+i%6, testkit.Rand(uint64(i))
		table, code := tableOf(t, family.New(n, 1)), make([]int, n)
		q, p := newIncremental(table, radius), newPlain(table, radius)
		if i%4 == 3 {
			q.slots = 2
		}
		for step := range 150 {
			q.load(code)
			_, length := p.load(code)
			none := move{length: length - int64(step%2*rng.IntN(50))}
			got, want := q.bestMove(meter, none), p.bestMove(meter, none)
			if got != want {
				t.Fatalf("%s: the move from %v is %v, want %v", family.Name, code, got, want)
			}
			if want.digit > 0 {
				code[want.digit] = want.value
			} else if mutate(code, 1, 3, 0.1, drawEven, rng); step%5 == 0 {
				code[0] = rng.IntN(n)
			}
		}
	}
}

func TestMutationsClampUnlessRebuilding(t *testing.T) {
	const n, draws = 10, 20_000
	for _, c := range []struct {
		rebuild    bool
		digit, old int
		want       [n]float64 // the share of each value
	}{
		{false, 1, 0, [n]float64{4. / 7, 1. / 7, 1. / 7, 1. / 7}},
		{false, 1, 4, [n]float64{0, 1. / 7, 1. / 7, 1. / 7, 1. / 7, 1. / 7, 1. / 7, 1. / 7}},
		{false, 7, 1, [n]float64{3. / 7, 1. / 7, 3. / 7}},
		{false, 9, 0, [n]float64{1}},
		{true, 1, 0, [n]float64{1. / 4, 1. / 4, 1. / 4, 1. / 4}},
		{true, 7, 1, [n]float64{1. / 3, 1. / 3, 1. / 3}},
	} {
		opts, rng := Options{Rebuild: c.rebuild}, testkit.Rand(1)
		var got [n]float64
		for range draws {
			code := make([]int, n)
			code[c.digit] = c.old
			mutate(code, 1, 3, 1, opts.draw(), rng)
			got[code[c.digit]] += 1. / draws
		}
		for value, want := range c.want {
			if math.Abs(got[value]-want) > want/10 {
				t.Errorf("%+v: value %d has a share of %.3f", c, value, got[value])
			}
		}
	}
}

func TestSearchIgnoresDecoderAndWorkers(t *testing.T) {
	for i, family := range families() {
		opts, n := Paper(10), 24
		opts.Restarts, opts.Seed, opts.Rebuild = 30, uint64(i), i%3 == 1
		if opts.AllStarts = i%3 == 2; opts.AllStarts {
			n = 12
		}
		run := func(plain bool, workers int) tsp.Order {
			opts.Plain, opts.Workers = plain, workers
			tour, err := run.Construct(t.Context(), family.New(n, 2), func(r *run.Run) ([]int32, error) { return Search(r, nil, opts) })
			if err != nil {
				t.Fatal(err)
			}
			return tour
		}
		want := run(true, 1)
		for _, workers := range []int{1, 2, 7} {
			if got := run(false, workers); !slices.Equal(got, want) {
				t.Errorf("%s, %d workers: got %v, want %v", family.Name, workers, got, want)
			}
		}
	}
}
