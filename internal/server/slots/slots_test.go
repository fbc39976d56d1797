package slots

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tsp/tsp/internal/testkit"
)

func awaitWaiting(p *Pool, count int) {
	for _, waiting := p.Load(); waiting != count; _, waiting = p.Load() {
		time.Sleep(time.Millisecond)
	}
}

func TestRequestsGoInOrderAndTheQueueIsBounded(t *testing.T) {
	p := &Pool{Size: 1, MaxWaiting: 3, MaxWait: time.Hour}
	release := testkit.Must(p.Quick(t.Context(), time.Now(), 0, nil))
	order := make(chan int)
	for i := range p.MaxWaiting {
		go func() {
			defer testkit.Must(p.Quick(t.Context(), time.Now(), 0, nil))()
			order <- i
		}()
		awaitWaiting(p, i+1)
	}
	if _, err := p.Quick(t.Context(), time.Now(), 0, nil); !errors.As(err, new(*BusyError)) {
		t.Errorf("a full queue gives %v", err)
	}
	release()
	for i := range p.MaxWaiting {
		if got := <-order; got != i {
			t.Errorf("request %d came at place %d", got, i)
		}
	}
}

func TestASearchIsCutAfterItsShareOnlyIfAnotherWaits(t *testing.T) {
	p, cut := &Pool{Size: 1, MaxWaiting: 1, MaxWait: time.Hour}, make(chan struct{})
	release := testkit.Must(p.Quick(t.Context(), time.Now(), 4*time.Millisecond, func() { close(cut) }))
	select {
	case <-cut:
		t.Fatal("it was cut for nobody")
	case <-time.After(20 * time.Millisecond):
	}
	go func() {
		<-cut
		release()
	}()
	testkit.Must(p.Quick(t.Context(), time.Now(), 0, nil))()
}

func TestTheBacklogFollowsRecentRequests(t *testing.T) {
	running := func() *slot { return &slot{share: time.Hour, began: time.Now()} }
	last := &slot{}
	p := &Pool{Size: 3, running: []*slot{running(), running(), {isJob: true}}, waiting: []*slot{{share: time.Hour}, {share: time.Hour}, {}, last}}
	if got := p.backlog(last).Round(time.Hour); got != 2*time.Hour {
		t.Errorf("without a sample, got %v", got)
	}
	p.used = sample{0, 0, 4}
	if got := p.backlog(last); got != 0 {
		t.Errorf("after requests that mostly ended at once, got %v", got)
	}
}

func TestNoMoreRunThanThereAreSlots(t *testing.T) {
	p := &Pool{Size: 3, MaxWaiting: 4, MaxWait: 5 * time.Millisecond}
	var running, jobs atomic.Int64
	hold := func(release func(), err error) {
		if err != nil {
			return
		}
		defer release()
		defer running.Add(-1)
		if running.Add(1) > int64(p.Size) {
			t.Error("too many are running")
		}
		time.Sleep(time.Millisecond)
	}
	var clients sync.WaitGroup
	for seed := range uint64(12) {
		clients.Add(1)
		go func() {
			defer clients.Done()
			// The requests go on until the jobs have had their turns.
			for rng := testkit.Rand(seed); jobs.Load() < 20; time.Sleep(100 * time.Microsecond) {
				if seed == 0 {
					hold(p.Job(t.Context(), func() {}))
					jobs.Add(1)
					continue
				}
				ctx, hangUp := context.WithTimeout(t.Context(), time.Duration(rng.IntN(4))*time.Millisecond)
				hold(p.Quick(ctx, time.Now(), time.Duration(rng.IntN(3))*time.Millisecond, func() {}))
				hangUp()
			}
		}()
	}
	clients.Wait()
	if running, waiting := p.Load(); running+waiting > 0 {
		t.Errorf("%d are left running, and %d waiting", running, waiting)
	}
}
