package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/localsearch"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspplot"
)

// stageTables declares the tables that compare the library's own methods, in process.
func stageTables(o *options) []table {
	const symmetricNames = "kroA100 a280 pcb442 att532 rat783 pr1002 rl1889 pr2392 fl3795 fnl4461"
	basic := []string{"nearest", "greedy", "hilbert", "greedy,2opt", "greedy,oropt", "greedy,lk"}
	if o.method != "" {
		basic = []string{o.method}
	}
	directed := func(name string, wrap func(tsp.Improver) tsp.Improver) row {
		return row{labels: []string{name}, instances: atspFiles(asymmetricNames), contestants: []contestant{seeded(name, func(_ int, seed uint64) tsp.Constructor {
			return tsp.Chain(construct.Greedy{}, wrap(localsearch.LinKernighan{TimeLimit: 100 * time.Millisecond, Seed: seed, Workers: 1}))
		})}}
	}
	kicks := func(name, start string) contestant {
		return seeded(name, func(n int, _ uint64) tsp.Constructor {
			return pipeline(fmt.Sprintf("%s,lk:kicks=%d:workers=1", start, n))
		})
	}
	parts := []contestant{
		kicks("`lk`, n kicks", "greedy"), kicks("`gks`, then those", "gks"),
		value("`eax`, 12 members", pipeline("eax:population=12:workers=1")),
		value("30 members", pipeline("eax:population=30:workers=1")),
		value("100 members", pipeline("eax:population=100:workers=1")),
	}
	return []table{{
		name: "stages", about: "mean excess and time of the basic pipelines, in process",
		labels: []string{"Pipeline"},
		rows: forEach(basic, func(text string) []row {
			return []row{{labels: []string{"`" + text + "`"}, instances: joined(tspFiles(symmetricNames), atspFiles(asymmetricNames)), contestants: []contestant{method(text)}}}
		}),
		columns: []column{
			optional("Excess, "+o.filesText("symmetric", symmetricNames), formatPercent, mean.of(excess).on("symmetric")),
			optional("Time", formatSeconds, mean.of(seconds).on("symmetric")),
			optional("Excess, "+o.filesText("asymmetric", asymmetricNames), formatPercent, mean.of(excess).on("asymmetric")),
			optional("Time", formatSeconds, mean.of(seconds).on("asymmetric")),
		},
		notes: []string{"Means over the files, of one run with default settings. Times include set-up, but not reading the file.", hilbertNote},
	}, {
		name: "rules", about: "the parts of the default method side by side, by size and symmetry",
		labels:      []string{"Instance"},
		rows:        eachOf(joined(uniform.files(200, 2000, 10_000), clustered.files(2000), road.files(200, 1000))),
		contestants: parts,
		columns: forEach(parts, func(c contestant) []column {
			return []column{text(c.name, func(v view) string {
				s := v.by(c.name).last()
				return formatPercent(excessOver(s.Length, least.of(length)(v))) + " in " + formatSeconds(s.Seconds)
			})}
		}),
		notes: []string{"The excess over the row's shortest tour, and the time: one run on one worker, in process, set-up included."},
	}, {
		name: "doubled", about: "Lin-Kernighan on asymmetric costs: direct, and on doubled cities",
		labels: []string{"Search"},
		rows: []row{
			directed("moves that keep direction", func(im tsp.Improver) tsp.Improver { return im }),
			directed("symmetric moves on doubled cities", onDoubledCities),
		},
		seeds:   3,
		columns: []column{number("Mean excess", formatPercent, mean.of(excess)), text("Optimal runs", optimalRuns)},
		notes:   []string{o.filesText("asymmetric", asymmetricNames) + ", " + o.seedsText(3) + ", 0.1 s on one worker from the greedy tour."},
	}, choosingTable(o)}
}

const hilbertNote = "Without coordinates, `hilbert` is `nearest`."

// cutOff ends a stage whose defaults are meant for far fewer cities.
const cutOff = 3 * time.Second

