package solve

import (
	"context"
	"strings"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/construct"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/run/watch"
)

// A Pipeline is a list of stages, made by [Parse] or [NewPipeline]. The zero value
// is "auto", the default method.
//
// It is a [tsp.Constructor] and a [tsp.Improver], safe for concurrent use. Each
// call prepares the instance once for all its stages.
type Pipeline struct {
	steps []step
}

// NewPipeline returns the pipeline of first and then the improvers, so that any
// algorithm can be [Options.Method]. A nil first is the default method. A nil
// improver is an error when the pipeline runs. Given a route to start from, first
// improves it if it is a [tsp.Improver] too, and is left out if not.
//
// The values run as they are: [Options] sets none of their fields, and its TimeLimit
// reaches them as the context's deadline. But a Pipeline among them stands for its
// stages, so a zero Pipeline at the end spends the time that is left.
//
// For a path or locked legs the stages get an [instance.Path], with its own city
// numbers and forbidden arcs, in place of the caller's instance.
func NewPipeline(first tsp.Constructor, improvers ...tsp.Improver) Pipeline {
	var steps []step
	if inner, ok := first.(Pipeline); ok || first == nil {
		steps = append(steps, inner.orAuto()...)
	} else {
		steps = append(steps, customStep(first))
	}
	for _, improver := range improvers {
		if inner, ok := improver.(Pipeline); ok {
			steps = append(steps, inner.improving()...)
		} else if improver == nil {
			steps = append(steps, customStep(tsp.ImproverFunc(nil))) // which refuses to run
		} else {
			steps = append(steps, customStep(improver))
		}
	}
	return Pipeline{steps}
}

// Construct runs the stages from nothing. If the first can only improve, it
// starts from the nearest-neighbour tour.
func (p Pipeline) Construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	in, err := instance.Prepare(ctx, in)
	if err != nil {
		return nil, err
	}
	return p.run(ctx, in, nil, shared{})
}

// Improve runs the stages from start. If the first can only construct, start
// takes its place.
func (p Pipeline) Improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := tsp.Validate(in, start); err != nil {
		return nil, err
	}
	prepared, err := instance.Prepare(ctx, in)
	if err != nil && !budget.Ended(ctx, err) {
		return nil, err
	}
	tour := tsp.OrderOf(start)
	ctx = watch.Begin(ctx, in)
	if watch.Report(ctx, tour); err != nil {
		return tour, nil //nolint:nilerr // a spent budget is no error
	}
	return p.run(ctx, prepared, tour, shared{})
}

// String returns text that [Parse] turns into the same pipeline. The exception
// is a value given to [NewPipeline]: it shows as its type in parentheses, as in
// "auto,(main.swap)", which Parse refuses.
func (p Pipeline) String() string {
	var parts []string
	for _, s := range p.orAuto() {
		part := s.name
		for _, given := range s.given {
			part += ":" + given.name + "=" + given.text
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}

// orAuto returns the steps. The zero Pipeline has the first of the catalog, which is the type
// auto in auto.go.
func (p Pipeline) orAuto() []step {
	if len(p.steps) == 0 {
		return []step{newStep(catalog[0])}
	}
	return p.steps
}

func (p Pipeline) beginsWithAuto() bool { return p.orAuto()[0].typ == catalog[0].typ }

// last returns the pipeline of p's last stage alone.
func (p Pipeline) last() Pipeline { return Pipeline{p.steps[max(0, len(p.steps)-1):]} }

// run runs the stages on a prepared instance, from a valid tour or from nil. The library's own
// stages keep the contract, so their tours are passed on without a copy or a check.
func (p Pipeline) run(ctx context.Context, in tsp.Instance, tour tsp.Order, with shared) (tsp.Order, error) {
	ctx = watch.Begin(ctx, in)
	steps := p.improving()
	if tour == nil {
		var first tsp.Constructor = construct.Nearest{}
		if steps = p.orAuto(); steps[0].constructs() {
			first, steps = steps[0].constructor(with.before(steps[1:])), steps[1:]
		}
		var err error
		if tour, err = first.Construct(ctx, in); err != nil {
			return nil, err
		}
		if tour, err = run.EnforceEnds(in, tour); err != nil {
			return nil, err
		}
		watch.Report(ctx, tour)
	}
	for i := 0; i < len(steps) && ctx.Err() == nil; i++ {
		next, err := steps[i].improve(ctx, in, tour, with.before(steps[i+1:]))
		if budget.Ended(ctx, err) {
			break
		}
		if err != nil {
			return nil, err
		}
		tour = next
	}
	return tour, nil
}

// improving returns the steps that run when there is a tour to start from.
func (p Pipeline) improving() []step {
	steps := p.orAuto()
	if !steps[0].improves() {
		return steps[1:]
	}
	return steps
}

// before returns the settings of a step that others follow. Only the last step gets the
// deadline, since an earlier one would use up all the time.
func (s shared) before(later []step) shared {
	if len(later) > 0 {
		s.deadline = time.Time{}
	}
	return s
}
