package frontend

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/spf13/pflag"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/tspio"
)

// A misuse is a mistake in the flags, as opposed to one in a file.
type misuse struct{ error }

// Misuse returns the error of a mistake in the flags.
func Misuse(format string, args ...any) error { return misuse{fmt.Errorf(format, args...)} }

// AsMisuse makes an error a mistake in the flags.
func AsMisuse(err error) error { return misuse{err} }

// IsMisuse reports whether an error is a mistake in the flags.
func IsMisuse(err error) bool { return errors.As(err, new(misuse)) }

// RefuseEmpty refuses the first of these flags that was given without a text.
func RefuseEmpty(flags *pflag.FlagSet, names ...string) error {
	for _, name := range names {
		if flags.Changed(name) && flags.Lookup(name).Value.String() == "" {
			return Misuse("--%s is empty", name)
		}
	}
	return nil
}

// CauseOf returns the text of an error without the prefix that tsp.ErrInvalidParameter gives it.
func CauseOf(err error) string {
	return strings.TrimPrefix(err.Error(), tsp.ErrInvalidParameter.Error()+": ")
}

// blameField turns an error that begins with the name of an option's field into a misuse of its flag.
func blameField(err error) error {
	field, fault, _ := strings.Cut(CauseOf(err), " ")
	return Misuse("%s %s", flagOf(field), fault)
}

// flagOf returns the flag for a field of tspio.ReadOptions: --no-road for NoRoad.
func flagOf(field string) string {
	return "-" + strings.ToLower(regexp.MustCompile(`[A-Z]`).ReplaceAllString(field, "-$0"))
}

// AdviseFlag makes the error of an ambiguous file name the flag that settles it.
func AdviseFlag(err error) error {
	var ambiguity *tspio.AmbiguityError
	if !errors.As(err, &ambiguity) {
		return err
	}
	choices := make([]string, len(ambiguity.Values))
	for i, value := range ambiguity.Values {
		choices[i] = flagOf(ambiguity.Option) + " " + ShellWord(value)
	}
	advice := ambiguity.Cause + "; settle it with a flag such as " + strings.Join(choices, " or ")
	return errors.New(strings.Replace(err.Error(), ambiguity.Error(), advice, 1))
}

// ShellWord quotes text so that a shell passes it on as one argument, unchanged. It
// prefers double quotes, which Windows knows too.
func ShellWord(text string) string {
	switch {
	case regexp.MustCompile(`^[\pL\pN_.,:/+-]+$`).MatchString(text):
		return text
	case !strings.ContainsAny(text, "\"$`\\!"):
		return `"` + text + `"`
	}
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}
