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
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspplot"
)

func init() {
	register("choosing", table{"excess and time of every stage, symmetric and asymmetric, with two pictures", measureChoosing})
}

// cutOff ends a stage whose defaults are meant for far fewer cities.
const cutOff = 3 * time.Second

// A contender is a stage, as a pipeline that can run alone.
type contender struct{ label, method string }

// contenders returns every stage with its defaults, and the open-ended ones with each limit too.
func contenders(limits ...time.Duration) []contender {
	var all []contender
	for _, s := range solve.Stages() {
		method := s.Name
		if !s.Constructs {
			method = "greedy," + method
		}
		all = append(all, contender{s.Name, method})
		if slices.ContainsFunc(s.Parameters, func(p solve.Parameter) bool { return p.Name == "timelimit" }) {
			for _, limit := range limits {
				all = append(all, contender{fmt.Sprint(s.Name, " ", limit), fmt.Sprint(method, ":timelimit=", limit)})
			}
		}
	}
	return all
}

// A field is the results of the contenders on one problem.
type field struct {
	kind    string
	problem *problem
	results map[contender]result // without those that refuse so many cities
	best    float64
}

func measureChoosing(ctx context.Context, b *bench) (*sheet, error) {
	all := contenders(shrunk(b, 100*time.Millisecond), shrunk(b, time.Second))
	header := []string{"Pipeline"}
	var fields []field
	for _, kind := range []struct {
		name string
		set  set
	}{
		{"symmetric", generated([]family{uniform}, shrunk(b, 1000))},
		{"asymmetric", generated([]family{road}, shrunk(b, 500))},
	} {
		problems, err := kind.set(b)
		if err != nil {
			return nil, err
		}
		for _, p := range problems {
			f := field{kind: kind.name, problem: p}
			if err := f.run(ctx, b, all); err != nil {
				return nil, err
			}
			if err := f.chart(all).WriteFile(filepath.Join(b.pictures, "choosing-"+f.kind+".png")); err != nil {
				return nil, err
			}
			fields, header = append(fields, f), append(header, "Excess, "+p.name, "Time")
		}
	}
	if fields == nil {
		return nil, errNoInstances
	}

	s := b.newSheet(header...)
	var refusing []string
	for _, c := range all {
		row, ran := []string{"`" + c.method + "`"}, false
		for _, f := range fields {
			if r, ok := f.results[c]; ok {
				row, ran = append(row, formatPercent(excess(r.Length, f.best)), formatMilliseconds(r.Seconds)+remark(r)), true
			} else {
				row = append(row, "too large", "")
			}
		}
		if ran {
			s.add(row...)
		} else {
			refusing = append(refusing, row[0])
		}
	}
	s.note("One run each, with default parameters. Excess is over the best tour in its column. Times include set-up, but not reading the file.")
	s.note("A stage that has not ended after %s is cut off, and gives its best tour so far.", formatSeconds(cutOff.Seconds()))
	s.note("Without coordinates, `hilbert` is `nearest`.")
	if refusing != nil {
		s.note("These instances are too large for %s.", strings.Join(refusing, ", "))
	}
	return s, nil
}

func (f *field) run(ctx context.Context, b *bench, all []contender) error {
	f.results, f.best = make(map[contender]result), math.Inf(1)
	for _, c := range all {
		pipeline, err := solve.Parse(c.method)
		if err != nil {
			return err
		}
		r, err := timeConstructor(ctx, f.problem, cutShort(pipeline))
		if errors.Is(err, tsp.ErrTooLarge) {
			continue
		}
		if err != nil {
			return fmt.Errorf("%s on %s: %w", c.method, f.problem.name, err)
		}
		b.logRun(f.problem, c.method, 0, r)
		f.results[c], f.best = r, min(f.best, r.Length)
	}
	return nil
}

// cutShort cancels c after cutOff. A deadline would make a stage plan for it.
func cutShort(c tsp.Constructor) tsp.Constructor {
	return tsp.ConstructorFunc(func(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		defer time.AfterFunc(cutOff, cancel).Stop()
		return c.Construct(ctx, in)
	})
}

// remark tells if a run was cut off.
func remark(r result) string {
	if r.Seconds >= cutOff.Seconds() {
		return " (cut off)"
	}
	return ""
}

func (f *field) chart(all []contender) tspplot.Chart {
	chart := tspplot.Chart{Title: fmt.Sprintf("Every stage on %s costs (%s); improvers start from greedy", f.kind, f.problem.name), Reference: f.best, Results: true}
	for _, c := range all {
		if r, ok := f.results[c]; ok {
			sample := tspplot.Sample{Elapsed: time.Duration(r.Seconds * float64(time.Second)), Length: r.Length}
			chart.Series = append(chart.Series, &tspplot.Series{Name: c.label + remark(r), Samples: []tspplot.Sample{sample}})
		}
	}
	return chart
}
