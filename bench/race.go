package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"
)

// A race declares a table of how long we take to reach a length, beside a peer's time.
type race struct {
	name, about string
	peer        peer
	instances   set
	ours        []request
	aim         aim
	seeds       int                  // of our side; the peer runs with the first peerSeeds of them
	patience    int                  // our time limit, in multiples of the peer's time
	lengths     func(float64) string // if set, shows lengths in place of excesses
	memory      bool                 // adds each side's peak
}

// An aim is a rule for the length that our runs must reach.
type aim int

const (
	atLastRun aim = iota // the length of the peer's run just before, so a slow peer runs once
	atMedian             // the peer's median length, which takes a first pass of the peer
	atOptimum
)

// A peer runs with five seeds, or with three once a run has taken over 20 s.
const (
	peerSeeds      = 5
	slowPeerSeeds  = 3
	slowRunSeconds = 20
)

func missed(s sample) float64 { return oneIf(s.Length > s.asked.target) }

// timeToTarget counts a miss as slower than its limit, even if the run gave up sooner.
func timeToTarget(s sample) float64 { return max(s.Seconds, missed(s)*s.asked.limit.Seconds()) }

func (r race) table(o *options) table {
	r.ours, r.patience = o.requests(r.ours...), cmp.Or(o.patience, r.patience)
	t := table{name: r.name, about: r.about, labels: []string{"Instance"}, rows: eachOf(r.instances), seeds: r.seeds}
	name := r.peer.name
	if !r.peer.installed() {
		for _, q := range r.ours {
			t.contestants = append(t.contestants, command(q.title(), q))
			t.columns = append(t.columns, r.quality(q.title(), ": "), number("Time", formatSeconds, median.of(seconds).by(q.title())))
		}
		t.notes = []string{name + " is not on PATH, so this is our side alone, with no target: whole processes, medians of " + o.seedsText(r.seeds) + "."}
		return t
	}

	firstPass, theirTime := make(map[*problem]view), median.of(seconds).by(name)
	t.contestants = []contestant{r.theirSide(firstPass)}
	t.columns = append([]column{r.quality(name, " "), averaged(name+" time", formatSeconds, theirTime)}, r.peak(name+" memory", name)...)
	for _, q := range r.ours {
		ourTime, misses := median.of(timeToTarget).by(q.title()), sum.of(missed).by(q.title())
		times, ratio := averaged(q.title(), formatSeconds, ourTime), averaged("Ratio", formatRatio, ourTime.over(theirTime))
		times.text = func(v view) string { return formatMisses(misses(v), v.by(q.title())) }
		times.atLeast = func(v view) bool { return 2*misses(v) >= runCount(v.by(q.title())) }
		ratio.atLeast = times.atLeast
		t.contestants = append(t.contestants, r.ourSide(q, firstPass))
		t.columns = append(append(t.columns, times, ratio), r.peak("Memory", q.title())...)
	}
	t.summary = []summary{geometricMeanRow, {"Runs on target", func(c column, rows []view) string {
		runs := rows[0].whole().by(c.title) // the column of a request's times has its name
		if runs.empty() {
			return ""
		}
		return formatCount(runCount(runs)-sum.of(missed)(runs), runCount(runs))
	}}}
	t.notes = r.notes(o)
	t.finish = func(all view) ([]string, error) {
		return noteIf(sum.of(missed)(all.where(func(s sample) bool { return s.contestant != name })) > 0,
			"A run that missed the target counts as slower than its time limit; > marks a figure that is then only a lower bound."), nil
	}
	return t
}

