package tsp_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/tsp/tsp"

// layers lists the public packages from the bottom up. Each may depend only on
// those of the layers before it, also by way of internal packages.
var layers = [][]string{
	{"."},
	{"instance"},
	{"search"},
	{"assign", "bound", "construct", "dp", "encoding", "localsearch", "roads", "tspio", "tspplot", "tsptest"},
	{"tspio/xlsx"},
	{"ga"}, // its defaults are from construct and localsearch
	{"solve"},
	{"vrp"},
	{"vrp/vrpio"},
}

// internalLayers lists the folders of internal/ from the bottom up. No package in one may
// depend on a later one, or on any public package but the root.
var internalLayers = []string{"core", "run", "solver"}

// outsiders gives, for the start of an import path, the only public packages that
// may compile it.
var outsiders = map[string][]string{
	"gonum.org/v1/plot":          {"tspplot"},
	"github.com/golang/freetype": {"tspplot"},
	"golang.org/x/text":          {"tspio", "tspio/xlsx", "tspplot", "vrp/vrpio"},
	"github.com/xuri":            {"tspio/xlsx"},
	"golang.org/x/net":           {"tspio/xlsx"},
	"golang.org/x/crypto":        {"tspio/xlsx"},
	"github.com/spf13":           nil,
	"github.com/nats-io":         nil,
	"github.com/prometheus":      nil,
	"golang.org/x/term":          nil,
	"github.com/google/go-cmp":   nil,
	"pgregory.net/rapid":         nil,
	"net/http":                   {"roads"},
	"runtime/cgo":                {"roads"}, // Package net has it unless CGO_ENABLED is 0.
}

func TestImportsPointOneWay(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip(err)
	}
	out, err := exec.Command("go", "list", "-f", `{{if ne .Name "main"}}{{.ImportPath}} {{join .Deps " "}}{{end}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	seen := 0
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		name, public := publicName(paths[0])
		if !public {
			checkInternal(t, paths[0], paths[1:])
			continue
		}
		seen++
		if layerOf(name) < 0 {
			t.Errorf("%s is in no layer", name)
		}
		for _, path := range paths[1:] {
			other, public := publicName(path)
			if public && (layerOf(other) >= layerOf(name) || strings.HasPrefix(other, "tsp") && name != "vrp/vrpio") {
				t.Errorf("%s depends on %s", name, other) // tspio, tspplot and tsptest are for programs to import
			}
			for prefix, allowed := range outsiders {
				if strings.HasPrefix(path, prefix) && !slices.Contains(allowed, name) {
					t.Errorf("%s compiles %s", name, path)
				}
			}
		}
	}
	if want := len(slices.Concat(layers...)); seen != want {
		t.Errorf("there are %d public packages, and %d in the layers", seen, want)
	}
}

func checkInternal(t *testing.T, path string, dependencies []string) {
	t.Helper()
	layer := internalLayerOf(path)
	if layer < 0 {
		return
	}
	for _, other := range dependencies {
		// Any package may use the root, which brings its observers with it.
		if !strings.HasPrefix(other, module+"/") || other == module+"/internal/run/watch" {
			continue
		}
		if below := internalLayerOf(other); below < 0 || below > layer {
			t.Errorf("%s depends on %s", path, other)
		}
	}
}

func internalLayerOf(path string) int {
	return slices.IndexFunc(internalLayers, func(folder string) bool { return strings.HasPrefix(path+"/", module+"/internal/"+folder+"/") })
}

func publicName(path string) (name string, ok bool) {
	if path == module {
		return ".", true
	}
	name, ok = strings.CutPrefix(path, module+"/")
	return name, ok && !strings.HasPrefix(name, "internal/")
}

func layerOf(name string) int {
	return slices.IndexFunc(layers, func(layer []string) bool { return slices.Contains(layer, name) })
}
