// Package slots shares a process's cores among quick requests and jobs. A slot is the right to run one solve.
//
// A quick request waits in a queue, in order of arrival. One with a time limit must be answered within it, so it waits
// for at most 5/8 of that time. In return, its search is cut after 1/8 of the time if others are waiting. One without a
// limit waits for at most Pool.MaxWait. A request is refused as soon as the work before it, judged by how long recent
// requests took, would not end in time.
//
// Jobs take the slots that are free. If they have all, a quick request makes the youngest give its slot back, and jobs
// leave one slot free until the quick requests pause. With several slots, one job also goes before any quick request,
// so that neither kind stops the other.
package slots

import (
	"context"
	"slices"
	"sync"
	"time"
)

const (
	// A request with a time limit is sure of 1/8 of it for its search. It waits for at most 5 such shares, which leaves 2 for
	// the delays of a machine under load.
	shareDivisor, waitingShares = 8, 5
	// A waiting request looks at its chances so often. The first look comes after one interval, since the
	// first requests of a burst then show how long they take.
	lookInterval = 25 * time.Millisecond
	// Jobs may take the last slot once no quick request has come for so long.
	quietTime = time.Second
	// So many recent requests show how long one takes.
	sampleSize = 15
)

// A BusyError says that a request could not begin in time.
type BusyError struct {
	// Backlog is about how long the requests before it need.
	Backlog time.Duration
}

func (*BusyError) Error() string { return "the server is busy" }

// A Pool has the slots of a process. Set its fields before the first call.
type Pool struct {
	Size       int
	MaxWaiting int
	MaxWait    time.Duration

	mu        sync.Mutex
	running   []*slot
	waiting   []*slot // quick requests
	nextJob   *slot   // There is at most one, since a process pulls one job at a time.
	lastQuick time.Time
	// used has the part of their shares that requests with a limit took, and seconds the times of the others.
	used, seconds sample
	freed         chan struct{} // closed when a slot is released
}

type slot struct {
	isJob   bool
	share   time.Duration // zero without a time limit
	began   time.Time
	granted chan struct{}
	cut     func()
	isCut   bool
}

// Quick waits for a slot, for a request that arrived at some time and has a time limit or zero. The pool calls cut if it
// wants the search to end. The error is a *BusyError, or that of ctx.
func (p *Pool) Quick(ctx context.Context, arrived time.Time, limit time.Duration, cut func()) (release func(), err error) {
	s := &slot{share: limit / shareDivisor, granted: make(chan struct{}), cut: cut}
	latest := arrived.Add(p.MaxWait)
	if limit > 0 {
		latest = arrived.Add(min(p.MaxWait, waitingShares*s.share))
	}
	p.mu.Lock()
	p.lastQuick, p.waiting = time.Now(), append(p.waiting, s)
	if p.dispatch(); len(p.waiting) > p.MaxWaiting {
		defer p.mu.Unlock()
		backlog := p.backlog(s)
		p.remove(s)
		return nil, &BusyError{backlog}
	}
	p.mu.Unlock()
	return p.await(ctx, s, latest)
}

// Job waits for a slot. The pool calls cut if it wants the slot back. Calls must not overlap.
func (p *Pool) Job(ctx context.Context, cut func()) (release func(), err error) {
	s := &slot{isJob: true, granted: make(chan struct{}), cut: cut}
	p.mu.Lock()
	p.nextJob = s
	p.dispatch()
	p.mu.Unlock()
	return p.await(ctx, s, time.Time{})
}

// AwaitRoom waits until Job would soon return. It fails only when ctx ends.
func (p *Pool) AwaitRoom(ctx context.Context) error {
	for ctx.Err() == nil {
		p.mu.Lock()
		hasRoom := p.jobMayRun()
		if p.freed == nil {
			p.freed = make(chan struct{})
		}
		freed := p.freed
		p.mu.Unlock()
		if hasRoom {
			return nil
		}
		select {
		case <-freed:
		case <-time.After(quietTime):
		case <-ctx.Done():
		}
	}
	return ctx.Err()
}

// Load returns how many solves are running, and how many quick requests are waiting.
func (p *Pool) Load() (running, waiting int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.running), len(p.waiting)
}

// await returns when a slot is granted, or cannot be by the latest time, which is zero for a job.
func (p *Pool) await(ctx context.Context, s *slot, latest time.Time) (release func(), err error) {
	for {
		pause := lookInterval
		if !s.isJob {
			pause = min(pause, time.Until(latest))
		}
		select {
		case <-s.granted:
			return p.holding(s), nil
		case <-ctx.Done():
		case <-time.After(pause):
		}
		if err := p.giveUp(ctx, s, latest); err != nil {
			return nil, err
		}
	}
}

