package routefile

import (
	"compress/gzip"
	"io"
	"path/filepath"
	"strings"

	"github.com/tsp/tsp/internal/output/atomicfile"
)

// IsGzipPath reports whether a path ends in .gz.
func IsGzipPath(path string) bool { return strings.EqualFold(filepath.Ext(path), ".gz") }

// Replace makes the output of write the content of path, all or nothing. It gzips
// if the path ends in .gz.
func Replace(path string, write func(io.Writer) error) error {
	if IsGzipPath(path) {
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
