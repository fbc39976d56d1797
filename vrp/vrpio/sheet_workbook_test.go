package vrpio_test

import (
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

func TestTimesOfAWorkbook(t *testing.T) {
	const sheet, hoursAndMinutes = "Sheet1", 20
	book := excelize.NewFile()
	defer book.Close()
	for _, err := range []error{
		book.SetSheetRow(sheet, "A2", &[]string{"name", "lat", "lon", "service", "opens", "closes"}),
		book.SetSheetRow(sheet, "B3", &[]float64{47, 9}),
		book.SetSheetRow(sheet, "B4", &[]float64{47.1, 9, 10.0 / 1440, 8.5 / 24, 1}),
		book.SetCellStyle(sheet, "D4", "F4", testkit.Must(book.NewStyle(&excelize.Style{NumFmt: hoursAndMinutes}))),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	f := read(t, vrpio.ReadOptions{}, testkit.Must(book.WriteToBuffer()).String())
	wantEqual(t, f.Problem.Stops, []vrp.Stop{{Name: "stop 1", Place: 1, Service: 600, Windows: []vrp.Window{{Open: 8.5 * hour, Close: 24 * hour}}}})
}
