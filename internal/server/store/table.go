package store

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go/jetstream"
)

// errConflict says that a record is not at the revision that a write named.
var errConflict = errors.New("another process has written the record")

// A table is a stream with one record for each key. Its methods try once.
type table[T any] struct {
	js     jetstream.JetStream
	stream jetstream.Stream
	prefix string // of the subjects
}

// get returns a record and its revision, or ErrNotFound.
func (t table[T]) get(ctx context.Context, key string) (record T, revision uint64, err error) {
	ctx, stop := context.WithTimeout(ctx, requestTimeout)
	defer stop()
	msg, err := t.stream.GetLastMsgForSubject(ctx, t.prefix+key)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		return record, 0, ErrNotFound
	} else if err != nil {
		return record, 0, err
	}
	record, err = decode[T](msg.Data)
	return record, msg.Sequence, err
}

// put replaces the record at a revision, which is zero if there is to be none yet.
func (t table[T]) put(ctx context.Context, key string, record T, revision uint64) error {
	data, err := json.Marshal(record)
	if err != nil {
		return final(err)
	}
	ctx, stop := context.WithTimeout(ctx, requestTimeout)
	defer stop()
	_, err = t.js.Publish(ctx, t.prefix+key, data, jetstream.WithExpectLastSequencePerSubject(revision))
	if refused := new(jetstream.APIError); errors.As(err, &refused) && refused.ErrorCode == jetstream.JSErrCodeStreamWrongLastSequence {
		return errConflict
	}
	return err
}

// remove deletes a record if there is one, and returns it. It fails if the record changes meanwhile.
//
// A purge of the subject would take one request. But a crash undoes it, and it makes the queue's consumer forget the
// messages of other subjects that are under way.
func (t table[T]) remove(ctx context.Context, key string) (T, error) {
	record, revision, err := t.get(ctx, key)
	if errors.Is(err, ErrNotFound) {
		return record, nil
	} else if err != nil {
		return record, err
	}
	ctx, stop := context.WithTimeout(ctx, requestTimeout)
	defer stop()
	return record, t.stream.DeleteMsg(ctx, revision)
}

// decode reads a record of a version that this build knows.
func decode[T any](data []byte) (record T, err error) {
	var header struct{ Version int }
	if json.Unmarshal(data, &header) == nil && header.Version > Version {
		return record, &VersionError{header.Version}
	}
	if header.Version < 1 || json.Unmarshal(data, &record) != nil {
		return record, fmt.Errorf("%w: want a %T", errDamaged, record)
	}
	return record, nil
}
