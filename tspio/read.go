package tspio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/fleet"
	"github.com/tsp/tsp/internal/format/geo"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/format/table"
	"github.com/tsp/tsp/internal/format/tsplib"
	"github.com/tsp/tsp/internal/output/routefile"
)

// Read reads a problem to the end of r. The format, the compression and the
// encoding are recognised by content; name is only for messages and for the
// default of [Problem.Name]. Any error is an [*Error].
//
// A long TSPLIB section or CSV of points is parsed on up to GOMAXPROCS goroutines,
// which changes neither the result nor an error.
func Read(r io.Reader, name string) (*Problem, error) { return ReadOptions{}.Read(r, name) }

// ReadFile is [Read] for the file at path. If the file cannot be opened, the
// error is that of [os.Open].
func ReadFile(path string) (*Problem, error) { return ReadOptions{}.ReadFile(path) }

// Read is the function [Read] with options. Options that are not valid give the
// error of [ReadOptions.Validate].
func (o ReadOptions) Read(r io.Reader, name string) (*Problem, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	return readProblem(o.scanner(r, name, tsp.ErrInvalidInstance))
}

func readProblem(s *scan.Scanner) (*Problem, error) {
	p, err := readAnyFormat(s)
	if err := s.Outcome(err); err != nil {
		return nil, publicError(err)
	}
	if p.Instance.Len() > s.MostStops() {
		return nil, publicError(s.TooManyPoints())
	}
	if err := s.CheckDecimals(); err != nil {
		return nil, publicError(err)
	}
	if _, listed := p.Instance.(*instance.Matrix); !listed && s.Options.Cost == scan.Duration {
		return nil, publicError(s.ErrorAt(0, "the file has coordinates, which give distances but no durations"))
	}
	if err := format.Review(s, p); err != nil {
		return nil, publicError(err)
	}
	if p.Name == "" {
		p.Name = stem(s.Name)
	}
	return publicProblem(s, p), nil
}

// ReadFile is the function [ReadFile] with options.
func (o ReadOptions) ReadFile(path string) (*Problem, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return o.Read(f, path)
}

func readAnyFormat(s *scan.Scanner) (*format.Problem, error) {
	if archive, err := s.Archive(); err != nil {
		return nil, err
	} else if archive != nil {
		return readArchive(s, archive)
	}
	indent, ok := s.SkipBlankLines()
	if !ok {
		return nil, s.ErrorAt(0, "the file is empty")
	}
	head := s.HeadOf(indent + scan.ChunkSize)
	text := head[indent:]
	second, _ := utf8.DecodeRune(text[1:])
	read := table.Read
	switch {
	case text[0] == '{', text[0] == '[' && !unicode.IsLetter(second): // a title may begin with "[Draft]"
		return readJSON(s)
	case text[0] == '<':
		return problemOf(geo.ReadXML(s, geo.ForProblem))
	case bytes.HasPrefix(text, []byte("```")):
		return nil, s.Errorf("the text is in a Markdown code fence; remove the lines with ```")
	case bytes.HasPrefix(text, []byte("//")), bytes.HasPrefix(text, []byte("/*")):
		return nil, s.Errorf("the file begins with a comment, which JSON does not allow; remove it")
	case tsplib.Recognize(text[:min(len(text), scan.HeadSize)]):
		// The title of a table may be "Name: Monday".
		if _, table := table.HeaderSeparator(head); !table {
			read = tsplib.Read
		}
	}
	kind := fleet.Benchmark(text)
	p, err := read(s)
	return p, pointToRouting(s, kind, err)
}

// pointToRouting adds to the error of a file that is made for vehicle routing where it can be
// read. Without an error it warns that the rules were ignored. The kind is empty for other files.
func pointToRouting(s *scan.Scanner, kind fleet.Kind, err error) error {
	var e *scan.Error
	switch {
	case kind == "":
	case err == nil:
		s.Warn(0, "this is %s, and its vehicles and rules are ignored; tsp route keeps them", kind)
	case errors.As(err, &e) && e.Ambiguity != nil:
		e.Ambiguity.Cause = fmt.Sprintf("this is %s, which tsp route reads; as a plain tour, %s", kind, e.Ambiguity.Cause)
	case e != nil:
		e.Err = fmt.Errorf("%w; this is %s, which tsp route reads", e.Err, kind)
	}
	return err
}

// stem turns "data/a280.tsp.gz" into "a280".
func stem(path string) string {
	if path == "" {
		return ""
	}
	name := filepath.Base(path)
	if routefile.IsGzipPath(name) {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return strings.TrimSuffix(name, filepath.Ext(name))
}
