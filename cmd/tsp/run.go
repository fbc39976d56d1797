package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"
)

const (
	exitDone    = 0
	exitFailed  = 1 // bad input or no tour
	exitMisused = 2
)

// A usageError is a mistake in the command line, as opposed to one in a file.
type usageError struct{ error }

func misuse(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// run is the whole program, and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := rootCommand(time.Now())
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	cmd, err := root.ExecuteContextC(withWarnings(ctx))
	if err == nil {
		return exitDone
	}
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted before there was a result")
	}
	fmt.Fprintln(stderr, "tsp:", printable(err.Error()))
	if errors.As(err, new(usageError)) {
		if cmd.Name() == "help" {
			cmd = root
		}
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitMisused
	}
	return exitFailed
}

func rootCommand(began time.Time) *cobra.Command {
	root := &cobra.Command{
		Use:               "tsp",
		Short:             "Solve travelling salesman problems, symmetric and asymmetric",
		Version:           version(debug.ReadBuildInfo()),
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		Args:              cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return unknownCommand(cmd, args[0])
			}
			fmt.Fprintln(cmd.ErrOrStderr(), cmd.UsageString())
			return misuse("a command is needed")
		},
	}
	root.Flags().Bool("version", false, "print the version") // cobra's own would take -v too
	root.SetFlagErrorFunc(explainFlagError)
	root.SetHelpCommand(helpCommand())
	root.AddCommand(demoCommand(began), withReadFlags(solveCommand(began)), withReadFlags(routeCommand(began)),
		withReadFlags(checkCommand()), withReadFlags(lengthCommand()),
		withReadFlags(boundCommand()), withReadFlags(matrixCommand()), withReadFlags(convertCommand()), generateCommand(), methodsCommand())
	return root
}

// version returns the module's version, as the go command recorded it.
func version(build *debug.BuildInfo, ok bool) string {
	if !ok || build.Main.Version == "" {
		return "(unknown)"
	}
	return build.Main.Version
}

// operands checks that a command has one argument for each name.
func operands(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return misuse("%s is missing", names[len(args)])
		case len(args) > len(names):
			return misuse("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}
