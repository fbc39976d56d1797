// Package store keeps jobs in JetStream, which does the queueing, the redelivery, the storage and the replication.
//
// A job has a record in up to three streams, and moves only forward through them:
//
//	queue     a message for each island. Publishing the first accepts the job, and a worker acknowledges each when it ends.
//	progress  the islands' tries and the best answer so far. Every write names the revision that it replaces.
//	results   the outcome. It is written only if there is none, so a job has one however many workers have run it.
//
// Whoever writes the result then removes the rest. If that is cut short, the queue's message is delivered again, and
// its worker removes them. Every step can thus be repeated, and every operation is tried until its context ends.
//
// The streams are plain ones and not key-value buckets, whose reads may come from a replica that lags. A file or an
// answer that is too large for a message goes through an object store (blob.go).
package store

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/cenkalti/backoff/v5"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// The names in JetStream. They are part of the stored format.
const (
	metaStream, metaSubject         = "TSPD_META", "tspd.meta."
	queueStream, queueSubject       = "TSPD_QUEUE", "tspd.queue."
	progressStream, progressSubject = "TSPD_PROGRESS", "tspd.progress."
	resultStream, resultSubject     = "TSPD_RESULTS", "tspd.result."
	workBucket, resultBucket        = "TSPD_WORK", "TSPD_RESULTS"
	consumerName                    = "workers"
	metaKey                         = "store"
)

// MaxAge is how long an unfinished job is kept. It also ends what a process that was killed has left behind.
const MaxAge = 7 * 24 * time.Hour

// A node that is lost answers nothing, so each request to JetStream gets this long and is then made again.
const requestTimeout = 2 * time.Second

// Config is what a server decides for all who share the store.
type Config struct {
	// Keep is how long a result is kept.
	Keep time.Duration
	// Lease is how long a worker may be silent before its job goes to another.
	Lease time.Duration
	// Replicas is how many nodes hold the data. Zero means 3 in a cluster, and else 1.
	Replicas int
	// MaxBytes is the size from which no more jobs are accepted.
	MaxBytes int64
}

// A Store is safe for concurrent use.
type Store struct {
	conn     *nats.Conn
	js       jetstream.JetStream
	secret   []byte
	queue    table[Job]
	progress table[Progress]
	results  table[result]
	// work has the objects of unfinished jobs, and kept those of results.
	work, kept objects
	consumer   jetstream.Consumer
	lease      time.Duration
	usage      usage
}

// Open returns the store on a connection. With a Config it creates or updates the streams, and without one it waits until a
// server has. It waits for the bus too, until ctx ends.
func Open(ctx context.Context, conn *nats.Conn, c *Config, log *slog.Logger) (*Store, error) {
	js, err := jetstream.New(conn)
	if err != nil {
		return nil, err
	}
	s := &Store{conn: conn, js: js}
	var lastLog time.Time
	err = retry(ctx, func() error {
		ctx, stop := context.WithTimeout(ctx, 5*requestTimeout)
		defer stop()
		err := s.open(ctx, c)
		if conn.IsClosed() {
			return final(cmp.Or(conn.LastError(), err))
		}
		if refused := new(jetstream.APIError); errors.As(err, &refused) && refused.ErrorCode == errCodeNoReplicas {
			return final(err)
		}
		if err != nil && !errors.As(err, new(*VersionError)) && time.Since(lastLog) > 5*requestTimeout {
			lastLog = time.Now()
			log.Warn("waiting for the bus, with JetStream and the streams that tspd serve makes", "cause", err.Error())
		}
		return err
	})
	return s, err
}

// errCodeNoReplicas is JetStream's error for several replicas on a single node.
const errCodeNoReplicas = 10074

