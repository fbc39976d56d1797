// Package parallel runs loops on several goroutines. Unlike errgroup it hands a
// worker's panic to the calling goroutine, where a server can recover it.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers returns the number of workers that For uses for n tasks: the number
// requested, or GOMAXPROCS for zero, but at most n and at least 1.
func Workers(requested, n int) int {
	if requested == 0 {
		requested = runtime.GOMAXPROCS(0)
	}
	return max(1, min(requested, n))
}

// For calls do for the tasks 0 … n-1, on Workers(workers, n) workers of which
// the caller is the first, and waits for them all. The first error or panic
// cancels the context that the other calls got. No task starts after that, or
// after ctx has ended, except task 0, which always runs.
//
// It returns the first error, or ctx's if that left a task out.
func For(ctx context.Context, workers, n int, do func(ctx context.Context, worker, task int) error) error {
	l := &loop{n: n, do: do}
	l.ctx, l.cancel = context.WithCancel(ctx)
	// The caller's own panic is not recovered, so that it keeps its stack.
	defer l.group.Wait()
	defer l.cancel()
	for worker := 1; worker < Workers(workers, n); worker++ {
		l.group.Add(1)
		go l.workAside(worker)
	}
	l.work(0)
	l.group.Wait()
	if l.rethrow != nil {
		l.rethrow()
	}
	return l.err
}

// A loop is one call of For.
type loop struct {
	n      int
	do     func(ctx context.Context, worker, task int) error
	ctx    context.Context
	cancel context.CancelFunc
	next   atomic.Int64
	group  sync.WaitGroup

	errOnce, rethrowOnce sync.Once
	err                  error
	rethrow              func()
}

func (l *loop) work(worker int) {
	for {
		task := int(l.next.Add(1) - 1)
		if task >= l.n {
			return
		}
		err := l.ctx.Err()
		if err == nil || task == 0 {
			err = l.do(l.ctx, worker, task)
		}
		if err != nil {
			l.errOnce.Do(func() { l.err = err })
			l.cancel()
			return
		}
	}
}

// workAside is work on a goroutine of its own. It saves a panic for the caller,
// and also a runtime.Goexit, which would otherwise lose a task in silence.
func (l *loop) workAside(worker int) {
	defer l.group.Done()
	returned := false
	defer func() {
		if returned {
			return
		}
		rethrow := runtime.Goexit
		if value := recover(); value != nil {
			rethrow = func() { panic(value) }
		}
		l.rethrowOnce.Do(func() { l.rethrow = rethrow })
		l.cancel()
	}()
	l.work(worker)
	returned = true
}
