package main

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// fleetFlags say how "tsp route" and "tsp check" understand their FILE.
type fleetFlags struct {
	vehicles               int
	capacity, speed, round string
	sheet                  sheetFlags
	roads                  roadFlags
}

func (f *fleetFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.IntVar(&f.vehicles, "vehicles", 0, "use at most `N` vehicles, for a spreadsheet, a matrix or a benchmark file")
	flags.StringVar(&f.capacity, "capacity", "", "let each vehicle carry this `AMOUNT`, or several such as 800,12")
	flags.StringVar(&f.speed, "speed", "", "drive at this `SPEED` where the file has no travel times, such as 25mph (default 40km/h)")
	f.sheet.addTo(cmd)
	flags.StringVar(&f.round, "round", "",
		"measure a benchmark file's distances by this `RULE`: exact, nearest, up, down or tenths (default: as is usual for its kind)")
	f.roads.addTo(cmd)
}

// options checks the flags.
func (f *fleetFlags) options(cmd *cobra.Command) (vrpio.ReadOptions, error) {
	given := cmd.Flags().Changed
	options := vrpio.ReadOptions{Vehicles: f.vehicles, Round: vrpio.Rounding(strings.ToLower(f.round))}
	if given("vehicles") && f.vehicles < 1 {
		return options, misuse("--vehicles is %d, want 1 or more", f.vehicles)
	}
	if given("capacity") {
		for part := range strings.SplitSeq(f.capacity, ",") {
			part = strings.TrimSpace(part)
			amount, err := strconv.ParseFloat(part, 64)
			// The second part of 1,000 is no amount.
			if err != nil || !(amount >= 0) || math.IsInf(amount, 0) || strings.HasPrefix(part, "00") {
				return options, misuse("--capacity is %q, want a number from 0 up, or one for each kind of load, such as 800,12", f.capacity)
			}
			options.Capacity = append(options.Capacity, amount)
		}
	}
	if given("speed") {
		var ok bool
		if options.Speed, ok = parseSpeed(f.speed); !ok {
			return options, misuse("--speed is %q, want more than 0 and a unit, such as 40km/h, 25mph or 1.4m/s", f.speed)
		}
	}
	if err := cmp.Or(f.sheet.fill(cmd, &options), f.roads.check(cmd)); err != nil {
		return options, err
	}
	if f.roads.given() && (given("speed") || options.Table.Cost == tspio.Distance) {
		return options, misuse("--speed and --cost distance have no use with --roads, whose travel times a plan goes by")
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

// readFor reads a routing problem for a command that writes a plan, and prints its warnings. It refuses
// the files that could not be written. The plan's path is only checked.
func (f *fleetFlags) readFor(cmd *cobra.Command, files outFlags, path, planPath string) (*vrpio.File, error) {
	if err := files.checkPaths(cmd, path); err != nil {
		return nil, err
	}
	if path == stdinPath && planPath == stdinPath {
		return nil, misuse("the problem and the plan cannot both come from standard input")
	}
	options, err := f.options(cmd)
	if err != nil {
		return nil, err
	}
	if f.roads.given() {
		options.Roads = f.travel(cmd, files)
	}
	file, err := read(cmd, path, options.Read, options.ReadFile)
	if err != nil {
		return nil, blameFlags(adviseFlag(err))
	}
	for _, doubt := range file.Warnings {
		warn(cmd, "%s", doubt)
	}
	if f.roads.tables > 0 {
		return file, nil // The formats were checked before the tables were fetched.
	}
	if f.roads.given() {
		warn(cmd, "the request has its own matrices, so --roads gives no travel times")
	}
	return file, blameFlags(files.checkPlanFormats(file))
}

func readPlan(cmd *cobra.Command, file *vrpio.File, path string) (vrp.Plan, error) {
	return read(cmd, path, file.ReadPlan, file.ReadPlanFile)
}

// blameFlags makes the error of an option that does not suit a file a mistake in the command line.
func blameFlags(err error) error {
	if errors.Is(err, tsp.ErrInvalidParameter) {
		return usageError{err}
	}
	return err
}
