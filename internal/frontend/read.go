package frontend

import (
	"strings"

	"github.com/spf13/pflag"

	"github.com/tsp/tsp/tspio"
)

// AddReadFlags declares a flag for each field of tspio.ReadOptions that says
// how to understand a file, under the name that flagOf gives.
func AddReadFlags(flags *pflag.FlagSet) {
	flags.String("cost", "", "take this `MEASURE` from a file that has both: duration (the default) or distance")
	flags.String("decimal", "", "read numbers with this decimal `MARK`: point or comma")
	flags.String("columns", "", "name a table's `COLUMNS` from the left, such as label,-,lat,lon or from,to,cost; or say matrix")
	flags.String("blank", "", "take a matrix's blank cells and missing pairs by this `RULE`: forbidden or mirrored")
	flags.String("header", "", "say whether a first row of numbers is a header, by an `ANSWER`: yes or no")
	flags.String("encoding", "", "read FILE in this `CODEPAGE`, such as windows-1251")
	flags.String("no-road", "", "take a cost of `VALUE`, such as -1 or 9999, to mean that there is no way")
	flags.String("sheet", "", "read the sheet with this `NAME` from a workbook, or the table with this key from JSON")
}

// ReadOptions collects the flags of AddReadFlags.
func ReadOptions(flags *pflag.FlagSet) (tspio.ReadOptions, error) {
	exact := func(name string) string { return flags.Lookup(name).Value.String() }
	lower := func(name string) string { return strings.ToLower(exact(name)) }
	options := tspio.ReadOptions{
		Cost:     tspio.Measure(lower("cost")),
		Decimal:  tspio.DecimalMark(lower("decimal")),
		Columns:  lower("columns"),
		Blank:    tspio.BlankRule(lower("blank")),
		Encoding: lower("encoding"),
		Header:   tspio.HeaderRule(lower("header")),
		NoRoad:   exact("no-road"),
		Sheet:    exact("sheet"),
	}
	if err := options.Validate(); err != nil {
		return options, blameField(err)
	}
	return options, nil
}
