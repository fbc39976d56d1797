package tspio

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/table"
)

// ReadOptions settle what a file leaves open. The zero value reads every file
// that is not ambiguous; for one that is, an [*AmbiguityError] names the field to
// set. A field has no effect on a file that leaves it no choice.
type ReadOptions struct {
	// Cost picks from a routing service's reply, or from a table with several costs.
	// Empty means Duration, or Distance if there is nothing else. Duration is refused
	// for coordinates.
	Cost Measure
	// Decimal is the decimal mark of a CSV or TSPLIB file, so that the other mark
	// separates thousands. Empty means that the file's numbers must show it.
	Decimal DecimalMark
	// Columns names the columns of a table from the left, in place of its header if
	// it has one, separated by commas and with "-" for one to ignore: "label,-,lat,lon".
	// Points have label, x, y, z, lat and lon, or latlon, lonlat or xy for a column with
	// both coordinates. A list of pairs has from, to and cost. The value "matrix" says
	// that the table is one. Empty means that the file must show it.
	Columns string
	// Blank says what a blank cell of a matrix stands for, off the diagonal, or a pair
	// that a list lacks. Empty allows them only as one whole triangle, which mirrors the
	// other. BlankMirrored also fills a triangle that has nothing but zeros.
	Blank BlankRule
	// Encoding is the code page of a file that has no byte-order mark, by its name
	// on the web, such as "windows-1251" or "shift_jis". Empty means UTF-8, and
	// Windows-1252 for text that is not UTF-8.
	Encoding string
	// Header says whether the first row of a table is a header, if it has nothing but
	// numbers, such as a data frame's 0,1. Empty means that the other rows must show it.
	Header HeaderRule
	// NoRoad is a number, such as "-1" or "9999", that stands for a forbidden arc
	// wherever the file lists it as a cost. Empty means that every number is a cost.
	NoRoad string
	// Sheet is the name of the sheet to read from a workbook, or the key of the table in
	// a JSON object. Empty means the one that holds stops or costs.
	Sheet string
	// Details keeps what else the file says of each stop, in [Problem.Details].
	Details bool
	// MaxStops lowers the limit on the number of stops. Zero keeps the usual one.
	MaxStops int
	// MaxBytes lowers the limit on a file's size after unpacking. A matrix may then have one
	// cost for every two of these bytes, even if the file lists only a few pairs. Zero keeps the
	// usual limit. A file that passes either gives tsp.ErrTooLarge, before it has taken the memory.
	MaxBytes int64
}

// A Measure is what the costs of a routing service's reply count.
type Measure string

// The measures.
const (
	Duration Measure = "duration" // in seconds
	Distance Measure = "distance" // in metres
)

// A DecimalMark is what stands before a number's fraction.
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint DecimalMark = "point" // 1,234.5
	DecimalComma DecimalMark = "comma" // 1.234,5
)

// A BlankRule gives a blank cell of a matrix its cost.
type BlankRule string

// The rules for blank cells.
const (
	BlankForbidden BlankRule = "forbidden" // the arc is forbidden
	BlankMirrored  BlankRule = "mirrored"  // it costs as much as the way back, and is forbidden if that is blank too
)

// A HeaderRule says what a first row of numbers is.
type HeaderRule string

// The rules for a first row of numbers.
const (
	HeaderYes HeaderRule = "yes" // it names the columns
	HeaderNo  HeaderRule = "no"  // it is a point, or a row of costs
)

// An AmbiguityError says that a file could be read in several ways, and which
// option decides. It comes inside an [*Error], where [errors.As] finds it. Its
// parts let a program word the advice for its own flags.
type AmbiguityError struct {
	Cause  string   // what is unclear
	Option string   // the name of a field of ReadOptions, such as "Decimal"
	Values []string // the likeliest values for it
}

// Error returns the cause and the advice.
func (e *AmbiguityError) Error() string {
	values := make([]string, len(e.Values))
	for i, value := range e.Values {
		values[i] = strconv.Quote(value)
	}
	return fmt.Sprintf("%s; set ReadOptions.%s, such as to %s", e.Cause, e.Option, strings.Join(values, " or "))
}

// Validate checks the options as Read does, without a file. Its error matches
// tsp.ErrInvalidParameter.
func (o ReadOptions) Validate() error {
	refuse := func(field, value, want string) error {
		return fmt.Errorf("%w: %s is %s, want %s", tsp.ErrInvalidParameter, field, scan.Quote(value), want)
	}
	switch {
	case o.MaxStops < 0:
		return refuse("MaxStops", strconv.Itoa(o.MaxStops), "a number from 0 up")
	case o.MaxBytes < 0:
		return refuse("MaxBytes", strconv.FormatInt(o.MaxBytes, 10), "a number from 0 up")
	case !slices.Contains([]Measure{"", Duration, Distance}, o.Cost):
		return refuse("Cost", string(o.Cost), "duration or distance")
	case !slices.Contains([]DecimalMark{"", DecimalPoint, DecimalComma}, o.Decimal):
		return refuse("Decimal", string(o.Decimal), "point or comma")
	case !slices.Contains([]BlankRule{"", BlankForbidden, BlankMirrored}, o.Blank):
		return refuse("Blank", string(o.Blank), "forbidden or mirrored")
	case !slices.Contains([]HeaderRule{"", HeaderYes, HeaderNo}, o.Header):
		return refuse("Header", string(o.Header), "yes or no")
	}
	if _, ok := scan.ParseNumber([]byte(o.NoRoad)); !ok && o.NoRoad != "" {
		return refuse("NoRoad", o.NoRoad, "a number such as -1 or 9999")
	}
	if o.Columns != "" && !table.ValidColumns(o.Columns) {
		return refuse("Columns", o.Columns, "x and y, lat and lon, or from, to and cost, once each, among label, z and -; or matrix")
	}
	if o.Encoding == "" {
		return nil
	}
	if _, err := htmlindex.Get(o.Encoding); err != nil {
		return refuse("Encoding", o.Encoding, "a code page such as windows-1251 or shift_jis")
	}
	return nil
}

// scanner returns a scanner of r that has the options. A broken file's error matches invalid.
func (o ReadOptions) scanner(r io.Reader, name string, invalid error) *scan.Scanner {
	return scan.New(r, name, invalid, scan.Options{
		Cost: scan.Measure(o.Cost), Decimal: scan.DecimalMark(o.Decimal), Columns: o.Columns,
		Blank: scan.BlankRule(o.Blank), Encoding: o.Encoding, Header: scan.HeaderRule(o.Header), NoRoad: o.NoRoad, Sheet: o.Sheet, Details: o.Details,
		MaxStops: o.MaxStops, MaxBytes: o.MaxBytes,
	})
}
