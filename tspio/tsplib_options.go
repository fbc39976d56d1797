package tspio

import (
	"io"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format/tsplib"
	"github.com/tsp/tsp/internal/output/routefile"
)

// WriteOptions choose the form of a written problem. The zero value is that of [Write].
type WriteOptions struct {
	// WholeCosts writes the form that other solvers, such as LKH and linkern, read
	// rightly. They take "inf" and fractions for something else, and overflow on large
	// costs. So costs are scaled and rounded to whole numbers from 0 to 10,000,000, and a
	// forbidden arc costs more than any tour without one. Points stay coordinates, and
	// places become GEOM. The comment says what was done. The cities keep their numbers,
	// so a tour of the file is a tour of the problem. [Problem.Layout] is ignored.
	WholeCosts bool
	// Warn, unless it is nil, is called with a sentence for each reason why another
	// solver's best tour may not be the problem's. The comment has these too. Only
	// WholeCosts gives any.
	Warn func(text string)
}

// Write is the function [Write] with options.
func (o WriteOptions) Write(w io.Writer, p *Problem) error {
	if !o.WholeCosts {
		return Write(w, p)
	}
	if err := checkProblem(p); err != nil {
		return err
	}
	var form wholeForm
	in, err := form.of(p.Instance)
	if err != nil {
		return err
	}
	if len(p.Locked) > 0 && form.asymmetric {
		form.warn(tsplib.DirectedEdges)
	}
	lines := slices.Concat(form.notes, form.warnings)
	if p.Comment != "" {
		lines = append([]string{p.Comment}, lines...)
	}
	if err := Write(w, &Problem{Name: p.Name, Comment: strings.Join(lines, "\n"), Instance: in, Locked: p.Locked}); err != nil {
		return err
	}
	for i := 0; o.Warn != nil && i < len(form.warnings); i++ {
		o.Warn(form.warnings[i])
	}
	return nil
}

// WriteFile is the function [WriteFile] with options.
func (o WriteOptions) WriteFile(path string, p *Problem) error {
	return routefile.Replace(path, func(w io.Writer) error { return o.Write(w, p) })
}
