package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The test holds for root too, whom only /proc refuses.
func TestCheckForetellsWrite(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	for _, err := range []error{
		os.Mkdir(in("locked"), 0o700),
		os.WriteFile(in("locked/old"), nil, 0o600),
		os.Chmod(in("locked"), 0o500),
		os.WriteFile(in("protected"), nil, 0o400),
		os.WriteFile(in("old"), nil, 0o600),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	t.Cleanup(func() { _ = os.Chmod(in("locked"), 0o700) })
	_ = os.Symlink(in("locked/old"), in("link")) // not every system allows it
	for _, path := range []string{
		in("new"), in("old"), in("protected"), in("link"), in("locked"), in("locked/new"), in("locked/old"), in("old/new"), in("absent/new"),
		"/proc/new", os.DevNull,
	} {
		checked, written := Check(path), Write(path, func(io.Writer) error { return nil })
		if (checked == nil) != (written == nil) {
			t.Errorf("%s: Check gives %v, and Write %v", path, checked, written)
		}
		if checked != nil && (!strings.Contains(checked.Error(), path) || strings.Contains(checked.Error(), ".tsp-")) {
			t.Errorf("%s: the error is %q", path, checked)
		}
	}
}

func TestCheckChangesNothing(t *testing.T) {
	dir := t.TempDir()
	old := filepath.Join(dir, "old")
	for _, err := range []error{os.WriteFile(old, []byte("kept"), 0o600), Check(old), Check(filepath.Join(dir, "new"))} {
		if err != nil {
			t.Fatal(err)
		}
	}
	entries, _ := os.ReadDir(dir)
	if text, _ := os.ReadFile(old); len(entries) != 1 || string(text) != "kept" {
		t.Errorf("the folder has %v, and the file %q", entries, text)
	}
}
