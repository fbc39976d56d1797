package tspio

import (
	"errors"
	"fmt"

	"github.com/tsp/tsp/internal/format/scan"
)

// An Error is a failure to read a file. Through [errors.Is] it matches
// tsp.ErrInvalidInstance, tsp.ErrInvalidTour or tsp.ErrTooLarge, or else the
// error of the underlying reader.
type Error struct {
	File string // the name or path given to the reading function
	Line int    // from 1; 0 if no one line is at fault
	Err  error  // the cause
}

// Error returns "file:line: cause", without the parts that are unknown.
func (e *Error) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
	case e.File != "":
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	case e.Line > 0:
		return fmt.Sprintf("line %d: %v", e.Line, e.Err)
	}
	return fmt.Sprint(e.Err)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// publicError turns a reader's error into an *Error.
func publicError(err error) error {
	var e *scan.Error
	if !errors.As(err, &e) {
		return err
	}
	cause := e.Err
	if a := e.Ambiguity; a != nil {
		cause = fmt.Errorf("%w: %w", cause, &AmbiguityError{a.Cause, a.Option, a.Values})
	}
	return &Error{e.File, e.Line, cause}
}
