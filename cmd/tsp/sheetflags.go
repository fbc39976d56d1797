package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/stopsheet"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp/vrpio"
)

// sheetFlags describe the vehicles for a file that does not: a list of stops, or a matrix.
type sheetFlags struct {
	ends           endFlags
	shift          string
	skills, ignore []string
	balance        bool
}

func (f *sheetFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.ends.start, "start", "", "begin at `STOP`: a label, else a 0-based index, else a cell of another column (default: the first)")
	flags.StringVar(&f.ends.end, "end", "", "end at `STOP`, and do not return")
	flags.BoolVar(&f.ends.open, "open", false, "end each route at its last stop")
	flags.StringVar(&f.shift, "shift", "", "keep each route within these `HOURS`, such as 08:00-17:00")
	flags.StringArrayVar(&f.skills, "skills", nil, "give the next vehicle these `SKILLS`, such as fridge,lift; may be repeated")
	flags.BoolVar(&f.balance, "balance", false, "make the longest route as short in time as possible, before looking at cost")
	flags.StringArrayVar(&f.ignore, "ignore", nil, "take no rule from the column with this `NAME`; may be repeated")
}

// fill sets the options that these flags and those of withReadFlags stand for.
func (f *sheetFlags) fill(cmd *cobra.Command, o *vrpio.ReadOptions) (err error) {
	if err := refuseEmpty(cmd, "start", "end", "shift"); err != nil {
		return err
	}
	o.Start, o.End, o.Open, o.Shift, o.Balance, o.Ignore = f.ends.start, f.ends.end, f.ends.open, f.shift, f.balance, f.ignore
	for _, list := range f.skills {
		o.Skills = append(o.Skills, strings.Split(list, ","))
	}
	o.Table, err = readOptions(cmd)
	return err
}

// warnOfRules tells someone who asks for a plain tour that the file has rules for a fleet.
func warnOfRules(cmd *cobra.Command, problem *tspio.Problem) {
	var names []string
	for _, name := range problem.Header {
		if stopsheet.HasRule(name) {
			names = append(names, scan.Quote(name))
		}
	}
	if names != nil {
		warn(cmd, "tsp solve ignores the rules in %s; tsp route keeps them", strings.Join(names, ", "))
	}
}
