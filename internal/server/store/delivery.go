package store

// This file is what a worker does with jobs.

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// A pull that a restart or an election has lost is made again after this long.
const pullTimeout = 2 * time.Second

// A Delivery is one island of a job, in the hands of this worker. Its lease is renewed until Close, HandBack or Abandon. Its methods
// must not overlap.
type Delivery struct {
	Job
	// Tries is how many workers have begun the island before, and not handed it back.
	Tries int

	mark     uint64
	store    *Store
	msg      jetstream.Msg
	stop     func() // ends the hold on the island
	hasBegun bool
}

// Next waits for an island. It returns nil if none came for a while.
func (s *Store) Next(ctx context.Context) (*Delivery, error) {
	pull, stop := context.WithTimeout(ctx, pullTimeout)
	defer stop()
	msg, err := s.consumer.Next(jetstream.FetchContext(pull))
	if errors.Is(err, nats.ErrTimeout) || err != nil && pull.Err() != nil {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	d := &Delivery{mark: 1 + uint64(rand.Uint32()), store: s, msg: msg}
	if d.Job, err = decode[Job](msg.Data()); err != nil {
		return nil, err // The message comes again after the lease, perhaps to a newer worker.
	}
	if p, _, err := s.progress.get(ctx, d.ID); err == nil { // Any error comes again in Begin.
		if d.Tries = p.Islands[d.Island].Tries; p.Islands[d.Island].IsRunning && s.isHeld(d.Job) {
			return nil, nil // Its worker's next renewal holds for this delivery too.
		}
	}
	held, stopRenewing := context.WithCancel(context.WithoutCancel(ctx))
	letGo := s.hold(d.Job)
	d.stop = func() {
		stopRenewing()
		letGo()
	}
	// If too many renewals are lost, a second worker runs the island too, which does no harm.
	go s.whileHeld(held, func() { _ = msg.InProgress() })
	return d, nil
}

// whileHeld calls renew several times a lease, until a context ends.
func (s *Store) whileHeld(held context.Context, renew func()) {
	const renewalsPerLease = 4
	ticker := time.NewTicker(s.lease / renewalsPerLease)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			renew()
		case <-held.Done():
			return
		}
	}
}

// A Draft is a job's progress, for Update to change.
type Draft struct {
	// Own is the state of the delivery's island.
	Own *Island
	// Best is the best answer so far, or nil.
	Best []byte

	cost               *float64
	isNewBest, isFinal bool
}

// SetBest replaces the best answer. If it is final, the job ends whatever the other islands are doing.
func (d *Draft) SetBest(answer []byte, cost float64, isFinal bool) {
	d.Best, d.cost, d.isNewBest, d.isFinal = answer, &cost, true, isFinal
}

// Begin counts a try of the island, and returns its state and the best answer so far. The error is ErrOver if the job needs
// no more work.
func (d *Delivery) Begin(ctx context.Context) (own Island, best []byte, err error) {
	_, err = d.Update(ctx, func(draft *Draft) error {
		if o := draft.Own; !o.HasEnded && o.Delivery != d.mark {
			o.Tries, o.Delivery, o.IsRunning = o.Tries+1, d.mark, true
		}
		own, best = *draft.Own, draft.Best
		return nil
	})
	d.hasBegun = true
	return own, best, err
}

// Input returns the job's file.
func (d *Delivery) Input(ctx context.Context) (input []byte, err error) {
	// A replica that lags may lack the object for a while.
	const mostMisses = 100
	misses := 0
	err = retry(ctx, func() (err error) {
		if input, err = d.store.work.get(ctx, d.Job.Input); !errors.Is(err, jetstream.ErrObjectNotFound) {
			return err
		}
		if misses++; misses > mostMisses {
			return fmt.Errorf("%w: a job's file is missing", errDamaged)
		}
		return errors.Join(err, d.checkUnfinished(ctx))
	})
	return input, err
}

// checkUnfinished returns ErrOver if the job has a result, and then removes what else is left of it.
func (d *Delivery) checkUnfinished(ctx context.Context) error {
	switch _, _, err := d.store.results.get(ctx, d.ID); {
	case errors.Is(err, ErrNotFound):
		return nil
	case err != nil:
		return err
	}
	if err := d.clear(ctx); err != nil {
		return err
	}
	return ErrOver
}

