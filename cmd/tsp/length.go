package main

import (
	"errors"
	"fmt"
	"math"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/tspio"
)

func lengthCommand() *cobra.Command {
	var open bool
	cmd := &cobra.Command{
		Use:   "length FILE TOURFILE",
		Short: "Print the length of a tour",
		Long: `Print the length of the route in TOURFILE: any file from "tsp solve --out", or
a tour of LKH, Concorde or linkern. Either file may be "-", standard input.`,
		Args: operands("FILE", "TOURFILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[1] == "" {
				return frontend.Misuse("TOURFILE is empty")
			}
			problem, saved, err := readInputs(cmd, args[0], args[1])
			if err != nil {
				return err
			}
			if err := checkWhole(saved, problem); err != nil {
				return fmt.Errorf("%s: %w", displayName(args[1]), err)
			}
			route := tspio.Route{Problem: problem, Order: saved.Order, Open: open || saved.Open}
			length, err := measure(route)
			if err != nil {
				return fmt.Errorf("%s: %w", displayName(args[1]), err)
			}
			if edge, found := missingEdge(route); found {
				warn(cmd, "the tour lacks the fixed edge between %s and %s", frontend.StopName(problem, edge.From), frontend.StopName(problem, edge.To))
			}
			return printLength(cmd.OutOrStdout(), length, problem.Unit, math.Round)
		},
	}
	cmd.Flags().BoolVar(&open, "open", false, "leave out the way back from the last stop to the first")
	return cmd
}

// measure adds up a route's legs in the order that solve does, so that the two
// agree to the last digit.
func measure(r tspio.Route) (float64, error) {
	legs := len(r.Order)
	if r.Open || legs == 1 {
		legs--
	}
	length := 0.0
	for i := range legs {
		from, to := r.Order[i], r.Order[(i+1)%len(r.Order)]
		cost := r.Problem.Instance.Cost(from, to)
		if math.IsInf(cost, 1) {
			return 0, fmt.Errorf("the tour takes the forbidden arc from %s to %s", frontend.StopName(r.Problem, from), frontend.StopName(r.Problem, to))
		}
		length += cost
	}
	if math.IsInf(length, 0) {
		return 0, errors.New("the tour's costs add up to more than a float64 holds")
	}
	return length, nil
}
