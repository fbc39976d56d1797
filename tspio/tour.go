package tspio

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/tsplib"
	"github.com/tsp/tsp/internal/output/routefile"
)

// ReadTour reads a tour to the end of r, gzipped or not: TSPLIB's, Concorde's .sol
// or linkern's list of edges. The result has each of 0 … n-1 once; [tsp.Validate]
// checks it against an instance. The name is for messages. Any error is an [*Error].
func ReadTour(r io.Reader, name string) (tsp.Order, error) {
	s := ReadOptions{}.scanner(r, name, tsp.ErrInvalidTour)
	order, err := tsplib.ReadTour(s)
	if err := s.Outcome(err); err != nil {
		return nil, publicError(err)
	}
	return order, nil
}

// ReadTourFile is [ReadTour] for the file at path. If the file cannot be opened,
// the error is that of [os.Open].
func ReadTourFile(path string) (tsp.Order, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return ReadTour(f, path)
}

// WriteTour writes t in TSPLIB's format. It writes nothing unless t has each of
// 0 … t.Len()-1 once.
func WriteTour(w io.Writer, name string, t tsp.Tour) error {
	if t == nil {
		return fmt.Errorf("%w: it is nil", tsp.ErrInvalidTour)
	}
	n := t.Len()
	if err := checkCount(n, tsp.ErrInvalidTour); err != nil {
		return err
	}
	if err := tsp.Validate(cityCount(n), t); err != nil {
		return err
	}
	out := bufio.NewWriterSize(w, scan.ChunkSize)
	writeName(out, name)
	fmt.Fprintf(out, "TYPE: TOUR\nDIMENSION: %d\nTOUR_SECTION\n", n)
	for i := range n {
		line := strconv.AppendInt(out.AvailableBuffer(), int64(t.At(i)+1), 10)
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	fmt.Fprint(out, "-1\nEOF\n")
	return out.Flush()
}

// WriteTourFile is [WriteTour] to the file at path, gzipped if path ends in .gz.
// If it fails, a file that was there stays as it was.
func WriteTourFile(path, name string, t tsp.Tour) error {
	return routefile.Replace(path, func(w io.Writer) error { return WriteTour(w, name, t) })
}

// A cityCount is an instance with a size and nothing else, for tsp.Validate.
type cityCount int

func (n cityCount) Len() int            { return int(n) }
func (cityCount) Cost(_, _ int) float64 { return 0 }
