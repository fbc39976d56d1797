package cost

import (
	"context"
	"errors"
	"testing"
)

func TestWaitersShareOneResultOrLeaveWithTheirContext(t *testing.T) {
	var lazy lazyMap
	started, release, results := make(chan struct{}), make(chan struct{}), make(chan int)
	compute := func() (int, error) {
		close(started) // panics if it runs twice
		<-release
		return 7, t.Context().Err()
	}
	for range 3 {
		go func() {
			value, _ := get(t.Context(), &lazy, "key", compute)
			results <- value
		}()
	}
	<-started
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := get(ended, &lazy, "key", compute); !errors.Is(err, context.Canceled) {
		t.Errorf("a waiter whose context ended got %v", err)
	}
	close(release)
	for range 3 {
		if value := <-results; value != 7 {
			t.Errorf("got %d", value)
		}
	}
}

func TestAFailureIsNotKept(t *testing.T) {
	var lazy lazyMap
	if _, err := get(t.Context(), &lazy, "key", func() (int, error) { return 1, context.Canceled }); err == nil {
		t.Error("the error was lost")
	}
	func() {
		defer func() {
			if recover() == nil {
				t.Error("the panic was lost")
			}
		}()
		_, _ = get(t.Context(), &lazy, "key", func() (int, error) { panic("in Cost") })
	}()
	if value, err := get(t.Context(), &lazy, "key", func() (int, error) { return 7, nil }); value != 7 || err != nil {
		t.Errorf("got %d, %v", value, err)
	}
}
