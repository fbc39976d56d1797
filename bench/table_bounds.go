package main

import (
	"context"
	"fmt"
	"slices"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/bound"
)

func init() {
	register("bounds", table{"the lower bounds as a share of the optimum, on TSPLIB up to 3,000 cities", measureBounds})
}

// A lowerBound is a function of package bound.
type lowerBound struct {
	name  string
	prove func(context.Context, tsp.Instance) (float64, error)
}

var (
	assignmentBound = lowerBound{"assignment bound", bound.Assignment}
	heldKarpBound   = lowerBound{"Held-Karp bound", bound.HeldKarp}
)

// on proves the bound in this process, on an instance with no set-up done.
func (l lowerBound) on(ctx context.Context, b *bench, p *problem) (r result, err error) {
	in, err := p.load()
	if err != nil {
		return r, err
	}
	began := time.Now()
	r.Length, err = l.prove(ctx, in)
	r.Seconds = time.Since(began).Seconds()
	if err == nil {
		err = ctx.Err() // an interrupted ascent still returns a bound
	}
	if err == nil && p.optimum != 0 && r.Length > p.optimum {
		err = fmt.Errorf("%s is above the optimum, %s", formatLength(r.Length), formatLength(p.optimum))
	}
	if err != nil {
		return r, fmt.Errorf("the %s of %s: %w", l.name, p.name, err)
	}
	b.logRun(p, l.name, 0, r)
	return r, nil
}

// symmetricFilesTo3000 is the set of TSPLIB's symmetric files of up to 3,000
// cities. It leaves out linhp318, whose listed optimum is that of a path.
func symmetricFilesTo3000(b *bench) ([]*problem, error) {
	problems, err := symmetricFilesUpTo(3000)(b)
	return slices.DeleteFunc(problems, func(p *problem) bool { return p.name == "linhp318" }), err
}

func measureBounds(ctx context.Context, b *bench) (*sheet, error) {
	s := b.newSheet("Files", "Bound", "Mean", "Least", "Greatest", "Mean time", "Longest time")
	for _, group := range []struct {
		name string
		set  set
	}{{"symmetric", symmetricFilesTo3000}, {"asymmetric", asymmetricFiles}} {
		problems, err := group.set(b)
		if err != nil {
			return nil, err
		}
		if len(problems) == 0 {
			continue
		}
		for _, l := range []lowerBound{assignmentBound, heldKarpBound} {
			var shares, seconds []float64
			for _, p := range problems {
				r, err := l.on(ctx, b, p)
				if err != nil {
					return nil, err
				}
				shares, seconds = append(shares, r.Length/p.optimum), append(seconds, r.Seconds)
			}
			least := slices.Index(shares, slices.Min(shares))
			s.add(plural(len(problems), group.name+" file"), l.name, formatPercent(stat.Mean(shares, nil)),
				fmt.Sprintf("%s (%s)", formatPercent(shares[least]), problems[least].name), formatPercent(slices.Max(shares)),
				formatSeconds(stat.Mean(seconds, nil)), formatSeconds(slices.Max(seconds)))
		}
	}
	if s.empty() {
		return nil, errNoInstances
	}
	s.note("Each bound as a share of the optimum, on the files of up to 3,000 cities; none is above it.")
	s.note("linhp318 is left out, since its listed optimum is that of a path. Times include set-up, but not reading the file.")
	return s, nil
}
