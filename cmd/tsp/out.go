package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/tspplot"
)

// outFlags are --out, --plot and the flags that add to their files.
type outFlags struct {
	out, plot pathList
	details   bool
	page      tspio.PageOptions
}

// addForPage declares the flags of the driver's page.
func (f *outFlags) addForPage(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.page.Tiles, "tiles", "", "put map tiles from this `URL`, with {z}, {x} and {y} in it, behind the maps of an .html file")
	cmd.Flags().StringVar(&f.page.TilesCredit, "tiles-credit", "", "credit the tiles with this `TEXT` (default: their host and OpenStreetMap)")
}

// A pathList is the value of a flag that names a file and may be repeated.
type pathList []string

func (l *pathList) String() string { return strings.Join(*l, " ") }
func (l *pathList) Type() string   { return "string" }

func (l *pathList) Set(path string) error {
	*l = append(*l, path)
	return nil
}

// has reports whether a file has one of the extensions, before any .gz.
func (l *pathList) has(extensions ...string) bool {
	return slices.ContainsFunc(*l, func(path string) bool { return slices.Contains(extensions, routefile.Extension(path)) })
}

// needDetails reports whether a file is to have the input's other columns.
func (f outFlags) needDetails() bool { return f.details || f.out.has(".kml", ".xlsx", ".html") }

// needShapes reports whether a file shows the lines of routes.
func (f outFlags) needShapes() bool {
	return len(f.plot) > 0 || f.out.has(".geojson", ".gpx", ".kml", ".html", ".png", ".svg")
}

// checkPaths refuses, before the input is read, a file that would replace the
// problem, the printed result or another of the files, or that has no folder.
func (f outFlags) checkPaths(cmd *cobra.Command, input string) error {
	paths := slices.Concat(f.out, f.plot)
	for i, path := range paths {
		flag := "--out"
		if i >= len(f.out) {
			flag = "--plot"
		}
		if err := checkPath(cmd, flag, path, input); err != nil {
			return err
		}
		if slices.ContainsFunc(paths[:i], func(earlier string) bool { return samePath(earlier, path) }) {
			return frontend.Misuse("%s %s: that file is named twice", flag, path)
		}
	}
	switch {
	case f.page.Validate() != nil:
		return frontend.Misuse("--tiles is no URL such as https://tiles.example.com/{z}/{x}/{y}.png")
	case f.page.TilesCredit != "" && f.page.Tiles == "":
		return frontend.Misuse("--tiles-credit needs --tiles")
	case f.page.Tiles != "" && !f.out.has(".html"):
		warn(cmd, "--tiles has no effect without a file such as --out day.html")
	}
	if f.details && !f.out.has(".csv", ".kml", ".xlsx", ".html") && (cmd.Name() == "solve" || !f.out.has(".geojson")) {
		warn(cmd, "--details has no effect without a file such as --out route.csv")
	}
	return nil
}

// checkFormats refuses, before the search, a format that does not suit the problem,
// and a file that cannot be written.
func (f outFlags) checkFormats(problem *tspio.Problem) error {
	var err error
	for _, path := range f.out {
		err = cmp.Or(err, tspio.CheckRouteFile(path, problem))
	}
	for _, path := range f.plot {
		err = cmp.Or(err, picture(tspio.Route{Problem: problem}).CheckFile(path))
	}
	return blameFlags(err)
}

// write writes every file that it can, and returns those of --out that it wrote.
func (f outFlags) write(r tspio.Route) (saved []string, err error) {
	r.Details, r.Page = f.details, f.page
	for _, path := range f.out {
		failure := tspio.WriteRouteFile(path, frontend.AsListed(r, routefile.Extension(path)))
		if failure == nil {
			saved = append(saved, path)
		}
		err = joinInLine(err, failure)
	}
	for _, path := range f.plot {
		err = joinInLine(err, picture(r).WriteFile(path))
	}
	return saved, err
}

// joinInLine is errors.Join without the line break.
func joinInLine(a, b error) error {
	if a == nil || b == nil {
		return cmp.Or(a, b)
	}
	return fmt.Errorf("%w; %w", a, b)
}

func picture(r tspio.Route) tspplot.Tour {
	p := r.Problem
	t := tspplot.Tour{Instance: p.Instance, Order: r.Order, Open: r.Open, Title: p.Name, Labels: p.Labels, Locations: p.Locations, Shapes: r.Shapes}
	if len(r.Shapes) > 0 {
		length, _ := measure(r) // A route that was found has a length.
		t.Caption = units.Counted(len(r.Order), "stop") + " · " + units.Length(length, p.Unit, math.Round)
	}
	return t
}

func checkPath(cmd *cobra.Command, flag, path, input string) error {
	switch path {
	case "":
		return frontend.Misuse("%s is empty", flag)
	case stdinPath:
		return frontend.Misuse("%s needs the name of a file; the tour is printed in any case", flag)
	}
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("%s %s: there is no folder %s", flag, path, filepath.Dir(path))
	}
	target, err := os.Stat(path)
	switch {
	case err != nil: // as a rule a new file; writing it will tell
		return nil
	case target.IsDir():
		return fmt.Errorf("%s %s is a folder", flag, path)
	case !target.Mode().IsRegular(): // a device or a pipe is written to, not replaced
		return nil
	case input == stdinPath && isStream(target, cmd.InOrStdin()), input != stdinPath && isFile(target, input):
		return frontend.Misuse("%s %s would overwrite the input", flag, path)
	case isStream(target, cmd.OutOrStdout()):
		return frontend.Misuse("%s %s is where standard output goes", flag, path)
	}
	return nil
}

// samePath reports whether two paths lead to one file, which need not exist yet.
func samePath(a, b string) bool {
	if target, err := os.Stat(a); err == nil {
		return isFile(target, b)
	}
	nameA, nameB := filepath.Base(a), filepath.Base(b)
	ignoresCase := runtime.GOOS == "windows" || runtime.GOOS == "darwin"
	folder, err := os.Stat(filepath.Dir(a))
	return err == nil && isFile(folder, filepath.Dir(b)) && (nameA == nameB || ignoresCase && strings.EqualFold(nameA, nameB))
}

func isFile(target os.FileInfo, path string) bool {
	info, err := os.Stat(path)
	return err == nil && os.SameFile(info, target)
}

// isStream reports whether the shell has redirected a reader or a writer to target.
func isStream(target os.FileInfo, stream any) bool {
	file, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && os.SameFile(info, target)
}