// Update changes the job's progress, and calls change again whenever another island has written first. Once all islands have
// ended it writes the result, and returns its status. The error is ErrOver if the job has a result already.
func (d *Delivery) Update(ctx context.Context, change func(*Draft) error) (status Status, err error) {
	err = retry(ctx, func() error {
		p, revision, err := d.load(ctx)
		if err != nil {
			return err
		}
		draft := Draft{Own: &p.Islands[d.Island], cost: p.Cost}
		if draft.Best, err = d.store.work.get(ctx, p.Best); err != nil {
			return err
		}
		if err := change(&draft); err != nil {
			return final(err)
		}
		p.Cost = draft.cost
		if status = Running; draft.isFinal || !slices.ContainsFunc(p.Islands, func(i Island) bool { return !i.HasEnded }) {
			status, err = d.finish(ctx, p, draft)
			return err
		}
		return d.save(ctx, p, revision, draft)
	})
	return status, err
}

func (d *Delivery) load(ctx context.Context) (p Progress, revision uint64, err error) {
	p, revision, err = d.store.progress.get(ctx, d.ID)
	isNew := errors.Is(err, ErrNotFound)
	if err != nil && !isNew {
		return p, 0, err
	}
	if isNew || !d.hasBegun {
		if err := d.checkUnfinished(ctx); err != nil {
			return p, 0, err
		}
	}
	switch {
	case isNew && d.hasBegun: // The result has expired already.
		return p, 0, ErrOver
	case isNew:
		p = Progress{Version: Version, Digest: d.Digest, Islands: make([]Island, d.Islands), InputObject: d.Job.Input.Object}
	}
	if !d.hasBegun && d.Island == 0 {
		return p, revision, d.store.queueOthers(ctx, d.Job, p.Islands)
	}
	return p, revision, nil
}

func (d *Delivery) save(ctx context.Context, p Progress, revision uint64, draft Draft) (err error) {
	s, replaced := d.store, blob{}
	if draft.isNewBest {
		replaced = p.Best
		if p.Best, err = s.work.put(ctx, draft.Best); err != nil {
			return err
		}
	}
	switch err = s.progress.put(ctx, d.ID, p, revision); {
	case err == nil:
		s.announce(changedSubject, d.ID)
		s.work.discard(ctx, replaced)
	case errors.Is(err, errConflict) && draft.isNewBest:
		s.work.discard(ctx, p.Best)
	}
	return err
}

// finish writes the result. The job has failed only if every island has.
func (d *Delivery) finish(ctx context.Context, p Progress, draft Draft) (Status, error) {
	r := result{Digest: d.Digest, Status: Done, Cost: p.Cost}
	if !slices.ContainsFunc(p.Islands, func(i Island) bool { return i.Error == "" }) {
		r.Status, r.Error = Failed, draft.Own.Error
	}
	if err := d.store.writeResult(ctx, d.ID, r, draft.Best); errors.Is(err, errConflict) {
		return "", errors.Join(err, d.checkUnfinished(ctx))
	} else if err != nil {
		return "", err
	}
	return r.Status, d.clear(ctx)
}

// clear leaves the message of a job's only island to Close.
func (d *Delivery) clear(ctx context.Context) error {
	if d.Islands == 1 {
		return d.store.clear(ctx, d.ID, d.Job.Input.Object, 0)
	}
	return d.store.clear(ctx, d.ID, d.Job.Input.Object, d.Islands)
}

// Close takes the island out of the queue. If that fails, the next worker finds that it has ended.
func (d *Delivery) Close(ctx context.Context) {
	d.stop()
	ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), requestTimeout)
	defer stop()
	_ = d.msg.DoubleAck(ctx)
}

// CloseOver is Close for a job that has its result. A try that began as the job ended may have left a record.
func (d *Delivery) CloseOver(ctx context.Context) {
	_ = d.checkUnfinished(ctx) // Such a record also expires.
	d.Close(ctx)
}

// HandBack offers the island to the next worker. If that fails, the lease runs out.
func (d *Delivery) HandBack() {
	d.stop()
	_ = d.msg.Nak()
}

// Abandon lets the lease run out, after which the island is delivered again.
func (d *Delivery) Abandon() { d.stop() }
