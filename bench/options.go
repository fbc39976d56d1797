package main

import (
	"cmp"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// options holds the flags. A zero field leaves the choice to each table.
type options struct {
	tsplib    string
	routing   string
	driving   string
	only      []string
	every     int
	seedCount int
	draw      uint64
	method    string
	workers   []int
	patience  int
	shrink    int
	pictures  string
	binary    string
	cache     string
	reuse     bool
	verbose   bool
}

func (o *options) flags() *flag.FlagSet {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	f := flag.NewFlagSet("bench", flag.ContinueOnError)
	f.StringVar(&o.tsplib, "tsplib", os.Getenv("TSPLIB_DIR"), "the `folder` with tsp/, atsp/ and optima.tsv; overrides $TSPLIB_DIR")
	f.StringVar(&o.routing, "routing", os.Getenv("ROUTING_DIR"), "the `folder` with cvrp/, vrptw/ and so on, and best-known.tsv; overrides $ROUTING_DIR")
	f.StringVar(&o.driving, "driving", "", "a `file` with the driving times between 600 stops or more, as tsp matrix writes it")
	f.Func("instances", "run only a table's instances that match these `patterns`, such as pr1002,rl*", func(text string) error {
		o.only = strings.Split(text, ",")
		return nil
	})
	f.Func("every", "of each set of instances, run only the first and every `K`-th after it", func(text string) (err error) {
		o.every, err = parseCount(text)
		return err
	})
	f.Func("seeds", "use the seeds 1 … `N` (default: the table's own)", func(text string) (err error) {
		o.seedCount, err = parseCount(text)
		return err
	})
	f.Uint64Var(&o.draw, "draw", 1, "the `seed` of the generated instances")
	f.StringVar(&o.method, "method", "", "our `pipeline`, in place of the table's own")
	f.Func("workers", "our numbers of workers in a race, as a `list` (default: the table's own)", func(text string) error {
		o.workers = nil
		for field := range strings.SplitSeq(text, ",") {
			count, err := parseCount(field)
			if err != nil {
				return err
			}
			o.workers = append(o.workers, count)
		}
		return nil
	})
	f.Func("cap", "give up on a target after `N` times the peer's time, but not within a second (default: the table's own)", func(text string) (err error) {
		o.patience, err = parseCount(text)
		return err
	})
	f.Func("shrink", "try out a large table, a fleet table or choosing, with its generated sizes and time limits divided by `N`", func(text string) (err error) {
		o.shrink, err = parseCount(text)
		return err
	})
	f.StringVar(&o.pictures, "pictures", "docs", "the `folder` for a table's pictures")
	f.StringVar(&o.binary, "tsp", "", "run this `binary` instead of building cmd/tsp")
	f.StringVar(&o.cache, "cache", filepath.Join(cache, "tsp-bench"), "the `folder` that keeps the peers' results")
	f.BoolVar(&o.reuse, "reuse", false, "take the peers' times from the cache too: quick, but not side by side")
	f.BoolVar(&o.verbose, "v", false, "print each run and each finished row on standard error")
	return f
}

func parseCount(text string) (int, error) {
	count, err := strconv.Atoi(text)
	if err != nil || count < 1 {
		return 0, errors.New("want a whole number, 1 or more")
	}
	return count, nil
}

// seeds returns how many seeds a table runs whose own number is count.
func (o *options) seeds(count int) int {
	if count == 0 {
		return 1
	}
	return cmp.Or(o.seedCount, count)
}

func (o *options) seedsText(count int) string { return plural(o.seeds(count), "seed") }

// shrunk returns a size or a time limit as -shrink changes it.
func shrunk[T int | time.Duration](o *options, full T) T { return max(1, full/T(max(1, o.shrink))) }

// filesText counts the names in a text that the flags select, as in "19 asymmetric files".
func (o *options) filesText(kind, names string) string {
	return plural(len(slices.DeleteFunc(strings.Fields(names), func(name string) bool { return !o.wants(name) })), kind+" file")
}

// sampleText returns the flags that leave instances out, if any.
func (o *options) sampleText() string {
	return strings.Join(slices.Concat(
		noteIf(o.only != nil, "-instances "+strings.Join(o.only, ",")), noteIf(o.every > 1, "-every "+strconv.Itoa(o.every))), " ")
}

// thinned returns the problems that -every leaves.
func (o *options) thinned(problems []*problem) (kept []*problem) {
	for i := 0; i < len(problems); i += max(1, o.every) {
		kept = append(kept, problems[i])
	}
	return kept
}

// wants reports whether the flags let a table run an instance.
func (o *options) wants(name string) bool {
	for _, pattern := range o.only {
		if ok, _ := filepath.Match(pattern, name); ok {
			return true
		}
	}
	return o.only == nil
}
