package vrpio

import (
	"encoding/json"
	"io"

	"github.com/twpayne/go-polyline"

	"github.com/tsp/tsp/internal/format/vrplib"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/vrp"
)

// WriteReply writes a plan as VROOM's reply, on one line, whatever the format of the file. It
// measures the plan with [vrp.Check], so the reply lists any rules that the plan breaks.
//
// The reply to a request has the request's ids and whole numbers. For any other file, numbers
// keep their fractions, a stop's id is its place, and vehicles count from 1.
func (f *File) WriteReply(w io.Writer, plan vrp.Plan) error { return f.writeReply(w, plan, nil) }

func (f *File) writeReply(w io.Writer, plan vrp.Plan, shapes *Shapes) error {
	plan, violations, err := f.measure(plan)
	if err != nil {
		return err
	}
	if err := f.checkShapes(plan, shapes); err != nil {
		return err
	}
	reply := f.names().Reply(&f.Problem, plan, violations, f.Warnings)
	for i, route := range plan.Routes {
		legs := shapes.Of(i)
		if legs == nil {
			continue
		}
		var line [][]float64
		for _, p := range places.Follow(f.visited(route), legs) {
			line = append(line, []float64{p.Lat, p.Lon})
		}
		reply.Routes[i].Geometry = string(polyline.EncodeCoords(line))
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(reply)
}

// WriteSolution writes a plan as a .sol file, in which route k lists the places of the stops of
// vehicle k, from 1. It refuses a problem in which stops share a place.
func (f *File) WriteSolution(w io.Writer, plan vrp.Plan) error {
	plan, _, err := f.measure(plan)
	if err != nil {
		return err
	}
	text, err := vrplib.AppendSolution(nil, &f.Problem, plan)
	if err != nil {
		return err
	}
	_, err = w.Write(text)
	return err
}

// measure is vrp.Check, but keeps what only a search can know.
func (f *File) measure(plan vrp.Plan) (vrp.Plan, []vrp.Violation, error) {
	measured, violations, err := vrp.Check(&f.Problem, plan)
	if err != nil {
		return vrp.Plan{}, nil, err
	}
	measured.Optimal = plan.Optimal
	explained := make(map[int]vrp.Unserved, len(plan.Unserved))
	for _, u := range plan.Unserved {
		explained[u.Stop] = u
	}
	for i, u := range measured.Unserved {
		if explained[u.Stop].Reason != "" {
			measured.Unserved[i] = explained[u.Stop]
		}
	}
	return measured, violations, nil
}
