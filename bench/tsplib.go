package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"
)

// These are all of TSPLIB's asymmetric instances.
const (
	smallAsymmetricNames = "br17 ftv33 ftv35 ftv38 p43 ftv44 ftv47 ry48p ft53 ftv55"
	largeAsymmetricNames = "ftv64 ft70 ftv70 kro124p ftv170 rbg323 rbg358 rbg403 rbg443"
	asymmetricNames      = smallAsymmetricNames + " " + largeAsymmetricNames
)

var errNoTSPLIB = errors.New("it needs TSPLIB: set TSPLIB_DIR or -tsplib")

// tspFiles and atspFiles return the TSPLIB files whose names a text lists.
func tspFiles(names string) set  { return tsplib("tsp", "symmetric", names) }
func atspFiles(names string) set { return tsplib("atsp", "asymmetric", names) }

func tsplib(extension, kind, names string) set {
	fill := func(b *bench, p *problem) (err error) {
		if b.tsplib == "" {
			return errNoTSPLIB
		}
		p.kind = kind
		if p.optimum, err = readOptimum(filepath.Join(b.tsplib, "optima.tsv"), p.name); err != nil {
			return err
		}
		if p.path, err = filepath.Abs(filepath.Join(b.tsplib, extension, p.name+"."+extension)); err == nil {
			_, err = os.Stat(p.path) // a missing file should not come to light after minutes of runs
		}
		return err
	}
	return joined(forEach(strings.Fields(names), func(name string) []set { return []set{named(name, fill)} })...)
}

// tspFilesOfSize returns the symmetric files of fewest to most cities.
func tspFilesOfSize(fewest, most int) set {
	return func(b *bench) ([]*problem, error) {
		if b.tsplib == "" {
			return nil, errNoTSPLIB
		}
		files, err := os.ReadDir(filepath.Join(b.tsplib, "tsp"))
		if err != nil {
			return nil, err
		}
		var names string
		for _, file := range files {
			if name, ok := strings.CutSuffix(file.Name(), ".tsp"); ok && fewest <= citiesIn(name) && citiesIn(name) <= most {
				names += " " + name
			}
		}
		return tspFiles(names)(b)
	}
}

// citiesIn returns the number in the name of a symmetric file, or 0.
func citiesIn(name string) int {
	cities, _ := strconv.Atoi(strings.TrimFunc(name, unicode.IsLetter))
	return cities
}

// hasNoFixedEdge leaves out linhp318, whose listed optimum is that of a path.
func hasNoFixedEdge(p *problem) bool { return len(p.fixedEdges) == 0 }

// readOptimum looks a name up in lines of a name, a tab and a length.
func readOptimum(path, name string) (float64, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	for line := range strings.Lines(string(text)) {
		if length, ok := strings.CutPrefix(strings.TrimSpace(line), name+"\t"); ok {
			if optimum, err := strconv.ParseFloat(length, 64); err == nil && optimum != 0 {
				return optimum, nil
			}
		}
	}
	return 0, fmt.Errorf("%s has no optimum for %s", path, name)
}
