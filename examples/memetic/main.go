// Memetic designs genetic algorithms from the library's parts and a crossover of
// its own, and prints the length that each reaches on 150 random points.
//
//	go run ./examples/memetic
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/encoding"
	"github.com/tsp/tsp/ga"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/localsearch"
)

// graft is a ga.Crossover: the first parent's tour up to a random cut, and then
// the other cities in the second parent's order.
type graft struct{}

func (graft) Cross(_ context.Context, _ tsp.Instance, a, b tsp.Tour, rng *rand.Rand) (tsp.Order, error) {
	child, taken := tsp.OrderOf(a)[:1+rng.IntN(a.Len())], make([]bool, a.Len())
	for _, city := range child {
		taken[city] = true
	}
	joint := slices.Index(tsp.OrderOf(b), child[len(child)-1])
	for i := range b.Len() {
		if city := b.At((joint + i) % b.Len()); !taken[city] {
			child = append(child, city)
		}
	}
	return child, nil
}

func main() {
	log.SetFlags(0)
	in, err := instance.Generate(instance.Uniform, 150, 1)
	if err != nil {
		log.Fatal(err)
	}
	if err := run(context.Background(), os.Stdout, in); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, w io.Writer, in tsp.Instance) error {
	nearest := func(seed uint64) tsp.Constructor { return construct.Nearest{Start: int(seed % uint64(in.Len()))} }
	designs := []struct {
		name   string
		method tsp.Constructor
	}{
		{"nearest neighbour", construct.Nearest{}},
		// An empty Sequence turns the memetic step off.
		{"rank codes alone", ga.Genetic{Initial: nearest, Encoder: encoding.Rank, Improver: tsp.Sequence(), Generations: 200}},
		{"graft and 2-opt", ga.Genetic{
			Initial:   nearest,
			Selection: ga.Tournament{Size: 3},
			Crossover: graft{},
			Mutation:  localsearch.Reconnection{},
			Improver:  localsearch.TwoOpt{},
		}},
		// These two crossovers use the costs, and so need less help from the memetic step.
		{"edge assembly alone", ga.Genetic{Initial: nearest, Crossover: ga.EdgeAssembly{}, Improver: tsp.Sequence()}},
		{"GPX2 and 2-opt", ga.Genetic{Initial: nearest, Crossover: ga.PartitionCrossover{}, Improver: localsearch.TwoOpt{}}},
		{"the zero value", ga.Genetic{}},
	}
	for _, design := range designs {
		tour, err := design.method.Construct(ctx, in)
		if err != nil {
			return fmt.Errorf("%s: %w", design.name, err)
		}
		fmt.Fprintf(w, "%-20s %10.0f\n", design.name, tsp.Length(in, tour))
	}
	return nil
}
