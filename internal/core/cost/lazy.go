package cost

import (
	"context"
	"sync"
)

// Keep returns what a package has derived from a model, such as its candidates, and
// computes it on the first call. As with a context's values, each package has a type of
// its own for its keys, and one type of value for that.
func Keep[K comparable, V any](ctx context.Context, m *Model, key K, compute func() (V, error)) (V, error) {
	return get(ctx, &m.kept, key, compute)
}

// A lazyMap computes the value of a key once, on the goroutine that first asks.
// Others wait, but only while their own contexts last. If the computation fails
// or panics nothing is kept, and the next caller tries again.
type lazyMap struct {
	mu      sync.Mutex
	entries map[any]*lazyEntry
}

type lazyEntry struct {
	finished chan struct{}
	value    any
	ok       bool
}

func get[K comparable, V any](ctx context.Context, l *lazyMap, key K, compute func() (V, error)) (V, error) {
	for {
		l.mu.Lock()
		entry := l.entries[key]
		switch {
		case entry == nil:
			if l.entries == nil {
				l.entries = make(map[any]*lazyEntry)
			}
			entry = &lazyEntry{finished: make(chan struct{})}
			l.entries[key] = entry
			l.mu.Unlock()
			return fill(l, key, entry, compute)
		case entry.ok:
			l.mu.Unlock()
			return entry.value.(V), nil
		}
		l.mu.Unlock()
		select {
		case <-entry.finished:
		case <-ctx.Done():
			var none V
			return none, ctx.Err()
		}
	}
}

func fill[K comparable, V any](l *lazyMap, key K, entry *lazyEntry, compute func() (V, error)) (value V, err error) {
	ok := false
	defer func() {
		l.mu.Lock()
		defer l.mu.Unlock()
		entry.value, entry.ok = value, ok
		if !ok {
			delete(l.entries, key)
		}
		close(entry.finished)
	}()
	value, err = compute()
	ok = err == nil
	return value, err
}
