package tsp

import (
	"context"
	"time"

	"github.com/tsp/tsp/internal/run/watch"
)

// Progress describes a new best tour.
type Progress struct {
	Order   Order         // the observer's own copy
	Length  float64       // summed from the instance's costs
	Elapsed time.Duration // since the outermost Construct or Improve began
}

// WithObserver returns a context that makes algorithms call observe with each
// new best tour, through any nesting of pipelines. Within one outermost call the
// lengths only fall, and the last is that of the result, but for the rounding of a
// sum. A search that improves its tour thousands of times a second reports a sample
// of them.
//
// Calls to observe never overlap, but may come from any goroutine, and the
// search waits for them. So observe must not run an algorithm under the returned
// context. Observers already in ctx are called too.
func WithObserver(ctx context.Context, observe func(Progress)) context.Context {
	if observe == nil {
		return ctx
	}
	return watch.With(ctx, watch.NoTarget, func(order []int, length float64, elapsed time.Duration) {
		observe(Progress{Order: order, Length: length, Elapsed: elapsed})
	})
}

// Report offers a tour to the observers in ctx, and costs next to nothing if
// there are none. A long search of your own calls it when it finds a new best
// tour. Pipelines report the result of each stage themselves.
//
// Inside a pipeline, even a [Sequence] of one, only tours that beat all earlier
// ones get through. Outside, each Report counts as a call of its own.
func Report(ctx context.Context, in Instance, t Tour) {
	if watch.Active(ctx) && Validate(in, t) == nil {
		watch.Report(watch.Begin(ctx, in), OrderOf(t))
	}
}