// giveUp takes a slot out of the queue if there is a reason to, and returns that.
func (p *Pool) giveUp(ctx context.Context, s *slot, latest time.Time) (err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.dispatch(); !s.began.IsZero() {
		return nil
	}
	if err = ctx.Err(); err == nil && !s.isJob {
		if backlog := p.backlog(s); backlog >= time.Until(latest) {
			err = &BusyError{backlog}
		}
	}
	if err != nil {
		p.remove(s)
	}
	return err
}

// holding returns the function that releases a slot.
func (p *Pool) holding(s *slot) func() {
	stop := func() bool { return false }
	if s.share > 0 {
		stop = time.AfterFunc(s.share, func() {
			p.mu.Lock()
			defer p.mu.Unlock()
			p.dispatch()
		}).Stop
	}
	return sync.OnceFunc(func() {
		stop()
		p.mu.Lock()
		defer p.mu.Unlock()
		switch took := time.Since(s.began); {
		case s.share > 0:
			p.used.add(took.Seconds() / s.share.Seconds())
		case !s.isJob:
			p.seconds.add(took.Seconds())
		}
		p.remove(s)
		p.dispatch()
		if p.freed != nil {
			close(p.freed)
			p.freed = nil
		}
	})
}

func (p *Pool) remove(s *slot) {
	is := func(other *slot) bool { return other == s }
	p.running, p.waiting = slices.DeleteFunc(p.running, is), slices.DeleteFunc(p.waiting, is)
	if p.nextJob == s {
		p.nextJob = nil
	}
}

func (p *Pool) jobs() (count int) {
	for _, s := range p.running {
		if s.isJob {
			count++
		}
	}
	return count
}

func (p *Pool) jobMayRun() bool {
	switch jobs := p.jobs(); {
	case jobs >= p.Size-1:
		return jobs < p.Size && len(p.running) < p.Size && len(p.waiting) == 0 && time.Since(p.lastQuick) > quietTime
	case jobs > 0:
		return len(p.running) < p.Size && len(p.waiting) == 0
	}
	return true
}

// dispatch grants the free slots, and cuts searches for the requests that still wait.
func (p *Pool) dispatch() {
	for len(p.running) < p.Size {
		var s *slot
		switch {
		case p.nextJob != nil && p.jobMayRun():
			s, p.nextJob = p.nextJob, nil
		case len(p.waiting) > 0:
			s, p.waiting = p.waiting[0], p.waiting[1:]
		default:
			return
		}
		s.began, p.running = time.Now(), append(p.running, s)
		close(s.granted)
	}
	wanted, jobsHaveAll := len(p.waiting), p.jobs() == p.Size
	for _, s := range p.running {
		if s.isCut {
			wanted, jobsHaveAll = wanted-1, false
		}
	}
	for i, s := range p.running {
		hasHadShare := s.share > 0 && time.Since(s.began) >= s.share
		if wanted > 0 && !s.isCut && (hasHadShare || jobsHaveAll && i == len(p.running)-1) {
			s.isCut, wanted = true, wanted-1
			s.cut()
		}
	}
}

// backlog estimates how long it is until a waiting request gets a slot.
func (p *Pool) backlog(of *slot) time.Duration {
	used, seconds := min(p.used.median(1), 1), p.seconds.median(0)
	expected := func(s *slot) time.Duration {
		if s.share > 0 {
			return time.Duration(used * float64(s.share))
		}
		return time.Duration(seconds * float64(time.Second))
	}
	var free []time.Duration // when each slot for quick requests is free again
	for _, s := range p.running {
		if !s.isJob {
			free = append(free, max(0, expected(s)-time.Since(s.began)))
		}
	}
	if free == nil { // A job is giving its slot back.
		free = []time.Duration{0}
	}
	for _, s := range p.waiting[:slices.Index(p.waiting, of)] {
		free[slices.Index(free, slices.Min(free))] += expected(s)
	}
	return slices.Min(free)
}

// A sample has the last few values of something.
type sample []float64

func (s *sample) add(value float64) { *s = append((*s)[max(0, len(*s)-sampleSize+1):], value) }

// median returns the middle value, or a guess if there is none.
func (s *sample) median(guess float64) float64 {
	if len(*s) == 0 {
		return guess
	}
	return slices.Sorted(slices.Values(*s))[len(*s)/2]
}
