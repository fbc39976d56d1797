package store

// This file is the stored format. Records are JSON. A change that an older build would misread needs a new Version,
// and code that still reads the old one: testdata has the records of each.

import (
	"errors"
	"fmt"
	"time"

	"github.com/tsp/tsp/internal/server/task"
)

// Version is that of the records that this build writes.
const Version = 1

// A VersionError says that a record was written by a newer build.
type VersionError struct{ Found int }

func (e *VersionError) Error() string {
	return fmt.Sprintf("the store has format version %d, and this tspd knows only up to %d; run a newer one", e.Found, Version)
}

// The errors that another try would not mend.
var (
	ErrNotFound  = errors.New("there is no such job; its result may have expired")
	ErrOver      = errors.New("the job has its result")
	ErrKeyReused = errors.New("this Idempotency-Key came with another request")
	ErrFull      = errors.New("the store is full, until jobs end or results expire")
	errDamaged   = errors.New("a stored record is damaged")
)

// ErrUnavailable is matched by the error of an operation that the bus did not answer in time.
var ErrUnavailable = errors.New("the store is unavailable")

// A Status is a stage in a job's life.
type Status string

// The statuses. The last three are final.
const (
	Queued    Status = "queued"
	Running   Status = "running"
	Done      Status = "done"
	Failed    Status = "failed"
	Cancelled Status = "cancelled"
)

// IsFinal reports whether a job has its result.
func (s Status) IsFinal() bool { return s != Queued && s != Running }

type meta struct {
	Version int `json:"version"`
	// Secret turns an idempotency key into an id that nobody else can work out.
	Secret []byte `json:"secret"`
}

// A Job is the message of one island in the queue.
type Job struct {
	Version int    `json:"version"`
	ID      string `json:"id"`
	// Digest tells whether a request with the same idempotency key is the same request.
	Digest  string    `json:"digest"`
	Spec    task.Spec `json:"spec"`
	Input   blob      `json:"input"`
	Island  int       `json:"island"`
	Islands int       `json:"islands"`
}

// Progress is the record of a job that has begun.
type Progress struct {
	Version int      `json:"version"`
	Digest  string   `json:"digest"`
	Islands []Island `json:"islands"`
	// InputObject is the name of the file's object, if it has one.
	InputObject string   `json:"input_object,omitempty"`
	Best        blob     `json:"best"`
	Cost        *float64 `json:"cost,omitempty"`
}

// An Island is the state of one of a job's searches.
type Island struct {
	// Tries counts the workers that have begun it and not handed it back.
	Tries int `json:"tries"`
	// Delivery is a random mark of the try that was counted last, and zero before the first.
	Delivery  uint64        `json:"delivery"`
	Spent     time.Duration `json:"spent_ns"`
	IsRunning bool          `json:"running"`
	HasEnded  bool          `json:"ended"`
	// Error says why it has ended without a result.
	Error string `json:"error,omitempty"`
}

type result struct {
	Version int      `json:"version"`
	Digest  string   `json:"digest"`
	Status  Status   `json:"status"`
	Answer  blob     `json:"answer"`
	Cost    *float64 `json:"cost,omitempty"`
	Error   string   `json:"error,omitempty"`
}

// A blob is some bytes within a record, or the name of an object that has them.
type blob struct {
	Data   []byte `json:"data,omitempty"`
	Object string `json:"object,omitempty"`
	Size   int    `json:"size,omitempty"` // of the object
}
