package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"
)

const (
	exitDone    = 0
	exitFailed  = 1 // bad input or no tour
	exitMisused = 2
)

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
	fmt.Fprintln(stderr, "tsp:", frontend.Printable(err.Error()))
	if frontend.IsMisuse(err) {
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
		Version:           frontend.Version(debug.ReadBuildInfo()),
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		Args:              cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return unknownCommand(cmd, args[0])
			}
			fmt.Fprintln(cmd.ErrOrStderr(), cmd.UsageString())
			return frontend.Misuse("a command is needed")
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

// operands checks that a command has one argument for each name.
func operands(names ...string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return frontend.Misuse("%s is missing", names[len(args)])
		case len(args) > len(names):
			return frontend.Misuse("unexpected argument %q", args[len(names)])
		}
		return nil
	}
}

// withReadFlags gives a command the flags that say how to understand a file.
func withReadFlags(cmd *cobra.Command) *cobra.Command {
	frontend.AddReadFlags(cmd.Flags())
	return cmd
}
