package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"
)

// peerTables declares the tables that set our command beside linkern, LKH and GA-EAX.
func peerTables(o *options) []table {
	var (
		lk      = []request{{method: "greedy,lk", workers: 1}, {method: "greedy,lk", workers: 2}}
		auto    = []request{{method: "auto", workers: 1}, {method: "auto", workers: 2}}
		medium  = tspFiles("pr1002 rl1889 pr2392 pcb3038 fnl4461")
		minute  = shrunk(o, time.Minute)
		million = shrunk(o, 1_000_000)
	)
	// A miss costs its whole limit, so the slower the peer, the less patience.
	races := []race{{
		name: "linkern", about: "our time to linkern's length, on TSPLIB",
		instances: tspFiles("pr1002 nrw1379 rl1889 pr2392 pcb3038 fl3795 fnl4461 rl5915 usa13509 d18512"),
		peer:      linkern, ours: lk, aim: atMedian, seeds: 10, patience: 5,
	}, {
		name: "linkern-generated", about: "the same on uniform, clustered and duplicate points",
		instances: joined(uniform.files(2000, 5000, 10000), clustered.files(2000, 5000, 10000), duplicated.files(2000, 5000, 10000)),
		peer:      linkern, ours: lk, aim: atMedian, seeds: 5, patience: 5, lengths: formatLength,
	}, {
		name: "linkern-large", about: "our time to linkern's length, and memory, on 85,900 and 100,000 points",
		instances: joined(tspFiles("pla85900"), uniform.files(shrunk(o, 100_000)), clustered.files(shrunk(o, 100_000))),
		peer:      linkern, ours: auto, seeds: 1, patience: 1, lengths: formatLength, memory: true,
	}, {
		name: "million", about: "the same on 1,000,000 points, where linkern searches for 60 s",
		instances: uniform.files(million), peer: linkernFor(minute), ours: auto, seeds: 1, patience: 1, memory: true,
		lengths: func(length float64) string {
			return formatLength(length) + " = " + formatDensity(density(length, million)) + " √(n·area)"
		},
	}, {
		name: "ga-eax", about: "the time of eax and of the default method to GA-EAX's length",
		instances: medium, peer: gaEAX, ours: []request{{method: "eax", workers: 1}, auto[1]}, seeds: peerSeeds, patience: 2,
	}, {
		name: "lkh", about: "the default method's time to LKH's length, on 1,002 to 4,461 cities",
		instances: medium, peer: lkh, ours: auto[1:], seeds: peerSeeds, patience: 2,
	}, {
		name: "lkh-road", about: "the same on road matrices of 200 to 500 stops",
		instances: road.files(200, 300, 400, 500), peer: lkh, ours: auto, seeds: peerSeeds, patience: 2, lengths: formatLength,
	}, {
		name: "lkh-asymmetric", about: "its time to the optimum of TSPLIB's asymmetric files, beside LKH's",
		instances: atspFiles(asymmetricNames), peer: lkh, ours: auto, aim: atOptimum, seeds: 10, patience: 2,
	}, {
		name: "lkh-large", about: "our time to LKH's length after 60 s, on matrices of 5,000 cities",
		instances: joined(asymmetric.files(shrunk(o, 5000)), road.files(shrunk(o, 5000))),
		peer:      lkhFor(minute), ours: auto[1:], seeds: 1, patience: 1, lengths: formatLength, memory: true,
	}}
	return append(forEach(races, func(r race) []table { return []table{r.table(o)} }), symmetricTable(o))
}

func symmetricTable(o *options) table {
	const limit = 2 * time.Second
	q, fileTime := o.request("auto", 2), median.of(seconds)
	ratio := fileTime.by("unlimited").over(fileTime.by("linkern"))
	band := func(fewest, most int) row {
		return row{labels: []string{fmt.Sprint(fewest, " to ", most)}, instances: tspFilesOfSize(fewest, most).where(hasNoFixedEdge)}
	}
	withFixedEdge := tspFilesOfSize(1, 1000).where(func(p *problem) bool {
		for _, edge := range p.fixedEdges {
			p.optimum += p.instance.Cost(edge.From, edge.To) // TSPLIB's figure leaves it out
		}
		return !hasNoFixedEdge(p)
	})
	return table{
		name: "symmetric", about: "the default method on symmetric TSPLIB up to 1,000 cities, beside linkern",
		labels: []string{"Cities"},
		rows:   []row{{labels: []string{"With a fixed edge"}, instances: withFixedEdge}, band(1, 100), band(101, 200), band(201, 500), band(501, 1000)},
		contestants: []contestant{
			linkern.contestant().unless(func(t trial) bool { return !hasNoFixedEdge(t.problem) }),
			command("unlimited", q),
			{"limited", func(ctx context.Context, t trial) (result, error) {
				return request{method: q.method, workers: q.workers, target: t.problem.optimum, limit: limit}.measure(ctx, t)
			}},
		},
		seeds: 5,
		columns: []column{
			number("Files", formatWhole, problemCount),
			text("Optimal in "+limit.String(), func(v view) string {
				v = v.by("limited")
				return fmt.Sprintf("%s (%.1f%%)", optimalRuns(v), 100*mean.of(optimal)(v))
			}),
			number("Excess without `--time`", formatFinePercent, mean.of(excess).by("unlimited")),
			number("Time", formatSeconds, geometricMean.ofProblems(fileTime).by("unlimited")),
			number("linkern excess", formatFinePercent, mean.of(excess).by("linkern")),
			number("linkern time", formatSeconds, geometricMean.ofProblems(fileTime).by("linkern")),
			number("Ratio", formatRatio, geometricMean.ofProblems(ratio)),
			extreme("Greatest ratio", formatRatio, greatest, ratio),
		},
		summary: []summary{allRow},
		notes: []string{
			q.title() + ", " + o.seedsText(5) + " a file, whole processes. The runs with `--time` have the optimum as their `--target`; the others have neither flag.",
			"Excess is the mean over runs. Times and ratios are geometric means of each file's median, and linkern has its defaults.",
		},
		finish: func(all view) ([]string, error) {
			misses := forEach(all.by("limited").problems(), func(v view) []string {
				return noteIf(notOptimal(v) > 0, v.last().problem.name+formatMisses(notOptimal(v), v))
			})
			return slices.Concat(
				noteIf(!hasNoFixedEdge(all.runs[0].problem), "linhp318 has a fixed edge, which our tours must hold and linkern refuses; its optimum is the published path plus that edge."),
				[]string{fmt.Sprintf("Files with a run that was not optimal in %v: %s.", limit, cmp.Or(strings.Join(misses, ", "), "none"))},
				linkern.notes(o)), nil
		},
	}
}
