package main

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/tsp/tsp"
)

// A peer is another solver. Unless it has a limit, its tour must depend only on its
// input and its seed.
type peer struct {
	name     string        // of its binary on PATH
	settings string        // for the notes; empty if it has its defaults
	limit    time.Duration // of its search; 0 if it has none
	// args returns the command line that writes a tour to tourFile. It may put
	// other files beside that one, which is in the peer's working folder.
	args     func(p *problem, seed int, tourFile string) ([]string, error)
	readTour func(tourFile string, seed int) (tsp.Order, error)
}

func (pe peer) installed() bool {
	_, err := exec.LookPath(pe.name)
	return err == nil
}

// notes says how a peer was run.
func (pe peer) notes(o *options) []string {
	if !pe.installed() {
		return []string{pe.name + " is not on PATH."}
	}
	return append(noteIf(o.reuse, "**"+pe.name+"'s times are from the cache, not measured side by side.**"), noteIf(pe.settings != "", pe.settings)...)
}

// contestant times the peer, if it is installed.
func (pe peer) contestant() contestant {
	return contestant{pe.name, pe.measure}.unless(func(trial) bool { return !pe.installed() })
}

// measure returns a run whose time counts: a new one, unless -reuse is set.
func (pe peer) measure(ctx context.Context, t trial) (result, error) {
	return pe.cached(ctx, t, t.reuse)
}

// recallSeeds returns untimed runs with the seeds first … last, from the cache if it has them.
func (pe peer) recallSeeds(ctx context.Context, t trial, first, last int) (v view, err error) {
	for t.seed = first; t.seed <= last; t.seed++ {
		r, err := pe.cached(ctx, t, true)
		if err != nil {
			return v, err
		}
		v.runs = append(v.runs, sample{result: r})
	}
	return v, nil
}

// cached runs the peer and keeps the result, unless it may reuse one that it has kept.
func (pe peer) cached(ctx context.Context, t trial, reuse bool) (r result, err error) {
	file, err := t.cacheFile(pe, t.problem, t.seed)
	if err != nil {
		return r, err
	}
	if text, err := os.ReadFile(file); reuse && err == nil && json.Unmarshal(text, &r) == nil {
		return r, nil
	}
	if r, err = pe.run(ctx, t.scratch, t.problem, t.seed); err != nil {
		return r, err
	}
	text, err := json.Marshal(r)
	return r, errors.Join(err, os.MkdirAll(t.cache, 0o755), os.WriteFile(file, text, 0o644))
}

// run runs the peer as a process, and measures the tour that it wrote.
func (pe peer) run(ctx context.Context, scratch string, p *problem, seed int) (result, error) {
	// A folder of its own, or a run that writes nothing would pass with the last one's tour.
	folder, err := os.MkdirTemp(scratch, pe.name)
	if err != nil {
		return result{}, err
	}
	defer os.RemoveAll(folder)
	tourFile := filepath.Join(folder, "tour")
	args, err := pe.args(p, seed, tourFile)
	if err != nil {
		return result{}, err
	}
	_, r, err := launch{Program: pe.name, Args: args}.execute(ctx, folder)
	if err != nil {
		return result{}, err
	}
	tour, err := pe.readTour(tourFile, seed)
	if err == nil {
		r.Length, err = p.measure(tour)
	}
	return r, err
}

// cacheFile names a result by the contents of the binary and of the instance, so
// that a change to either is not served an old one.
func (b *bench) cacheFile(pe peer, p *problem, seed int) (string, error) {
	binary, err := exec.LookPath(pe.name)
	if err != nil {
		return "", err
	}
	hash := sha256.New()
	if pe.limit != 0 {
		fmt.Fprint(hash, pe.limit)
	}
	for _, path := range []string{binary, p.path} {
		contents, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		hash.Write(contents)
	}
	return filepath.Join(b.cache, fmt.Sprintf("%s-%s-%d-%x.json", pe.name, p.name, seed, hash.Sum(nil)[:8])), nil
}
