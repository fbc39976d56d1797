package vrpio

import (
	"errors"
	"fmt"
	"io"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/stopsheet"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/tspio"
)

// readSheet reads anything that tspio does, with the rules in its columns and the fleet of the options.
func (o ReadOptions) readSheet(r io.Reader, name string) (*File, error) {
	o.Table.Details = true
	list, err := o.Table.Read(r, name)
	if err != nil {
		return nil, err
	}
	sheet, err := stopsheet.Read(list, name, stopsheet.Options{
		Decimal: o.Table.Decimal, Speed: o.Speed, Vehicles: o.Vehicles, Capacity: o.Capacity, Skills: o.Skills,
		Start: o.Start, End: o.End, Open: o.Open, Balance: o.Balance, Shift: o.Shift, Ignore: o.Ignore, OnRoads: o.Roads != nil,
	})
	if errors.Is(err, tsp.ErrInvalidParameter) {
		return nil, &tspio.Error{File: name, Err: err}
	} else if err != nil {
		return nil, publicError(err)
	}
	f := &File{
		Name: list.Name, Problem: sheet.Problem, Labels: sheet.Labels, Details: sheet.Details,
		Dimensions: sheet.Dimensions, Notes: sheet.Notes, Warnings: list.Warnings,
	}
	if o.Round != "" {
		sheet.Warnings = append(sheet.Warnings, scan.Warning{Text: "--round has an effect only on a benchmark file for routing"})
	}
	f.addWarnings(name, sheet.Warnings)
	// Places that are not on Earth are still points of a plane.
	if f.Locations, _ = places.Of(list.Instance, list.Locations); f.Locations == nil {
		f.Points, _ = list.Instance.(*instance.Points)
	}
	if o.Roads != nil {
		if f.Problem.Travel, err = o.onRoads("", f); err != nil {
			return nil, &tspio.Error{File: name, Err: err}
		}
	}
	return f, nil
}

// refuseSheetOptions refuses the options that a file with its own vehicles has no use for.
func (o ReadOptions) refuseSheetOptions() error {
	for _, option := range []struct {
		flag    string
		isGiven bool
	}{
		{"start", o.Start != ""}, {"end", o.End != ""}, {"open", o.Open}, {"shift", o.Shift != ""},
		{"skills", len(o.Skills) > 0}, {"ignore", len(o.Ignore) > 0},
	} {
		if option.isGiven {
			return fmt.Errorf("%w: --%s is for a list of stops or a matrix, and this file describes its own vehicles", tsp.ErrInvalidParameter, option.flag)
		}
	}
	return nil
}
