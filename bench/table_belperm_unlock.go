package main

import (
	"context"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/dp"
	"github.com/tsp/tsp/localsearch"
)

func init() {
	register("belperm-unlock", table{"how often the dynamic programs shorten Lin-Kernighan's tours", measureUnlocking})
}

// unlockGroups are the rows of the table. Only small instances are tried with 4 links.
var unlockGroups = []struct {
	name      string
	problems  set
	fourLinks bool
}{
	{"symmetric, 48-76", tsplib("tsp", "att48", "eil51", "berlin52", "st70", "eil76", "pr76"), true},
	{"symmetric, 100-1,002", tsplib("tsp", "kroA100", "ch150", "d198", "a280", "lin318", "pcb442", "att532", "rat783", "pr1002"), false},
	{"asymmetric, 17-56", tsplib("atsp", "br17", "ftv33", "ftv35", "ftv38", "p43", "ftv44", "ftv47", "ry48p", "ft53", "ftv55"), true},
	{"asymmetric, 65-443", tsplib("atsp", "ftv64", "ft70", "ftv70", "kro124p", "ftv170", "rbg323", "rbg358", "rbg403", "rbg443"), false},
}

// An unlocking sums up what some improvers make of Lin-Kernighan's tours.
type unlocking struct {
	improvers   []tsp.Improver // BELPERM first
	runs, stuck int            // stuck above the optimum
	shortened   []int          // by improver
	before      float64        // the sum of the excesses
	after       float64        // the same, after the first improver
}

func measureUnlocking(ctx context.Context, b *bench) (*sheet, error) {
	s := newSheet("Instances, cities", "Search", "Runs", "Not optimal", "BELPERM", "Balas-Simonetti", "4 links", "Excess", "After BELPERM")
	seeds := b.seeds(5)
	for _, search := range []struct {
		name  string
		kicks int
	}{{"descent", -1}, {"chained", 0}} {
		for _, group := range unlockGroups {
			problems, err := group.problems(b)
			if err != nil {
				return nil, err
			}
			u := unlocking{improvers: []tsp.Improver{dp.BELPERM{}, dp.BalasSimonetti{}}, shortened: make([]int, 3)}
			if group.fourLinks {
				u.improvers = append(u.improvers, dp.BEL{Links: 4, AllRotations: true})
			}
			for _, p := range problems {
				if err := u.add(ctx, p, search.kicks, seeds); err != nil {
					return nil, fmt.Errorf("%s: %w", p.name, err)
				}
			}
			if u.runs > 0 {
				s.add(append([]string{group.name, search.name}, u.cells()...)...)
			}
		}
	}
	if s.empty() {
		return nil, errNoInstances
	}
	s.note("TSPLIB instances, %s each, from nearest-neighbour tours, on one worker.", plural(len(seeds), "seed"))
	s.note("Each program's column counts the tours that it shortened. Excesses are means over all runs.")
	return s, nil
}

func (u *unlocking) add(ctx context.Context, p *problem, kicks int, seeds []int) error {
	in, err := p.load()
	if err != nil {
		return err
	}
	for _, seed := range seeds {
		search := localsearch.LinKernighan{Kicks: kicks, Seed: uint64(seed), Workers: 1}
		tour, err := tsp.Chain(construct.Nearest{Start: (seed - 1) * in.Len() / len(seeds)}, search).Construct(ctx, in)
		if err != nil {
			return err
		}
		u.runs++
		length := tsp.Length(in, tour)
		if length == p.optimum {
			continue
		}
		u.stuck++
		u.before += excess(length, p.optimum)
		for i, improver := range u.improvers {
			better, err := improver.Improve(ctx, in, tour)
			if err != nil {
				return err
			}
			shorter, err := p.measure(better)
			if err != nil {
				return err
			}
			if shorter < length {
				u.shortened[i]++
			}
			if i == 0 {
				u.after += excess(shorter, p.optimum)
			}
		}
	}
	return ctx.Err() // an interrupted search still returns a tour
}

func (u *unlocking) cells() []string {
	counts := []string{"-", "-", "-"}
	for i := range u.improvers {
		counts[i] = fmt.Sprint(u.shortened[i])
	}
	return []string{
		fmt.Sprint(u.runs), fmt.Sprint(u.stuck), counts[0], counts[1], counts[2],
		formatPercent(u.before / float64(u.runs)), formatPercent(u.after / float64(u.runs)),
	}
}
