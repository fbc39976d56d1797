package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"
)

// A race is a table of how long we take to reach a length, beside a peer's time.
type race struct {
	peer     peer
	problems set
	entrants []entrant
	aim      aim
	seeds    int    // of our side; the peer runs with the first peerSeeds of them
	patience int    // our time limit, in multiples of the peer's time
	memory   bool   // adds each side's peak
	scale    *scale // for lengths; nil leaves it to the problems
}

// A scale is a way to show lengths.
type scale struct {
	title  string
	format func(length float64) string
}

// An entrant is one way to run our side.
type entrant struct {
	method  string
	workers int
}

func onOneAndTwoWorkers(method string) []entrant { return []entrant{{method, 1}, {method, 2}} }

// An aim is a rule for the length that our runs must reach.
type aim int

const (
	// atMedian is the peer's median length, which takes a first pass of the peer.
	atMedian aim = iota
	// atLastRun is the length of the peer's run just before, so a slow peer runs once.
	atLastRun
	atOptimum
)

// A peer runs with five seeds, or with three once a run has taken over 20 s.
const (
	peerSeeds      = 5
	slowPeerSeeds  = 3
	slowRunSeconds = 20
)

// A goal is a length and the time allowed for it. The zero goal is neither.
type goal struct {
	target float64
	limit  time.Duration
}

// An attempt is one of our runs, with what it was asked for.
type attempt struct {
	result
	goal
}

// A heat is the runs of a race on one problem.
type heat struct {
	problem *problem
	theirs  []result    // by seed
	ours    [][]attempt // by entrant, then by seed
}

func (r race) measure(ctx context.Context, b *bench) (*sheet, error) {
	problems, err := b.atLeastOne(r.problems)
	if err != nil {
		return nil, err
	}
	r.entrants, r.patience = b.entrants(r.entrants), cmp.Or(b.patience, r.patience)
	if !r.peer.installed() {
		return r.measureAlone(ctx, b, problems)
	}
	s, heats := b.newSheet(r.header(problems[0])...), make([]heat, len(problems))
	for i, p := range problems {
		if heats[i], err = r.runHeat(ctx, b, p); err != nil {
			return nil, err
		}
		s.add(r.row(heats[i])...)
	}
	r.explain(s, b)
	r.sumUp(s, heats)
	return s, nil
}

// runHeat lets the sides take turns, so that a change in the machine's speed hits both.
func (r race) runHeat(ctx context.Context, b *bench, p *problem) (heat, error) {
	h, seeds := heat{problem: p, ours: make([][]attempt, len(r.entrants))}, b.seeds(r.seeds)
	firstPass, err := r.firstPass(ctx, b, p, seeds)
	if err != nil {
		return h, err
	}
	for i, seed := range seeds {
		if r.peerRunsAgain(b, h.theirs) {
			run, err := b.timePeer(ctx, r.peer, p, seed)
			if err != nil {
				return h, err
			}
			if firstPass != nil && run.Length != firstPass[i].Length {
				return h, fmt.Errorf("%s on %s with seed %d ended at %s and then at %s, so the target is not that of its timed runs",
					r.peer.name, p.name, seed, formatLength(firstPass[i].Length), formatLength(run.Length))
			}
			h.theirs = append(h.theirs, run)
		} else if r.aim != atOptimum {
			break
		}
		if err := r.runEntrants(ctx, b, &h, seed, r.goal(h, firstPass)); err != nil {
			return h, err
		}
	}
	return h, nil
}

// firstPass returns the untimed runs that atMedian needs, which the cache may spare.
func (r race) firstPass(ctx context.Context, b *bench, p *problem, seeds []int) ([]result, error) {
	if r.aim != atMedian {
		return nil, nil
	}
	return b.recallSeeds(ctx, r.peer, p, seeds)
}

func (r race) peerRunsAgain(b *bench, done []result) bool {
	if b.seedCount > 0 || r.aim == atMedian || len(done) < slowPeerSeeds {
		return true
	}
	return len(done) < peerSeeds && !slices.ContainsFunc(done, func(run result) bool { return run.Seconds > slowRunSeconds })
}

// goal returns the goal of our next runs in a heat.
func (r race) goal(h heat, firstPass []result) goal {
	target, timed := h.problem.optimum, h.theirs
	switch r.aim {
	case atMedian:
		target, timed = medianOf(firstPass, resultLength), firstPass
	case atLastRun:
		target = h.theirs[len(h.theirs)-1].Length
	case atOptimum:
	}
	seconds := max(1, float64(r.patience)*medianOf(timed, resultSeconds))
	return goal{target, time.Duration(seconds*1000) * time.Millisecond}
}

func (r race) runEntrants(ctx context.Context, b *bench, h *heat, seed int, g goal) error {
	for k, e := range r.entrants {
		run, err := b.runOurs(ctx, h.problem, request{method: e.method, workers: e.workers, seed: seed, target: g.target, limit: g.limit})
		if err != nil {
			return err
		}
		h.ours[k] = append(h.ours[k], attempt{run, g})
	}
	return nil
}

// measureAlone is the table without its peer.
func (r race) measureAlone(ctx context.Context, b *bench, problems []*problem) (*sheet, error) {
	header := []string{"Instance"}
	for _, e := range r.entrants {
		header = append(header, e.title()+": "+r.scaleOf(problems[0]).title, "Time")
	}
	s, seeds := b.newSheet(header...), b.seeds(r.seeds)
	for _, p := range problems {
		h := heat{problem: p, ours: make([][]attempt, len(r.entrants))}
		for _, seed := range seeds {
			if err := r.runEntrants(ctx, b, &h, seed, goal{}); err != nil {
				return nil, err
			}
		}
		row := []string{p.name}
		for _, runs := range h.ours {
			row = append(row, r.scaleOf(p).format(medianOf(runs, func(a attempt) float64 { return a.Length })),
				formatSeconds(medianOf(runs, func(a attempt) float64 { return a.Seconds })))
		}
		s.add(row...)
	}
	s.note("%s is not on PATH, so this is our side alone, with no target: whole processes, medians of %s.",
		r.peer.name, plural(len(seeds), "seed"))
	return s, nil
}
