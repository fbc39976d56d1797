// Bench prints the Markdown tables of the docs.
//
//	go run ./bench [flags] TABLE...
//
// Without a table it lists the tables and the flags. It builds cmd/tsp, finds
// peers on PATH, and measures every tour and plan itself. A table whose peer is
// missing shows our side alone. Time on a quiet machine.
//
// A table is a value of type table, in one of the lists that allTables joins. It
// declares rows of instances, contestants and columns, and bench.measure runs it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"sync"
)

// allTables declares the tables, as the flags change them.
func allTables(o *options) []table {
	return slices.Concat(peerTables(o), qualityTables(o), proofTables(o), scaleTables(o), stageTables(o), searchTables(), serviceTables(o), serverTables(o),
		constructionTables(o), efdraTables(o), rankTables(o), belpermTables(o), fleetTables(o))
}

// A bench is what the tables of one run share.
type bench struct {
	options
	scratch  string    // a temporary folder
	log      io.Writer // gets a line for each run and each row
	logging  sync.Mutex
	problems map[string]*problem // those of the table that is running, by name
	cleanUp  func() error        // ends what that table has started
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
	tables, err := parseArgs(&b.options, args, stderr)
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

	for _, t := range tables {
		s, err := b.measure(ctx, t)
		if err != nil {
			return fmt.Errorf("table %s: %w", t.name, err)
		}
		if sample := b.sampleText(); sample != "" {
			s.note("A sample, with `%s`.", sample)
		}
		if b.shrink > 1 {
			s.note("**A trial, with -shrink %d.**", b.shrink)
		}
		s.note("Measured with %s on %s/%s, %d cores.", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
		if _, err := fmt.Fprintf(stdout, "### %s\n\n%s\n", t.name, s.markdown()); err != nil {
			return err
		}
	}
	return nil
}

// parseArgs fills in the options and returns the tables to print. It explains
// bad usage on stderr.
func parseArgs(o *options, args []string, stderr io.Writer) (tables []table, err error) {
	flags := o.flags()
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, "Usage: go run ./bench [flags] TABLE...\n\nTables:\n")
		for _, t := range allTables(o) {
			fmt.Fprintf(stderr, "  %-23s%s\n", t.name, t.about)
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
		all := allTables(o)
		at := slices.IndexFunc(all, func(t table) bool { return t.name == name })
		if at < 0 {
			fmt.Fprintf(stderr, "there is no table %q\n", name)
			flags.Usage()
			return nil, errUsage
		}
		tables = append(tables, all[at])
	}
	return tables, nil
}
