package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/tspio"
)

// A problem is an instance in a file that both sides can read.
type problem struct {
	name    string
	path    string  // absolute
	optimum float64 // 0 if it is not known

	// These are for measure, and nil until open.
	instance   tsp.Instance
	fixedEdges []instance.Leg
}

// A set returns those of its problems that the flags select, which may be none.
type set func(b *bench) ([]*problem, error)

// joined returns the problems of one set, and then those of another.
func joined(first, second set) set {
	return func(b *bench) ([]*problem, error) {
		some, err := first(b)
		if err != nil {
			return nil, err
		}
		more, err := second(b)
		return append(some, more...), err
	}
}

var errNoInstances = errors.New("none of its instances matches -instances")

// atLeastOne returns the selected problems of a set that a table cannot do without.
func (b *bench) atLeastOne(s set) ([]*problem, error) {
	problems, err := s(b)
	if err == nil && len(problems) == 0 {
		return nil, errNoInstances
	}
	return problems, err
}

// load reads the instance anew, so it holds no set-up from an earlier run.
func (p *problem) load() (tsp.Instance, error) {
	file, err := tspio.ReadFile(p.path)
	if err != nil {
		return nil, err
	}
	return file.Instance, nil
}

// open reads what measure needs, once.
func (p *problem) open() error {
	if p.instance != nil {
		return nil
	}
	file, err := tspio.ReadFile(p.path)
	if err != nil {
		return err
	}
	p.instance, p.fixedEdges = file.Instance, file.Locked
	return nil
}

// measure checks a tour and returns its length.
func (p *problem) measure(tour tsp.Order) (length float64, err error) {
	if err := p.open(); err != nil {
		return 0, err
	}
	if err := tsp.Validate(p.instance, tour); err != nil {
		return 0, err
	}
	for _, edge := range p.fixedEdges {
		n, at := len(tour), slices.Index(tour, edge.From)
		if tour[(at+1)%n] != edge.To && tour[(at+n-1)%n] != edge.To {
			return 0, fmt.Errorf("it lacks the fixed edge between cities %d and %d", edge.From, edge.To)
		}
	}
	if length = tsp.Length(p.instance, tour); p.optimum != 0 && length < p.optimum {
		return 0, fmt.Errorf("the length %s is below the optimum, %s", formatLength(length), formatLength(p.optimum))
	}
	return length, nil
}

// quality returns a length's excess, or the length itself if the optimum is not known.
func (p *problem) quality(length float64) string {
	if p.optimum == 0 {
		return formatLength(length)
	}
	return formatPercent(excess(length, p.optimum))
}

// qualityTitle names what quality returns.
func (p *problem) qualityTitle() string {
	if p.optimum == 0 {
		return "length"
	}
	return "excess"
}
