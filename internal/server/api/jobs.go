package api

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"github.com/tsp/tsp/internal/frontend"
	"github.com/tsp/tsp/internal/server/store"
	"github.com/tsp/tsp/internal/server/task"
)

// A stream of events reads its job at least so often, and then sends at least a comment, which keeps proxies from closing it.
const pollInterval = 2 * time.Second

type jobReply struct {
	ID     string          `json:"id"`
	Status store.Status    `json:"status"`
	Cost   *float64        `json:"cost,omitempty"`
	Result json.RawMessage `json:"result,omitempty"`
	Error  string          `json:"error,omitempty"`
}

func replyOf(id string, s store.State) []byte {
	return marshal(jobReply{ID: id, Status: s.Status, Cost: s.Cost, Result: s.Answer, Error: s.Error})
}

func (s *server) submit(w http.ResponseWriter, r *http.Request) error {
	spec, islands, err := s.jobSpec(r)
	if err := cmp.Or(err, checkBody(r, spec.Limits.Bytes)); err != nil {
		return err
	}
	key := r.Header.Get("Idempotency-Key")
	if key == "" { // A request with a key may be there already, and then needs no room.
		ctx, stop := context.WithTimeout(r.Context(), storeTimeout)
		defer stop()
		if err := s.Store.CheckRoom(ctx, max(0, r.ContentLength)); err != nil {
			return err
		}
	}
	input, release, err := s.bodies.read(w, r, spec.Limits.Bytes)
	defer release()
	if err != nil {
		return err
	}
	if err := s.check(r.Context(), &spec, input); err != nil {
		return err
	}
	ctx, stop := context.WithTimeout(r.Context(), storeTimeout)
	defer stop()
	id := s.Store.NewID(key)
	status, err := s.Store.Submit(ctx, id, spec, islands, input)
	if err == nil {
		w.Header().Set("Location", "/v1/jobs/"+id)
		send(w, http.StatusAccepted, "application/json", replyOf(id, store.State{Status: status}))
	}
	return err
}

// jobSpec takes the parameters that only a job has out of the query.
func (s *server) jobSpec(r *http.Request) (spec task.Spec, islands int, err error) {
	spec, islands = task.Spec{Roads: s.Roads, Limits: s.JobLimits}, 1
	if spec.Query, err = queryOf(r); err != nil {
		return spec, 0, err
	}
	query := spec.Query
	if query.Has("islands") {
		if islands, err = strconv.Atoi(query.Get("islands")); err != nil || islands < 1 || islands > s.MaxIslands {
			return spec, 0, frontend.Misuse("islands must be a whole number from 1 to %d", s.MaxIslands)
		}
	}
	switch spec.Command = task.Command(query.Get("command")); {
	case query.Has("command") && spec.Command != task.Solve && spec.Command != task.Route:
		return spec, 0, frontend.Misuse("command must be solve or route")
	case query.Has("format"):
		return spec, 0, frontend.Misuse("a job has no format, since its result is always JSON")
	}
	query.Del("islands")
	query.Del("command")
	return spec, islands, nil
}

// check reads a job's file, so that a bad one is refused at once, and settles its command.
func (s *server) check(ctx context.Context, spec *task.Spec, input []byte) error {
	select {
	case s.checking <- struct{}{}:
		defer func() { <-s.checking }()
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(storeTimeout):
		return task.Unavailable("the server is busy", 0)
	}
	if spec.Command == "" {
		spec.Command = spec.Detect(input)
	}
	o, err := spec.Options()
	if err != nil {
		return err
	}
	return o.Check(ctx, input)
}

// A jobOperation returns the state that it has left a job in.
type jobOperation func(ctx context.Context, id string) (store.State, error)

func (do jobOperation) on(r *http.Request) (store.State, error) {
	ctx, stop := context.WithTimeout(r.Context(), storeTimeout)
	defer stop()
	return do(ctx, r.PathValue("id"))
}

func (*server) job(do jobOperation) func(http.ResponseWriter, *http.Request) error {
	return func(w http.ResponseWriter, r *http.Request) error {
		state, err := do.on(r)
		if err == nil {
			send(w, http.StatusOK, "application/json", replyOf(r.PathValue("id"), state))
		}
		return err
	}
}

// events sends a job's state, and then each new one up to the last, as server-sent events.
func (s *server) events(w http.ResponseWriter, r *http.Request) error {
	id, changed, look := r.PathValue("id"), make(chan struct{}, 1), jobOperation(s.Store.Look)
	defer s.Store.OnChange(id, func() {
		select {
		case changed <- struct{}{}:
		default:
		}
	})()
	state, err := look.on(r)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "text/event-stream")
	control := http.NewResponseController(w)
	for sent := []byte(nil); err == nil; state, err = look.on(r) {
		_ = control.SetWriteDeadline(time.Now().Add(transferTimeout))
		if reply := replyOf(id, state); bytes.Equal(reply, sent) {
			_, err = fmt.Fprint(w, ":\n\n")
		} else {
			sent = reply
			_, err = fmt.Fprintf(w, "data: %s\n", reply)
		}
		if errors.Join(err, control.Flush()) != nil || state.Status.IsFinal() {
			break
		}
		select {
		case <-changed:
		case <-time.After(pollInterval):
		case <-r.Context().Done():
			return nil
		case <-s.Draining.Done():
			return nil
		}
	}
	return nil // A client that lacks a final status connects again.
}
