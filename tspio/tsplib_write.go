package tspio

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/core/cost"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/tsplib"
	"github.com/tsp/tsp/internal/output/routefile"
)

// Write writes p in TSPLIB's format, so that [Read] gives the same costs. If it
// refuses p, it writes nothing.
//
// Points under one of TSPLIB's metrics are written as coordinates, unless p has
// a Layout. All else is written as a matrix, by default in [UpperRow] if it is
// symmetric and else in [FullMatrix]. That includes points at unrounded
// distances, for which TSPLIB has no type. Fractions keep every digit, and a
// forbidden arc is "inf"; other solvers misread both, so give them the form of
// [WriteOptions.WholeCosts].
func Write(w io.Writer, p *Problem) error {
	if err := checkProblem(p); err != nil {
		return err
	}
	comment, err := commentLines(p.Comment)
	if err != nil {
		return err
	}
	kind, layout := "TSP", Layout("")
	points, weights := asCoordinates(p)
	if points == nil {
		if kind, layout, err = planMatrix(p); err != nil {
			return err
		}
	}

	out := bufio.NewWriterSize(w, scan.ChunkSize)
	writeName(out, p.Name)
	fmt.Fprintf(out, "%sTYPE: %s\nDIMENSION: %d\n", comment, kind, p.Instance.Len())
	if points != nil {
		err = writeNodes(out, points, weights)
	} else {
		err = writeWeights(out, p.Instance, layout)
	}
	if err != nil {
		return err
	}
	writeFixedEdges(out, p.Locked)
	fmt.Fprintln(out, "EOF")
	return out.Flush()
}

// WriteFile is [Write] to the file at path, gzipped if path ends in .gz. If it
// fails, a file that was there stays as it was.
func WriteFile(path string, p *Problem) error {
	return routefile.Replace(path, func(w io.Writer) error { return Write(w, p) })
}

func checkProblem(p *Problem) error {
	if p == nil || p.Instance == nil {
		return fmt.Errorf("%w: it is nil", tsp.ErrInvalidInstance)
	}
	n := p.Instance.Len()
	if err := checkCount(n, tsp.ErrInvalidInstance); err != nil {
		return err
	}
	if len(p.Locked) > n {
		return fmt.Errorf("%w: %d locked legs do not fit a tour of %d cities", tsp.ErrInvalidInstance, len(p.Locked), n)
	}
	for i, leg := range p.Locked {
		switch {
		case min(leg.From, leg.To) < 0 || max(leg.From, leg.To) >= n || leg.From == leg.To:
			return fmt.Errorf("%w: locked leg %d does not join two cities of 0…%d", tsp.ErrInvalidInstance, i, n-1)
		case !leg.EitherWay:
			return fmt.Errorf("%w: locked leg %d is one-way, and TSPLIB's fixed edges have no direction", tsp.ErrInvalidInstance, i)
		}
	}
	return nil
}

// checkCount refuses a number of cities that would not read back.
func checkCount(n int, invalid error) error {
	if n < 1 {
		return fmt.Errorf("%w: it has %d cities, and TSPLIB needs at least 1", invalid, n)
	}
	if n > scan.MaxCities {
		return fmt.Errorf("%w: %d cities, the limit for a file is %d", tsp.ErrTooLarge, n, scan.MaxCities)
	}
	return nil
}

// asCoordinates returns p's points and their EDGE_WEIGHT_TYPE, or nil if p must
// be written as a matrix.
func asCoordinates(p *Problem) (*instance.Points, string) {
	if points, ok := p.Instance.(*instance.Points); ok && p.Layout == "" {
		for _, t := range tsplib.WeightTypes {
			if t.Metric == points.Metric() && t.Dims == points.Dims() {
				return points, t.Name
			}
		}
	}
	return nil, ""
}

// planMatrix checks every cost, and returns the file's TYPE and layout.
func planMatrix(p *Problem) (kind string, layout Layout, err error) {
	if _, ok := format.Shapes[string(p.Layout)]; !ok && p.Layout != "" {
		return "", "", fmt.Errorf("%w: there is no layout %q", tsp.ErrInvalidParameter, p.Layout)
	}
	if n := p.Instance.Len(); n > scan.MaxMatrixCities {
		return "", "", fmt.Errorf("%w: a matrix of %d cities, the limit is %d; only points under a TSPLIB metric need none",
			tsp.ErrTooLarge, n, scan.MaxMatrixCities)
	}
	symmetric, err := checkCosts(p.Instance)
	switch {
	case err != nil:
		return "", "", err
	case symmetric && p.Layout == "":
		return "TSP", UpperRow, nil
	case symmetric:
		return "TSP", p.Layout, nil
	case p.Layout == "" || p.Layout == FullMatrix:
		return "ATSP", FullMatrix, nil
	}
	return "", "", fmt.Errorf("%w: the layout %s cannot hold asymmetric costs", tsp.ErrInvalidParameter, p.Layout)
}

func checkCosts(in tsp.Instance) (symmetric bool, err error) {
	symmetric = true
	for a := range in.Len() {
		for b := range a {
			there, back := in.Cost(a, b), in.Cost(b, a)
			if err := cost.CheckCost(a, b, there); err != nil {
				return false, err
			}
			if err := cost.CheckCost(b, a, back); err != nil {
				return false, err
			}
			symmetric = symmetric && there == back
		}
	}
	return symmetric, nil
}

func writeNodes(w *bufio.Writer, points *instance.Points, weights string) error {
	fmt.Fprintf(w, "EDGE_WEIGHT_TYPE: %s\n", weights)
	if points.Dims() == 3 {
		fmt.Fprintln(w, "NODE_COORD_TYPE: THREED_COORDS")
	}
	fmt.Fprintln(w, "NODE_COORD_SECTION")
	var line []byte
	for city := range points.Len() {
		line = strconv.AppendInt(line[:0], int64(city+1), 10)
		for _, v := range points.Point(city) {
			line = scan.AppendNumber(append(line, ' '), v)
		}
		line = append(line, '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}

func writeWeights(w *bufio.Writer, in tsp.Instance, layout Layout) error {
	fmt.Fprintf(w, "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n", layout)
	var line []byte
	for from := range in.Len() {
		first, end := format.Shapes[string(layout)].Span(from, in.Len())
		if first == end {
			continue
		}
		line = line[:0]
		for to := first; to < end; to++ {
			cost := 0.0
			if to != from {
				cost = in.Cost(from, to)
			}
			line = append(scan.AppendNumber(line, cost), ' ')
		}
		line[len(line)-1] = '\n'
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return nil
}

func writeFixedEdges(w *bufio.Writer, edges []instance.Leg) {
	if len(edges) == 0 {
		return
	}
	fmt.Fprintln(w, "FIXED_EDGES_SECTION")
	for _, edge := range edges {
		fmt.Fprintln(w, edge.From+1, edge.To+1)
	}
	fmt.Fprintln(w, -1)
}
