package parallel

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
)

func TestForRunsEachTaskOnce(t *testing.T) {
	for _, workers := range []int{0, 1, 3, 50} {
		for _, n := range []int{0, 1, 40} {
			runs, busy := make([]int, n), make([]atomic.Bool, Workers(workers, n))
			err := For(t.Context(), workers, n, func(_ context.Context, worker, task int) error {
				if busy[worker].Swap(true) {
					return errors.New("two tasks share a worker")
				}
				defer busy[worker].Store(false)
				runtime.Gosched()
				runs[task]++
				return nil
			})
			if err != nil || !slices.Equal(runs, slices.Repeat([]int{1}, n)) {
				t.Errorf("%d workers: got %v, %v", workers, runs, err)
			}
		}
	}
}

func TestForRunsOnlyTaskZeroAfterTheEnd(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var ran []int
	err := For(ctx, 4, 9, func(_ context.Context, _, task int) error {
		ran = append(ran, task)
		return nil
	})
	if !errors.Is(err, context.Canceled) || !slices.Equal(ran, []int{0}) {
		t.Errorf("ran %v, and got %v", ran, err)
	}
}

// An ending is how a call of For came to its end.
type ending struct {
	returned, panicked error
	exited             bool
	finished           int64 // other workers, by then
}

// failOn lets one of three busy workers fail, while the others wait for that.
func failOn(ctx context.Context, failing int, fail func() error) ending {
	result := make(chan ending)
	go func() {
		var started sync.WaitGroup
		var finished atomic.Int64
		started.Add(3)
		end := ending{exited: true}
		defer func() {
			end.panicked, _ = recover().(error)
			end.exited, end.finished = end.exited && end.panicked == nil, finished.Load()
			result <- end
		}()
		end = ending{returned: For(ctx, 3, 100, func(ctx context.Context, worker, _ int) error {
			started.Done()
			started.Wait()
			if worker == failing {
				return fail()
			}
			<-ctx.Done()
			finished.Add(1)
			return ctx.Err()
		})}
	}()
	return <-result
}

func TestAFailureStopsTheOthersAndReachesTheCaller(t *testing.T) {
	cause := errors.New("cause")
	for want, fail := range map[ending]func() error{
		{returned: cause, finished: 2}: func() error { return cause },
		{panicked: cause, finished: 2}: func() error { panic(cause) },
		{exited: true, finished: 2}:    func() error { runtime.Goexit(); return nil },
	} {
		for worker := range 3 {
			if got := failOn(t.Context(), worker, fail); got != want {
				t.Errorf("worker %d: got %+v, want %+v", worker, got, want)
			}
		}
	}
}
