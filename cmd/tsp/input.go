package main

import (
	"io"
	"math"
	"os"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/tspio"
)

const (
	stdinPath = "-"
	stdinName = "stdin"
)

// readInputs reads a problem and, unless tourPath is empty, a route through it.
// It prints the problem's warnings.
func readInputs(cmd *cobra.Command, path, tourPath string) (*tspio.Problem, tspio.SavedRoute, error) {
	return readWithDetails(cmd, path, tourPath, false, noDetails)
}

func noDetails(int) bool { return false }

// readWithDetails is readInputs, and keeps the problem's other columns if they are
// needed for its number of cities. Fewer cities must not need them less. If the problem
// is to be put on roads, --cost is about the engine's table and not about the file.
func readWithDetails(cmd *cobra.Command, path, tourPath string, onRoads bool, needed func(cities int) bool) (*tspio.Problem, tspio.SavedRoute, error) {
	if path == stdinPath && tourPath == stdinPath {
		return nil, tspio.SavedRoute{}, frontend.Misuse("the problem and the tour cannot both come from standard input")
	}
	options, err := frontend.ReadOptions(cmd.Flags())
	if err != nil {
		return nil, tspio.SavedRoute{}, err
	}
	if onRoads {
		options.Cost = ""
	}
	// The columns take time and memory. In doubt a file is read without them first, which
	// a stream cannot be.
	options.Details = needed(math.MaxInt) || !isRegular(path) && needed(1)
	problem, err := read(cmd, path, options.Read, options.ReadFile)
	if err == nil && !options.Details && needed(problem.Instance.Len()) {
		options.Details = true
		problem, err = options.ReadFile(path)
	}
	if err != nil {
		return nil, tspio.SavedRoute{}, frontend.AdviseFlag(err)
	}
	for _, doubt := range problem.Warnings {
		warn(cmd, "%s", doubt)
	}
	if tourPath == "" {
		return problem, tspio.SavedRoute{}, nil
	}
	saved, err := read(cmd, tourPath,
		func(r io.Reader, name string) (tspio.SavedRoute, error) { return tspio.ReadRoute(r, name, problem) },
		func(path string) (tspio.SavedRoute, error) { return tspio.ReadRouteFile(path, problem) })
	return problem, saved, err
}

// read parses a file or standard input. Ctrl-C gives up only on what could block for
// ever, so that it can still end in a route.
func read[T any](cmd *cobra.Command, path string,
	fromStream func(io.Reader, string) (T, error), fromFile func(string) (T, error),
) (T, error) {
	if isRegular(path) {
		return fromFile(path)
	}
	stdin := cmd.InOrStdin()
	return interruptible(cmd.Context(), func() (T, error) {
		if path == stdinPath {
			return fromStream(stdin, stdinName)
		}
		return fromFile(path)
	})
}

// isRegular reports whether path is a file, and not standard input, a pipe or a device.
func isRegular(path string) bool {
	info, err := os.Stat(path)
	return path != stdinPath && err == nil && info.Mode().IsRegular()
}

func displayName(path string) string {
	if path == stdinPath {
		return stdinName
	}
	return path
}
