package main

import (
	"fmt"
	"slices"
)

func (e entrant) title() string { return "`" + e.method + "`, " + plural(e.workers, "worker") }

func (r race) scaleOf(p *problem) scale {
	if r.scale != nil {
		return *r.scale
	}
	return scale{p.qualityTitle(), p.quality}
}

// withMemory appends a cell, if the race has columns for memory.
func (r race) withMemory(row []string, cell string) []string {
	if r.memory {
		return append(row, cell)
	}
	return row
}

func (r race) header(first *problem) []string {
	header := []string{"Instance", r.peer.name + " " + r.scaleOf(first).title, r.peer.name + " time"}
	header = r.withMemory(header, r.peer.name+" memory")
	for _, e := range r.entrants {
		header = r.withMemory(append(header, e.title(), "Ratio"), "Memory")
	}
	return header
}

func (r race) row(h heat) []string {
	quality, theirs := r.scaleOf(h.problem).format(medianOf(h.theirs, resultLength)), medianOf(h.theirs, resultSeconds)
	if r.aim == atOptimum {
		quality += formatMisses(countIf(h.theirs, func(run result) bool { return run.Length > h.problem.optimum }), len(h.theirs))
	}
	row := r.withMemory([]string{h.problem.name, quality, formatSeconds(theirs)}, formatPeak(slices.Max(valuesOf(h.theirs, resultPeak))))
	for _, runs := range h.ours {
		ours, misses := timeToTarget(runs)
		row = append(row, ours.format(formatSeconds)+formatMisses(misses, len(runs)), ours.over(theirs).format(formatRatio))
		row = r.withMemory(row, formatPeak(slices.Max(valuesOf(runs, func(a attempt) float64 { return resultPeak(a.result) }))))
	}
	return row
}

func formatMisses(misses, runs int) string {
	if misses == 0 {
		return ""
	}
	return fmt.Sprintf(" (%d of %d missed)", misses, runs)
}

// sumUp adds the rows over all the heats.
func (r race) sumUp(s *sheet, heats []heat) {
	var theirTimes []estimate
	for _, h := range heats {
		theirTimes = append(theirTimes, estimate{value: medianOf(h.theirs, resultSeconds)})
	}
	theirs, missed := geometricMean(theirTimes).value, false
	means, counts := []string{"Geometric mean", "", formatSeconds(theirs)}, []string{"Runs on target", "", ""}
	means, counts = r.withMemory(means, ""), r.withMemory(counts, "")
	for k := range r.entrants {
		var times []estimate
		var hits, runs int
		for _, h := range heats {
			seconds, misses := timeToTarget(h.ours[k])
			times, hits, runs = append(times, seconds), hits+len(h.ours[k])-misses, runs+len(h.ours[k])
		}
		ours := geometricMean(times)
		means = append(means, ours.format(formatSeconds), ours.over(theirs).format(formatRatio))
		counts, missed = append(counts, formatCount(hits, runs), ""), missed || hits < runs
		means, counts = r.withMemory(means, ""), r.withMemory(counts, "")
	}
	s.add(means...)
	s.add(counts...)
	if missed {
		s.note("A run that missed the target counts as slower than its time limit; > marks a figure that is then only a lower bound.")
	}
}

// explain adds the notes on how the race was run.
func (r race) explain(s *sheet, b *bench) {
	name, seeds := r.peer.name, plural(len(b.seeds(r.seeds)), "seed")
	target := map[aim]string{
		atMedian:  name + "'s median length",
		atLastRun: "the length that " + name + "'s run just before it reached",
		atOptimum: "the optimum",
	}[r.aim]
	s.note("The sides take turns. Each of our runs has %s as its `--target`, and %d × %s's median time, but at least 1 s, as its `--time`.",
		target, r.patience, name)
	switch {
	case b.seedCount > 0 || r.aim == atMedian || r.seeds <= slowPeerSeeds:
	case r.aim == atOptimum:
		seeds += fmt.Sprintf(" (%s: %d, or %d where a run takes over %d s)", name, peerSeeds, slowPeerSeeds, slowRunSeconds)
	default:
		seeds += fmt.Sprintf(" (%d where a run of %s takes over %d s)", slowPeerSeeds, name, slowRunSeconds)
	}
	s.note("Times are of whole processes, medians of %s; a ratio is our time over %s's.", seeds, name)
	s.note("Our GOMAXPROCS is the number of workers.")
	if r.memory {
		s.note("Memory is the most that was resident in any run. Figures near 10 MB may be those of the process that starts a run.")
	}
	r.peer.explain(s, b)
}

// entrants returns a race's entrants as -method and -workers change them.
func (o *options) entrants(own []entrant) []entrant {
	var all []entrant
	for _, e := range own {
		if o.method != "" {
			e.method = o.method
		}
		counts := o.workers
		if counts == nil {
			counts = []int{e.workers}
		}
		for _, e.workers = range counts {
			if !slices.Contains(all, e) {
				all = append(all, e)
			}
		}
	}
	return all
}
