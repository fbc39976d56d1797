package tspio

import (
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"

	"github.com/tsp/tsp/internal/output/atomicfile"
)

func isGzipPath(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

// replaceFile makes the output of write the content of path, all or nothing.
func replaceFile(path string, write func(io.Writer) error) error {
	if isGzipPath(path) {
		write = gzipped(write)
	}
	return atomicfile.Write(path, write)
}

func gzipped(write func(io.Writer) error) func(io.Writer) error {
	return func(w io.Writer) error {
		zipped := gzip.NewWriter(w)
		if err := write(zipped); err != nil {
			return err
		}
		return zipped.Close()
	}
}
