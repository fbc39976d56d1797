package vrpio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/fleet"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/vroom"
	"github.com/tsp/tsp/internal/format/vrplib"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
)

// Read reads a routing problem to the end of r. The format, the compression and the encoding are
// recognised by content; name is only for messages and for the default of [File.Name]. Any error
// is a [*tspio.Error].
func Read(r io.Reader, name string) (*File, error) { return ReadOptions{}.Read(r, name) }

// ReadFile is [Read] for the file at path. If the file cannot be opened, the error is that of [os.Open].
func ReadFile(path string) (*File, error) { return ReadOptions{}.ReadFile(path) }

// ReadFile is the function [ReadFile] with options.
func (o ReadOptions) ReadFile(path string) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return o.Read(f, path)
}

// Read is the function [Read] with options. Options that are not valid give the error of
// [ReadOptions.Validate].
func (o ReadOptions) Read(r io.Reader, name string) (*File, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	if r == nil {
		return nil, &tspio.Error{File: name, Err: fmt.Errorf("%w: the reader is nil", tsp.ErrInvalidInstance)}
	}
	if most := o.Table.MaxStops; most > 0 && o.Vehicles > most {
		return nil, &tspio.Error{File: name, Err: fmt.Errorf("%w: there are more vehicles than the limit of %d", tsp.ErrTooLarge, most)}
	}
	var seen bytes.Buffer
	probe := o.scanner(io.TeeReader(r, &seen), name)
	read := o.readerFor(probe)
	// What recognition has taken from r is read again.
	r = io.MultiReader(&seen, r)
	if read == nil {
		return o.readSheet(r, name)
	}
	if err := probe.Outcome(nil); err != nil {
		return nil, publicError(err)
	}
	if err := o.refuseSheetOptions(); err != nil {
		return nil, &tspio.Error{File: name, Err: err}
	}
	s := o.scanner(r, name)
	f, err := read(s)
	if err := s.Outcome(err); err != nil {
		return nil, publicError(err)
	}
	if most := s.MostStops(); max(len(f.Problem.Stops), len(f.Problem.Vehicles)) > most {
		return nil, publicError(s.TooLarge("there are more stops or vehicles than the limit of %d", most))
	}
	f.Name = cmp.Or(f.Name, stem(name))
	f.Problem.Balance = f.Problem.Balance || o.Balance
	f.addWarnings(name, s.Warnings)
	return f, nil
}

func (f *File) addWarnings(name string, warnings []scan.Warning) {
	for _, w := range warnings {
		f.Warnings = append(f.Warnings, (&tspio.Error{File: name, Line: w.Line, Err: errors.New(w.Text)}).Error())
	}
}

func (o ReadOptions) scanner(r io.Reader, name string) *scan.Scanner {
	return scan.New(r, name, tsp.ErrInvalidInstance, scan.Options{Decimal: scan.DecimalPoint, MaxStops: o.Table.MaxStops, MaxBytes: o.Table.MaxBytes})
}

// readerFor returns the reader of a format that is made for routing, or nil.
func (o ReadOptions) readerFor(s *scan.Scanner) func(*scan.Scanner) (*File, error) {
	switch s.SkipBlankLines(); {
	case fleet.Benchmark(s.HeadOf(scan.ChunkSize)) != "":
		return o.readBenchmark
	case fleet.IsRequest(s):
		return o.readRequest
	}
	return nil
}

func (o ReadOptions) readBenchmark(s *scan.Scanner) (*File, error) {
	b, err := vrplib.Read(s, vrplib.Options{Round: vrplib.Rounding(o.Round), Vehicles: o.Vehicles, Capacity: o.Capacity})
	if err != nil {
		return nil, err
	}
	if o.Roads != nil {
		return nil, &scan.Error{File: s.Name, Err: errNotOnEarth}
	}
	if o.Speed > 0 {
		s.Warn(0, "--speed has no effect on a benchmark file")
	}
	return &File{Name: b.Name, Problem: b.Problem, Points: b.Points, numbered: true}, nil
}

func (o ReadOptions) readRequest(s *scan.Scanner) (*File, error) {
	r, err := vroom.Read(s, vroom.Options{Speed: cmp.Or(o.Speed, fleet.UsualSpeed), OnRoads: o.Roads != nil})
	if err != nil {
		return nil, err
	}
	if o.Vehicles > 0 || len(o.Capacity) > 0 {
		return nil, &scan.Error{File: s.Name, Err: fmt.Errorf(
			"%w: a VROOM request lists its own vehicles, so their number and capacity cannot be set", tsp.ErrInvalidParameter)}
	}
	if o.Round != "" {
		s.Warn(0, "--round has no effect on a VROOM request")
	}
	f := &File{
		Problem: r.Problem, Initial: r.Initial, MaxTime: r.MaxTime, Geometry: r.Geometry, Locations: r.Locations,
		request: r.Names, profile: r.Profile,
	}
	if o.Roads == nil {
		return f, nil
	}
	err = vroom.Measure(&f.Problem, r.Profile, func(profile string) (vrp.Travel, error) { return o.onRoads(profile, f) })
	if err != nil {
		return nil, &scan.Error{File: s.Name, Err: err}
	}
	return f, nil
}

// publicError turns a reader's error into a *tspio.Error.
func publicError(err error) error {
	var e *scan.Error
	if errors.As(err, &e) {
		return &tspio.Error{File: e.File, Line: e.Line, Err: e.Err}
	}
	return err
}

// stem turns "data/c101.txt.gz" into "c101".
func stem(path string) string {
	if path == "" {
		return ""
	}
	name := filepath.Base(path)
	if strings.EqualFold(filepath.Ext(name), ".gz") {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}
