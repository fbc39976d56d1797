package vrpio

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/tsp/tsp/internal/output/routefile"
)

// A directory finds stops or vehicles by the names that a table has for them. It has an index for
// each of nameKeys.
type directory []map[string][]int

var (
	described = regexp.MustCompile(`^(\pL+ \d+) \(.*\)$`)
	numbered  = regexp.MustCompile(`^(?:\pL+ ?#?)?0*(\d+)(?:\.0| \(.*\))?$`)
)

// nameKeys make a name ever less exact: as any file has it, then in any letter case and
// without the description of "job 7 (Mill)", and then as the number alone of "job 7" or "007".
var nameKeys = []func(name string) string{
	routefile.NameKey,
	func(name string) string {
		return described.ReplaceAllString(foldName(name), "$1")
	},
	func(name string) string {
		if match := numbered.FindStringSubmatch(name); match != nil {
			return match[1]
		}
		return ""
	},
}

// foldName is the same for names that differ only in letter case and spacing.
func foldName(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFC.String(routefile.NameKey(name)))), " ")
}

func newDirectory(n int, name func(int) string) directory {
	d := make(directory, len(nameKeys))
	for k, keyOf := range nameKeys {
		d[k] = make(map[string][]int)
		for i := range n {
			if key := keyOf(name(i)); key != "" {
				d[k][key] = append(d[k][key], i)
			}
		}
	}
	return d
}

func (f *File) stopDirectory() directory {
	return newDirectory(len(f.Problem.Stops), f.timetableNames().Stop)
}

// find returns those that fit a name best. Unless byNumber is set, a name with letters must have
// the same ones.
func (d directory) find(name string, byNumber bool) []int {
	for k, keyOf := range nameKeys {
		if k == len(nameKeys)-1 && !byNumber && strings.ContainsFunc(name, unicode.IsLetter) {
			break
		}
		if found := d[k][keyOf(name)]; found != nil {
			return found
		}
	}
	return nil
}

// hasNamesakes reports whether two have one name.
func (d directory) hasNamesakes() bool {
	for _, found := range d[0] {
		if len(found) > 1 {
			return true
		}
	}
	return false
}
