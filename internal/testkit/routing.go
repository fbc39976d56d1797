package testkit

import (
	"os"
	"path/filepath"
	"testing"
)

// Routing returns the path of a file such as "cvrp/X-n101-k25.vrp" in the folder that
// ROUTING_DIR names. It skips the test if there is none.
func Routing(t testing.TB, file string) string {
	t.Helper()
	folder := os.Getenv("ROUTING_DIR")
	if folder == "" {
		t.Skip("ROUTING_DIR is not set")
	}
	return filepath.Join(folder, file)
}
