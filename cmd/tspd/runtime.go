package main

import (
	"os"
	"runtime"
)

// Small solves leave a live heap of a few megabytes, which the collector would go through after every few requests. A
// block that is never touched takes no memory itself, and lets so much more garbage gather between collections.
const ballastBytes = 32 << 20

// tuneRuntime suits Go's runtime to a process with some slots, but for what the operator has set. It returns what undoes that.
func tuneRuntime(slots int) (undo func()) {
	threads := runtime.GOMAXPROCS(0)
	// If every thread is busy with a search, a request or a lease waits some 10 ms at each step. The system is quicker to
	// run a spare thread.
	if os.Getenv("GOMAXPROCS") == "" && slots >= threads {
		runtime.GOMAXPROCS(min(slots, 2*threads) + 1)
	}
	var ballast []byte
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		ballast = make([]byte, ballastBytes)
	}
	return func() {
		runtime.GOMAXPROCS(threads)
		runtime.KeepAlive(ballast)
	}
}
