package main

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/vrp"
)

func checkCommand() *cobra.Command {
	var fleet fleetFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check FILE PLAN",
		Short: "Print a plan's cost and every rule that it breaks",
		Long: `Measure PLAN by the rules of FILE, which is any file that "tsp route" reads.
PLAN is a CSV or workbook with the columns vehicle and stop, VROOM's reply or a
.sol file, from this program or another. Either file may be "-", standard input.
The exit status is 1 if the plan breaks a rule; leaving a stop out breaks none.`,
		Example: `  tsp check X-n101-k25.vrp X-n101-k25.sol
  tsp check request.json reply.json --json`,
		Args: operands("FILE", "PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if args[1] == "" {
				return misuse("PLAN is empty")
			}
			file, err := fleet.readFile(cmd, args[0], args[1])
			if err != nil {
				return err
			}
			given, err := readPlan(cmd, file, args[1])
			if err != nil {
				return err
			}
			plan, violations, err := vrp.Check(&file.Problem, given)
			switch {
			case err != nil:
			case asJSON:
				err = printReply(cmd, file, given)
			default:
				err = writeVerdict(cmd.OutOrStdout(), &file.Problem, plan, violations)
			}
			if err == nil && len(violations) > 0 {
				err = fmt.Errorf("%s breaks the rules", displayName(args[1]))
			}
			return err
		},
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the plan as VROOM's reply, with its violations")
	fleet.addTo(cmd)
	return cmd
}

func writeVerdict(w io.Writer, p *vrp.Problem, plan vrp.Plan, violations []vrp.Violation) error {
	b := bufio.NewWriter(w) // keeps the first error for Flush
	fmt.Fprintf(b, "cost:       %s\nroutes:     %d\nunserved:   %d\n", formatCost(plan.Cost), len(plan.Routes), len(plan.Unserved))
	for _, u := range plan.Unserved {
		if stop := p.Stops[u.Stop]; stop.Prize == 0 {
			fmt.Fprintf(b, "  %s: %s\n", printable(stop.Name), printable(u.Reason))
		}
	}
	fmt.Fprintf(b, "violations: %d\n", len(violations))
	for _, v := range violations {
		fmt.Fprintf(b, "  %s\n", printable(v.Message))
	}
	return b.Flush()
}

// formatCost hides the noise that adding floats leaves in the last digits of a plan's cost.
func formatCost(cost float64) string {
	const precision = 1e6
	return formatLength(math.Round(cost*precision) / precision)
}
