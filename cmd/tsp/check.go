package main

import (
	"bufio"
	"fmt"
	"io"
	"math"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/vrp"
)

// A checkJob is one "tsp check" and its flags.
type checkJob struct {
	json  bool
	files outFlags
	fleet fleetFlags
}

func checkCommand() *cobra.Command {
	job := &checkJob{}
	cmd := &cobra.Command{
		Use:   "check FILE PLAN",
		Short: "Print a plan's cost and every rule that it breaks",
		Long: `Measure PLAN by the rules of FILE, which is any file that "tsp route" reads.
PLAN is a CSV or workbook with the columns vehicle and stop, VROOM's reply or a
.sol file, from this program or another. Either file may be "-", standard input.
The exit status is 1 if the plan breaks a rule; leaving a stop out breaks none.
Give the vehicles' flags again, as for "tsp route": a plan does not hold them.`,
		Example: `  tsp check stops.csv edited.xlsx --vehicles 3 --capacity 800 --out plan.xlsx
  tsp check X-n101-k25.vrp X-n101-k25.sol
  tsp check request.json reply.json --json`,
		Args: operands("FILE", "PLAN"),
		RunE: func(cmd *cobra.Command, args []string) error { return job.run(cmd, args[0], args[1]) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().BoolVar(&job.json, "json", false, "print the plan as VROOM's reply, with its violations")
	job.files.addForPlan(cmd)
	job.fleet.addTo(cmd)
	return cmd
}

func (j *checkJob) run(cmd *cobra.Command, path, planPath string) error {
	if planPath == "" {
		return frontend.Misuse("PLAN is empty")
	}
	file, err := j.fleet.readFor(cmd, j.files, path, planPath)
	if err != nil {
		return err
	}
	given, err := readPlan(cmd, file, planPath)
	if err != nil {
		return err
	}
	plan, violations, err := vrp.Check(&file.Problem, given)
	if err != nil {
		return err
	}
	file.Warnings = warnings(cmd)
	shapes, _, err := j.fleet.save(cmd, j.files, file, plan)
	if j.json {
		err = joinInLine(err, printReply(cmd, file, given, shapes))
	} else {
		err = joinInLine(err, writeVerdict(cmd.OutOrStdout(), &file.Problem, plan, violations))
	}
	if len(violations) > 0 {
		err = joinInLine(err, fmt.Errorf("%s breaks the rules", displayName(planPath)))
	}
	return err
}

func writeVerdict(w io.Writer, p *vrp.Problem, plan vrp.Plan, violations []vrp.Violation) error {
	b := bufio.NewWriter(w) // keeps the first error for Flush
	fmt.Fprintf(b, "cost:       %s\nroutes:     %d\nunserved:   %d\n", formatCost(plan.Cost), len(plan.Routes), len(plan.Unserved))
	optional := 0
	for _, u := range plan.Unserved {
		stop := p.Stops[u.Stop]
		if stop.Prize > 0 {
			optional++
		}
		if stop.Prize == 0 || optional <= mostLeftOut {
			fmt.Fprintf(b, "  %s: %s\n", frontend.Printable(stop.Name), frontend.Printable(u.Reason))
		}
	}
	if optional > mostLeftOut {
		fmt.Fprintf(b, "  and %d more with a prize\n", optional-mostLeftOut)
	}
	fmt.Fprintf(b, "violations: %d\n", len(violations))
	for _, v := range violations {
		fmt.Fprintf(b, "  %s\n", frontend.Printable(v.Message))
	}
	return b.Flush()
}

// formatCost hides the noise that adding floats leaves in the last digits of a plan's cost.
func formatCost(cost float64) string {
	const precision = 1e6
	return units.Exact(math.Round(cost*precision) / precision)
}
