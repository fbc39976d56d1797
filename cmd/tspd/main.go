// Tspd is a routing server.
//
//	tspd serve             answer HTTP, with an embedded queue and workers of its own
//	tspd work --bus URL    solve the jobs of a server, on any machine
//
// "tspd help COMMAND" lists a command's flags, and docs/server.md is the reference.
package main

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/internal/frontend"
	"github.com/tsp/tsp/internal/server"
)

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal drains the process and a second ends it. The pause is for wrappers that deliver one signal twice.
	context.AfterFunc(ctx, func() { time.AfterFunc(100*time.Millisecond, restore) })
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// run is the whole program, and returns its exit status: 1 after a failure, and 2 for a mistake in the settings.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := rootCommand()
	root.SetArgs(append([]string{}, args...)) // Cobra takes nil to mean os.Args.
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintln(stderr, "tspd:", frontend.Printable(err.Error()))
	if frontend.IsMisuse(err) {
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
		return 2
	}
	return 1
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use: "tspd", Short: "Serve tours and fleet plans over HTTP", Version: frontend.Version(debug.ReadBuildInfo()),
		SilenceErrors: true, SilenceUsage: true, CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
		Args: cobra.ArbitraryArgs,
		RunE: func(*cobra.Command, []string) error { return frontend.Misuse("want the command serve or work") },
	}
	root.Flags().Bool("version", false, "print the version")
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return frontend.AsMisuse(err) })
	root.AddCommand(
		command("serve", "Answer HTTP requests, and keep jobs", true, `  tspd serve
  TSPD_BUS_TOKEN=secret tspd serve --bus-listen :4222 --slots 0
  TSPD_TOKEN=secret tspd serve --listen :3000 --bus nats://n1,nats://n2,nats://n3`),
		command("work", "Solve the jobs and requests of a server", false, `  TSPD_BUS_TOKEN=secret tspd work --bus nats://server:4222`))
	return root
}

func command(name, short string, isServer bool, example string) *cobra.Command {
	c, level := server.Defaults(isServer), logLevel{}
	cmd := &cobra.Command{
		Use: name, Short: short, Example: example,
		Long: short + ".\n\nEach flag may come from the environment instead: TSPD_BUS_TOKEN stands for --bus-token.",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return frontend.Misuse("unexpected argument %q", args[0])
			}
			if err := fromEnvironment(cmd.Flags()); err != nil {
				return err
			}
			if !cmd.Flags().Changed("data") {
				c.Bus.Data = defaultData()
			}
			defer tuneRuntime(c.Slots)()
			log := slog.New(slog.NewJSONHandler(cmd.ErrOrStderr(), &slog.HandlerOptions{Level: level}))
			return server.Run(cmd.Context(), c, log, func(http, bus net.Addr) { logStart(log, c, http, bus) })
		},
	}
	addFlags(cmd.Flags(), &c)
	cmd.Flags().Var(&level, "log-level", "log from this `LEVEL` up: debug, info, warn or error")
	return cmd
}

func logStart(log *slog.Logger, c server.Config, http, bus net.Addr) {
	log = log.With("slots", c.Slots)
	if http != nil && c.Cert != "" {
		log = log.With("url", "https://"+http.String())
	} else if http != nil {
		log = log.With("url", "http://"+http.String())
	}
	if bus != nil {
		log = log.With("bus", "nats://"+bus.String())
	}
	if c.Bus.URL == "" {
		log = log.With("data", c.Bus.Data)
	}
	log.Info("started")
}
