package main

import (
	"os"
	"slices"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/tspio"
)

func convertCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "convert FILE OUT",
		Short: "Write a problem as TSPLIB, for other solvers",
		Long: `Write the problem in FILE to OUT, a .tsp or .atsp file, in the form that LKH and
Concorde read rightly: scaled whole costs, and a stand-in for forbidden arcs.
The file's COMMENT gives the scale and the stand-in. The stops keep their order,
so "tsp length FILE TOURFILE" measures the other solver's tour in the true costs.
"-" is standard input or output.`,
		Example: "  tsp convert stops.csv stops.tsp",
		Args:    operands("FILE", "OUT"),
		RunE: func(cmd *cobra.Command, args []string) error {
			path, out := args[0], args[1]
			if err := checkConvert(path, out); err != nil {
				return err
			}
			problem, _, err := readInputs(cmd, path, "")
			if err != nil {
				return err
			}
			options := tspio.WriteOptions{WholeCosts: true, Warn: func(text string) { warn(cmd, "%s", text) }}
			_, err = interruptible(cmd.Context(), func() (struct{}, error) {
				if out == stdinPath {
					return struct{}{}, options.Write(cmd.OutOrStdout(), problem)
				}
				return struct{}{}, options.WriteFile(out, problem)
			})
			return err
		},
	}
}

// checkConvert refuses an OUT that promises another format, or would replace the problem.
func checkConvert(path, out string) error {
	source, _ := os.Stat(path)
	target, _ := os.Stat(out)
	switch {
	case out == "":
		return frontend.Misuse("OUT is empty")
	case !slices.Contains([]string{".tsp", ".atsp", ".txt", ""}, routefile.Extension(out)):
		return frontend.Misuse("OUT is written as TSPLIB, so want a name that ends in .tsp or .atsp, not %q", out)
	case os.SameFile(source, target) && source.Mode().IsRegular():
		return frontend.Misuse("OUT would replace the problem, %q", path)
	}
	return nil
}
