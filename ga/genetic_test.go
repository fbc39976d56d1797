package ga

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/encoding"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/tsptest"
)

// geneticVariants has each way in which tours and codes can meet.
func geneticVariants() map[string]Genetic {
	none := tsp.Sequence()
	return map[string]Genetic{
		"memetic":             {},
		"plain":               {Selection: Roulette{}, Crossover: PartiallyMappedCrossover{}, Mutation: Inversion{}, Improver: none},
		"codes":               {Encoder: encoding.Rank, Improver: none},
		"improved codes":      {Encoder: encoding.Ordinal, Improver: localsearch.OrOpt{}},
		"codes, crossed tour": {Encoder: encoding.Rank, Crossover: OrderCrossover{}, Improver: none},
		"codes, kicked tour":  {Encoder: encoding.Rank, Mutation: Inversion{}, Improver: none},
	}
}

func geneticRandomStart(seed uint64) tsp.Constructor { return construct.Random{Seed: seed} }

func TestGeneticKeepsTheContract(t *testing.T) {
	for name, g := range geneticVariants() {
		g.Population, g.Generations = 4, 2
		if err := errors.Join(tsptest.CheckConstructor(g), tsptest.CheckImprover(g)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestGeneticZeroValueSolvesEveryFamily(t *testing.T) {
	for _, family := range testkit.Families() {
		in := family.New(8, 1)
		got, err := Genetic{}.Construct(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		best, _ := testkit.Optimum(in)
		forbidden, sum := testkit.Measure(in, got)
		if fewest, least := testkit.Measure(in, best); forbidden > fewest || sum-least > 1e-9*math.Abs(least) {
			t.Errorf("%s: got %v, want %v", family.Name, got, best)
		}
	}
}

func TestGeneticEvolvesWhateverTheWorkers(t *testing.T) {
	in := testkit.Asymmetric(120, 1)
	for name, g := range geneticVariants() {
		g.Initial, g.Population = geneticRandomStart, 8
		run := func(generations, workers int, seed uint64) tsp.Order {
			g.Generations, g.Workers, g.Seed = generations, workers, seed
			order, err := g.Construct(t.Context(), in)
			if err != nil {
				t.Fatal(err)
			}
			return order
		}
		late := run(20, 1, 1)
		if early := run(1, 1, 1); tsp.Length(in, late) >= tsp.Length(in, early) {
			t.Errorf("%s: later generations gain nothing", name)
		}
		if !slices.Equal(late, run(20, 3, 1)) || slices.Equal(late, run(20, 1, 2)) {
			t.Errorf("%s: the tour depends on Workers, or not on Seed", name)
		}
	}
}

// A geneticPart is a user's crossover, mutation, improver and constructor in one.
type geneticPart func(t tsp.Tour) (tsp.Order, error)

func (p geneticPart) Cross(_ context.Context, _ tsp.Instance, a, _ tsp.Tour, _ *rand.Rand) (tsp.Order, error) {
	return p(a)
}

func (p geneticPart) Kick(_ context.Context, _ tsp.Instance, t tsp.Tour, _ *rand.Rand) (tsp.Order, error) {
	return p(t)
}

func (p geneticPart) Improve(_ context.Context, _ tsp.Instance, t tsp.Tour) (tsp.Order, error) {
	return p(t)
}

func (p geneticPart) Construct(_ context.Context, in tsp.Instance) (tsp.Order, error) {
	return p(testkit.Tour(in.Len(), 1))
}

type geneticSelection func(lengths []float64) int

func (s geneticSelection) Select(lengths []float64, _ *rand.Rand) (int, error) {
	return s(lengths), nil
}

// A geneticEncoder is the ordinal code with a hook after either method.
type geneticEncoder struct {
	tsp.Encoder
	encoded func(code []int) []int
	decoded geneticPart
}

func (e geneticEncoder) make(in tsp.Instance) (_ tsp.Encoder, err error) {
	e.Encoder, err = encoding.Ordinal(in)
	return e, err
}

func (e geneticEncoder) Encode(t tsp.Tour) ([]int, error) {
	code, err := e.Encoder.Encode(t)
	if err == nil && e.encoded != nil {
		code = e.encoded(code)
	}
	return code, err
}

func (e geneticEncoder) Decode(code []int) (tsp.Order, error) {
	order, err := e.Encoder.Decode(code)
	if err == nil && e.decoded != nil {
		return e.decoded(order)
	}
	return order, err
}

func geneticWantError(t *testing.T, g Genetic, target error, field string) {
	t.Helper()
	in := testkit.Symmetric(8, 1)
	_, constructing := g.Construct(t.Context(), in)
	_, improving := g.Improve(t.Context(), in, testkit.Tour(8, 1))
	for _, err := range []error{constructing, improving} {
		if !errors.Is(err, target) || !strings.Contains(err.Error(), field) {
			t.Errorf("got %v, want %v in %s", err, target, field)
		}
	}
}

func TestGeneticNamesThePartThatFails(t *testing.T) {
	own := errors.New("the user's own")
	for _, c := range []struct {
		order     tsp.Order
		err, want error
	}{
		{nil, nil, tsp.ErrInvalidTour},
		{tsp.Order{0, 1, 2, 3, 4, 5, 6, 6}, nil, tsp.ErrInvalidTour},
		{tsp.Order{0, 1, 2, 3, 4, 5, 6, 8}, nil, tsp.ErrInvalidTour},
		{nil, own, own},
		{nil, context.Canceled, context.Canceled}, // of some other context
	} {
		part := geneticPart(func(tsp.Tour) (tsp.Order, error) { return c.order, c.err })
		for field, g := range map[string]Genetic{
			"Initial":   {Initial: func(uint64) tsp.Constructor { return part }},
			"Crossover": {Crossover: part},
			"Mutation":  {Mutation: part},
			"Improver":  {Improver: part},
			"Encoder":   {Encoder: geneticEncoder{decoded: part}.make},
		} {
			geneticWantError(t, g, c.want, "Genetic."+field)
		}
	}
	for _, code := range [][]int{nil, {0, 0, 0, 0, 0, 0, 0, 1}, {-1, 0, 0, 0, 0, 0, 0, 0}} {
		encoder := geneticEncoder{encoded: func([]int) []int { return code }}
		geneticWantError(t, Genetic{Encoder: encoder.make}, tsp.ErrInvalidTour, "Genetic.Encoder")
	}
}

func TestGeneticRefusesBadParameters(t *testing.T) {
	for _, c := range []struct {
		field string
		g     Genetic
	}{
		{"Population", Genetic{Population: -1}},
		{"Population", Genetic{Population: math.MaxInt}},
		{"Generations", Genetic{Generations: -1}},
		{"TimeLimit", Genetic{TimeLimit: -1}},
		{"MutationRate", Genetic{MutationRate: 1.5}},
		{"MutationRate", Genetic{MutationRate: math.NaN()}},
		{"MutationRadius", Genetic{MutationRadius: -1}},
		{"Workers", Genetic{Workers: -1}},
		{"Initial", Genetic{Initial: func(uint64) tsp.Constructor { return nil }}},
		{"Encoder", Genetic{Encoder: func(tsp.Instance) (tsp.Encoder, error) { return nil, nil }}},
		{"Selection", Genetic{Selection: Tournament{Size: -1}}},
		{"Selection", Genetic{Selection: geneticSelection(func([]float64) int { return -1 })}},
		{"Selection", Genetic{Selection: geneticSelection(func(lengths []float64) int { return len(lengths) })}},
	} {
		geneticWantError(t, c.g, tsp.ErrInvalidParameter, "Genetic."+c.field)
	}
}

func TestGeneticCallsItsPartsAsOftenAsItSays(t *testing.T) {
	in := testkit.Asymmetric(12, 1)
	for rate, want := range map[float64][2]int{-1: {0, 0}, 0: {80, 120}, 0.1: {10, 30}, 1: {200, 200}} {
		var crossed, mutated, improved int
		counter := func(calls *int) geneticPart {
			return func(t tsp.Tour) (tsp.Order, error) { *calls++; return tsp.OrderOf(t), nil }
		}
		_, err := Genetic{
			Population: 10, Generations: 20, Workers: 1, MutationRate: rate, Initial: geneticRandomStart,
			Crossover: counter(&crossed), Mutation: counter(&mutated), Improver: counter(&improved),
			// The children are all copies, which must not crowd out the other members.
			Selection: geneticSelection(func(lengths []float64) int {
				if !slices.IsSorted(lengths) || len(slices.Compact(slices.Clone(lengths))) != 10 {
					t.Fatalf("the population's lengths are %v", lengths)
				}
				return 0
			}),
		}.Construct(t.Context(), in)
		if err != nil || crossed != 200 || improved != 210 || mutated < want[0] || mutated > want[1] {
			t.Errorf("rate %v: %d crossed, %d mutated, %d improved, error %v", rate, crossed, mutated, improved, err)
		}
	}
}

func TestGeneticSeedsAnewWithinATimeLimit(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	in, seeds, heard := testkit.Asymmetric(12, 1), map[uint64]bool{}, 0.0
	ctx = tsp.WithObserver(ctx, func(p tsp.Progress) { heard = p.Length })
	got, err := Genetic{
		Population: 2, TimeLimit: time.Hour, Workers: 1, Improver: tsp.Sequence(),
		Initial: func(seed uint64) tsp.Constructor {
			if seeds[seed] = true; len(seeds) == 10 {
				cancel()
			}
			return geneticRandomStart(seed)
		},
	}.Construct(ctx, in)
	if err != nil || len(seeds) != 10 || tsp.Length(in, got) != heard {
		t.Errorf("got %v, %v after %d seeds; the observer heard %v", got, err, len(seeds), heard)
	}
}

func TestGeneticHasATourAfterAnyTimeLimit(t *testing.T) {
	in := testkit.Asymmetric(30, 1)
	if got, err := (Genetic{TimeLimit: 1}).Construct(t.Context(), in); err != nil || tsp.Validate(in, got) != nil {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestCodeOperatorsOnWorkedExamples(t *testing.T) {
	space, rng := &codeSpace{radius: 2, radices: []int{9, 1, 2}, free: []int{0, 2}}, testkit.Rand(1)
	mutants, children := map[string]bool{}, map[string]bool{}
	for range 200 {
		mutants[fmt.Sprint(space.mutate([]int{1, 0, 1}, rng))] = true
		children[fmt.Sprint(space.cross([]int{1, 1, 1}, []int{0, 0, 0}, rng))] = true
	}
	if got := fmt.Sprint(slices.Sorted(maps.Keys(mutants))); got != "[[0 0 1] [1 0 0] [2 0 1] [3 0 1]]" {
		t.Errorf("the mutants are %s", got)
	}
	if got := fmt.Sprint(slices.Sorted(maps.Keys(children))); got != "[[0 0 1] [0 1 0] [0 1 1] [1 0 0] [1 1 0] [1 1 1]]" {
		t.Errorf("the children are %s", got)
	}
}
