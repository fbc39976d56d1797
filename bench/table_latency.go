package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/tsp/tsp/solve"
)

func init() {
	register("latency", table{"solve.Tour on road matrices of 10 to 200 stops, beside LKH", measureLatency})
	register("latency-cache", table{"makes the untimed LKH runs of latency beforehand; needs no quiet machine", fillLatencyCache})
}

const latencyInstances = 100 // of each size

var (
	latencySizes = []int{10, 25, 50, 100, 200}
	// LKH's run with seed 1 is timed beside ours. These only give a length.
	untimedSeeds = []int{2, 3}
)

// A call is one of solve.Tour, with what LKH did on the same instance.
type call struct {
	result
	bytes, allocations float64
	best, peerSeconds  float64 // zero without LKH
}

// addLatencyRows adds a row for each size that the flags select.
func (b *bench) addLatencyRows(s *sheet, cells func(problems []*problem) ([]string, error)) error {
	for _, n := range latencySizes {
		problems, err := drawnRepeatedly(road, latencyInstances, n)(b)
		if err != nil {
			return err
		}
		if len(problems) == 0 {
			continue
		}
		row, err := cells(problems)
		if err != nil {
			return err
		}
		s.add(append([]string{fmt.Sprint(n), fmt.Sprint(len(problems))}, row...)...)
	}
	if s.empty() {
		return errNoInstances
	}
	return nil
}

func fillLatencyCache(ctx context.Context, b *bench) (*sheet, error) {
	s := b.newSheet("Stops", "Instances", "LKH runs in the cache")
	return s, b.addLatencyRows(s, func(problems []*problem) ([]string, error) {
		for _, p := range problems {
			if _, err := b.recallSeeds(ctx, lkh, p, untimedSeeds); err != nil {
				return nil, err
			}
		}
		return []string{fmt.Sprint(len(problems) * len(untimedSeeds))}, nil
	})
}

func measureLatency(ctx context.Context, b *bench) (*sheet, error) {
	e := b.entrants([]entrant{{"auto", 1}})[0]
	method, err := solve.Parse(e.method)
	if err != nil {
		return nil, err
	}
	header := []string{"Stops", "Instances", "p50", "p99", "Allocated", "Allocations"}
	if lkh.installed() {
		header = append(header, "As short as LKH's best", "Shorter", "Mean excess", "LKH p50", "Ratio")
	}
	s := b.newSheet(header...)
	err = b.addLatencyRows(s, func(problems []*problem) (_ []string, err error) {
		calls := make([]call, len(problems))
		for i, p := range problems {
			if calls[i], err = b.raceCall(ctx, p, solve.Options{Method: method, Workers: e.workers}); err != nil {
				return nil, err
			}
		}
		return latencyCells(calls), nil
	})
	s.note("`solve.Tour` with %s and no other option, in process: one call on each `road` instance, set-up included. Allocation is the mean of a call.", e.title())
	if lkh.installed() {
		s.note("Lengths are against the best of three LKH runs. One of them is timed, as a whole process that reads a file, just before our call.")
		s.note("The ratio is the geometric mean of our time over that run's.")
	}
	lkh.explain(s, b)
	return s, err
}

func (b *bench) raceCall(ctx context.Context, p *problem, opts solve.Options) (call, error) {
	if !lkh.installed() {
		return b.timeCall(ctx, p, opts)
	}
	untimed, err := b.recallSeeds(ctx, lkh, p, untimedSeeds)
	if err != nil {
		return call{}, err
	}
	timed, err := b.timePeer(ctx, lkh, p, 1)
	if err != nil {
		return call{}, err
	}
	c, err := b.timeCall(ctx, p, opts)
	c.best, c.peerSeconds = timed.Length, timed.Seconds
	for _, run := range untimed {
		c.best = min(c.best, run.Length)
	}
	return c, err
}

// timeCall solves an instance that has no set-up done.
func (b *bench) timeCall(ctx context.Context, p *problem, opts solve.Options) (c call, err error) {
	in, err := p.load()
	if err != nil {
		return c, err
	}
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	began := time.Now()
	res, err := solve.Tour(ctx, in, opts)
	c.Seconds = time.Since(began).Seconds()
	runtime.ReadMemStats(&after)
	if err := cmp.Or(err, ctx.Err()); err != nil { // an interrupted search still returns a tour
		return c, err
	}
	c.bytes, c.allocations = float64(after.TotalAlloc-before.TotalAlloc), float64(after.Mallocs-before.Mallocs)
	if c.Length, err = p.measure(res.Order); err != nil {
		return c, fmt.Errorf("our tour of %s: %w", p.name, err)
	}
	p.instance = nil // or the heap grows from call to call, and the collector runs less
	b.logRun(p, "solve.Tour", 0, c.result)
	return c, nil
}

func latencyCells(calls []call) []string {
	seconds := valuesOf(calls, func(c call) float64 { return c.Seconds })
	cells := []string{
		formatMilliseconds(median(seconds)), formatMilliseconds(percentile(seconds, 99)),
		formatKilobytes(meanOf(calls, func(c call) float64 { return c.bytes })),
		fmt.Sprintf("%.0f", meanOf(calls, func(c call) float64 { return c.allocations })),
	}
	if calls[0].best == 0 {
		return cells
	}
	ratios := make([]estimate, len(calls))
	for i, c := range calls {
		ratios[i].value = c.Seconds / c.peerSeconds
	}
	return append(cells,
		fmt.Sprint(countIf(calls, func(c call) bool { return c.Length <= c.best })),
		fmt.Sprint(countIf(calls, func(c call) bool { return c.Length < c.best })),
		formatFinePercent(meanOf(calls, func(c call) float64 { return excess(c.Length, c.best) })),
		formatMilliseconds(medianOf(calls, func(c call) float64 { return c.peerSeconds })),
		fmt.Sprintf("%.3f", geometricMean(ratios).value))
}
