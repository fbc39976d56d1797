package scope

import (
	"math"
	"slices"
	"sync"
	"time"

	"github.com/tsp/tsp/internal/core/score"
)

// NoTarget is the target of an observer that waits for no particular length.
const NoTarget = -math.MaxFloat64

// A Notify function is called with each new best tour, and owns the slice.
type Notify func(order []int, length float64, elapsed time.Duration)

// Observers is an immutable list of observers.
//
// An observer is at first unbound. The outermost algorithm binds it to an instance and to a
// best length of its own, so one context serves many solves. Inner stages find it bound and
// share that best length. Each tour is measured on the bound instance, so a stage that works
// on a derived instance cannot report a false length.
type Observers []*observer

type observer struct {
	notify Notify
	target float64
	mu     *sync.Mutex // shared by all bindings, so that calls never overlap

	in       score.Instance // nil while unbound
	began    time.Time
	notified bool
	best     float64
}

// With returns the list with one more, unbound observer. Searches report a tour of length
// target or less at once, where they would otherwise wait for their next sample.
func (list Observers) With(target float64, notify Notify) Observers {
	return append(slices.Clip(list), &observer{notify: notify, target: target, mu: new(sync.Mutex)})
}

// Target returns the greatest length that an observer waits for, or NoTarget.
func (list Observers) Target() float64 {
	target := NoTarget
	for _, o := range list {
		if o.target > target { // max would let one NaN hide the other targets
			target = o.target
		}
	}
	return target
}

// Bind returns the list with its unbound observers bound to in.
func (list Observers) Bind(in score.Instance) Observers {
	list = slices.Clone(list)
	for i, o := range list {
		if o.in == nil {
			list[i] = &observer{notify: o.notify, target: o.target, mu: o.mu, in: in, began: time.Now()}
		}
	}
	return list
}

// Report offers a permutation to the bound observers.
func (list Observers) Report(order []int) {
	for _, o := range list {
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
	if !o.notified || length < o.best {
		o.notified, o.best = true, length
		o.notify(slices.Clone(order), length, time.Since(o.began))
	}
}
