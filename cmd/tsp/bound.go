package main

import (
	"context"
	"fmt"
	"math"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/bound"
)

var boundMethods = map[string]func(context.Context, tsp.Instance) (float64, error){
	"assignment": bound.Assignment,
	"held-karp":  bound.HeldKarp,
	"lp":         bound.LP,
}

func boundCommand() *cobra.Command {
	var method string
	cmd := &cobra.Command{
		Use:   "bound FILE",
		Short: "Print a length that no tour can beat",
		Long: `Print a proven lower bound on the length of every tour of the cities in FILE.
"-" is standard input. With held-karp and lp, Ctrl-C prints the best bound so far.`,
		Args: operands("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			prove, ok := boundMethods[method]
			if !ok {
				return frontend.Misuse("--method is %q, want assignment, held-karp or lp", method)
			}
			problem, _, err := readInputs(cmd, args[0], "")
			if err != nil {
				return err
			}
			in, err := withFixedEdges(cmd.Context(), problem, args[0])
			if err != nil {
				return err
			}
			lower, err := prove(cmd.Context(), in)
			if err != nil {
				return err
			}
			if math.IsInf(lower, 1) {
				return fmt.Errorf("%w: every round trip takes a forbidden arc", tsp.ErrNoTour)
			}
			return printLength(cmd.OutOrStdout(), lower, problem.Unit, math.Floor)
		},
	}
	cmd.Flags().StringVar(&method, "method", "held-karp", "the `BOUND`: assignment, held-karp or lp; each is slower and closer than the last")
	return cmd
}
