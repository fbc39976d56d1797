package vroom

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
)

// A decoder reads JSON values into Go values. Its methods return readers, so that the layout of an
// object can be written as a table.
type decoder struct {
	s *scan.Scanner
	// unknown has the keys that have had their warning. If it is nil, no key gets one.
	unknown map[string]bool
}

// A reader reads one value. The path, such as jobs[2].service, is for messages.
type reader func(path string) error

// A member is a key of an object, and the reader of its value.
type member struct {
	key  string
	read reader
}

// An optional is a value whose absence differs from zero.
type optional[T any] struct {
	value T
	given bool
}

// given notes that a value was read.
func given[T any](dst *optional[T], read func(*T) reader) reader {
	return func(path string) error {
		dst.given = true
		return read(&dst.value)(path)
	}
}

func (d *decoder) want(path, what string) error {
	return d.s.Errorf("%s: want %s, found %s", path, what, scan.NextJSON(d.s))
}

// null passes over a null, if that is next.
func (d *decoder) null() bool {
	if !d.s.At('n') || string(d.s.HeadOf(len("null"))) != "null" {
		return false
	}
	d.s.Advance(len("null"))
	return true
}

// object reads an object of the given kind, such as "a job". A null counts as an absent key.
func (d *decoder) object(path, kind string, members []member) error {
	var seen uint64
	return d.entries(path, func(key, path string) error {
		at := slices.IndexFunc(members, func(m member) bool { return m.key == key })
		switch {
		case at < 0:
			d.warnOfKey(kind, key, members)
			return d.s.Skip(true)
		case seen&(1<<at) != 0:
			return d.s.Errorf("%s comes twice", path)
		}
		seen |= 1 << at
		return members[at].read(path)
	})
}

// entries calls read for each value of an object, other than null.
func (d *decoder) entries(path string, read func(key, path string) error) error {
	if !d.s.At('{') {
		return d.want(path, "an object")
	}
	d.s.Progress()
	if path != "" {
		path += "."
	}
	return d.s.Object(func([]byte) error {
		key := d.s.Key()
		if d.null() {
			return nil
		}
		return read(key, path+key)
	})
}

// warnOfKey warns once of each key that is ignored, since it may be meant as a rule.
func (d *decoder) warnOfKey(kind, key string, members []member) {
	const mostWarnings = 20
	if d.unknown == nil || d.unknown[kind+key] {
		return
	}
	hint := ""
	for _, m := range members {
		if isNear(key, m.key) {
			hint = fmt.Sprintf("; did you mean %q?", m.key)
			break
		}
	}
	// Keys of the user's own must not crowd out a misspelling.
	if len(d.unknown) < mostWarnings || hint != "" && len(d.unknown) < 2*mostWarnings {
		d.unknown[kind+key] = true
		d.s.Warn(d.s.Last, "%s is not a key of %s, and is ignored%s", scan.Quote(key), kind, hint)
	}
}

// isNear reports whether two keys differ only in case and separators, and in a stretch of up to
// two letters, or one for a short key.
func isNear(a, b string) bool {
	plain := strings.NewReplacer("_", "", "-", "", " ", "")
	a, b = plain.Replace(strings.ToLower(a)), plain.Replace(b)
	slack := min(len(b)/3, 2)
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= slack
}

// leastItems is how many items any array may have, however few stops are allowed.
const leastItems = 100

// list reads an array. Afterwards dst is not nil, even if the array is empty.
func list[T any](d *decoder, dst *[]T, item func(*T) reader) reader {
	return func(path string) error {
		if !d.s.At('[') {
			return d.want(path, "an array")
		}
		*dst = []T{}
		return d.s.Array(func(i int) error {
			if most := max(d.s.MostStops(), leastItems); i == most {
				return d.s.TooLarge("%s has more items than the limit of %d", path, most)
			}
			var value T
			*dst = append(*dst, value)
			return item(&(*dst)[i])(path + "[" + strconv.Itoa(i) + "]")
		})
	}
}

// whole reads a whole number from 0 to most.
func (d *decoder) whole(path string, most uint64) (uint64, error) {
	text, err := d.s.NumberText()
	if err != nil {
		return 0, err
	}
	v, err := strconv.ParseUint(string(text), 10, 64)
	if err != nil {
		// Some programs write every number with a fraction, as in 60.0.
		f, ok := scan.ParseNumber(text)
		if !ok || f < 0 || f >= 1<<53 || f != math.Trunc(f) {
			return 0, d.s.Errorf("%s: want a whole number from 0 to %d, found %s", path, most, scan.Found(text))
		}
		v = uint64(f)
	}
	if v > most {
		return 0, d.s.Errorf("%s: want a whole number from 0 to %d, found %d", path, most, v)
	}
	return v, nil
}

func (d *decoder) id(dst *uint64) reader {
	return func(path string) (err error) {
		*dst, err = d.whole(path, math.MaxUint64)
		return err
	}
}

func (d *decoder) upTo(most uint64, dst *float64) reader {
	return func(path string) error {
		v, err := d.whole(path, most)
		*dst = float64(v)
		return err
	}
}

// seconds has VROOM's limit, which keeps a time in milliseconds since 1970 from being misread.
func (d *decoder) seconds(dst *float64) reader { return d.upTo(math.MaxUint32, dst) }

func (d *decoder) amount(dst *float64) reader { return d.upTo(math.MaxInt64, dst) }

func (d *decoder) index(dst *int) reader {
	return func(path string) error {
		v, err := d.whole(path, math.MaxInt32)
		*dst = int(v)
		return err
	}
}

func (d *decoder) number(dst *float64) reader {
	return func(path string) error {
		text, err := d.s.NumberText()
		if err != nil {
			return err
		}
		var ok bool
		if *dst, ok = scan.ParseNumber(text); !ok {
			return d.s.Errorf("%s: want a number, found %s", path, scan.Found(text))
		}
		return nil
	}
}

func (d *decoder) text(dst *string) reader {
	return func(path string) error {
		if d.s.At('[') || d.s.At('{') {
			return d.want(path, "a string")
		}
		text, err := d.s.Scalar()
		*dst = string(scan.AppendText(nil, text))
		return err
	}
}

func (d *decoder) skip(string) error { return d.s.Skip(true) }

// end refuses text after the outermost value.
func (d *decoder) end() error {
	if _, more := d.s.Peek(); more {
		return d.s.Errorf("want the end of the file, found %s", scan.NextJSON(d.s))
	}
	return nil
}
