package tspio

// A Layout is an order in which TSPLIB lists the costs of a matrix. All but
// FullMatrix hold one triangle, and so need symmetric costs.
type Layout string

// The layouts. Upper and lower are relative to the diagonal, which those with
// Diag include. Row and Col say whether the triangle is listed by rows or by columns.
const (
	FullMatrix   Layout = "FULL_MATRIX"
	UpperRow     Layout = "UPPER_ROW"
	LowerRow     Layout = "LOWER_ROW"
	UpperDiagRow Layout = "UPPER_DIAG_ROW"
	LowerDiagRow Layout = "LOWER_DIAG_ROW"
	UpperCol     Layout = "UPPER_COL"
	LowerCol     Layout = "LOWER_COL"
	UpperDiagCol Layout = "UPPER_DIAG_COL"
	LowerDiagCol Layout = "LOWER_DIAG_COL"
)
