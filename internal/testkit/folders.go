package testkit

import (
	"os"
	"path/filepath"
	"testing"
)

// TSPLIB returns the path of a file such as "tsp/berlin52.tsp" in the folder that
// TSPLIB_DIR names. It skips the test if there is none.
func TSPLIB(t testing.TB, file string) string {
	t.Helper()
	return inFolder(t, "TSPLIB_DIR", file)
}

// Routing is TSPLIB for a file such as "cvrp/X-n101-k25.vrp", and ROUTING_DIR.
func Routing(t testing.TB, file string) string {
	t.Helper()
	return inFolder(t, "ROUTING_DIR", file)
}

func inFolder(t testing.TB, variable, file string) string {
	t.Helper()
	folder := os.Getenv(variable)
	if folder == "" {
		t.Skip(variable + " is not set")
	}
	return filepath.Join(folder, file)
}
