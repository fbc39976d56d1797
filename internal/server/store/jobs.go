package store

// This file is what a server does with jobs: accepting, looking and cancelling.

import (
	"context"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/tsp/tsp/internal/server/task"
)

// An id has 128 random bits, and is safe within a subject.
const idBytes = 16

var idPattern = regexp.MustCompile(`^[0-9a-f]{32}$`)

// A State is what a client may know of a job.
type State struct {
	Status Status
	// Answer is the best so far as JSON, and Cost its cost. Both are nil until there is one.
	Answer []byte
	Cost   *float64
	Error  string

	digest  string
	islands int // zero once only the result is left
	answer  blob
	input   string // the name of its object
}

// NewID returns the id of a request. With the same idempotency key it is the same, and without one it is random.
func (s *Store) NewID(key string) string {
	if key == "" {
		key = rand.Text()
	}
	mac := hmac.New(sha256.New, s.secret)
	mac.Write([]byte(key))
	return hex.EncodeToString(mac.Sum(nil)[:idBytes])
}

// Submit stores a job, unless it is there already, and returns its status. The job is on disk if there is no error.
func (s *Store) Submit(ctx context.Context, id string, spec task.Spec, islands int, input []byte) (status Status, err error) {
	hash := sha256.New()
	fmt.Fprintf(hash, "%s %d %q\n", spec.Command, islands, spec.Query.Encode())
	hash.Write(input)
	job := Job{Version: Version, ID: id, Digest: hex.EncodeToString(hash.Sum(nil)), Spec: spec, Islands: islands}
	isStored := false
	err = retry(ctx, func() error {
		state, err := s.locate(ctx, id)
		if status = state.Status; err == nil && state.input != job.Input.Object {
			s.work.discard(ctx, job.Input) // The same request came twice at once, and the other has won.
			isStored = false
		}
		switch {
		case err == nil && state.digest != job.Digest:
			return ErrKeyReused
		case !errors.Is(err, ErrNotFound):
			return err
		}
		if !isStored {
			size := int64(len(input) + (islands-1)*min(len(input), maxInline) + islands*recordOverhead)
			if err := s.reserve(ctx, size, size); err != nil {
				return err
			}
			stored, err := s.work.put(ctx, input)
			if err != nil {
				return err
			}
			job.Input, isStored = stored, true
		}
		status = Queued
		return s.queue.put(ctx, job.key(), job, 0)
	})
	if err == nil && isStored && status == Queued {
		// If this fails, the first island's worker queues the others.
		_ = s.queueOthers(ctx, job, make([]Island, islands))
	}
	return status, err
}

func (j Job) key() string { return j.ID + "." + strconv.Itoa(j.Island) }

// queueOthers puts those islands after the first in the queue that are not there and have never begun.
func (s *Store) queueOthers(ctx context.Context, job Job, islands []Island) error {
	for job.Island = 1; job.Island < len(islands); job.Island++ {
		if islands[job.Island].Delivery > 0 {
			continue
		}
		if err := s.queue.put(ctx, job.key(), job, 0); err != nil && !errors.Is(err, errConflict) {
			return err
		}
	}
	return nil
}

// locate returns a job's state without its answer. It follows the order in which records are written, so it misses no job
// that moves on meanwhile.
func (s *Store) locate(ctx context.Context, id string) (State, error) {
	if !idPattern.MatchString(id) {
		return State{}, ErrNotFound
	}
	state := State{Status: Queued}
	job, _, err := s.queue.get(ctx, Job{ID: id}.key())
	if err != nil && !errors.Is(err, ErrNotFound) {
		return state, err
	}
	state.digest, state.input, state.islands = job.Digest, job.Input.Object, job.Islands

	if p, _, err := s.progress.get(ctx, id); err == nil {
		state = State{Status: Queued, Cost: p.Cost, digest: p.Digest, answer: p.Best, input: p.InputObject, islands: len(p.Islands)}
		if slices.ContainsFunc(p.Islands, func(i Island) bool { return i.IsRunning || i.HasEnded }) {
			state.Status = Running
		}
	} else if !errors.Is(err, ErrNotFound) {
		return state, err
	}

	if r, _, err := s.results.get(ctx, id); err == nil {
		return State{Status: r.Status, Cost: r.Cost, Error: r.Error, digest: r.Digest, answer: r.Answer, input: state.input, islands: state.islands}, nil
	} else if !errors.Is(err, ErrNotFound) || state.digest == "" {
		return state, err
	}
	return state, nil
}

func (s *Store) look(ctx context.Context, id string) (State, error) {
	state, err := s.locate(ctx, id)
	if err != nil {
		return state, err
	}
	from := s.work
	if state.Status.IsFinal() {
		from = s.kept
	}
	state.Answer, err = from.get(ctx, state.answer)
	return state, err
}

// Look returns a job's state.
func (s *Store) Look(ctx context.Context, id string) (state State, err error) {
	err = retry(ctx, func() (err error) {
		state, err = s.look(ctx, id)
		return err
	})
	return state, err
}

// Cancel makes the best answer so far a job's result, unless it has one. It returns the final state.
func (s *Store) Cancel(ctx context.Context, id string) (state State, err error) {
	err = retry(ctx, func() (err error) {
		if state, err = s.look(ctx, id); err != nil {
			return err
		}
		if !state.Status.IsFinal() {
			if err := s.writeResult(ctx, id, result{Digest: state.digest, Status: Cancelled, Cost: state.Cost}, state.Answer); err != nil {
				return err
			}
			state.Status = Cancelled
		}
		return s.clear(ctx, id, state.input, state.islands)
	})
	return state, err
}

// writeResult gives errConflict if the job has a result.
func (s *Store) writeResult(ctx context.Context, id string, r result, answer []byte) (err error) {
	r.Version = Version
	if r.Answer, err = s.kept.put(ctx, answer); err != nil {
		return err
	}
	if err = s.results.put(ctx, id, r, 0); errors.Is(err, errConflict) {
		s.kept.discard(ctx, r.Answer)
	}
	s.announce(changedSubject, id)
	return err
}

// clear removes all but the result of a job that has one. It also ends so many islands, which may be waiting or running.
func (s *Store) clear(ctx context.Context, id, inputObject string, islands int) error {
	if islands > 0 {
		s.announce(stopSubject, id)
	}
	p, err := s.progress.remove(ctx, id)
	if err := errors.Join(err, s.work.remove(ctx, p.Best.Object), s.work.remove(ctx, inputObject)); err != nil {
		return err
	}
	for island := range islands {
		if _, err := s.queue.remove(ctx, Job{ID: id, Island: island}.key()); err != nil {
			return err
		}
	}
	return nil
}
