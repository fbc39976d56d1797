package scan

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
)

// MaxArchive is the most bytes of a zip archive, both packed and unpacked.
const MaxArchive = 256 << 20

// An archiveError stands for a zip archive where text is wanted.
type archiveError struct{ r io.Reader }

func (archiveError) Error() string { return "this is a zip archive or a workbook, not text" }

// An Archive is a zip archive whose files are within the limit.
type Archive struct {
	*zip.Reader
	Packed []byte
}

// Archive reads the whole input if it is a zip archive, and else returns nil. For any
// reader that does not ask, an archive is a broken file.
func (s *Scanner) Archive() (*Archive, error) {
	var found archiveError
	if !errors.As(s.failure, &found) {
		return nil, nil
	}
	s.failure = nil
	most := s.mostBytes(MaxArchive)
	packed, err := io.ReadAll(io.LimitReader(found.r, most+1))
	if err != nil {
		s.fail(err)
		return nil, s.failure
	}
	if int64(len(packed)) > most {
		return nil, s.TooLarge("the zip archive is larger than the limit of %s", Size(most))
	}
	files, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // Nothing is unpacked to a path.
		return nil, s.ErrorAt(0, "the zip archive is damaged or cut short: %v", err)
	}
	// Package zip gives no more of a file than the size that is checked here.
	room := uint64(most)
	for _, file := range files.File {
		if file.UncompressedSize64 > room {
			return nil, s.TooLarge("the zip archive unpacks to more than the limit of %s", Size(most))
		}
		room -= file.UncompressedSize64
	}
	for _, file := range files.File {
		const encrypted = 1
		if file.Flags&encrypted != 0 {
			return nil, s.ErrorAt(0, "the zip archive has a password; save it without one")
		}
		if err := verify(file); err != nil {
			return nil, s.ErrorAt(0, "the zip archive is damaged at %s: %v", Quote(file.Name), err)
		}
	}
	return &Archive{files, packed}, nil
}

// verify unpacks a file for the sake of its checksum.
func verify(file *zip.File) error {
	r, err := file.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	_, err = io.Copy(io.Discard, r)
	return err
}

// Inner returns a scanner of a file or a sheet inside the input, with the same name and options.
func (s *Scanner) Inner(r io.Reader) *Scanner { return New(r, s.Name, s.invalid, s.Options) }

// Within makes an error of an inner scanner name the file or the sheet that it is about.
func Within(part string, err error) error {
	var e *Error
	switch {
	case !errors.As(err, &e):
	case e.Ambiguity != nil:
		e.Ambiguity.Cause = "in " + part + ", " + e.Ambiguity.Cause
	default:
		e.Err = fmt.Errorf("%w (in %s)", e.Err, part)
	}
	return err
}
