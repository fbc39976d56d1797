package vrpio

import (
	"io"
	"os"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/vrplib"
	"github.com/tsp/tsp/vrp"
)

// ReadPlan reads a plan for the file's problem: VROOM's reply, or a .sol file. The plan has the
// order of the visits but no times or costs, and is for [vrp.Check] or to start a search from.
// Any error is a [*tspio.Error], and that of a broken file matches tsp.ErrInvalidTour.
func (f *File) ReadPlan(r io.Reader, name string) (vrp.Plan, error) {
	s := scan.New(r, name, tsp.ErrInvalidTour, scan.Options{})
	plan, err := vrplib.ReadSolution(s, &f.Problem)
	if err := s.Outcome(err); err != nil {
		return vrp.Plan{}, publicError(err)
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
