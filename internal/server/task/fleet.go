package task

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/aims"
	"github.com/tsp/tsp/internal/format/fleet"
	"github.com/tsp/tsp/internal/frontend"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// A fleetProblem is the Problem of the commands Route and VROOM.
type fleetProblem struct {
	*Options
	file      *vrpio.File
	isOnRoads bool
	loading   time.Duration
}

func (o *Options) readFleet(ctx context.Context, input []byte) (_ Problem, err error) {
	began, p, options := time.Now(), &fleetProblem{Options: o}, o.fleet
	isRequest := o.Command == VROOM || o.Roads != ""
	if isRequest {
		s := probe(input, o.Limits)
		if isRequest = fleet.IsRequest(s); !isRequest && o.Command == VROOM {
			return nil, s.Outcome(fmt.Errorf("%w: want a VROOM request, which is a JSON object with vehicles and jobs or shipments", tsp.ErrInvalidInstance))
		}
	}
	// A request asks for only the tables that it lacks. Any other file must be read to see if it has places but no table.
	mayUseRoads := o.Roads != "" && options.Speed == 0
	if !isRequest || !mayUseRoads {
		if p.file, err = options.Read(bytes.NewReader(input), o.name); err != nil {
			return nil, err
		}
	}
	if p.isOnRoads = mayUseRoads && (isRequest || hasStraightLines(p.file)); p.isOnRoads {
		var warnings []string
		options.Roads = func(profile string, f *vrpio.File) (vrp.Travel, error) {
			table, more, err := o.fetchTable(ctx, profile, f.Locations, func(place int) string { return frontend.PlaceName(f, place) })
			if err != nil {
				return vrp.Travel{}, err
			}
			warnings = append(warnings, more...)
			return vrp.Travel{Time: table.Seconds, Distance: table.Metres}, nil
		}
		if p.file, err = options.Read(bytes.NewReader(input), o.name); err != nil {
			return nil, err
		}
		p.file.Warnings = append(p.file.Warnings, warnings...)
	}
	p.loading = time.Since(began)
	if err := o.checkSetUp(&p.file.Problem); err != nil {
		return nil, err
	}
	return p, p.file.Problem.Validate()
}

// checkSetUp refuses a problem whose set-up outgrows the largest matrix. The search has a table of stops by the dimensions
// of a load, and one of stops by the kinds of vehicle, and a short file can make either huge.
func (o *Options) checkSetUp(p *vrp.Problem) error {
	dimensions, kinds := 0, 0
	var last vrp.Vehicle
	for i, v := range p.Vehicles {
		if v.Name = ""; i == 0 || !reflect.DeepEqual(v, last) {
			kinds++
		}
		dimensions, last = max(dimensions, len(v.Capacity)), v
	}
	for _, s := range p.Stops {
		dimensions = max(dimensions, len(s.Delivery), len(s.Pickup))
	}
	// A dimension takes about as much as so many costs of a matrix.
	const costsPerDimension = 4
	costs := o.mostInMatrix() * o.mostInMatrix()
	most := costs / max(1, len(p.Stops))
	switch {
	case dimensions > max(1, costs/costsPerDimension/max(1, len(p.Stops), len(p.Vehicles))):
		return fmt.Errorf("%w: a load has %d dimensions, which is too many for so many stops", tsp.ErrTooLarge, dimensions)
	case kinds > max(1, most):
		return fmt.Errorf("%w: there are %d kinds of vehicle, and the limit for so many stops is %d", tsp.ErrTooLarge, kinds, most)
	}
	return nil
}

// hasStraightLines reports whether a file has places on Earth, and no table of its own.
func hasStraightLines(f *vrpio.File) bool {
	_, isStraight := f.Problem.Travel.Distance.(*instance.Geo)
	return isStraight
}

func planSolution(plan vrp.Plan) *Solution {
	return &Solution{Cost: plan.Cost, IsOptimal: plan.Optimal, plan: plan}
}

func (p *fleetProblem) Search(ctx context.Context, s Search) (*Solution, error) {
	opts := vrp.Options{TimeLimit: s.Time, Seed: s.Seed, Workers: 1, Initial: p.file.Initial}
	if s.Initial != nil {
		opts.Initial = s.Initial.plan
	}
	if s.Observer != nil {
		opts.Observer = func(best vrp.Progress) { s.Observer(planSolution(best.Plan)) }
	}
	if s.Time == 0 && p.file.MaxTime > 0 {
		// The file's limit may cut the usual effort short, but never adds to it.
		var cut context.CancelFunc
		ctx, cut = context.WithCancel(ctx)
		defer cut()
		defer time.AfterFunc(p.file.MaxTime-p.loading, cut).Stop()
	}
	plan, err := frontend.SolveFleet(ctx, &p.file.Problem, opts)
	return planSolution(plan), err
}

func (p *fleetProblem) Merge(_ context.Context, saved, found *Solution) *Solution {
	if saved.IsOptimal || aims.Better(&p.file.Problem, saved.plan, found.plan) {
		return saved
	}
	return found
}

func (p *fleetProblem) Write(ctx context.Context, s *Solution, elapsed time.Duration, isFinal bool) (answer []byte, err error) {
	began, options := time.Now(), vrpio.WriteOptions{Details: p.details, Page: tspio.PageOptions{Profile: p.profile}}
	if isFinal && p.isOnRoads && len(p.file.Locations) > 0 && (p.file.Geometry || p.showsLines()) {
		options.Shapes, err = p.file.Shapes(s.plan, func(profile string, visits []instance.LatLon) ([][]instance.LatLon, error) {
			return p.fetchShapes(ctx, profile, visits)
		})
		if err != nil {
			return nil, err
		}
	}
	routing := time.Since(began)
	answer, err = written(func(w *bytes.Buffer) error { return options.WritePlan(w, "."+p.Format, p.file, s.plan) })
	if p.Command != VROOM || p.Format != "json" {
		return answer, err
	}
	// The summary comes before any text of the user's, and a typed client of VROOM may insist on these times.
	const summary = `"summary":{`
	before, after, _ := bytes.Cut(answer, []byte(summary))
	times := fmt.Appendf(nil, `%s"computing_times":{"loading":%d,"solving":%d,"routing":%d},`,
		summary, p.loading.Milliseconds(), (elapsed - p.loading).Milliseconds(), routing.Milliseconds())
	return slices.Concat(before, times, after), err
}

func (p *fleetProblem) Parse(answer []byte) (*Solution, error) {
	var saved struct{ Summary struct{ Optimal bool } }
	if err := json.Unmarshal(answer, &saved); err != nil {
		return nil, err
	}
	plan, err := p.file.ReadPlan(bytes.NewReader(answer), "the saved plan")
	if err != nil {
		return nil, err
	}
	plan, _, err = vrp.Check(&p.file.Problem, plan)
	plan.Optimal = saved.Summary.Optimal
	return planSolution(plan), err
}
