package frontend

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"github.com/tsp/tsp/internal/output/listing"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
)

// A Report is what "tsp solve" prints for programs: as JSON, or as text to a pipe or a file.
type Report struct {
	name          string
	length, bound string // the bound is empty if there is none
	gap           float64
	tour          []int
	labels        []string // by city; empty if the file has none
	closed        bool
	optimal       bool

	Seconds  float64
	Warnings []string
}

// NewReport returns the report of a result.
func NewReport(problem *tspio.Problem, res solve.Result, elapsed time.Duration) Report {
	r := Report{
		name:    problem.Name,
		length:  units.Exact(res.Length),
		tour:    res.Order,
		labels:  problem.Labels,
		closed:  !res.Open,
		optimal: res.Optimal,
		Seconds: float64(elapsed.Microseconds()) / 1e6,
	}
	if res.Bounded {
		r.bound, r.gap = units.Exact(res.LowerBound), res.Gap
	}
	return r
}

// WriteJSON spells the object itself, since encoding/json would hold it all in memory.
func (r Report) WriteJSON(w io.Writer) error {
	b := bufio.NewWriter(w) // keeps the first error for Flush
	array := func(key string, n int, appendItem func(dst []byte, i int) []byte) {
		fmt.Fprintf(b, ",%q:[", key)
		_ = listing.Write(b, n, func(dst []byte, i int) []byte {
			if i > 0 {
				dst = append(dst, ',')
			}
			return appendItem(dst, i)
		})
		fmt.Fprint(b, "]")
	}
	fmt.Fprintf(b, `{"name":%s,"cities":%d,"length":%s`, AppendJSON(nil, r.name), len(r.tour), r.length)
	array("tour", len(r.tour), func(dst []byte, i int) []byte { return appendInt(dst, r.tour[i]) })
	if len(r.labels) > 0 {
		array("labels", len(r.tour), func(dst []byte, i int) []byte { return AppendJSON(dst, listing.Label(r.labels, r.tour, i)) })
	}
	fmt.Fprintf(b, `,"closed":%t,"optimal":%t`, r.closed, r.optimal)
	if r.bound != "" {
		fmt.Fprintf(b, `,"lower_bound":%s`, r.bound)
	}
	fmt.Fprintf(b, `,"seconds":%s`, strconv.FormatFloat(r.Seconds, 'f', -1, 64))
	array("warnings", len(r.Warnings), func(dst []byte, i int) []byte { return AppendJSON(dst, r.Warnings[i]) })
	fmt.Fprintln(b, "}")
	return b.Flush()
}

// WriteText writes the report as lines of text.
func (r Report) WriteText(w io.Writer) error {
	b := bufio.NewWriter(w) // keeps the first error for Flush
	proof := ""
	if r.optimal {
		proof = " (optimal)"
	}
	fmt.Fprintf(b, "name:    %s\ncities:  %d\nlength:  %s%s\n", Printable(r.name), len(r.tour), r.length, proof)
	if r.bound != "" && !r.optimal {
		fmt.Fprintf(b, "bound:   %s (at most %s can be saved)\n", r.bound, FormatGap(r.gap))
	}
	kind := "path"
	if r.closed {
		kind = "tour"
	}
	fmt.Fprintf(b, "seconds: %.3f\n%s:   ", r.Seconds, kind)
	_ = listing.Write(b, len(r.tour), func(dst []byte, i int) []byte { return appendInt(append(dst, ' '), r.tour[i]) })
	fmt.Fprintln(b)
	if len(r.labels) > 0 {
		indent := strings.Repeat(" ", 2+len(strconv.Itoa(len(r.tour)-1)))
		_ = listing.Write(b, len(r.tour), func(dst []byte, i int) []byte {
			var room [20]byte
			number := appendInt(room[:0], r.tour[i])
			dst = append(append(dst, indent[len(number):]...), number...)
			return append(append(append(dst, "  "...), Printable(listing.Label(r.labels, r.tour, i))...), '\n')
		})
	}
	return b.Flush()
}
