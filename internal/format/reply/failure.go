package reply

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
)

// A failure is what a reply, or one element of it, says of an error.
type failure struct {
	code, status, message string
	flagged               bool // there is a key that only errors have
}

// member reads the value of a key, and skips it if it has no meaning here.
func (f *failure) member(s *scan.Scanner, key []byte) error {
	switch string(key) {
	case "code", "errorcode":
		return s.Text(&f.code)
	case "status":
		if s.At('{') {
			return s.Object(func(key []byte) error { return f.member(s, key) })
		}
		return s.Text(&f.status)
	case "message", "errormessage":
		return s.Text(&f.message)
	case "error":
		if s.At('{') {
			f.flagged = true
			return s.Object(func(key []byte) error { return f.member(s, key) })
		}
		var message string
		err := s.Text(&message)
		if message != "" && message != "false" {
			f.flagged, f.message = true, cmp.Or(f.message, message)
		}
		return err
	}
	return s.Skip(false)
}

// succeeded reports whether a code or a status stands for success.
func succeeded(status string) bool {
	return slices.Contains([]string{"", "ok", "0", "200", "finished"}, strings.ToLower(status))
}

func (f *failure) failed() bool { return f.flagged || !succeeded(f.code) || !succeeded(f.status) }

// check repeats the service's error. GraphHopper's is a message and nothing else.
func (f *failure) check(s *scan.Scanner, empty bool) error {
	if f.failed() || empty && f.message != "" {
		return s.ErrorAt(0, "the routing service replied with an error: %s", f)
	}
	return nil
}

func (f *failure) String() string {
	const most = 500
	parts := slices.DeleteFunc([]string{f.code, f.status, f.message}, func(part string) bool { return part == "" })
	return scan.QuoteUpTo(strings.Join(parts, ": "), most)
}
