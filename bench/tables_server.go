package main

// This file has the tables of tspd that are about its jobs, and tables_server_load.go those about its quick answers.

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strconv"
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit/daemon"
)

func serverTables(o *options) []table {
	return []table{faultsTable(o), islandsTable(o), manyWorkersTable(o), throughputTable(o), overloadTable(o), readingTable()}
}

// inLab is a contestant that starts processes of its own, which end with it.
func inLab(name string, measure func(ctx context.Context, t trial, lab *daemon.Lab) (result, error)) contestant {
	return contestant{name, func(ctx context.Context, t trial) (result, error) {
		lab, err := daemon.NewLab(ctx, t.scratch)
		if err != nil {
			return result{}, err
		}
		defer lab.Close()
		return measure(ctx, t, lab)
	}}
}

// trialRow is a row of one run that needs no instance.
func trialRow(c contestant, labels ...string) row {
	return row{labels: labels, instances: named(c.name, func(*bench, *problem) error { return nil }), contestants: []contestant{c}}
}

func faultsTable(o *options) table {
	jobs := shrunk(o, 200)
	faults := func(name, label string, run func(*daemon.Lab, context.Context, int) (daemon.Outcome, error)) row {
		return trialRow(inLab(name, func(ctx context.Context, _ trial, lab *daemon.Lab) (result, error) {
			got, err := run(lab, ctx, jobs)
			return result{extra: map[string]float64{
				"jobs": float64(jobs), "kills": float64(got.Kills), "resumed": float64(got.Resumed), "valid": float64(got.Valid), "written": float64(got.Written),
			}}, err
		}), label)
	}
	return table{
		name: "server-faults", about: "the results of tspd's jobs while processes are killed", labels: []string{"Fault"},
		rows: []row{
			faults("crashes", "the server and three workers are killed and started again", (*daemon.Lab).Crashes),
			faults("cluster", "the node that leads the queue, of three, is killed", (*daemon.Lab).LostNode),
		},
		columns: []column{
			counted("Jobs", "jobs"), counted("SIGKILLs", "kills"), counted("Resumed", "resumed"), counted("Valid results", "valid"), counted("Results ever stored", "written"),
		},
		notes: []string{"The jobs are tours and fleets of 0.4 s. A fifth have two islands, and a quarter need the object store."},
	}
}

func islandsTable(o *options) table {
	var contestants []contestant
	var columns []column
	for _, count := range []int{1, 2, 4, 8} {
		name := plural(count, "island")
		columns = append(columns, averaged(name, formatFinePercent, mean.of(excess).by(name)))
		contestants = append(contestants, inLab(name, func(ctx context.Context, t trial, lab *daemon.Lab) (r result, err error) {
			body, err := os.ReadFile(t.problem.path)
			if err != nil {
				return r, err
			}
			server, err := lab.Serve(ctx, "--slots", "0")
			if err != nil {
				return r, err
			}
			if _, err := lab.Work(ctx, server.Bus, min(count, 2)); err != nil {
				return r, err
			}
			url, err := daemon.Submit(ctx, server.URL, fmt.Sprintf("islands=%d&seed=%d&method=%s", count, t.seed, cmp.Or(o.method, "auto")), "", body)
			if err != nil {
				return r, err
			}
			job, err := daemon.Await(ctx, url)
			if err == nil {
				r.Length, err = measureOurs(t.problem, job.Result)
			}
			return r, err
		}))
	}
	return table{
		name: "server-islands", about: "the excess of a job with 1 to 8 islands", labels: []string{"Instance"},
		rows: eachOf(tspFiles("pcb3038 fnl4461 rl5915")), contestants: contestants, seeds: 1, columns: columns, summary: []summary{meanRow},
		notes: []string{"Each island does the default method's fixed amount of work. There are two workers, and " + o.seedsText(1) + "."},
	}
}

func manyWorkersTable(o *options) table {
	const clients = 16
	jobs := shrunk(o, 5000)
	run := func(workers int) []row {
		return []row{trialRow(inLab(fmt.Sprint("workers", workers), func(ctx context.Context, _ trial, lab *daemon.Lab) (r result, err error) {
			in, err := instance.Generate(instance.Uniform, 8, 1)
			if err != nil {
				return r, err
			}
			body, err := daemon.File(in)
			if err != nil {
				return r, err
			}
			server, err := lab.Serve(ctx, "--slots", "0")
			if err != nil {
				return r, err
			}
			if _, err := lab.Work(ctx, server.Bus, workers); err != nil {
				return r, err
			}
			urls, began := make([]string, jobs), time.Now()
			err = inParallel(ctx, clients, jobs, func(ctx context.Context, i int) (err error) {
				urls[i], err = daemon.Submit(ctx, server.URL, "", "", body)
				return err
			})
			r.extra = map[string]float64{"accepting": float64(jobs) / time.Since(began).Seconds()}
			for left := 1.0; err == nil && left != 0; time.Sleep(50 * time.Millisecond) {
				left, err = metric(ctx, server.URL, "tspd_islands_unfinished")
			}
			r.extra["rate"] = float64(jobs) / time.Since(began).Seconds()
			return r, cmp.Or(err, inParallel(ctx, clients, jobs, func(ctx context.Context, i int) error {
				job, err := daemon.Await(ctx, urls[i])
				if err == nil {
					_, err = daemon.CheckTour(in, job.Result)
				}
				return err
			}))
		}), strconv.Itoa(workers))}
	}
	return table{
		name: "server-workers", about: "the rate of tiny jobs on many workers", labels: []string{"Workers"}, rows: forEach([]int{shrunk(o, 50)}, run),
		columns: []column{number("Accepted a second", threeDigits, mean.of(extra("accepting"))), number("Finished a second", threeDigits, mean.of(extra("rate")))},
		notes:   []string{fmt.Sprintf("%d clients post %d jobs of 8 cities. Each worker is a process, and all share the cores with the server. Every result is checked.", clients, jobs)},
	}
}
