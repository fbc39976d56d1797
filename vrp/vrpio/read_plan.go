package vrpio

import (
	"fmt"
	"io"
	"os"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/vrplib"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
)

// ErrStalePlan is matched by the error of a reply or a table that has tasks, vehicles or breaks that the
// problem lacks. It comes with the rest of the plan, from which a search can still start.
var ErrStalePlan = fmt.Errorf("%w: it has what the problem lacks", tsp.ErrInvalidTour)

// ReadPlan reads a plan for the file's problem: VROOM's reply, a .sol file, or a CSV or workbook
// with the columns vehicle and stop, whose rows are in the order of the visits. The plan has the
// order of the visits but no times or costs, and is for [vrp.Check] or to start a search from.
// Any error is a [*tspio.Error], and that of a broken file matches tsp.ErrInvalidTour.
func (f *File) ReadPlan(r io.Reader, name string) (vrp.Plan, error) {
	s := scan.New(r, name, tsp.ErrInvalidTour, scan.Options{})
	plan, unknown, isTable, err := f.readPlanTable(s)
	switch {
	case isTable:
	case s.At('{'):
		plan, unknown, err = f.names().ReadReply(s)
	default:
		plan, err = vrplib.ReadSolution(s, &f.Problem)
	}
	if err := s.Outcome(err); err != nil {
		return vrp.Plan{}, publicError(err)
	}
	if len(unknown) > 0 {
		which := unknown[0]
		if len(unknown) > 1 {
			which += fmt.Sprintf(" and %d more", len(unknown)-1)
		}
		return plan, &tspio.Error{File: name, Err: fmt.Errorf("%w: %s", ErrStalePlan, which)}
	}
	return plan, nil
}

// ReadPlanFile is [File.ReadPlan] for the file at path.
func (f *File) ReadPlanFile(path string) (vrp.Plan, error) {
	r, err := os.Open(path)
	if err != nil {
		return vrp.Plan{}, err
	}
	defer r.Close()
	return f.ReadPlan(r, path)
}