// choosingTable has every stage with its defaults, and the open-ended ones with two limits too.
func choosingTable(o *options) table {
	points, stops := shrunk(o, 1000), shrunk(o, 500)
	names := []string{fmt.Sprint(uniform.name, points), fmt.Sprint(road.name, stops)}
	var rows []row
	add := func(name, text string) {
		rows = append(rows, row{labels: []string{"`" + text + "`"}, instances: joined(uniform.files(points), road.files(stops)), contestants: []contestant{value(name, cutShort(pipeline(text)))}})
	}
	for _, s := range solve.Stages() {
		text := s.Name
		if !s.Constructs {
			text = "greedy," + text
		}
		add(s.Name, text)
		for _, limit := range []time.Duration{shrunk(o, 100*time.Millisecond), shrunk(o, time.Second)} {
			if slices.ContainsFunc(s.Parameters, func(p solve.Parameter) bool { return p.Name == "timelimit" }) {
				add(fmt.Sprint(s.Name, " ", limit), fmt.Sprint(text, ":timelimit=", limit))
			}
		}
	}
	return table{
		name: "choosing", about: "excess and time of every stage, symmetric and asymmetric, with two pictures",
		labels: []string{"Pipeline"}, rows: rows,
		columns: forEach(slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !o.wants(name) }), func(name string) []column {
			times := number("Time", formatMilliseconds, mean.of(seconds).on(name))
			times.text = func(v view) string { return cutOffRemark(times.value(v)) }
			return []column{text("Excess, "+name, func(v view) string {
				if v = v.on(name); v.empty() {
					return "too large"
				}
				return formatPercent(excessOver(v.last().Length, least.of(length)(v.whole().on(name))))
			}), times}
		}),
		notes: []string{
			"One run each, with default parameters. Excess is over the best tour in its column. Times include set-up, but not reading the file.",
			"A stage that has not ended after " + formatSeconds(cutOff.Seconds()) + " is cut off, and gives its best tour so far.",
			hilbertNote,
		},
		finish: func(all view) ([]string, error) {
			refusing := forEach(rows, func(r row) []string { return noteIf(all.by(r.contestants[0].name).empty(), r.labels[0]) })
			return noteIf(refusing != nil, "These instances are too large for "+strings.Join(refusing, ", ")+"."),
				errors.Join(drawStages(o.pictures, "symmetric", all.on(names[0])), drawStages(o.pictures, "asymmetric", all.on(names[1])))
		},
	}
}

// cutShort cancels c after cutOff, since a deadline would make a stage plan for it.
// It skips an instance that is too large for c.
func cutShort(c tsp.Constructor) tsp.Constructor {
	return tsp.ConstructorFunc(func(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		defer time.AfterFunc(cutOff, cancel).Stop()
		tour, err := c.Construct(ctx, in)
		if errors.Is(err, tsp.ErrTooLarge) {
			return nil, errSkip
		}
		return tour, err
	})
}

func cutOffRemark(seconds float64) string {
	if seconds >= cutOff.Seconds() {
		return " (cut off)"
	}
	return ""
}

// drawStages writes the picture of the runs on one instance, if there are any.
func drawStages(folder, kind string, v view) error {
	if v.empty() {
		return nil
	}
	title := fmt.Sprintf("Every stage on %s costs (%s); improvers start from greedy", kind, v.last().problem.name)
	chart := tspplot.Chart{Title: title, Reference: least.of(length)(v), Results: true}
	for _, s := range v.runs {
		point := tspplot.Sample{Elapsed: time.Duration(s.Seconds * float64(time.Second)), Length: s.Length}
		chart.Series = append(chart.Series, &tspplot.Series{Name: s.contestant + cutOffRemark(s.Seconds), Samples: []tspplot.Sample{point}})
	}
	return chart.WriteFile(filepath.Join(folder, "choosing-"+kind+".png"))
}

// onDoubledCities runs an improver on a symmetric instance in which each city has
// an entrance and an exit. A toll on every other edge keeps the two together.
func onDoubledCities(im tsp.Improver) tsp.Improver {
	return tsp.ImproverFunc(func(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
		n, toll := in.Len(), tsp.Length(in, start)+1
		doubled, err := instance.NewMatrixFunc(2*n, func(a, b int) float64 {
			switch entrance, exit := min(a, b), max(a, b); {
			case entrance >= n || exit < n:
				return math.Inf(1)
			case exit == entrance+n:
				return 0
			default:
				return toll + in.Cost(exit-n, entrance)
			}
		})
		if err != nil {
			return nil, err
		}
		var tour tsp.Order
		for _, city := range tsp.OrderOf(start) {
			tour = append(tour, city, city+n)
		}
		if tour, err = im.Improve(ctx, doubled, tour); err != nil {
			return nil, err
		}
		step := 2
		if tour[1] != tour[0]+n {
			step = 2*n - 2
		}
		order := make(tsp.Order, n)
		for i := range order {
			order[i] = tour[i*step%(2*n)]
		}
		return order, nil
	})
}
