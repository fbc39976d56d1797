package tspio

import (
	"io/fs"

	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/geo"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/table"
	"github.com/tsp/tsp/internal/format/workbook"
)

// readArchive reads a workbook or a KMZ.
func readArchive(s *scan.Scanner, archive *scan.Archive) (*format.Problem, error) {
	switch {
	case workbook.Is(archive):
		return workbook.Read(s, archive, table.Read)
	case geo.IsKMZ(archive):
		return problemOf(geo.ReadKMZ(s, archive, geo.ForProblem))
	}
	return nil, unknownArchive(s, archive)
}

func problemOf(stops *geo.Stops, err error) (*format.Problem, error) {
	if err != nil {
		return nil, err
	}
	return stops.Problem()
}

// unknownArchive refuses a zip archive as what it is.
func unknownArchive(s *scan.Scanner, archive *scan.Archive) error {
	for _, known := range [][2]string{
		{"content.xml", "an OpenDocument file, such as .ods"},
		{"xl/workbook.bin", "a binary Excel workbook (.xlsb)"},
		{"Index/Document.iwa", "a file of Apple's Numbers"},
		{"word/document.xml", "a Word document"},
	} {
		if _, err := fs.Stat(archive, known[0]); err == nil {
			return s.ErrorAt(0, "this is %s; save its table as .xlsx or CSV", known[1])
		}
	}
	return s.ErrorAt(0, "this zip archive is neither a workbook nor a KMZ; unpack it")
}
