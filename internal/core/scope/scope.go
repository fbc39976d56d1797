// Package scope defines the only value that the library keeps in a context. It holds the
// parts of a solve that must reach an algorithm even when a user's own stage calls it.
package scope

import (
	"context"
	"math"
	"sync"

	"github.com/tsp/tsp/internal/core/score"
)

// A Scope is what a solve shares with all its stages. The zero value shares nothing.
type Scope struct {
	Workers   int // the most goroutines to use, or zero for no limit
	Observers Observers
	Bounds    *Bounds // nil if nobody collects bounds
}

type key struct{}

// Of returns the Scope of ctx.
func Of(ctx context.Context) Scope {
	s, _ := ctx.Value(key{}).(Scope)
	return s
}

// Attach returns a context whose Scope is s.
func (s Scope) Attach(ctx context.Context) context.Context { return context.WithValue(ctx, key{}, s) }

// Bounds collects the lower bounds that the stages of one solve find, in the instance's
// units. The instance does not keep them, so that no result depends on an earlier call.
type Bounds struct {
	// Watch, unless nil, is told each lower bound that beats all before it. Its calls do not overlap.
	Watch func(lower float64)

	in      score.Instance
	mu      sync.Mutex
	lower   float64
	optimal float64
}

// NewBounds returns empty Bounds for an instance, which must be a pointer.
func NewBounds(in score.Instance) *Bounds {
	return &Bounds{in: in, lower: math.Inf(-1), optimal: math.Inf(-1)}
}

// For returns b if it is about in, and else nil.
func (b *Bounds) For(in score.Instance) *Bounds {
	if b == nil || b.in != in {
		return nil
	}
	return b
}

// Add records that no tour is shorter than lower, and that a tour no longer than optimal
// counts as optimal. A nil b records nothing.
func (b *Bounds) Add(lower, optimal float64) {
	if b != nil {
		b.mu.Lock()
		defer b.mu.Unlock()
		if lower > b.lower && b.Watch != nil {
			b.Watch(lower)
		}
		b.lower, b.optimal = max(b.lower, lower), max(b.optimal, optimal)
	}
}

// Get returns the greatest values that Add was given, or -Inf if there are none.
func (b *Bounds) Get() (lower, optimal float64) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.lower, b.optimal
}
