package format

// A shape is the parts of each row that a layout lists.
type shape struct{ lower, diagonal, upper bool }

// Shapes has the shape of each of TSPLIB's layouts. By symmetry, the columns of one triangle
// are the rows of the other.
var Shapes = map[string]shape{
	"FULL_MATRIX":    {lower: true, diagonal: true, upper: true},
	"UPPER_ROW":      {upper: true},
	"LOWER_COL":      {upper: true},
	"LOWER_ROW":      {lower: true},
	"UPPER_COL":      {lower: true},
	"UPPER_DIAG_ROW": {upper: true, diagonal: true},
	"LOWER_DIAG_COL": {upper: true, diagonal: true},
	"LOWER_DIAG_ROW": {lower: true, diagonal: true},
	"UPPER_DIAG_COL": {lower: true, diagonal: true},
}

// Span returns the columns that are listed of a row: first … end-1.
func (s shape) Span(row, n int) (first, end int) {
	first, end = row+1, row
	if s.diagonal {
		first, end = row, row+1
	}
	if s.lower {
		first = 0
	}
	if s.upper {
		end = n
	}
	return first, end
}

// Count returns how many costs are listed for n cities.
func (s shape) Count(n int) int {
	total := 0
	for row := range n {
		first, end := s.Span(row, n)
		total += end - first
	}
	return total
}

// fullShape lists every cost.
var fullShape = Shapes["FULL_MATRIX"]
