package main

import (
	"errors"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/tspio"
)

// withReadFlags gives a command a flag for each field of tspio.ReadOptions that says
// how to understand a file, under the name that flagOf gives.
func withReadFlags(cmd *cobra.Command) *cobra.Command {
	flags := cmd.Flags()
	flags.String("cost", "", "take this `MEASURE` from a file that has both: duration (the default) or distance")
	flags.String("decimal", "", "read numbers with this decimal `MARK`: point or comma")
	flags.String("columns", "", "name a table's `COLUMNS` from the left, such as label,-,lat,lon or from,to,cost; or say matrix")
	flags.String("blank", "", "take a matrix's blank cells and missing pairs by this `RULE`: forbidden or mirrored")
	flags.String("header", "", "say whether a first row of numbers is a header, by an `ANSWER`: yes or no")
	flags.String("encoding", "", "read FILE in this `CODEPAGE`, such as windows-1251")
	flags.String("no-road", "", "take a cost of `VALUE`, such as -1 or 9999, to mean that there is no way")
	flags.String("sheet", "", "read the sheet with this `NAME` from a workbook, or the table with this key from JSON")
	return cmd
}

// readOptions collects the flags of withReadFlags.
func readOptions(cmd *cobra.Command) (tspio.ReadOptions, error) {
	exact := func(name string) string { return cmd.Flag(name).Value.String() }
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

// causeOf returns the text of an error without the prefix that tsp.ErrInvalidParameter gives it.
func causeOf(err error) string {
	return strings.TrimPrefix(err.Error(), tsp.ErrInvalidParameter.Error()+": ")
}

// blameField turns an error that begins with the name of an option's field into a misuse of its flag.
func blameField(err error) error {
	field, fault, _ := strings.Cut(causeOf(err), " ")
	return misuse("%s %s", flagOf(field), fault)
}

// flagOf returns the flag for a field of tspio.ReadOptions: --no-road for NoRoad.
func flagOf(field string) string {
	return "-" + strings.ToLower(regexp.MustCompile(`[A-Z]`).ReplaceAllString(field, "-$0"))
}

// adviseFlag makes the error of an ambiguous file name the flag that settles it.
func adviseFlag(err error) error {
	var ambiguity *tspio.AmbiguityError
	if !errors.As(err, &ambiguity) {
		return err
	}
	choices := make([]string, len(ambiguity.Values))
	for i, value := range ambiguity.Values {
		choices[i] = flagOf(ambiguity.Option) + " " + shellWord(value)
	}
	advice := ambiguity.Cause + "; settle it with a flag such as " + strings.Join(choices, " or ")
	return errors.New(strings.Replace(err.Error(), ambiguity.Error(), advice, 1))
}

// shellWord quotes text so that a shell passes it on as one argument, unchanged. It
// prefers double quotes, which Windows knows too.
func shellWord(text string) string {
	switch {
	case regexp.MustCompile(`^[\pL\pN_.,:/+-]+$`).MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"$`\\!"):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
