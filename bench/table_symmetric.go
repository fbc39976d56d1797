package main

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
)

func init() {
	register("symmetric", table{"the default method on symmetric TSPLIB up to 1,000 cities, beside linkern", measureSymmetric})
}

const symmetricLimit = 2 * time.Second

// A symmetricScore is what the runs on one file came to.
type symmetricScore struct {
	name         string
	hits, runs   int    // of the runs with a time limit
	ours, theirs figure // without one; theirs is zero if linkern did not run
}

// A figure is the mean excess and median time of some runs.
type figure struct{ excess, seconds float64 }

func figureOf(p *problem, runs []result) figure {
	if len(runs) == 0 {
		return figure{}
	}
	return figure{meanOf(runs, func(r result) float64 { return excess(r.Length, p.optimum) }), medianOf(runs, resultSeconds)}
}

func measureSymmetric(ctx context.Context, b *bench) (*sheet, error) {
	bands, err := symmetricBands(b)
	if err != nil {
		return nil, err
	}
	e, seeds := b.entrants([]entrant{{"auto", 2}})[0], b.seeds(5)
	s := b.newSheet("Cities", "Files", "Optimal in "+symmetricLimit.String(), "Excess without `--time`", "Time",
		"linkern excess", "linkern time", "Ratio", "Greatest ratio")
	var all []symmetricScore
	for _, band := range slices.Sorted(maps.Keys(bands)) {
		first := len(all)
		for _, p := range bands[band] {
			score, err := b.scoreSymmetric(ctx, p, e, seeds)
			if err != nil {
				return nil, err
			}
			all = append(all, score)
		}
		s.add(symmetricRow(band.title(), all[first:])...)
	}
	s.add(symmetricRow("All", all)...)

	s.note("%s, %s a file, whole processes. The runs with `--time` have the optimum as their `--target`; the others have neither flag.",
		e.title(), plural(len(seeds), "seed"))
	s.note("Excess is the mean over runs. Times and ratios are geometric means of each file's median, and linkern has its defaults.")
	if bands[withFixedEdge] != nil {
		s.note("linhp318 has a fixed edge, which our tours must hold and linkern refuses; its optimum is the published path plus that edge.")
	}
	var missed []string
	for _, score := range all {
		if score.hits < score.runs {
			missed = append(missed, score.name+formatMisses(score.runs-score.hits, score.runs))
		}
	}
	s.note("Files with a run that was not optimal in %v: %s.", symmetricLimit, cmp.Or(strings.Join(missed, ", "), "none"))
	linkern.explain(s, b)
	return s, nil
}

// A sizeBand is the files with more cities than the band before, up to its own number.
type sizeBand int

const withFixedEdge sizeBand = 0

var sizeBands = []sizeBand{withFixedEdge, 100, 200, 500, 1000}

func (band sizeBand) title() string {
	if band == withFixedEdge {
		return "With a fixed edge"
	}
	return fmt.Sprintf("%d to %d", sizeBands[slices.Index(sizeBands, band)-1]+1, band)
}

func symmetricBands(b *bench) (map[sizeBand][]*problem, error) {
	problems, err := b.atLeastOne(symmetricFilesUpTo(int(slices.Max(sizeBands))))
	if err != nil {
		return nil, err
	}
	bands := make(map[sizeBand][]*problem)
	for _, p := range problems {
		if err := p.open(); err != nil {
			return nil, err
		}
		at, _ := slices.BinarySearch(sizeBands, sizeBand(p.instance.Len()))
		band := sizeBands[at]
		for _, edge := range p.fixedEdges {
			band = withFixedEdge
			p.optimum += p.instance.Cost(edge.From, edge.To) // TSPLIB's figure leaves it out
		}
		bands[band] = append(bands[band], p)
	}
	return bands, nil
}

func (b *bench) scoreSymmetric(ctx context.Context, p *problem, e entrant, seeds []int) (symmetricScore, error) {
	score := symmetricScore{name: p.name, runs: len(seeds)}
	var ours, theirs []result
	for _, seed := range seeds {
		if linkern.installed() && len(p.fixedEdges) == 0 {
			run, err := b.timePeer(ctx, linkern, p, seed)
			if err != nil {
				return score, err
			}
			theirs = append(theirs, run)
		}
		run, err := b.runOurs(ctx, p, request{method: e.method, workers: e.workers, seed: seed})
		if err != nil {
			return score, err
		}
		ours = append(ours, run)
		if run, err = b.runOurs(ctx, p, request{method: e.method, workers: e.workers, seed: seed, target: p.optimum, limit: symmetricLimit}); err != nil {
			return score, err
		}
		if run.Length == p.optimum {
			score.hits++
		}
	}
	score.ours, score.theirs = figureOf(p, ours), figureOf(p, theirs)
	return score, nil
}

func symmetricRow(title string, scores []symmetricScore) []string {
	var hits, runs int
	var ours, theirs []figure
	var ratios []estimate
	var greatest float64
	var slowest string
	for _, score := range scores {
		hits, runs, ours = hits+score.hits, runs+score.runs, append(ours, score.ours)
		if score.theirs.seconds > 0 {
			ratio := score.ours.seconds / score.theirs.seconds
			theirs, ratios = append(theirs, score.theirs), append(ratios, estimate{value: ratio})
			if ratio > greatest {
				greatest, slowest = ratio, score.name
			}
		}
	}
	row := append([]string{title, fmt.Sprint(len(scores)), formatShare(hits, runs)}, figureCells(ours)...)
	if theirs == nil {
		return row
	}
	return slices.Concat(row, figureCells(theirs),
		[]string{geometricMean(ratios).format(formatRatio), formatRatio(greatest) + " (" + slowest + ")"})
}

func figureCells(figures []figure) []string {
	times := make([]estimate, len(figures))
	for i, f := range figures {
		times[i].value = f.seconds
	}
	return []string{formatFinePercent(meanOf(figures, func(f figure) float64 { return f.excess })), geometricMean(times).format(formatSeconds)}
}
