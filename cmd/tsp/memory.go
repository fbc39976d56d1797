package main

import (
	"os"
	"runtime/debug"
)

// manyPoints is the size from which the search's memory outweighs the runtime's.
const manyPoints = 20_000

// collectEarly keeps the heap near its live size, unless the user has set GOGC. That
// costs next to nothing, since a large search's memory holds no pointers.
func collectEarly() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(10)
	}
}
