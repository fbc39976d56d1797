package vrpio

import (
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/vrplib"
	"github.com/tsp/tsp/internal/output/atomicfile"
	"github.com/tsp/tsp/vrp"
)

// WritePlanFile writes a plan in the format that the path's extension names: .json for VROOM's
// reply, or .sol. With .gz after it, the file is gzipped. The file is replaced whole or not at all.
func (f *File) WritePlanFile(path string, plan vrp.Plan) error {
	write, err := f.writerFor(path)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if !strings.EqualFold(filepath.Ext(path), ".gz") {
			return write(w, plan)
		}
		zipped := gzip.NewWriter(w)
		if err := write(zipped, plan); err != nil {
			return err
		}
		return zipped.Close()
	})
}

// CheckPlanFile says before a search whether [File.WritePlanFile] could write to path. The error
// of a format that is unknown or does not suit the problem matches tsp.ErrInvalidParameter.
func (f *File) CheckPlanFile(path string) error {
	if _, err := f.writerFor(path); err != nil {
		return err
	}
	return atomicfile.Check(path)
}

func (f *File) writerFor(path string) (func(io.Writer, vrp.Plan) error, error) {
	switch filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")) {
	case ".json":
		return f.WriteReply, nil
	case ".sol":
		if _, err := vrplib.AppendSolution(nil, &f.Problem, vrp.Plan{}); err != nil {
			return nil, fmt.Errorf("%w: %s: %w", tsp.ErrInvalidParameter, path, err)
		}
		return f.WriteSolution, nil
	}
	return nil, fmt.Errorf("%w: %s: want a name that ends in .json or .sol", tsp.ErrInvalidParameter, path)
}
