// Package watch carries observers through a context.
//
// An observer is first unbound. The outermost algorithm binds it, with Begin, to
// an instance and a best length of its own, so one context serves many solves.
// Inner stages find it bound and share that best length. Every offered tour is
// measured on the bound instance, so a stage that works on a derived instance
// cannot make an observer hear a false length.
package watch

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/tsp/tsp/internal/core/score"
)

// NoTarget is the target of an observer that waits for no particular length.
const NoTarget = -math.MaxFloat64

// A Func hears of a new best tour, and owns the slice.
type Func func(order []int, length float64, elapsed time.Duration)

type observer struct {
	notify Func
	target float64
	mu     *sync.Mutex // shared by all bindings, so that calls never overlap

	in    score.Instance // nil while unbound
	began time.Time
	heard bool
	best  float64
}

type key struct{}

func observers(ctx context.Context) []*observer {
	list, _ := ctx.Value(key{}).([]*observer)
	return list
}

// With adds an observer to ctx. Searches offer it a tour of length target or
// less at once, where they would otherwise wait for their next sample.
func With(ctx context.Context, target float64, notify Func) context.Context {
	added := &observer{notify: notify, target: target, mu: new(sync.Mutex)}
	return context.WithValue(ctx, key{}, append(slices.Clip(observers(ctx)), added))
}

// Without hides the observers of ctx, for inner work whose tours are of no
// interest.
func Without(ctx context.Context) context.Context {
	if !Active(ctx) {
		return ctx
	}
	return context.WithValue(ctx, key{}, []*observer(nil))
}

// Active reports whether ctx has an observer.
func Active(ctx context.Context) bool { return len(observers(ctx)) > 0 }

// Target returns the greatest length that an observer waits for, or NoTarget.
func Target(ctx context.Context) float64 {
	target := NoTarget
	for _, o := range observers(ctx) {
		if o.target > target { // max would let one NaN hide the other targets
			target = o.target
		}
	}
	return target
}

// Begin binds the unbound observers of ctx to in.
func Begin(ctx context.Context, in score.Instance) context.Context {
	list := observers(ctx)
	if len(list) == 0 || list[len(list)-1].in != nil {
		return ctx
	}
	list = slices.Clone(list)
	for i, o := range list {
		if o.in == nil {
			list[i] = &observer{notify: o.notify, target: o.target, mu: o.mu, in: in, began: time.Now()}
		}
	}
	return context.WithValue(ctx, key{}, list)
}

// Report offers a permutation to the bound observers of ctx.
func Report(ctx context.Context, order []int) {
	for _, o := range observers(ctx) {
		if o.in != nil && o.in.Len() == len(order) {
			o.offer(order)
		}
	}
}

func (o *observer) offer(order []int) {
	length := score.Of(o.in, order).Length()
	if math.IsNaN(length) {
		return // the instance is invalid, and the algorithm is about to say so
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	if !o.heard || length < o.best {
		o.heard, o.best = true, length
		o.notify(slices.Clone(order), length, time.Since(o.began))
	}
}
