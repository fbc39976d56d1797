package worker

// This file runs one island of a job. An island is a whole search with a seed of its own. At each checkpoint it merges its
// best solution with the job's, which all islands share, so no island's work is lost with it. An island that was
// interrupted resumes from the job's best, with the time that it has left.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/server/store"
	"github.com/tsp/tsp/internal/server/task"
)

const (
	firstCheckpoint    = 250 * time.Millisecond
	checkpointInterval = time.Second
	// Checkpoints of large solutions come less often, so that they take at most about 1/20 of the time.
	checkpointDivisor = 20
	// An id is a secret, so the log has only so many of its digits.
	loggedDigits = 8
)

var errSlotWanted = errors.New("a quick request wants the slot")

type island struct {
	*Worker
	*store.Delivery
	release func() // frees the slot

	problem task.Problem
	earlier time.Duration // what the island had spent before this try
	began   time.Time     // of the search
}

// run does the island until it ends or search does, and settles the delivery. Writes go on until last ends.
func (i *island) run(search, last context.Context, cut context.CancelCauseFunc) {
	log := i.log.With("job", i.ID[:loggedDigits], "island", i.Island)
	defer i.store.OnStop(i.ID, func() { cut(store.ErrOver) })()
	own, best, err := i.Begin(last)
	status, isHandedBack := store.Running, false
	if err == nil && !own.HasEnded {
		status, isHandedBack, err = i.work(search, last, cut, own, best)
	}
	switch {
	case errors.Is(err, store.ErrOver):
		i.CloseOver(last)
	case err != nil:
		log.Error("left a job to another worker", "cause", err.Error())
		i.Abandon()
	case isHandedBack && !status.IsFinal():
		log.Info("handed a job back")
		i.HandBack()
	default:
		i.Close(last)
	}
	if err == nil && status.IsFinal() {
		i.ended.WithLabelValues(string(status)).Inc()
		log.Info("job ended", "status", status, "tries", own.Tries, "seconds", i.spent().Seconds())
	}
}

// work searches, and stores how that has ended. Its error is one of the store.
func (i *island) work(search, last context.Context, cut context.CancelCauseFunc, own store.Island, best []byte) (status store.Status, isHandedBack bool, err error) {
	i.earlier = own.Spent
	var found *task.Solution
	failure := error(task.Unavailable(fmt.Sprintf("%d workers died while they ran this job", maxTries), 0))
	if own.Tries <= maxTries {
		failure = task.Guard(func() (err error) {
			found, err = i.solve(search, last, cut, best)
			return err
		})
	}
	// The core is free while the store is written.
	isHandedBack = search.Err() != nil
	if i.release(); errors.Is(context.Cause(search), store.ErrOver) || errors.Is(failure, store.ErrOver) {
		return "", false, store.ErrOver
	}
	if failure == nil {
		status, failure = i.storeLast(last, found, isHandedBack)
		if failure == nil || errors.Is(failure, store.ErrOver) || errors.Is(failure, store.ErrUnavailable) {
			return status, isHandedBack, failure
		}
	}
	status, err = i.Update(last, func(d *store.Draft) error {
		if i.settle(d.Own, isHandedBack); !isHandedBack {
			d.Own.Error = task.FailureOf(failure, i.log).Message
		}
		return nil
	})
	return status, isHandedBack, err
}

// storeLast stores the last solution of a search.
func (i *island) storeLast(ctx context.Context, found *task.Solution, isHandedBack bool) (store.Status, error) {
	return i.Update(ctx, func(d *store.Draft) error {
		i.settle(d.Own, isHandedBack)
		return i.offer(ctx, d, found, !isHandedBack)
	})
}

// settle notes the end of this try. One that is handed back does not count.
func (i *island) settle(own *store.Island, isHandedBack bool) {
	if isHandedBack && own.IsRunning {
		own.Tries--
	}
	own.IsRunning, own.HasEnded, own.Spent = false, own.HasEnded || !isHandedBack, max(own.Spent, i.spent())
}

func (i *island) spent() time.Duration {
	if i.began.IsZero() {
		return i.earlier
	}
	return i.earlier + time.Since(i.began)
}

// solve reads the job, and searches with checkpoints.
func (i *island) solve(ctx, last context.Context, cut context.CancelCauseFunc, best []byte) (*task.Solution, error) {
	o, err := i.Spec.Options()
	if err != nil {
		return nil, err
	}
	o.Roads, o.HasIslands = cmp.Or(i.roads, o.Roads), i.Islands > 1
	input, err := i.Input(ctx)
	if err != nil {
		return nil, err
	}
	if i.problem, err = o.Read(ctx, input); err != nil {
		return nil, err
	}
	var unsaved atomic.Pointer[task.Solution]
	search := task.Search{Seed: o.Seed, Observer: unsaved.Store}
	if i.Island > 0 {
		search.Seed = run.Rand(o.Seed, i.Island).Uint64()
	}
	if o.Time > 0 {
		search.Time = max(o.Time-i.earlier, time.Nanosecond)
	} else {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, max(o.Limits.Time-i.earlier, time.Nanosecond))
		defer stop()
	}
	// A new island begins afresh, so that it finds what the others have not.
	if best != nil && i.earlier > 0 {
		if search.Initial, err = i.problem.Parse(best); err != nil {
			return nil, err
		}
	}
	i.began = time.Now()
	saving, stop := context.WithCancel(last)
	var saver group
	defer saver.wait()
	defer stop()
	saver.start(func() { i.checkpoints(saving, &unsaved, cut) })
	return i.problem.Search(ctx, search)
}

// checkpoints saves the best solution and the time spent, until ctx ends.
func (i *island) checkpoints(ctx context.Context, unsaved *atomic.Pointer[task.Solution], cut context.CancelCauseFunc) {
	for pause := firstCheckpoint; ; {
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return
		}
		found, merging := unsaved.Swap(nil), time.Duration(0)
		_, err := i.Update(ctx, func(d *store.Draft) error {
			if d.Own.Spent = max(d.Own.Spent, i.spent()); found == nil {
				return nil
			}
			defer func(began time.Time) { merging = time.Since(began) }(time.Now())
			return i.offer(ctx, d, found, false)
		})
		// Any other error comes again when the last solution is stored.
		if errors.Is(err, store.ErrOver) {
			cut(err)
			return
		}
		pause = max(checkpointInterval, checkpointDivisor*merging)
	}
}

// offer merges a solution into the job's best.
func (i *island) offer(ctx context.Context, d *store.Draft, found *task.Solution, isFinal bool) error {
	return task.Guard(func() error {
		if d.Best != nil {
			saved, err := i.problem.Parse(d.Best)
			if err != nil {
				return err
			}
			if found = i.problem.Merge(ctx, saved, found); found == saved {
				return nil
			}
		}
		answer, err := i.problem.Write(ctx, found, i.spent(), isFinal)
		if err == nil {
			d.SetBest(answer, found.Cost, isFinal && found.IsOptimal)
		}
		return err
	})
}
