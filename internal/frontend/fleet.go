package frontend

import (
	"context"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/stopsheet"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// FleetFlags say how to understand a file as a routing problem.
type FleetFlags struct {
	vehicles               int
	capacity, speed, round string
	sheet                  sheetFlags
}

// AddTo declares the flags.
func (f *FleetFlags) AddTo(flags *pflag.FlagSet) {
	flags.IntVar(&f.vehicles, "vehicles", 0, "use at most `N` vehicles, for a spreadsheet, a matrix or a benchmark file")
	flags.StringVar(&f.capacity, "capacity", "", "let each vehicle carry this `AMOUNT`, or several such as 800,12")
	flags.StringVar(&f.speed, "speed", "", "drive at this `SPEED` where the file has no travel times, such as 25mph (default 40km/h)")
	f.sheet.addTo(flags)
	flags.StringVar(&f.round, "round", "",
		"measure a benchmark file's distances by this `RULE`: exact, nearest, up, down or tenths (default: as is usual for its kind)")
}

// Options checks the flags, and those of AddReadFlags.
func (f *FleetFlags) Options(flags *pflag.FlagSet, isOnRoads bool) (vrpio.ReadOptions, error) {
	given := flags.Changed
	options := vrpio.ReadOptions{Vehicles: f.vehicles, Round: vrpio.Rounding(strings.ToLower(f.round))}
	if given("vehicles") && f.vehicles < 1 {
		return options, Misuse("--vehicles is %d, want 1 or more", f.vehicles)
	}
	if given("capacity") {
		for part := range strings.SplitSeq(f.capacity, ",") {
			part = strings.TrimSpace(part)
			amount, err := strconv.ParseFloat(part, 64)
			// The second part of 1,000 is no amount.
			if err != nil || !(amount >= 0) || math.IsInf(amount, 0) || strings.HasPrefix(part, "00") {
				return options, Misuse("--capacity is %q, want a number from 0 up, or one for each kind of load, such as 800,12", f.capacity)
			}
			options.Capacity = append(options.Capacity, amount)
		}
	}
	if given("speed") {
		var ok bool
		if options.Speed, ok = parseSpeed(f.speed); !ok {
			return options, Misuse("--speed is %q, want more than 0 and a unit, such as 40km/h, 25mph or 1.4m/s", f.speed)
		}
	}
	if err := f.sheet.fill(flags, &options); err != nil {
		return options, err
	}
	if isOnRoads && (given("speed") || options.Table.Cost == tspio.Distance) {
		return options, Misuse("--speed and --cost distance have no use with --roads, whose travel times a plan goes by")
	}
	if err := options.Validate(); err != nil {
		return options, blameField(err)
	}
	return options, nil
}

// parseSpeed returns a speed in metres a second.
func parseSpeed(text string) (speed float64, ok bool) {
	const kilometresAnHour, milesAnHour = 1 / 3.6, 0.44704
	units := map[string]float64{
		"km/h": kilometresAnHour, "kmh": kilometresAnHour, "kph": kilometresAnHour, "kmph": kilometresAnHour,
		"mph": milesAnHour, "mi/h": milesAnHour, "m/s": 1,
	}
	match := regexp.MustCompile(`^(\d*\.?\d+) *(\S+)$`).FindStringSubmatch(strings.ToLower(strings.TrimSpace(text)))
	if match == nil {
		return 0, false
	}
	number, err := strconv.ParseFloat(match[1], 64)
	speed = number * units[match[2]]
	return speed, err == nil && speed > 0
}

// sheetFlags describe the vehicles for a file that does not: a list of stops, or a matrix.
type sheetFlags struct {
	ends           EndFlags
	shift          string
	skills, ignore []string
	balance        bool
}

func (f *sheetFlags) addTo(flags *pflag.FlagSet) {
	flags.StringVar(&f.ends.Start, "start", "", "begin at `STOP`: a label, else a 0-based index, else a cell of another column (default: the first)")
	flags.StringVar(&f.ends.End, "end", "", "end at `STOP`, and do not return")
	flags.BoolVar(&f.ends.Open, "open", false, "end each route at its last stop")
	flags.StringVar(&f.shift, "shift", "", "keep each route within these `HOURS`, such as 08:00-17:00")
	flags.StringArrayVar(&f.skills, "skills", nil, "give the next vehicle these `SKILLS`, such as fridge,lift; may be repeated")
	flags.BoolVar(&f.balance, "balance", false, "make the longest route as short in time as possible, before looking at cost")
	flags.StringArrayVar(&f.ignore, "ignore", nil, "take no rule from the column with this `NAME`; may be repeated")
}

// fill sets the options that these flags and those of AddReadFlags stand for.
func (f *sheetFlags) fill(flags *pflag.FlagSet, o *vrpio.ReadOptions) (err error) {
	if err := RefuseEmpty(flags, "start", "end", "shift"); err != nil {
		return err
	}
	o.Start, o.End, o.Open, o.Shift, o.Balance, o.Ignore = f.ends.Start, f.ends.End, f.ends.Open, f.shift, f.balance, f.ignore
	for _, list := range f.skills {
		o.Skills = append(o.Skills, strings.Split(list, ","))
	}
	o.Table, err = ReadOptions(flags)
	return err
}

// RuleColumns returns the quoted names of a table's columns that give rules to a fleet.
func RuleColumns(problem *tspio.Problem) (names []string) {
	for _, name := range problem.Header {
		if stopsheet.HasRule(name) {
			names = append(names, scan.Quote(name))
		}
	}
	return names
}

// SolveFleet is vrp.Solve, but has a plan even if ctx ends before the first.
func SolveFleet(ctx context.Context, p *vrp.Problem, opts vrp.Options) (vrp.Plan, error) {
	plan, err := vrp.Solve(ctx, p, opts)
	if budget.Ended(ctx, err) {
		opts.TimeLimit = time.Nanosecond
		plan, err = vrp.Solve(context.WithoutCancel(ctx), p, opts)
	}
	return plan, err
}
