package store

// This file has the messages that are not stored. One that is lost only delays its receiver, who also reads the records
// now and then, or has a deadline.

import "github.com/nats-io/nats.go"

const (
	changedSubject = "tspd.changed."
	stopSubject    = "tspd.stop."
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
