// Package task is one request's work, wherever it runs: reading the file, searching, merging the results of several
// searches, and writing the answer. It knows neither HTTP nor the bus.
package task

import (
	"bytes"
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/fleet"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/frontend"
	"github.com/tsp/tsp/solve"
	"github.com/tsp/tsp/tspio"
	_ "github.com/tsp/tsp/tspio/xlsx" // A request may be a workbook, or ask for one.
	"github.com/tsp/tsp/vrp/vrpio"
)

// A Command says what to make of a file.
type Command string

// The commands.
const (
	Solve Command = "solve" // a tour, as "tsp solve" finds it
	Route Command = "route" // a plan, as "tsp route" finds it
	VROOM Command = "vroom" // Route for a VROOM request alone, whose reply also has computing_times
)

// A Spec is a request without its file. It carries the server's settings, so a worker needs none. Jobs store it.
type Spec struct {
	Command Command    `json:"command"`
	Query   url.Values `json:"query,omitempty"`
	// Roads is the operator's --roads, and never comes from a request.
	Roads  string `json:"roads,omitempty"`
	Limits Limits `json:"limits"`
}

// Limits bound what one request can take.
type Limits struct {
	Bytes int64         `json:"bytes"` // of the file, after unpacking
	Stops int           `json:"stops"`
	Time  time.Duration `json:"time_ns"`
}

// Options are a Spec with its query checked.
type Options struct {
	Spec
	// Time is the limit that the request asks to have spent, or zero for the usual effort.
	Time time.Duration
	Seed uint64
	// Format is the extension of the answer, without its dot.
	Format string
	// HasIslands is set by the caller if several searches share the problem, whose tours are then worth crossing.
	HasIslands bool

	name, profile string
	details       bool
	isOffline     bool // Reading ends where it would ask the routing engine.
	table         tspio.ReadOptions
	ends          frontend.EndFlags
	tour          solve.Options
	fleet         vrpio.ReadOptions
}

// mediaTypes has the formats of answers.
var mediaTypes = map[string]string{
	"json": "application/json", "html": "text/html; charset=utf-8", "csv": "text/csv; charset=utf-8",
	"geojson": "application/geo+json", "gpx": "application/gpx+xml", "kml": "application/vnd.google-earth.kml+xml",
	"xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}

// MediaType returns that of the answer.
func (o *Options) MediaType() string { return mediaTypes[o.Format] }

// flags declares a command's query parameters, and returns what checks them once they are set.
func (o *Options) flags() (flags *pflag.FlagSet, check func() error) {
	flags = pflag.NewFlagSet("", pflag.ContinueOnError)
	frontend.AddReadFlags(flags)
	flags.StringVar(&o.Format, "format", "json", "")
	flags.StringVar(&o.name, "name", "request", "")
	flags.StringVar(&o.profile, "profile", "", "")
	flags.BoolVar(&o.details, "details", false, "")
	if o.Command == Solve {
		var f frontend.TourFlags
		f.AddTo(flags)
		return flags, func() (err error) {
			if o.tour, err = f.Options(flags); err != nil {
				return err
			}
			o.Time, o.Seed, o.ends = f.Time, f.Seed, f.Ends
			o.table, err = frontend.ReadOptions(flags)
			return err
		}
	}
	var search frontend.SearchFlags
	var f frontend.FleetFlags
	search.AddTo(flags)
	f.AddTo(flags)
	return flags, func() (err error) {
		o.fleet, err = f.Options(flags, false)
		o.Time, o.Seed, o.table = search.Time, search.Seed, o.fleet.Table
		return cmp.Or(search.Check(flags), err)
	}
}

// Parameters returns the names of a command's query parameters.
func Parameters(c Command) (names []string) {
	flags, _ := (&Options{Spec: Spec{Command: c}}).flags()
	flags.VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	return names
}

// Options checks the query. Each parameter is the flag of tsp with that name.
func (s Spec) Options() (*Options, error) {
	o := &Options{Spec: s}
	flags, check := o.flags()
	for _, name := range slices.Sorted(maps.Keys(s.Query)) {
		if err := set(flags, name, s.Query[name]); err != nil {
			return nil, err
		}
	}
	switch err := check(); {
	case err != nil:
		return nil, frontend.AsMisuse(err)
	case o.Time > s.Limits.Time:
		return nil, frontend.Misuse("time is %v, and the limit here is %v", o.Time, s.Limits.Time)
	case o.MediaType() == "":
		return nil, frontend.Misuse("format is %s, want one of %s", scan.Quote(o.Format), strings.Join(slices.Sorted(maps.Keys(mediaTypes)), ", "))
	case o.profile != "" && s.Roads == "":
		return nil, frontend.Misuse("profile needs a server with --roads")
	}
	if o.Roads != "" && o.table.Cost == tspio.Duration {
		o.table.Cost = "" // That is the default of a file with both measures, and coordinates would be refused.
	}
	o.table.MaxBytes, o.table.MaxStops = s.Limits.Bytes, s.Limits.Stops
	o.fleet.Table = o.table
	return o, nil
}

func set(flags *pflag.FlagSet, name string, values []string) error {
	flag := flags.Lookup(name)
	if flag == nil {
		return frontend.Misuse("%s is not a query parameter of this request; /openapi.json lists them", scan.Quote(name))
	}
	if _, isList := flag.Value.(pflag.SliceValue); len(values) > 1 && !isList {
		return frontend.Misuse("%s is given %d times", name, len(values))
	}
	for _, value := range values {
		// A switch such as "open" needs no value.
		if flags.Set(name, cmp.Or(value, flag.NoOptDefVal)) != nil {
			return frontend.Misuse("%s is %s, which is no valid %s", name, scan.Quote(value), flag.Value.Type())
		}
	}
	return nil
}

// Detect returns the command for a job that names none. It is Route if the file or the query has something that only a
// fleet has, and else Solve.
func (s Spec) Detect(input []byte) Command {
	ofTours, ofFleets := Parameters(Solve), Parameters(Route)
	for _, name := range slices.Sorted(maps.Keys(s.Query)) {
		switch isOfTours, isOfFleets := slices.Contains(ofTours, name), slices.Contains(ofFleets, name); {
		case isOfFleets && !isOfTours:
			return Route
		case isOfTours && !isOfFleets:
			return Solve
		}
	}
	if text := probe(input, s.Limits); fleet.Benchmark(text.HeadOf(scan.ChunkSize)) != "" || fleet.IsRequest(text) {
		return Route
	}
	// Any error comes again when the file is read for the command.
	s.Command = Solve
	if o, err := s.Options(); err == nil {
		if p, err := o.table.Read(bytes.NewReader(input), o.name); err == nil && frontend.RuleColumns(p) != nil {
			return Route
		}
	}
	return Solve
}

// probe returns a scanner at the start of a file's text.
func probe(input []byte, limits Limits) *scan.Scanner {
	s := scan.New(bytes.NewReader(input), "", tsp.ErrInvalidInstance, scan.Options{MaxBytes: limits.Bytes})
	s.SkipBlankLines()
	return s
}
