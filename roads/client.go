package roads

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"sync/atomic"
	"time"

	"github.com/cenkalti/backoff/v5"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/places"
)

const (
	defaultConcurrency = 4
	defaultTimeout     = 30 * time.Second
	defaultTries       = 4
	defaultBackoff     = 250 * time.Millisecond
	// A server that asks for a longer pause than this has as a rule run out of quota.
	longestRetryAfter = 2 * time.Minute
)

// A Client fetches tables and routes of any size from a [Service]. It is safe for concurrent use.
type Client struct {
	Service Service
	// Concurrency is the most requests that one call has under way. Zero means 4. After a reply with
	// the status 429 the call goes on with one.
	Concurrency int
	// Timeout limits each try of a request. Zero means 30 s.
	Timeout time.Duration
	// Tries is how often a request is made before a passing fault is an error. Zero means 4.
	Tries int
	// Backoff is about the pause after a first failure, and doubles after each. Zero means 250 ms.
	// A Retry-After of up to two minutes takes its place.
	Backoff time.Duration
	// Cache is a folder that keeps each block of a table as it arrives, so that no pair of places is
	// fetched twice. Nothing in it expires. Empty means no cache.
	Cache string
	// Progress is told how many of a table's pairs, or of a route's legs, are done. The calls for one
	// table or route do not overlap. It may be nil.
	Progress func(done, total int)
}

// A caller makes the requests of one table or route.
type caller struct {
	Client
	// Once the server has said that there are too many requests, each waits for the turn.
	throttled atomic.Bool
	turn      chan struct{}
}

func (c Client) newCaller(given []instance.LatLon) (*caller, error) {
	switch {
	case c.Service == nil:
		return nil, fmt.Errorf("%w: Service is nil", tsp.ErrInvalidParameter)
	case c.Concurrency < 0 || c.Timeout < 0 || c.Tries < 0 || c.Backoff < 0:
		return nil, fmt.Errorf("%w: Concurrency, Timeout, Tries and Backoff are %d, %v, %d and %v, want none below 0",
			tsp.ErrInvalidParameter, c.Concurrency, c.Timeout, c.Tries, c.Backoff)
	}
	c.Concurrency, c.Timeout = cmp.Or(c.Concurrency, defaultConcurrency), cmp.Or(c.Timeout, defaultTimeout)
	c.Tries, c.Backoff = cmp.Or(c.Tries, defaultTries), cmp.Or(c.Backoff, defaultBackoff)
	if c.Progress == nil {
		c.Progress = func(int, int) {}
	}
	return &caller{Client: c, turn: make(chan struct{}, 1)}, places.Check(given)
}

// call makes a request until it succeeds, fails for good, or has had its tries.
func call[T any](ctx context.Context, c *caller, request func(context.Context) (T, error)) (T, error) {
	var (
		none    T
		last    error
		tries   int
		hasTurn bool
	)
	defer func() {
		if hasTurn {
			<-c.turn
		}
	}()
	pauses := backoff.NewExponentialBackOff()
	pauses.InitialInterval, pauses.Multiplier = c.Backoff, 2
	result, err := backoff.Retry(ctx, func() (T, error) {
		if c.throttled.Load() && !hasTurn {
			select {
			case c.turn <- struct{}{}:
				hasTurn = true
			case <-ctx.Done():
				return none, ctx.Err()
			}
		}
		limited, cancel := context.WithTimeout(ctx, c.Timeout)
		defer cancel()
		result, err := request(limited)
		if tries++; err == nil || ctx.Err() != nil {
			return result, err
		}
		if last = err; limited.Err() != nil {
			last = fmt.Errorf("gave up after %v: %w", c.Timeout, err)
			return none, last
		}
		return none, c.classify(ctx, err)
	}, backoff.WithBackOff(pauses), backoff.WithMaxTries(uint(c.Tries)), backoff.WithMaxElapsedTime(0))
	switch {
	case err == nil:
		return result, nil
	case ctx.Err() != nil && last == nil:
		return none, fmt.Errorf("waiting for the routing service: %w", ctx.Err())
	case ctx.Err() != nil:
		return none, fmt.Errorf("%w, after: %s", ctx.Err(), last.Error())
	case tries > 1:
		return none, fmt.Errorf("%w (tried %d times)", last, tries)
	}
	return none, last
}

// classify returns the error that tells package backoff whether to try again, and when.
func (c *caller) classify(ctx context.Context, err error) error {
	var failure *Error
	if !errors.As(err, &failure) || !failure.Temporary {
		return backoff.Permanent(err)
	}
	if failure.Status == http.StatusTooManyRequests {
		c.throttled.Store(true)
	}
	deadline, hasDeadline := ctx.Deadline()
	switch wait := failure.RetryAfter; {
	case wait > longestRetryAfter, hasDeadline && wait > time.Until(deadline):
		return backoff.Permanent(err)
	case wait > 0:
		return &backoff.RetryAfterError{Duration: wait}
	}
	return err
}

// misfit returns the error of a reply that does not suit its request.
func misfit(format string, args ...any) error {
	return fmt.Errorf("the routing service's reply has "+format, args...)
}
