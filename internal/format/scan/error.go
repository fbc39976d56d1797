package scan

import (
	"fmt"
	"strconv"
)

// An Error is a failure to read a file. Package tspio words it for its callers.
type Error struct {
	File string
	Line int // from 1; 0 if no one line is at fault
	Err  error
	// Ambiguity is set if the file could be read in several ways. Err is then only
	// the kind of the error.
	Ambiguity *Ambiguity
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

// A Warning is a doubt about a file that could be read.
type Warning struct {
	Line int // from 1; 0 if it concerns no one line
	Text string
}

// An Ambiguity says what is unclear in a file, and which option decides it.
type Ambiguity struct {
	Cause  string
	Option string   // the name of a field of Options
	Values []string // the likeliest values for it
}

// Quote makes a piece of a file short and safe enough to print on a terminal.
func Quote[T string | []byte](text T) string { return QuoteUpTo(text, 40) }

// QuoteUpTo is Quote with a limit in bytes.
func QuoteUpTo[T string | []byte](text T, most int) string {
	if len(text) > most {
		return strconv.Quote(string(text[:most])) + "…"
	}
	return strconv.Quote(string(text))
}

// Found describes the result of scanner.word.
func Found(word []byte) string {
	if len(word) == 0 {
		return "the end of the file"
	}
	return Quote(word)
}
