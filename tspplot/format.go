package tspplot

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/output/atomicfile"
)

// A Format is a file format for pictures.
type Format string

// The formats. Each is also its files' extension.
const (
	SVG Format = "svg"
	PNG Format = "png"
)

func (f Format) check() error {
	if f != SVG && f != PNG {
		return fmt.Errorf("%w: %q is no format of a picture; want svg or png", tsp.ErrInvalidParameter, string(f))
	}
	return nil
}

func formatOf(path string) Format {
	return Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
}

func writeFile(path string, write func(io.Writer, Format) error) error {
	if err := formatOf(path).check(); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	return atomicfile.Write(path, func(w io.Writer) error { return write(w, formatOf(path)) })
}