// theirSide times the peer. For atMedian it first fills in a problem's untimed
// first pass, which the cache may spare.
func (r race) theirSide(firstPass map[*problem]view) contestant {
	return contestant{r.peer.name, func(ctx context.Context, t trial) (run result, err error) {
		if r.aim != atMedian {
			if t.seedCount == 0 && peerHasRunEnough(t.earlier.by(r.peer.name)) {
				return run, errSkip
			}
			return r.peer.measure(ctx, t)
		}
		if t.seed == 1 {
			if firstPass[t.problem], err = r.peer.recallSeeds(ctx, t, 1, t.seeds(r.seeds)); err != nil {
				return run, err
			}
		}
		first := firstPass[t.problem].runs[t.seed-1].Length
		if run, err = r.peer.measure(ctx, t); err == nil && run.Length != first {
			err = fmt.Errorf("it ended at %s and then at %s, so the target is not that of its timed runs", formatLength(first), formatLength(run.Length))
		}
		return run, err
	}}
}

func peerHasRunEnough(done view) bool {
	return len(done.runs) >= peerSeeds || len(done.runs) >= slowPeerSeeds && greatest.of(seconds)(done) > slowRunSeconds
}

// ourSide runs a request with the target and the limit that the peer's runs set.
func (r race) ourSide(q request, firstPass map[*problem]view) contestant {
	return contestant{q.title(), func(ctx context.Context, t trial) (result, error) {
		theirs := t.earlier.by(r.peer.name)
		switch r.aim {
		case atOptimum:
			q.target = t.problem.optimum
		case atMedian:
			theirs = firstPass[t.problem]
			q.target = median.of(length)(theirs)
		case atLastRun:
			if q.target = theirs.last().Length; theirs.last().seed != t.seed {
				return result{}, errSkip
			}
		}
		q.limit = time.Duration(1000*max(1, float64(r.patience)*median.of(seconds)(theirs))) * time.Millisecond
		return q.measure(ctx, t)
	}}
}

// quality returns the column of a contestant's median excess or length.
func (r race) quality(contestant, separator string) column {
	if r.lengths != nil {
		return number(contestant+separator+"length", r.lengths, median.of(length).by(contestant))
	}
	c := number(contestant+separator+"excess", formatPercent, median.of(excess).by(contestant))
	if r.aim == atOptimum && contestant == r.peer.name {
		c.text = func(v view) string { return formatMisses(notOptimal(v.by(contestant)), v.by(contestant)) }
	}
	return c
}

func notOptimal(v view) float64 { return runCount(v) - sum.of(optimal)(v) }

func (r race) peak(title, contestant string) []column {
	if !r.memory {
		return nil
	}
	return []column{number(title, formatPeak, greatest.of(peak).by(contestant))}
}

func formatMisses(misses float64, v view) string {
	if misses == 0 {
		return ""
	}
	return " (" + formatCount(misses, runCount(v)) + " missed)"
}

func (r race) notes(o *options) []string {
	name, seeds := r.peer.name, o.seedsText(r.seeds)
	target := map[aim]string{
		atMedian:  name + "'s median length",
		atLastRun: "the length that " + name + "'s run just before it reached",
		atOptimum: "the optimum",
	}[r.aim]
	switch {
	case o.seedCount > 0 || r.aim == atMedian || r.seeds <= slowPeerSeeds:
	case r.aim == atOptimum:
		seeds += fmt.Sprintf(" (%s: %d, or %d where a run takes over %d s)", name, peerSeeds, slowPeerSeeds, slowRunSeconds)
	default:
		seeds += fmt.Sprintf(" (%d where a run of %s takes over %d s)", slowPeerSeeds, name, slowRunSeconds)
	}
	return slices.Concat([]string{
		fmt.Sprintf("The sides take turns. Each of our runs has %s as its `--target`, and %d × %s's median time, but at least 1 s, as its `--time`.", target, r.patience, name),
		fmt.Sprintf("Times are of whole processes, medians of %s; a ratio is our time over %s's.", seeds, name),
		"Our GOMAXPROCS is the number of workers.",
	}, noteIf(r.memory, "Memory is the most that was resident in any run. Figures near 10 MB may be those of the process that starts a run."), r.peer.notes(o))
}
