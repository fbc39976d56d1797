package store

// This file has the messages that are not stored. One that is lost only delays its receiver, who also reads the records
// now and then, or has a deadline.

import (
	"time"

	"github.com/nats-io/nats.go"
)

const (
	changedSubject = "tspd.changed."
	stopSubject    = "tspd.stop."
	heldSubject    = "tspd.held."
)

func (s *Store) announce(subject, id string) { _ = s.conn.Publish(subject+id, nil) }

func (s *Store) listen(subject, id string, hear func()) (stop func()) {
	if !idPattern.MatchString(id) {
		return func() {}
	}
	subscription, err := s.conn.Subscribe(subject+id, func(*nats.Msg) { hear() })
	if err != nil {
		return func() {}
	}
	return func() { _ = subscription.Unsubscribe() }
}

// OnChange calls hear after writes to a job's state, until stop is called.
func (s *Store) OnChange(id string, hear func()) (stop func()) {
	return s.listen(changedSubject, id, hear)
}

// OnStop calls hear if nobody needs the searches of a job or a quick request any more, until stop is called.
func (s *Store) OnStop(id string, hear func()) (stop func()) { return s.listen(stopSubject, id, hear) }

// hold tells whoever asks that an island is running here, until stop is called.
func (s *Store) hold(job Job) (stop func()) {
	subscription, err := s.conn.Subscribe(heldSubject+job.key(), func(question *nats.Msg) { _ = question.Respond(nil) })
	if err != nil {
		return func() {}
	}
	return func() { _ = subscription.Unsubscribe() }
}

// isHeld reports whether a worker is running an island. After a restart of the bus every lease has run out, though
// the workers are well. They may need a moment to connect again, so it asks twice.
func (s *Store) isHeld(job Job) bool {
	const patience = 500 * time.Millisecond
	began := time.Now()
	if _, err := s.conn.Request(heldSubject+job.key(), nil, patience); err == nil {
		return true
	}
	time.Sleep(patience - time.Since(began))
	_, err := s.conn.Request(heldSubject+job.key(), nil, patience)
	return err == nil
}
