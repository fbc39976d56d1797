package main

import (
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/solve"
)

func init() {
	register("stages", table{"mean excess and time of the basic pipelines, in process", measureStages})
}

func measureStages(ctx context.Context, b *bench) (*sheet, error) {
	methods := []string{"nearest", "greedy", "hilbert", "greedy,2opt", "greedy,oropt", "greedy,lk"}
	if b.method != "" {
		methods = []string{b.method}
	}
	groups := []struct {
		name string
		set  set
	}{
		{"symmetric", tsplib("tsp", "kroA100", "a280", "pcb442", "att532", "rat783", "pr1002", "rl1889", "pr2392", "fl3795", "fnl4461")},
		{"asymmetric", asymmetricFiles},
	}
	header := []string{"Pipeline"}
	var columns [][]*problem
	for _, g := range groups {
		problems, err := g.set(b)
		if err != nil {
			return nil, err
		}
		if len(problems) > 0 {
			columns = append(columns, problems)
			header = append(header, "Excess, "+plural(len(problems), g.name+" file"), "Time")
		}
	}
	if columns == nil {
		return nil, errNoInstances
	}

	s := b.newSheet(header...)
	for _, method := range methods {
		pipeline, err := solve.Parse(method)
		if err != nil {
			return nil, err
		}
		row := []string{"`" + method + "`"}
		for _, problems := range columns {
			var meanExcess, meanSeconds float64
			for _, p := range problems {
				r, err := timeConstructor(ctx, p, pipeline)
				if err != nil {
					return nil, fmt.Errorf("%s on %s: %w", method, p.name, err)
				}
				b.logRun(p, method, 0, r)
				meanExcess += excess(r.Length, p.optimum) / float64(len(problems))
				meanSeconds += r.Seconds / float64(len(problems))
			}
			row = append(row, formatPercent(meanExcess), formatSeconds(meanSeconds))
		}
		s.add(row...)
	}
	s.note("Means over the files, of one run with default settings. Times include set-up, but not reading the file.")
	s.note("Without coordinates, `hilbert` is `nearest`.")
	return s, nil
}

// timeConstructor runs c in this process, on an instance with no set-up done.
func timeConstructor(ctx context.Context, p *problem, c tsp.Constructor) (r result, err error) {
	in, err := p.load()
	if err != nil {
		return r, err
	}
	runtime.GC()
	began := time.Now()
	tour, err := c.Construct(ctx, in)
	r.Seconds = time.Since(began).Seconds()
	if err == nil {
		err = ctx.Err() // an interrupted search still returns a tour
	}
	if err != nil {
		return r, err
	}
	r.Length, err = p.measure(tour)
	return r, err
}
