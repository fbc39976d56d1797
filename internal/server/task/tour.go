package task

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/frontend"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

// A tourProblem is the Problem of the command Solve.
type tourProblem struct {
	*Options
	file      *tspio.Problem
	ends      frontend.Ends
	isOnRoads bool
	// roundTrips poses the routes between the ends as tours, which is what crossovers take.
	roundTrips func() (*instance.Path, error)
}

func (o *Options) readTour(ctx context.Context, input []byte) (_ Problem, err error) {
	table := o.table
	table.Details = o.details || o.Format != "json" || o.ends.MayNameACell(math.MaxInt)
	p := &tourProblem{Options: o}
	if p.file, err = table.Read(bytes.NewReader(input), o.name); err != nil {
		return nil, err
	}
	if names := frontend.RuleColumns(p.file); names != nil {
		p.file.Warnings = append(p.file.Warnings, "a plain tour ignores the rules in "+strings.Join(names, ", ")+"; /v1/route keeps them")
	}
	if p.ends, err = o.ends.Find(p.file, nil); err != nil {
		return nil, err
	}
	if err := p.checkMethod(); err != nil {
		return nil, err
	}
	p.roundTrips = sync.OnceValues(func() (*instance.Path, error) {
		return instance.NewPath(onOneCore(context.WithoutCancel(ctx)), p.file.Instance, p.ends.Start, p.ends.End, p.ends.Locked...)
	})
	if geo, isOnEarth := p.file.Instance.(*instance.Geo); isOnEarth && o.Roads != "" {
		err = p.putOnRoads(ctx, geo)
	}
	return p, err
}

// sizingParameters finds the parameters of a stage that set how many cores or how much memory it takes.
var sizingParameters = regexp.MustCompile(`(workers|population|neighbors)=(\d+)`)

// checkMethod refuses a method that would take more than one core, or more memory than the largest matrix.
func (p *tourProblem) checkMethod() error {
	side := float64(p.mostInMatrix())
	for _, match := range sizingParameters.FindAllStringSubmatch(p.tour.Method.String(), -1) {
		value, _ := strconv.ParseFloat(match[2], 64) // It has only digits.
		if match[1] == "workers" && value > 1 {
			return frontend.Misuse("method has %s, but a search has one core here; a job can have several islands", match[0])
		}
		if most := math.Floor(side * side / float64(p.file.Instance.Len())); value > most {
			return fmt.Errorf("%w: method has %s, and the limit for so many stops is %.0f", tsp.ErrTooLarge, match[0], most)
		}
	}
	return nil
}

func (p *tourProblem) putOnRoads(ctx context.Context, geo *instance.Geo) error {
	f := p.file
	f.Locations = make([]instance.LatLon, geo.Len())
	for city := range f.Locations {
		f.Locations[city] = geo.Location(city)
	}
	table, warnings, err := p.fetchTable(ctx, "", f.Locations, func(city int) string { return frontend.StopName(f, city) })
	if err != nil {
		return err
	}
	p.isOnRoads, f.Warnings, f.Instance, f.Unit = true, append(f.Warnings, warnings...), table.Seconds, tspio.Seconds
	if p.table.Cost == tspio.Distance {
		f.Instance, f.Unit = table.Metres, tspio.Metres
	}
	return nil
}

func tourSolution(res solve.Result) *Solution {
	return &Solution{Cost: res.Length, IsOptimal: res.Optimal, tour: res}
}

func (p *tourProblem) Search(ctx context.Context, s Search) (*Solution, error) {
	opts := p.tour
	opts.TimeLimit, opts.Seed, opts.Workers = s.Time, s.Seed, 1
	if s.Initial != nil {
		opts.Initial = s.Initial.tour.Order
	}
	if s.Observer != nil {
		ctx = tsp.WithObserver(ctx, func(best tsp.Progress) {
			if !math.IsInf(best.Length, 0) {
				s.Observer(tourSolution(solve.Result{Order: slices.Clone(best.Order), Length: best.Length, Open: !p.ends.Closed}))
			}
		})
	}
	res, err := frontend.SolveTour(onOneCore(ctx), p.file, p.ends, opts)
	return tourSolution(res), err
}

func (p *tourProblem) Write(ctx context.Context, s *Solution, elapsed time.Duration, _ bool) ([]byte, error) {
	if p.Format == "json" {
		report := frontend.NewReport(p.file, s.tour, elapsed)
		report.Warnings = p.file.Warnings
		return written(func(w *bytes.Buffer) error { return report.WriteJSON(w) })
	}
	route := tspio.Route{Problem: p.file, Order: s.tour.Order, Open: s.tour.Open, Details: p.details, Page: tspio.PageOptions{Profile: p.profile}}
	if p.isOnRoads && p.showsLines() {
		var err error
		if route.Shapes, err = p.fetchShapes(ctx, "", frontend.Visits(p.file, s.tour)); err != nil {
			return nil, err
		}
	}
	return written(func(w *bytes.Buffer) error {
		return tspio.WriteRoute(w, tspio.RouteFormat(p.Format), frontend.AsListed(route, "."+p.Format))
	})
}

func (p *tourProblem) Parse(answer []byte) (*Solution, error) {
	var saved struct {
		Length          float64
		Tour            tsp.Order
		Closed, Optimal bool
		LowerBound      *float64 `json:"lower_bound"`
	}
	if err := json.Unmarshal(answer, &saved); err != nil {
		return nil, err
	}
	res := solve.Result{Order: saved.Tour, Length: saved.Length, Open: !saved.Closed, Optimal: saved.Optimal}
	if saved.LowerBound != nil {
		res.Bounded, res.LowerBound = true, *saved.LowerBound
	}
	return tourSolution(res), tsp.Validate(p.file.Instance, saved.Tour)
}
