package store

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/tsp/tsp"
)

// usage tracks the size of the store. It asks JetStream now and then, and in between adds what this process has accepted.
type usage struct {
	most int64

	mu       sync.Mutex
	bytes    int64
	measured time.Time
}

const (
	measureInterval = time.Second
	// recordOverhead is about what a job's record has besides its file.
	recordOverhead = 512
)

// CheckRoom returns ErrFull unless a job's file of some size would fit.
func (s *Store) CheckRoom(ctx context.Context, size int64) error {
	return retry(ctx, func() error { return s.reserve(ctx, size+recordOverhead, 0) })
}

// reserve checks that some bytes fit, and counts some as stored.
func (s *Store) reserve(ctx context.Context, needed, taken int64) error {
	u := &s.usage
	if needed > u.most {
		return final(fmt.Errorf("%w: the job is larger than the whole store", tsp.ErrTooLarge))
	}
	u.mu.Lock()
	defer u.mu.Unlock()
	if err := ctx.Err(); err != nil {
		return err
	}
	if time.Since(u.measured) > measureInterval {
		var sum uint64
		for _, name := range []string{queueStream, progressStream, resultStream, "OBJ_" + workBucket, "OBJ_" + resultBucket} {
			state, err := s.state(ctx, name)
			if err != nil {
				return err
			}
			sum += state.Bytes
		}
		u.bytes, u.measured = int64(sum), time.Now()
	}
	if u.bytes+needed > u.most {
		return ErrFull
	}
	u.bytes += taken
	return nil
}
