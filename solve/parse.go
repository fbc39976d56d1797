package solve

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// Parse returns the pipeline that text describes: stages by name, separated by
// commas, each with its parameters after colons, as in
// "greedy,2opt,lk:kicks=1000:seed=7". A parameter is a field of the algorithm's
// struct, in lower case. Every stage but the first must be able to improve a tour.
//
// Its errors wrap [tsp.ErrInvalidParameter]. A value that a constructor refuses,
// such as a start city that the instance lacks, shows when the pipeline runs.
func Parse(text string) (Pipeline, error) {
	var p Pipeline
	for part := range strings.SplitSeq(text, ",") {
		s, err := parseStep(part)
		if err != nil {
			return Pipeline{}, err
		}
		if len(p.steps) > 0 && !s.improves() {
			return Pipeline{}, fmt.Errorf("%w: stage %s only constructs, so it must come first; a later stage is one of %s", tsp.ErrInvalidParameter,
				s.name, stageNames(algorithm.improves))
		}
		p.steps = append(p.steps, s)
	}
	return p, nil
}

func parseStep(text string) (step, error) {
	parts := strings.Split(text, ":")
	name := normal(parts[0])
	at := slices.IndexFunc(catalog, func(a algorithm) bool { return a.name == name })
	if at < 0 {
		return step{}, fmt.Errorf("%w: there is no stage %q; the stages are %s", tsp.ErrInvalidParameter, name, stageNames(func(algorithm) bool { return true }))
	}
	s := newStep(catalog[at])
	for _, part := range parts[1:] {
		if err := s.assign(part); err != nil {
			return step{}, err
		}
	}
	if len(s.given) > 0 && s.improves() {
		if err := checkParameters(s); err != nil {
			return step{}, fmt.Errorf("stage %s: %w", name, err)
		}
	}
	return s, nil
}

// assign applies one "name=value".
func (s *step) assign(text string) error {
	name, value, hasValue := strings.Cut(text, "=")
	name, value = normal(name), strings.TrimSpace(value)
	fields := fieldsOf(s.typ)
	at := slices.IndexFunc(fields, func(f field) bool { return f.Name == name })
	switch {
	case len(fields) == 0:
		return fmt.Errorf("%w: stage %s takes no parameters", tsp.ErrInvalidParameter, s.name)
	case at < 0:
		names := make([]string, len(fields))
		for i, f := range fields {
			names[i] = f.Name
		}
		return fmt.Errorf("%w: stage %s has no parameter %q; it has %s", tsp.ErrInvalidParameter, s.name, name, strings.Join(names, ", "))
	case !hasValue:
		return fmt.Errorf("%w: stage %s: %s needs a value, as in %[2]s:%[3]s=VALUE", tsp.ErrInvalidParameter, s.name, name)
	case s.has(name):
		return fmt.Errorf("%w: stage %s: %s is given twice", tsp.ErrInvalidParameter, s.name, name)
	}
	if err := fields[at].set(s.value, value); err != nil {
		return fmt.Errorf("%w: stage %s: %s is %q, %w", tsp.ErrInvalidParameter, s.name, name, value, err)
	}
	s.given = append(s.given, setting{name, value})
	return nil
}

// checkParameters lets an improver check its parameters on no cities. Otherwise a bad
// one would show only after the stages before it, or never if they use up the time.
func checkParameters(s step) error {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	empty, err := instance.NewMatrix([][]int{})
	if err != nil {
		return err
	}
	if _, err := s.improve(ctx, empty, tsp.Order{}, shared{}); errors.Is(err, tsp.ErrInvalidParameter) {
		return err
	}
	return nil
}

func normal(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

func stageNames(keep func(algorithm) bool) string {
	var names []string
	for _, a := range catalog {
		if keep(a) {
			names = append(names, a.name)
		}
	}
	return strings.Join(names, ", ")
}
