package main

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tsp/tsp/internal/lookup"
)

// unknownCommand returns the error for a first argument that is no command.
func unknownCommand(root *cobra.Command, name string) error {
	var names []string
	for _, cmd := range root.Commands() {
		names = append(names, cmd.Name())
	}
	hint := lookup.DidYouMean(names, name)
	if hint == "" && isRegular(name) {
		hint = "; did you mean tsp solve " + frontend.ShellWord(name) + "?"
	}
	return frontend.Misuse("there is no command %q%s", name, hint)
}

// helpCommand replaces cobra's, which answers an unknown command with the general help.
func helpCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND]",
		Short: "Describe a command and its flags",
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, err := cmd.Root().Find(args)
			if err != nil || !topic.HasParent() && len(rest) > 0 {
				return unknownCommand(cmd.Root(), args[0])
			}
			topic.InitDefaultHelpFlag()
			return topic.Help()
		},
	}
}

// explainFlagError adds to an error in the flags what the user may have meant.
func explainFlagError(cmd *cobra.Command, err error) error {
	var unknown *pflag.NotExistError
	var invalid *pflag.InvalidValueError
	switch {
	case !cmd.HasParent() && cmd.Flags().NArg() > 0: // the flags are those of a misspelt command
		return unknownCommand(cmd, cmd.Flags().Arg(0))
	case errors.As(err, &unknown):
		name := unknown.GetSpecifiedName()
		if letters := unknown.GetSpecifiedShortnames(); letters != "" { // as in -start
			name, _, _ = strings.Cut(letters, "=")
		}
		if name == "i" && cmd.Name() == "route" { // VROOM's flag for its input
			return frontend.Misuse("%w; give the file without a flag, as in tsp route request.json", err)
		}
		if flag, ok := nearFlag(cmd, name); ok {
			return frontend.Misuse("%w; did you mean --%s?", err, flag)
		}
	case errors.As(err, &invalid) && invalid.GetFlag().Value.Type() == "duration":
		flag, value := invalid.GetFlag().Name, invalid.GetValue()
		if duration, ok := nearDuration(value); ok {
			return frontend.Misuse("--%s is %q, want a number and one of the units ms, s, m or h; did you mean --%[1]s %[3]s?", flag, value, duration)
		}
		return frontend.Misuse("--%s is %q, want a duration such as 2s, 500ms or 1h30m", flag, value)
	}
	return frontend.AsMisuse(err)
}

// fleetSynonyms gives the flags of "tsp route" for a dispatcher's words and for VROOM's flags.
var fleetSynonyms = map[string]string{
	"vans": "vehicles", "trucks": "vehicles", "drivers": "vehicles", "depot": "start", "hours": "shift",
	"l": "time", "limit": "time", "t": "workers", "threads": "workers",
}

// nearFlag returns the flag that name is another word for or a misspelling of, or else one
// that it shortens or lengthens, as "output" does "out".
func nearFlag(cmd *cobra.Command, name string) (flag string, ok bool) {
	if flag := fleetSynonyms[name]; cmd.Flag("vehicles") != nil && cmd.Flag(flag) != nil {
		return flag, true
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	if flag, ok := lookup.Nearest(names, name); ok {
		return flag, true
	}
	for _, flag := range names {
		if strings.HasPrefix(name, flag) || name != "" && strings.HasPrefix(flag, name) {
			return flag, true
		}
	}
	return "", false
}

// nearDuration respells a number of seconds, or a number with a unit's name, as Go does.
func nearDuration(text string) (duration string, ok bool) {
	match := regexp.MustCompile(`^(\d*[.,]?\d+) *(?:(ms|s|m|h)(?:ecs?|econds?|ins?|inutes?|rs?|ours?)?)?$`).
		FindStringSubmatch(strings.ToLower(text))
	if match == nil {
		return "", false
	}
	return strings.Replace(match[1], ",", ".", 1) + cmp.Or(match[2], "s"), true
}
