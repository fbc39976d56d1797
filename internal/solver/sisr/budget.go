package sisr

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp/internal/core/budget"
)

// An allowance deals out a search's steps, or its time, in epochs.
type allowance struct {
	ctx          context.Context
	steps, dealt int // steps is zero if time alone ends the search
	began        time.Time
	time         time.Duration // from began to the deadline, or zero
}

func newAllowance(ctx context.Context, steps int) allowance {
	a := allowance{ctx: ctx, steps: steps, began: time.Now()}
	if deadline, ok := ctx.Deadline(); ok {
		a.time = max(1, deadline.Sub(a.began))
	}
	return a
}

// usualSteps returns the length of a search without a time limit.
func (m *Model) usualSteps() int {
	n := len(m.Stops)
	steps := int64(n) * int64(min(mostStepsPerStop, stepsPerPair*n))
	if m.Balance || slices.ContainsFunc(m.Types, func(t *Type) bool { return t.scheduled }) {
		steps /= scheduledStepCost
	}
	return int(min(max(steps, fewestSteps), math.MaxInt32))
}

// progress returns the share of the allowance that is spent, which is 1 or more at the end.
func (a *allowance) progress() float64 {
	if budget.New(a.ctx).Err() != nil {
		return 1
	}
	var ofTime float64
	if a.time > 0 {
		ofTime = float64(time.Since(a.began)) / float64(a.time)
	}
	if a.steps == 0 {
		return ofTime
	}
	// A deadline hurries the search only if it is clearly too near, so that a far one changes nothing.
	return max(float64(a.dealt)/float64(a.steps), (ofTime-deadlineLead)/(1-deadlineLead))
}

// nextEpoch returns the steps and the time for each part of an epoch. A time of zero is no limit.
func (a *allowance) nextEpoch(parts, workers int) (int, time.Duration) {
	rounds := time.Duration((parts + workers - 1) / workers)
	if a.steps == 0 {
		return math.MaxInt / parts, min(max(a.time/mostTimedEpochs/rounds, shortEpoch), a.time/fewestEpochs/rounds+1)
	}
	steps := max(1, min(max(a.steps/mostCountedEpochs/parts, shortEpochSteps), a.steps/fewestEpochs/parts))
	a.dealt += steps * parts
	return steps, a.time / fewestEpochs / rounds
}
