package store

// This file takes a quick request from a server without slots to a worker, by NATS's request and reply. Nothing is
// stored but what is too large for a message.

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/tsp/tsp/internal/server/task"
)

const quickSubject = "tspd.quick"

// An Answerer does a quick request that arrived at some time.
type Answerer func(ctx context.Context, o *task.Options, input []byte, arrived time.Time) ([]byte, error)

type question struct {
	Version int       `json:"version"`
	ID      string    `json:"id"`
	Spec    task.Spec `json:"spec"`
	Input   blob      `json:"input"`
	// Age is the time since the request arrived, which needs no common clock.
	Age time.Duration `json:"age_ns"`
}

type reply struct {
	Version int           `json:"version"`
	Answer  blob          `json:"answer"`
	Failure *task.Failure `json:"failure,omitempty"`
}

// Ask is an Answerer that has a worker do the request. NATS picks one at random, so after a refusal it asks again.
func (s *Store) Ask(ctx context.Context, o *task.Options, input []byte, arrived time.Time) (answer []byte, err error) {
	const tries = 3
	q := question{Version: Version, ID: s.NewID(""), Spec: o.Spec}
	if q.Input, err = s.work.put(ctx, input); err != nil {
		return nil, errors.Join(ErrUnavailable, err)
	}
	defer s.work.discard(ctx, q.Input)
	var r reply
	for try := 0; try == 0 || try < tries && r.Failure != nil && r.Failure.RetryAfter > 0; try++ {
		q.Age = time.Since(arrived)
		if r, err = s.request(ctx, q); err != nil {
			return nil, err
		}
	}
	if r.Failure != nil {
		return nil, r.Failure
	}
	defer s.work.discard(ctx, r.Answer)
	if answer, err = s.work.get(ctx, r.Answer); err != nil {
		return nil, errors.Join(ErrUnavailable, err)
	}
	return answer, nil
}

// request sends a question, and waits for as long as its worker shows signs of life.
func (s *Store) request(ctx context.Context, q question) (reply, error) {
	data, err := json.Marshal(q)
	if err != nil {
		return reply{}, err
	}
	inbox, err := s.conn.SubscribeSync(s.conn.NewInbox())
	if err != nil {
		return reply{}, errors.Join(ErrUnavailable, err)
	}
	defer func() { _ = inbox.Unsubscribe() }()
	if err := s.conn.PublishRequest(quickSubject, inbox.Subject, data); err != nil {
		return reply{}, errors.Join(ErrUnavailable, err)
	}
	for {
		patience, stop := context.WithTimeout(ctx, s.lease)
		msg, err := inbox.NextMsgWithContext(patience)
		stop()
		switch {
		case errors.Is(err, nats.ErrNoResponders):
			return reply{}, task.Unavailable("this server has no slots, and no worker is connected", 0)
		case err != nil:
			s.announce(stopSubject, q.ID)
			return reply{}, task.Unavailable("the worker did not answer", 0)
		case len(msg.Data) > 0:
			return decode[reply](msg.Data)
		}
	}
}

// AnswerQuick has start run each quick request that reaches this process, until stop is called. The requests have ctx, and
// failureOf words their errors.
func (s *Store) AnswerQuick(ctx context.Context, start func(func()), answer Answerer, failureOf func(error) *task.Failure) (stop func(), err error) {
	subscription, err := s.conn.QueueSubscribe(quickSubject, consumerName, func(msg *nats.Msg) {
		received := time.Now()
		start(func() {
			r := reply{Version: Version}
			if err := task.Guard(func() (err error) {
				r.Answer, err = s.answer(ctx, msg, received, answer)
				return err
			}); err != nil {
				r.Failure = failureOf(err)
			}
			if data, err := json.Marshal(r); err == nil {
				_ = msg.Respond(data) // If this is lost, the server tells its client to try again.
			}
		})
	})
	if err != nil {
		return nil, err
	}
	return func() { _ = subscription.Unsubscribe() }, nil
}

func (s *Store) answer(ctx context.Context, msg *nats.Msg, received time.Time, answer Answerer) (blob, error) {
	q, err := decode[question](msg.Data)
	if err != nil {
		return blob{}, err
	}
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	defer s.OnStop(q.ID, hangUp)()
	go s.whileHeld(ctx, func() { _ = msg.Respond(nil) }) // An empty reply is a sign of life.
	o, err := q.Spec.Options()
	if err != nil {
		return blob{}, err
	}
	input, err := s.work.get(ctx, q.Input)
	if err != nil {
		return blob{}, task.Unavailable(ErrUnavailable.Error(), 0)
	}
	text, err := answer(ctx, o, input, received.Add(-q.Age))
	if err != nil {
		return blob{}, err
	}
	return s.work.put(ctx, text)
}
