// Bench prints the Markdown tables of the docs.
//
//	go run ./bench [flags] TABLE...
//
// Without a table it lists the tables and the flags. It builds cmd/tsp, finds
// peers on PATH, and measures every tour itself. A table whose peer is missing
// shows our side alone. Time on a quiet machine.
//
// To add a table, add a file like table_linkern.go, which calls register.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"runtime"
	"slices"
)

// A table is one that the command can print.
type table struct {
	about   string
	measure func(ctx context.Context, b *bench) (*sheet, error)
}

var tables = map[string]table{}

// register adds a table. Each table's file calls it from init.
func register(name string, t table) { tables[name] = t }

// A bench is what the tables of one run share.
type bench struct {
	options
	scratch string    // a temporary folder
	log     io.Writer // gets a line for each run and each row
}

var errUsage = errors.New("bad usage")

func main() {
	serveAsLauncher()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := execute(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	switch {
	case err == nil, errors.Is(err, flag.ErrHelp):
	case errors.Is(err, errUsage):
		os.Exit(2)
	default:
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func execute(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	b := &bench{log: io.Discard}
	names, err := parseArgs(&b.options, args, stderr)
	if err != nil {
		return err
	}
	if b.verbose {
		b.log = stderr
	}
	if b.scratch, err = os.MkdirTemp("", "tsp-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)

	for _, name := range names {
		s, err := tables[name].measure(ctx, b)
		if err != nil {
			return fmt.Errorf("table %s: %w", name, err)
		}
		if b.shrink > 1 {
			s.note("**A trial, with -shrink %d.**", b.shrink)
		}
		s.note("Measured with %s on %s/%s, %d cores.", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
		if _, err := fmt.Fprintf(stdout, "### %s\n\n%s\n", name, s.markdown()); err != nil {
			return err
		}
	}
	return nil
}

// parseArgs fills in the options and returns the tables to print. It explains
// bad usage on stderr.
func parseArgs(o *options, args []string, stderr io.Writer) ([]string, error) {
	flags := o.flags()
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, "Usage: go run ./bench [flags] TABLE...\n\nTables:\n")
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			fmt.Fprintf(stderr, "  %-23s%s\n", name, tables[name].about)
		}
		fmt.Fprint(stderr, "\nFlags:\n")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err != nil {
		return nil, errors.Join(errUsage, err)
	}
	if flags.NArg() == 0 {
		flags.Usage()
		return nil, errUsage
	}
	for _, name := range flags.Args() {
		if _, ok := tables[name]; !ok {
			fmt.Fprintf(stderr, "there is no table %q\n", name)
			flags.Usage()
			return nil, errUsage
		}
	}
	return flags.Args(), nil
}
