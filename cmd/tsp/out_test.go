package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
)

const cityStops = "name,lat,lon\nDepot,52.51,13.38\nMill,52.55,13.41\nQuay,52.49,13.45\nPark,52.53,13.30\n"

func TestFilesFollowTheirExtension(t *testing.T) {
	for _, c := range []struct{ flag, name, content string }{
		{"--out", "a.tour", "TOUR_SECTION\n2\n"},
		{"--out", "a.csv", "running_total\nMill,0,0\n"},
		{"--out", "a.geojson", `"closed":false`},
		{"--out", "a.gpx", "<name>Mill</name>"},
		{"--plot", "a.svg", "Mill"},
		{"--plot", "a.png", "\x89PNG"},
	} {
		path := filepath.Join(t.TempDir(), c.name)
		execute(t.Context(), cityStops, "solve", "-", "--json", "--start", "Mill", "--open", c.flag, path).answer(t)
		if content, err := os.ReadFile(path); err != nil || !strings.Contains(string(content), c.content) {
			t.Errorf("%s lacks %q: %.500q, %v", c.name, c.content, content, err)
		}
	}
}

func TestFilesAreCheckedBeforeTheSearch(t *testing.T) {
	ctx := tsp.WithObserver(t.Context(), func(tsp.Progress) { t.Error("the search began") })
	for _, c := range []struct{ flag, name, word string }{
		{"--out", "a.docx", ".gpx"},
		{"--out", "a.gpx", "latitudes"},
		{"--plot", "a.pdf", "svg or png"},
		{"--plot", "a.png", "coordinates"},
	} {
		execute(ctx, "", "solve", "testdata/fixed-end.json", c.flag, filepath.Join(t.TempDir(), c.name)).
			wantFailure(t, exitMisused, c.name, c.word)
	}
	input := tempFile(t, "stops.svg", rectangle)
	execute(ctx, "", "solve", input, "--plot", input).wantFailure(t, exitMisused, "overwrite")
}

func TestOneFailedFileCostsNothingElse(t *testing.T) {
	for _, lost := range [][]string{{"a.csv"}, {"a.svg"}, {"a.csv", "a.svg"}} {
		paths := map[string]string{"a.csv": filepath.Join(t.TempDir(), "a.csv"), "a.svg": filepath.Join(t.TempDir(), "a.svg")}
		ctx := tsp.WithObserver(t.Context(), func(tsp.Progress) {
			for _, name := range lost {
				_ = os.RemoveAll(filepath.Dir(paths[name]))
			}
		})
		o := execute(ctx, "", "solve", grid, "--out", paths["a.csv"], "--plot", paths["a.svg"])
		if o.status != exitFailed || !strings.Contains(o.stdout, "tour:") {
			t.Errorf("without %v: got %+v", lost, o)
		}
		for name, path := range paths {
			if _, err := os.Stat(path); (err != nil) != strings.Contains(o.stderr, name) {
				t.Errorf("without %v: %s gives %v, and the message is %q", lost, name, err, o.stderr)
			}
		}
	}
}

func TestFileFlagsMayBeRepeated(t *testing.T) {
	dir, gone := t.TempDir(), t.TempDir()
	ctx := tsp.WithObserver(t.Context(), func(tsp.Progress) { _ = os.RemoveAll(gone) })
	args := []string{"solve", "-", "--out", filepath.Join(gone, "lost.csv"), "--plot", filepath.Join(gone, "lost.svg")}
	for name, flag := range map[string]string{"a.csv": "--out", "b, c.gpx": "--out", "a.svg": "--plot", "b.svg": "--plot"} {
		args = append(args, flag, filepath.Join(dir, name))
	}
	o := execute(ctx, cityStops, args...)
	if written, _ := os.ReadDir(dir); len(written) != 4 || o.status != exitFailed || strings.Count(o.stderr, "lost.") != 2 {
		t.Errorf("got %+v and the files %v", o, written)
	}
}

func TestOneFileTwiceIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	old := tempFile(t, "old.csv", "")
	cases := [][]string{
		{"--out", "a.csv", "--out", "./a.csv"},
		{"--plot", "a.svg", "--plot", testkit.Must(filepath.Abs("a.svg"))},
		{"--out", "a.svg", "--plot", "a.svg"},
	}
	if os.Symlink(old, "link.csv") == nil {
		cases = append(cases, []string{"--out", old, "--out", "link.csv"})
	}
	for _, flags := range cases {
		execute(t.Context(), cityStops, append([]string{"solve", "-"}, flags...)...).wantFailure(t, exitMisused, "twice")
	}
}

func TestReadOnlyFolderIsNoticedBeforeTheSearch(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("there is no folder that refuses every user")
	}
	ctx := tsp.WithObserver(t.Context(), func(tsp.Progress) { t.Error("the search began") })
	for flag, path := range map[string]string{"--out": "/proc/a.csv", "--plot": "/proc/a.svg"} {
		execute(ctx, cityStops, "solve", "-", flag, path).wantFailure(t, exitFailed, path, "no file can be made")
	}
}

func TestWhichFilesNeedDetails(t *testing.T) {
	for path, want := range map[string]bool{"a.csv": false, "a.kml": true, "A.XLSX": true, "a.kml.gz": true, "kml": false} {
		if got := (outFlags{out: pathList{"a.gpx", path}}).needDetails(); got != want {
			t.Errorf("%s: got %v", path, got)
		}
	}
}
