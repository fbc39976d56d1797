package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/core/parallel"
)

// A table declares what to run and what to show. On each instance of each row,
// the contestants take turns with each seed. The columns then sum up a row's runs.
type table struct {
	name, about string
	labels      []string // the titles of the columns that name a row
	rows        []row
	contestants []contestant
	seeds       int // -seeds overrides it; 0 is always a single run
	schedule    schedule
	columns     []column
	summary     []summary
	notes       []string

	// finish, if set, sees all the runs. It may check them, and add notes.
	finish func(all view) (notes []string, err error)
}

// A row is some instances whose runs are summed up together. With nil labels it
// stands for one row for each instance, and without instances it is only text.
type row struct {
	labels      []string
	instances   set
	contestants []contestant // in place of the table's
	seeds       int          // in place of the table's
	reference   contestant   // if set, its length serves as each instance's optimum

	problems []*problem // those of the instances that the flags select
}

// eachOf returns a row for each instance of a set.
func eachOf(instances set) []row { return []row{{instances: instances}} }

// A schedule is an order for a table's runs.
type schedule int

const (
	rowByRow   schedule = iota
	seedBySeed          // the rows take turns, so that a change in the machine's speed hits all
	onAllCores          // for a table that shows no times; no trial sees earlier ones
	inPairs             // as rowByRow, but two trials of one core each run at the same time
)

var errNoInstances = errors.New("none of its instances matches -instances")

// measure runs a table.
func (b *bench) measure(ctx context.Context, t table) (_ sheet, err error) {
	b.problems, b.cleanUp = make(map[string]*problem), func() error { return nil }
	defer func() { err = errors.Join(err, b.cleanUp()) }()
	rows, err := b.selectRows(ctx, t.rows)
	if err != nil {
		return sheet{}, err
	}
	trials := b.plan(t, rows)
	if len(trials) == 0 {
		return sheet{}, errNoInstances
	}
	atOnce := 1
	if t.schedule == inPairs {
		atOnce = 2
		if _, err := b.ourCommand(ctx); err != nil { // or the compiler would share the cores with a peer
			return sheet{}, err
		}
	}
	var runs []sample
	fmt.Fprintf(b.log, "| %s |\n", strings.Join(t.header(), " | "))
	if t.schedule == onAllCores {
		runs, err = runAtOnce(ctx, trials, 0)
	} else {
		runs, err = runInTurn(ctx, trials, atOnce, func(row int, runs []sample) {
			// A run that is cut off still tells something.
			fmt.Fprintf(b.log, "| %s |\n", strings.Join(t.cells(rows[row], view{runs, runs}.inRow(row)), " | "))
		})
	}
	if err != nil {
		return sheet{}, err
	}
	return t.sheet(rows, view{runs, runs})
}

// selectRows returns the rows that the flags leave, with their problems.
func (b *bench) selectRows(ctx context.Context, declared []row) (rows []row, err error) {
	for _, r := range declared {
		if r.instances == nil {
			rows = append(rows, r)
			continue
		}
		if r.problems, err = r.instances(b); err != nil {
			return nil, err
		}
		r.problems = b.thinned(r.problems)
		for _, p := range r.problems {
			if r.reference.measure != nil && p.optimum == 0 {
				best, err := trial{bench: b, problem: p, contestant: r.reference}.run(ctx)
				if err != nil {
					return nil, err
				}
				p.optimum, p.reference, p.instance = best.Length, r.reference.name, nil
			}
			if r.labels == nil {
				rows = append(rows, row{labels: []string{p.name}, contestants: r.contestants, seeds: r.seeds, problems: []*problem{p}})
			}
		}
		if r.labels != nil && len(r.problems) > 0 {
			rows = append(rows, r)
		}
	}
	return rows, nil
}

// plan returns a table's trials in the order of its schedule.
func (b *bench) plan(t table, rows []row) (trials []trial) {
	for i, r := range rows {
		if r.contestants == nil {
			r.contestants = t.contestants
		}
		for _, p := range r.problems {
			for seed := range b.seeds(cmp.Or(r.seeds, t.seeds)) {
				for _, c := range r.contestants {
					trials = append(trials, trial{bench: b, row: i, problem: p, contestant: c, seed: seed + 1, untimed: t.schedule == onAllCores})
				}
			}
		}
	}
	if t.schedule == seedBySeed {
		slices.SortStableFunc(trials, func(a, b trial) int { return a.seed - b.seed })
	}
	return trials
}

// runInTurn runs so many trials at once, then the next so many, and tells when it leaves a row.
func runInTurn(ctx context.Context, trials []trial, atOnce int, leave func(row int, runs []sample)) (runs []sample, err error) {
	for len(trials) > 0 {
		turn := trials[:min(atOnce, len(trials))]
		for i, t := range turn {
			turn[i].earlier = view{runs, runs}.where(func(s sample) bool { return s.row == t.row && s.problem == t.problem })
		}
		made, err := runAtOnce(ctx, turn, len(turn))
		if err != nil {
			return nil, err
		}
		runs = append(runs, made...)
		for _, t := range turn {
			trials = trials[1:]
			if len(trials) == 0 || trials[0].problem != t.problem {
				t.problem.instance = nil // or the heap grows from run to run, and the collector runs less
			}
			if len(trials) == 0 || trials[0].row != t.row {
				leave(t.row, runs)
			}
		}
	}
	return runs, nil
}

func runAtOnce(ctx context.Context, trials []trial, goroutines int) ([]sample, error) {
	runs := make([]sample, len(trials))
	err := inParallel(ctx, goroutines, len(trials), func(ctx context.Context, i int) (err error) {
		if runs[i], err = trials[i].run(ctx); errors.Is(err, errSkip) {
			return nil
		}
		return err
	})
	return slices.DeleteFunc(runs, func(s sample) bool { return s.problem == nil }), err
}

// inParallel does the tasks 0 … n-1 on so many goroutines, or with 0 on every core.
func inParallel(ctx context.Context, goroutines, n int, do func(ctx context.Context, task int) error) error {
	err := parallel.For(ctx, goroutines, n, func(ctx context.Context, _, task int) error { return do(ctx, task) })
	return cmp.Or(err, ctx.Err())
}