func (s *Store) open(ctx context.Context, c *Config) (err error) {
	if !s.conn.IsConnected() {
		return nats.ErrDisconnected
	}
	replicas := 1
	if s.conn.ConnectedClusterName() != "" {
		replicas = 3
	}
	stream := func(name, subject string, maxAge time.Duration) (jetstream.Stream, error) {
		if c == nil {
			return s.js.Stream(ctx, name)
		}
		config := jetstream.StreamConfig{
			Name: name, Subjects: []string{subject + ">"}, MaxAge: maxAge, MaxMsgsPerSubject: 1, Replicas: cmp.Or(c.Replicas, replicas),
		}
		if name == queueStream {
			config.Retention = jetstream.WorkQueuePolicy
		}
		return s.js.CreateOrUpdateStream(ctx, config)
	}
	bucket := func(name string, maxAge time.Duration) (jetstream.ObjectStore, error) {
		if c == nil {
			return s.js.ObjectStore(ctx, name)
		}
		return s.js.CreateOrUpdateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: name, TTL: maxAge, Replicas: cmp.Or(c.Replicas, replicas)})
	}

	// The version is checked before anything else is changed.
	metas := table[meta]{js: s.js, prefix: metaSubject}
	if metas.stream, err = stream(metaStream, metaSubject, 0); err != nil {
		return err
	}
	m, _, err := metas.get(ctx, metaKey)
	if errors.Is(err, ErrNotFound) && c != nil {
		m = meta{Version, []byte(rand.Text())}
		err = metas.put(ctx, metaKey, m, 0)
	}
	if err != nil {
		return plain(err)
	}
	s.secret = m.Secret

	var keep time.Duration
	if c != nil {
		keep, s.usage.most = c.Keep, c.MaxBytes
	}
	s.queue, s.progress, s.results = table[Job]{js: s.js, prefix: queueSubject}, table[Progress]{js: s.js, prefix: progressSubject}, table[result]{js: s.js, prefix: resultSubject}
	if s.queue.stream, err = stream(queueStream, queueSubject, MaxAge); err != nil {
		return err
	}
	if s.progress.stream, err = stream(progressStream, progressSubject, MaxAge); err != nil {
		return err
	}
	if s.results.stream, err = stream(resultStream, resultSubject, keep); err != nil {
		return err
	}
	if s.work.bucket, err = bucket(workBucket, MaxAge); err != nil {
		return err
	}
	// An object is written before its record, and must outlast it.
	if s.kept.bucket, err = bucket(resultBucket, keep+time.Minute); err != nil {
		return err
	}
	if c == nil {
		s.consumer, err = s.js.Consumer(ctx, queueStream, consumerName)
	} else {
		const mostWorkers = 100_000
		s.consumer, err = s.js.CreateOrUpdateConsumer(ctx, queueStream, jetstream.ConsumerConfig{
			Durable: consumerName, AckPolicy: jetstream.AckExplicitPolicy, AckWait: c.Lease, MaxAckPending: -1, MaxWaiting: mostWorkers,
		})
	}
	if err == nil {
		s.lease = s.consumer.CachedInfo().Config.AckWait
	}
	return err
}

// plain makes a missing record an error that is worth another try.
func plain(err error) error {
	if errors.Is(err, ErrNotFound) {
		return errors.New("the store is empty")
	}
	return err
}

// Ready returns an error unless the store answers.
func (s *Store) Ready(ctx context.Context) error {
	_, err := s.Queued(ctx)
	return err
}

// Queued returns how many islands are waiting or running.
func (s *Store) Queued(ctx context.Context) (int, error) {
	state, err := s.state(ctx, queueStream)
	return int(state.Msgs), err
}

// state asks through a new handle, since asking changes a handle.
func (s *Store) state(ctx context.Context, name string) (jetstream.StreamState, error) {
	ctx, stop := context.WithTimeout(ctx, requestTimeout)
	defer stop()
	stream, err := s.js.Stream(ctx, name)
	if err != nil {
		return jetstream.StreamState{}, err
	}
	return stream.CachedInfo().State, nil
}

// final marks an error that another try would not mend.
func final(err error) error { return backoff.Permanent(err) }

// retry repeats an operation until it succeeds, fails for good or ctx ends. In the last case the error matches ErrUnavailable.
func retry(ctx context.Context, operation func() error) error {
	pauses := backoff.NewExponentialBackOff()
	pauses.InitialInterval, pauses.MaxInterval = 5*time.Millisecond, 500*time.Millisecond
	var last error
	_, err := backoff.Retry(ctx, func() (struct{}, error) {
		if last = operation(); isFinal(last) {
			return struct{}{}, final(last)
		}
		return struct{}{}, last
	}, backoff.WithBackOff(pauses), backoff.WithMaxElapsedTime(0))
	if err != nil && ctx.Err() != nil && !isFinal(last) {
		return fmt.Errorf("%w: %s", ErrUnavailable, cmp.Or(last, err).Error())
	}
	return err
}

func isFinal(err error) bool {
	return errors.Is(err, ErrNotFound) || errors.Is(err, ErrOver) || errors.Is(err, ErrKeyReused) || errors.Is(err, ErrFull) ||
		errors.Is(err, errDamaged) || errors.As(err, new(*VersionError))
}
