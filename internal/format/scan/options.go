package scan

// Options are the fields of tspio.ReadOptions, which documents and checks them.
type Options struct {
	Cost     Measure
	Decimal  DecimalMark
	Columns  string
	Blank    BlankRule
	Encoding string
	Header   HeaderRule
	NoRoad   string
	Sheet    string
	Details  bool
	MaxStops int
	MaxBytes int64
}

// A Measure is what the costs of a routing service's reply count.
type Measure string

// The measures.
const (
	Duration Measure = "duration"
	Distance Measure = "distance"
)

// A DecimalMark is what stands before a number's fraction.
type DecimalMark string

// The decimal marks.
const (
	DecimalPoint DecimalMark = "point"
	DecimalComma DecimalMark = "comma"
)

// A BlankRule gives a blank cell of a matrix its cost.
type BlankRule string

// The rules for blank cells.
const (
	BlankForbidden BlankRule = "forbidden"
	BlankMirrored  BlankRule = "mirrored"
)

// A HeaderRule says whether a table's first row is a header, where it has only numbers.
type HeaderRule string

// The rules for a first row of numbers.
const (
	HeaderYes HeaderRule = "yes"
	HeaderNo  HeaderRule = "no"
)
