package main

import (
	"io"
	"os"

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
	if path == stdinPath && tourPath == stdinPath {
		return nil, tspio.SavedRoute{}, misuse("the problem and the tour cannot both come from standard input")
	}
	options, err := readOptions(cmd)
	if err != nil {
		return nil, tspio.SavedRoute{}, err
	}
	problem, err := read(cmd, path, options.Read, options.ReadFile)
	if err != nil {
		return nil, tspio.SavedRoute{}, adviseFlag(err)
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
	if info, err := os.Stat(path); path != stdinPath && err == nil && info.Mode().IsRegular() {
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

func displayName(path string) string {
	if path == stdinPath {
		return stdinName
	}
	return path
}
