package main

import (
	"fmt"
	"io"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/lookup"
	"github.com/tsp/tsp/tspio"
)

// These are tspio's limits, which it would report only after gigabytes were drawn.
const (
	maxGeneratedPoints = 10_000_000
	maxGeneratedMatrix = 20_000
)

func generateCommand() *cobra.Command {
	var cities int
	var seed uint64
	cmd := &cobra.Command{
		Use:   "generate FAMILY",
		Short: "Write a random instance",
		Long: `Write a random instance to standard output, in TSPLIB's format. The same
arguments give the same file on every platform. FAMILY is one of:

  asymmetric          independent costs in 0…100,000
  asymmetric-product  the cost from the i-th city to the j-th in 0…i·j
  symmetric           asymmetric, with the same cost both ways
  symmetric-product   asymmetric-product, with the same cost both ways
  sloped-plane        points on a slope, where uphill costs more
  road                driving seconds in a grid with one-way streets
  one-way-grid        driving seconds where nearly all streets are one-way
  flow-shop           jobs that pass 50 machines without waiting
  stacker-crane       the empty runs of a crane between its loads
  tilted-drilling     holes in a tilted board, with a motor for each axis
  uniform             points spread evenly over a square
  clustered           points in groups of about 100`,
		Example: "  tsp generate clustered --cities 1000 --seed 7 | tsp solve -",
		Args:    operands("FAMILY"),
		RunE: func(cmd *cobra.Command, args []string) error {
			family, out := instance.Family(args[0]), cmd.OutOrStdout()
			if err := checkGenerate(family, cities); err != nil {
				return err
			}
			_, err := interruptible(cmd.Context(), func() (struct{}, error) { return struct{}{}, generate(out, family, cities, seed) })
			return err
		},
	}
	cmd.Flags().IntVar(&cities, "cities", 100, "make `N` cities")
	cmd.Flags().Uint64Var(&seed, "seed", 0, "seed the random choices with `N`")
	return cmd
}

func checkGenerate(family instance.Family, cities int) error {
	empty, err := instance.Generate(family, 0, 0)
	if err != nil {
		var names []string
		for _, known := range instance.Families() {
			names = append(names, string(known))
		}
		return frontend.Misuse("%w%s", err, lookup.DidYouMean(names, string(family)))
	}
	limit := maxGeneratedMatrix
	if _, ok := empty.(*instance.Points); ok {
		limit = maxGeneratedPoints
	}
	if cities < 1 || cities > limit {
		return frontend.Misuse("--cities is %d, want 1 to %d for %s", cities, limit, family)
	}
	return nil
}

func generate(w io.Writer, family instance.Family, cities int, seed uint64) error {
	in, err := instance.Generate(family, cities, seed)
	if err != nil {
		return err
	}
	return tspio.Write(w, &tspio.Problem{
		Name:     fmt.Sprintf("%s-%d-%d", family, cities, seed),
		Comment:  fmt.Sprintf("tsp generate %s --cities %d --seed %d", family, cities, seed),
		Instance: in,
	})
}
