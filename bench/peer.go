package main

import (
	"context"
	"crypto/sha256"
	"encoding/json"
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

// explain adds the notes on how a peer was run.
func (pe peer) explain(s *sheet, b *bench) {
	switch {
	case !pe.installed():
		s.note("%s is not on PATH.", pe.name)
		return
	case b.reuse:
		s.note("**%s's times are from the cache, not measured side by side.**", pe.name)
	}
	if pe.settings != "" {
		s.note("%s", pe.settings)
	}
}

// runPeer runs a peer, measures the tour that it wrote, and caches the result.
func (b *bench) runPeer(ctx context.Context, pe peer, p *problem, seed int) (result, error) {
	// A folder of its own, or a run that writes nothing would pass with the last one's tour.
	folder, err := os.MkdirTemp(b.scratch, pe.name)
	if err != nil {
		return result{}, err
	}
	defer os.RemoveAll(folder)
	tourFile := filepath.Join(folder, "tour")
	args, err := pe.args(p, seed, tourFile)
	if err != nil {
		return result{}, err
	}
	_, r, err := executeIn(ctx, folder, pe.name, args...)
	if err != nil {
		return result{}, err
	}
	tour, err := pe.readTour(tourFile, seed)
	if err == nil {
		r.Length, err = p.measure(tour)
	}
	if err != nil {
		return result{}, fmt.Errorf("%s's tour of %s with seed %d: %w", pe.name, p.name, seed, err)
	}
	b.logRun(p, pe.name, seed, r)
	return r, b.remember(pe, p, seed, r)
}

// timePeer returns a run whose time counts: a new one, unless -reuse is set.
func (b *bench) timePeer(ctx context.Context, pe peer, p *problem, seed int) (result, error) {
	if b.reuse {
		return b.recallPeer(ctx, pe, p, seed)
	}
	return b.runPeer(ctx, pe, p, seed)
}

// recallSeeds is recallPeer for each of some seeds.
func (b *bench) recallSeeds(ctx context.Context, pe peer, p *problem, seeds []int) (runs []result, err error) {
	runs = make([]result, len(seeds))
	for i, seed := range seeds {
		if runs[i], err = b.recallPeer(ctx, pe, p, seed); err != nil {
			return nil, err
		}
	}
	return runs, nil
}

// recallPeer returns a peer's cached result, and runs it only if there is none.
func (b *bench) recallPeer(ctx context.Context, pe peer, p *problem, seed int) (result, error) {
	file, err := b.cacheFile(pe, p, seed)
	if err != nil {
		return result{}, err
	}
	var r result
	if text, err := os.ReadFile(file); err == nil && json.Unmarshal(text, &r) == nil {
		return r, nil
	}
	return b.runPeer(ctx, pe, p, seed)
}

func (b *bench) remember(pe peer, p *problem, seed int, r result) error {
	file, err := b.cacheFile(pe, p, seed)
	if err != nil {
		return err
	}
	text, err := json.Marshal(r)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(b.cache, 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, text, 0o644)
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
