package main

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/tspio"
)

// A problem is an instance of a table.
type problem struct {
	name      string
	kind      string                       // "symmetric" or "asymmetric", for a TSPLIB file
	path      string                       // of a file that both sides can read; absolute
	draw      func() (tsp.Instance, error) // in place of a file
	optimum   float64                      // 0 if it is not known
	reference string                       // what gave the optimum, if it is not published
	vehicles  float64                      // those of the best known plan, where their number is the first aim

	opening    sync.Mutex
	instance   tsp.Instance // nil until open
	fixedEdges []instance.Leg
}

// A set returns those of its problems that the flags select, which may be none.
type set func(b *bench) ([]*problem, error)

// named returns the set of one problem, which fill completes. The rows of a table share it.
func named(name string, fill func(b *bench, p *problem) error) set {
	return func(b *bench) ([]*problem, error) {
		if !b.wants(name) {
			return nil, nil
		}
		if p, ok := b.problems[name]; ok {
			return []*problem{p}, nil
		}
		p := &problem{name: name}
		b.problems[name] = p
		return []*problem{p}, fill(b, p)
	}
}

func joined(sets ...set) set {
	return func(b *bench) (all []*problem, err error) {
		for _, s := range sets {
			problems, err := s(b)
			if err != nil {
				return nil, err
			}
			all = append(all, problems...)
		}
		return all, nil
	}
}

// where keeps the problems for which keep holds. It sees them open.
func (s set) where(keep func(p *problem) bool) set {
	return func(b *bench) (kept []*problem, err error) {
		problems, err := s(b)
		for _, p := range problems {
			if _, err := p.open(); err != nil {
				return nil, err
			}
			if keep(p) {
				kept = append(kept, p)
			}
			p.instance = nil
		}
		return kept, err
	}
}

func (p *problem) read() (tsp.Instance, []instance.Leg, error) {
	if p.draw != nil {
		in, err := p.draw()
		return in, nil, err
	}
	file, err := tspio.ReadFile(p.path)
	if err != nil {
		return nil, nil, err
	}
	return file.Instance, file.Locked, nil
}

// load returns the instance anew, so it holds no set-up from an earlier run.
func (p *problem) load() (tsp.Instance, error) {
	in, _, err := p.read()
	return in, err
}

// open returns the copy of the instance that the problem's runs share.
func (p *problem) open() (_ tsp.Instance, err error) {
	p.opening.Lock()
	defer p.opening.Unlock()
	if p.instance == nil {
		if p.instance, p.fixedEdges, err = p.read(); err != nil {
			p.instance = nil
		}
	}
	return p.instance, err
}

// measure checks a tour and returns its length.
func (p *problem) measure(tour tsp.Order) (float64, error) {
	in, err := p.open()
	if err == nil {
		err = tsp.Validate(in, tour)
	}
	if err != nil {
		return 0, err
	}
	for _, edge := range p.fixedEdges {
		n, at := len(tour), slices.Index(tour, edge.From)
		if tour[(at+1)%n] != edge.To && tour[(at+n-1)%n] != edge.To {
			return 0, fmt.Errorf("the tour lacks the fixed edge between cities %d and %d", edge.From, edge.To)
		}
	}
	length := tsp.Length(in, tour)
	if p.optimum != 0 && excessOver(length, p.optimum) < -rounding {
		return 0, fmt.Errorf("the length %s is below the optimum, %s", formatLength(length), formatLength(p.optimum))
	}
	return length, nil
}

// verify is measure for a tour that comes with a length.
func (p *problem) verify(tour tsp.Order, claimed float64) (float64, error) {
	length, err := p.measure(tour)
	if err == nil && math.Abs(length-claimed) > rounding*math.Abs(length) {
		err = fmt.Errorf("the tour claims the length %s, but has %s", formatLength(claimed), formatLength(length))
	}
	return length, err
}
