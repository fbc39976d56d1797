package main

import (
	"cmp"
	"errors"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// fleetFlags say how "tsp route" and "tsp check" understand their FILE.
type fleetFlags struct {
	frontend.FleetFlags
	roads roadFlags
}

func (f *fleetFlags) addTo(cmd *cobra.Command) {
	f.AddTo(cmd.Flags())
	f.roads.addTo(cmd)
}

// readFor reads a routing problem for a command that writes a plan, and prints its warnings. It refuses
// the files that could not be written. The plan's path is only checked.
func (f *fleetFlags) readFor(cmd *cobra.Command, files outFlags, path, planPath string) (*vrpio.File, error) {
	if err := files.checkPaths(cmd, path); err != nil {
		return nil, err
	}
	if path == stdinPath && planPath == stdinPath {
		return nil, frontend.Misuse("the problem and the plan cannot both come from standard input")
	}
	options, err := f.Options(cmd.Flags(), f.roads.given())
	if err := cmp.Or(f.roads.check(cmd), err); err != nil {
		return nil, err
	}
	if f.roads.given() {
		options.Roads = f.travel(cmd, files)
	}
	file, err := read(cmd, path, options.Read, options.ReadFile)
	if err != nil {
		return nil, blameFlags(frontend.AdviseFlag(err))
	}
	for _, doubt := range file.Warnings {
		warn(cmd, "%s", doubt)
	}
	if f.roads.tables > 0 {
		return file, nil // The formats were checked before the tables were fetched.
	}
	if f.roads.given() {
		warn(cmd, "the request has its own matrices, so --roads gives no travel times")
	}
	return file, blameFlags(files.checkPlanFormats(file))
}

func readPlan(cmd *cobra.Command, file *vrpio.File, path string) (vrp.Plan, error) {
	return read(cmd, path, file.ReadPlan, file.ReadPlanFile)
}

// blameFlags makes the error of an option that does not suit a file a mistake in the command line.
func blameFlags(err error) error {
	if errors.Is(err, tsp.ErrInvalidParameter) {
		return frontend.AsMisuse(err)
	}
	return err
}
