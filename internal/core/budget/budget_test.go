package budget

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"
)

func TestMeterNoticesWithinOnePollAndRemembers(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	meter := New(ctx)
	if meter.Spent(1) {
		t.Fatal("spent at once")
	}
	cancel()
	if !New(ctx).Spent(0) {
		t.Error("a new meter did not look at its context")
	}
	for work := 1; !meter.Spent(1); work++ {
		if work > pollEvery {
			t.Fatal("the end went unnoticed")
		}
	}
	if !meter.Spent(0) || !errors.Is(meter.Err(), context.Canceled) {
		t.Errorf("the meter forgot, and says %v", meter.Err())
	}
}

// overdue is a context whose timer is late.
type overdue struct{ context.Context }

func (overdue) Deadline() (time.Time, bool) { return time.Unix(1, 0), true }

func TestMeterReadsTheClockItself(t *testing.T) {
	if err := New(overdue{t.Context()}).Err(); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestEnded(t *testing.T) {
	live, over := t.Context(), overdue{t.Context()}
	if !Ended(over, fmt.Errorf("set-up: %w", context.DeadlineExceeded)) {
		t.Error("a wrapped end is an end")
	}
	if Ended(live, context.Canceled) || Ended(over, errors.New("other")) || Ended(over, nil) {
		t.Error("an end needs both the error and the context")
	}
}
