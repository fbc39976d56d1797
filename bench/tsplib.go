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

// asymmetricFiles is all of TSPLIB's asymmetric instances.
var asymmetricFiles = tsplib("atsp",
	"br17", "ftv33", "ftv35", "ftv38", "p43", "ftv44", "ftv47", "ry48p", "ft53", "ftv55",
	"ftv64", "ft70", "ftv70", "kro124p", "ftv170", "rbg323", "rbg358", "rbg403", "rbg443")

// symmetricFilesUpTo returns the set of TSPLIB's symmetric files up to a size.
func symmetricFilesUpTo(most int) set {
	return func(b *bench) ([]*problem, error) {
		files, err := filepath.Glob(filepath.Join(b.tsplib, "tsp", "*.tsp"))
		if err != nil {
			return nil, err
		}
		var names []string
		for _, file := range files {
			name := strings.TrimSuffix(filepath.Base(file), ".tsp")
			if cities, err := strconv.Atoi(strings.TrimFunc(name, unicode.IsLetter)); err == nil && cities <= most {
				names = append(names, name)
			}
		}
		return tsplib("tsp", names...)(b)
	}
}

// tsplib returns the set of the named TSPLIB files of one kind, "tsp" or "atsp".
func tsplib(kind string, names ...string) set {
	return func(b *bench) ([]*problem, error) {
		if b.tsplib == "" {
			return nil, errors.New("it needs TSPLIB: set TSPLIB_DIR or -tsplib")
		}
		folder, err := filepath.Abs(b.tsplib)
		if err != nil {
			return nil, err
		}
		list := filepath.Join(folder, "optima.tsv")
		optima, err := readOptima(list)
		if err != nil {
			return nil, err
		}
		var problems []*problem
		for _, name := range names {
			if !b.wants(name) {
				continue
			}
			p := &problem{name: name, path: filepath.Join(folder, kind, name+"."+kind), optimum: optima[name]}
			if p.optimum == 0 {
				return nil, fmt.Errorf("%s has no optimum for %s", list, name)
			}
			// A missing file should not come to light after minutes of runs.
			if _, err := os.Stat(p.path); err != nil {
				return nil, err
			}
			problems = append(problems, p)
		}
		return problems, nil
	}
}

// readOptima reads a header line, then lines of a name, a tab and a length.
func readOptima(path string) (map[string]float64, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	optima := make(map[string]float64)
	for i, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		name, length, _ := strings.Cut(strings.TrimSpace(line), "\t")
		if optima[name], err = strconv.ParseFloat(length, 64); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+2, err)
		}
	}
	return optima, nil
}
