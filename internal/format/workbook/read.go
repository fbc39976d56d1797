package workbook

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

// Is reports whether an archive is an Excel workbook.
func Is(archive *scan.Archive) bool {
	for _, file := range archive.File {
		if name := strings.ReplaceAll(file.Name, `\`, "/"); strings.HasPrefix(name, "xl/workbook") && strings.HasSuffix(name, ".xml") {
			return true
		}
	}
	return false
}

// A reader reads the sheets of one workbook.
type reader struct {
	s      *scan.Scanner
	book   Book
	sheets []Sheet // Hidden ones are last.
}

func open(s *scan.Scanner, archive *scan.Archive) (*reader, error) {
	if Registered == nil {
		return nil, s.ErrorAt(0, "this is an Excel workbook, and %s", Missing)
	}
	r := &reader{s: s}
	var err error
	if r.book, err = Registered.Open(archive.Packed); err != nil {
		return nil, r.explain(err)
	}
	for _, hidden := range []bool{false, true} {
		r.sheets = append(r.sheets, slices.DeleteFunc(slices.Clone(r.book.Sheets()), func(sheet Sheet) bool { return sheet.Hidden != hidden })...)
	}
	if len(r.sheets) == 0 {
		return nil, s.ErrorAt(0, "the workbook has no sheet of cells")
	}
	return r, nil
}

// explain words an error of the codec.
func (r *reader) explain(err error) error {
	if errors.Is(err, tsp.ErrTooLarge) {
		return &scan.Error{File: r.s.Name, Err: err}
	}
	return r.s.ErrorAt(0, "the workbook is damaged: %s", scan.QuoteUpTo(err.Error(), 200))
}

// scanner returns a scanner of a sheet as CSV, whose line numbers are the rows' numbers.
func (r *reader) scanner(sheet Sheet) (*scan.Scanner, Table, error) {
	table, err := r.book.Table(sheet.Name, r.s.Options.Decimal == scan.DecimalComma)
	if err != nil {
		return nil, table, r.explain(err)
	}
	// The byte-order mark overrules any code page, and the line 0 settles the separator.
	s := r.s.Inner(io.MultiReader(strings.NewReader("\ufeffsep=,\n"), bytes.NewReader(table.Text)))
	s.Line = 0
	return s, table, nil
}

// An attempt is a sheet that was read as a problem.
type attempt struct {
	Sheet
	problem  *format.Problem
	warnings []scan.Warning
	err      error
	numbers  int
	isEmpty  bool
}

func (r *reader) try(sheet Sheet, readTable func(*scan.Scanner) (*format.Problem, error)) attempt {
	s, table, err := r.scanner(sheet)
	a := attempt{Sheet: sheet, err: err, numbers: table.Numbers}
	switch {
	case err != nil:
	case len(table.Text) == 0:
		a.isEmpty, a.err = true, r.s.ErrorAt(0, "the sheet is empty")
	default:
		a.problem, err = readTable(s)
		a.err, a.warnings = cmp.Or(s.Outcome(err), s.CheckDecimals()), s.Warnings
	}
	if cell := table.Uncomputed; cell != "" {
		const advice = "the formula in %s has no saved value; open the workbook in a spreadsheet, and save it"
		if a.err != nil {
			a.err = r.s.ErrorAt(0, advice, cell)
		}
		a.warnings = append(a.warnings, scan.Warning{Text: fmt.Sprintf(advice, cell)})
	}
	if a.err != nil && len(r.sheets) > 1 {
		a.err = scan.Within("the sheet "+scan.Quote(sheet.Name), a.err)
	}
	return a
}

// Read reads the sheet that the options name, or else the first that readTable makes a
// problem of. Hidden sheets count only if no other does.
func Read(s *scan.Scanner, archive *scan.Archive, readTable func(*scan.Scanner) (*format.Problem, error)) (*format.Problem, error) {
	r, err := open(s, archive)
	if err != nil {
		return nil, err
	}
	sheets := r.sheets
	if name := s.Options.Sheet; name != "" {
		i := slices.IndexFunc(sheets, func(sheet Sheet) bool {
			return strings.EqualFold(strings.TrimSpace(sheet.Name), strings.TrimSpace(name))
		})
		if i < 0 {
			return nil, s.ErrorAt(0, "the workbook has no sheet %s, only %s", scan.Quote(name), listNames(sheets))
		}
		sheets = sheets[i : i+1]
	}
	var (
		chosen, likeliest *attempt // The latter has failed.
		others            []Sheet
	)
	for _, sheet := range sheets {
		if chosen != nil && sheet.Hidden && !chosen.Hidden {
			break
		}
		switch a := r.try(sheet, readTable); {
		case a.err == nil && chosen == nil:
			chosen = &a
		case a.err == nil:
			others = append(others, sheet)
		case likeliest == nil, a.isLikelier(likeliest):
			likeliest = &a
		}
	}
	if chosen == nil {
		return nil, likeliest.err
	}
	s.Warnings = append(s.Warnings, chosen.warnings...)
	if len(others) > 0 {
		s.Warn(0, "the sheet %s is read; --sheet chooses another that holds a problem: %s", scan.Quote(chosen.Name), listNames(others))
	}
	// A mistake in the sheet that is meant must not pass unseen because a lesser one can be read.
	if likeliest != nil && likeliest.isLikelier(chosen) {
		s.Warn(0, "the sheet %s is read, since %s cannot be; --sheet %[2]s tells why", scan.Quote(chosen.Name), scan.Quote(likeliest.Name))
	}
	return chosen.problem, nil
}

// isLikelier reports whether a sheet is more likely than another to be the one that is meant.
func (a *attempt) isLikelier(b *attempt) bool {
	switch {
	case a.isEmpty || b.isEmpty:
		return !a.isEmpty
	case a.Hidden != b.Hidden && min(a.numbers, b.numbers) > 0:
		return b.Hidden
	}
	return a.numbers > b.numbers || a.numbers == b.numbers && b.err == nil
}

func listNames(sheets []Sheet) string {
	const most = 10
	var names []string
	for _, sheet := range sheets[:min(len(sheets), most)] {
		names = append(names, scan.Quote(sheet.Name))
	}
	if len(sheets) > most {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// FindRoute returns a scanner of the first sheet whose head passes isRoute, as CSV.
// The message for a workbook without one ends in what is wanted.
func FindRoute(s *scan.Scanner, archive *scan.Archive, wanted string, isRoute func(head []byte) bool) (*scan.Scanner, error) {
	r, err := open(s, archive)
	if err != nil {
		return nil, err
	}
	for _, sheet := range r.sheets {
		inner, _, err := r.scanner(sheet)
		if err != nil {
			return nil, err
		}
		if inner.NextLine(); isRoute(inner.Head()) {
			return inner, nil
		}
	}
	return nil, s.ErrorAt(0, "no sheet of the workbook is %s", wanted)
}
