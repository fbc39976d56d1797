// Package budget lets a hot loop notice, cheaply and promptly, that its context
// has ended.
package budget

import (
	"context"
	"errors"
	"math"
	"time"
)

// pollEvery is the work between two looks at the context: some tens of
// microseconds.
const pollEvery = 8192

// A Meter counts work, and looks at a context now and then. It reads the clock
// itself, since a context's timer can fire many milliseconds late when every
// core is busy. Each goroutine needs its own.
type Meter struct {
	ctx      context.Context
	deadline time.Time // zero if there is none
	credit   int
	err      error
}

// New returns a Meter whose first Spent looks at ctx.
func New(ctx context.Context) *Meter {
	deadline, _ := ctx.Deadline()
	return &Meter{ctx: ctx, deadline: deadline}
}

// Spent records work, in units of about one cost look-up, and reports whether
// the context has ended. Once true it stays true.
func (m *Meter) Spent(work int) bool {
	m.credit -= work
	return m.credit <= 0 && m.Err() != nil
}

// Err looks at the context now, and returns why it has ended, or nil.
func (m *Meter) Err() error {
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	if m.err == nil && !m.deadline.IsZero() && time.Until(m.deadline) <= 0 {
		m.err = context.DeadlineExceeded
	}
	m.credit = pollEvery
	if m.err != nil {
		m.credit = 0
	}
	return m.err
}

// Left returns the time to ctx's deadline, or the greatest Duration if it has none.
func Left(ctx context.Context) time.Duration {
	if deadline, ok := ctx.Deadline(); ok {
		return time.Until(deadline)
	}
	return math.MaxInt64
}

// Ended reports whether err says no more than that ctx has ended.
func Ended(ctx context.Context, err error) bool {
	return (errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)) && New(ctx).Err() != nil
}
