package table

import (
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// The names of a plan's columns, in lower case and without spaces, from the clearest down.
const (
	vehicleColumns = "vehicle vehiclename vehicleid van truck driver route tour fahrzeug vehiculo vehicule veicolo veiculo voertuig"
	stopColumns    = "stop stopname name label customer job stopid id location stopp kunde parada arret fermata"
)

// A PlanRow is a row of a plan. A cell that the table lacks is empty.
type PlanRow struct {
	Vehicle, Stop, Kind, Index string
	Line                       int
}

// planColumn returns the first column with the clearest of the names, or -1.
func planColumn(header [][]byte, names string) int {
	for name := range strings.FieldsSeq(names) {
		if i := slices.IndexFunc(header, func(cell []byte) bool { return strings.Join(format.Words(text(cell)), "") == name }); i >= 0 {
			return i
		}
	}
	return -1
}

func isPlanHeader(row [][]byte) bool {
	return len(row) > 1 && planColumn(row, vehicleColumns) >= 0 && planColumn(row, stopColumns) >= 0
}

// PlanSeparator looks among the first lines for the header of a plan, which has a vehicle and a stop.
func PlanSeparator(head []byte) (separator byte, ok bool) {
	for _, separator := range []byte(separators) {
		for row := range sampleRows(head, separator) {
			if isPlanHeader(row) {
				return separator, true
			}
		}
	}
	return 0, false
}

// ReadPlan reads the rows below the header of a plan, and reports whether there is a column of kinds.
func ReadPlan(s *scan.Scanner, separator byte) (rows []PlanRow, hasKinds bool, err error) {
	var (
		columns []int
		size    int
		header  PlanRow
	)
	err = (&recordReader{s: s, separator: separator}).each(func(r record) error {
		isHeader := columns == nil && isPlanHeader(r.cells)
		if isHeader {
			for _, names := range []string{vehicleColumns, stopColumns, "kind", "index"} {
				columns = append(columns, planColumn(r.cells, names))
			}
		} else if columns == nil {
			return nil
		}
		var cells [4]string
		for i, column := range columns {
			if !scan.Legible(r.at(column)) {
				return s.Errorf("%s is neither UTF-8 nor Windows-1252; save the file as UTF-8", scan.Quote(r.at(column)))
			}
			if hasText(r.at(column)) {
				cells[i] = text(r.at(column))
			}
			size += len(cells[i])
		}
		if len(rows) > scan.MaxCities || size > scan.MaxLabelText {
			return s.TooLarge("the plan passes the limit of %d rows, or of %d GiB of names", scan.MaxCities, scan.MaxLabelText>>30)
		}
		if row := (PlanRow{cells[0], cells[1], cells[2], cells[3], 0}); isHeader {
			header = row
		} else if row != header { // A header may be repeated above each vehicle.
			row.Line = r.line
			rows = scan.Push(rows, row)
		}
		return nil
	})
	if err == nil && columns == nil {
		err = s.ErrorAt(0, `the plan has no header with "vehicle" and "stop"`)
	}
	return rows, err == nil && columns[2] >= 0, err
}
