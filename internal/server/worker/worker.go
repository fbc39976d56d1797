// Package worker runs solves in a process's slots: the jobs that it pulls, and quick requests.
package worker

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/tsp/tsp/internal/server/slots"
	"github.com/tsp/tsp/internal/server/store"
	"github.com/tsp/tsp/internal/server/task"
)

const (
	// An island that so many workers have died with fails.
	maxTries = 5
	// From so many on it runs alone in its process, so that a job that kills workers takes no other's tries.
	triesBeforeAlone = 2
	// After an error of the bus, the next pull waits so long.
	pullPause = 250 * time.Millisecond
)

// A Worker is the part of a process that solves.
type Worker struct {
	store *store.Store
	pool  *slots.Pool
	roads string
	log   *slog.Logger
	ended *prometheus.CounterVec
	// hurry ends when searches must answer at once.
	hurry context.Context
}

// New returns a worker. Unless roads is empty, it takes the place of the server's. Once hurry ends, the searches
// of quick requests answer with what they have.
func New(hurry context.Context, s *store.Store, pool *slots.Pool, roads string, log *slog.Logger, metrics prometheus.Registerer) *Worker {
	gauge := func(name, help string, value func() int) {
		promauto.With(metrics).NewGaugeFunc(prometheus.GaugeOpts{Name: name, Help: help}, func() float64 { return float64(value()) })
	}
	gauge("tspd_slots", "The solves that this process can run at once.", func() int { return pool.Size })
	gauge("tspd_slots_busy", "The solves that are running.", func() int { running, _ := pool.Load(); return running })
	gauge("tspd_requests_waiting", "The quick requests that wait for a slot.", func() int { _, waiting := pool.Load(); return waiting })
	ended := promauto.With(metrics).NewCounterVec(prometheus.CounterOpts{
		Name: "tspd_jobs_total", Help: "The jobs whose result this process has written.",
	}, []string{"status"})
	return &Worker{store: s, pool: pool, roads: roads, log: log, ended: ended, hurry: hurry}
}

// Answer is a store.Answerer.
func (w *Worker) Answer(ctx context.Context, o *task.Options, input []byte, arrived time.Time) ([]byte, error) {
	search, cut := context.WithCancel(ctx)
	defer cut()
	defer context.AfterFunc(w.hurry, cut)()
	release, err := w.pool.Quick(search, arrived, o.Time, cut)
	if busy := new(slots.BusyError); errors.As(err, &busy) {
		return nil, task.Unavailable(busy.Error(), busy.Backlog)
	} else if err != nil {
		return nil, err
	}
	defer release()
	o.Roads = cmp.Or(w.roads, o.Roads)
	return o.Answer(ctx, search, input, arrived)
}

// Run takes jobs and quick requests from the bus until ctx ends. It then hands its jobs back, and finishes its requests. It
// gives up on both when last ends.
func (w *Worker) Run(ctx, last context.Context) error {
	var jobs, requests group
	stop, err := w.store.AnswerQuick(last, requests.start, w.Answer, func(err error) *task.Failure { return task.FailureOf(err, w.log) })
	if err != nil {
		return err
	}
	for w.pool.AwaitRoom(ctx) == nil {
		d, err := w.store.Next(ctx)
		if err != nil {
			w.log.Debug("no job was pulled", "cause", err.Error())
			if newer := new(store.VersionError); errors.As(err, &newer) {
				w.log.Warn("left a job to another worker", "cause", err.Error())
			}
			time.Sleep(pullPause)
		} else if d != nil {
			w.begin(ctx, last, d, &jobs)
		}
	}
	stop()
	jobs.wait()
	requests.wait()
	return nil
}

// begin starts an island once it has a slot.
func (w *Worker) begin(ctx, last context.Context, d *store.Delivery, jobs *group) {
	isAlone := d.Tries >= triesBeforeAlone
	if isAlone {
		jobs.wait()
	}
	search, cut := context.WithCancelCause(ctx)
	release, err := w.pool.Job(ctx, func() { cut(errSlotWanted) })
	if err != nil {
		cut(nil)
		d.HandBack()
		return
	}
	jobs.start(func() {
		defer cut(nil)
		defer release()
		(&island{Worker: w, Delivery: d, release: release}).run(search, last, cut)
	})
	if isAlone {
		jobs.wait()
	}
}

// A group is a sync.WaitGroup that may also be added to during a wait.
type group struct{ running sync.RWMutex }

func (g *group) start(do func()) {
	g.running.RLock()
	go func() {
		defer g.running.RUnlock()
		do()
	}()
}

func (g *group) wait() {
	g.running.Lock()
	defer g.running.Unlock()
}
