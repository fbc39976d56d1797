package scan

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// A sourceError comes from the caller's reader, so the file is not to blame.
type sourceError struct{ error }

// A source marks its reader's errors, and keeps giving the first of them.
type source struct {
	r   io.Reader
	err error
}

func (s *source) Read(p []byte) (int, error) {
	const patience = 100
	for range patience {
		if s.err != nil {
			return 0, s.err
		}
		n, err := s.r.Read(p)
		if s.err = err; err != nil && err != io.EOF {
			s.err = sourceError{err}
		}
		if n > 0 {
			return n, nil
		}
	}
	return 0, sourceError{io.ErrNoProgress}
}

// decode returns the text of r: gunzipped, in UTF-8 if it was in UTF-16 or
// UTF-32 or in the named code page, and without a byte-order mark. It reports whether
// the encoding was known in any of these ways. The error for a zip archive holds its bytes.
func decode(r io.Reader, codePage string) (text io.Reader, known bool, err error) {
	const magicSize = 4
	in := bufio.NewReaderSize(&source{r: r}, ChunkSize)
	// An error of Peek comes again with the next Read.
	magic, _ := in.Peek(magicSize)
	starts := func(prefix string) bool { return bytes.HasPrefix(magic, []byte(prefix)) }
	if starts("\x1f\x8b") {
		unzipped, err := gzip.NewReader(in)
		if err != nil {
			return nil, false, damaged(err)
		}
		in = bufio.NewReader(gunzipper{unzipped})
		magic, _ = in.Peek(magicSize)
	}
	// Without a mark, UTF-16 shows in the zero half of an ASCII character.
	long := len(magic) == magicSize
	switch {
	case starts("\xef\xbb\xbf"):
		_, err := in.Discard(3)
		return in, true, err
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder().Reader(in), true, nil
	case starts("\xff\xfe"), starts("\xfe\xff"), long && magic[0] != 0 && magic[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder().Reader(in), true, nil
	case long && magic[0] == 0 && magic[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Reader(in), true, nil
	case starts("PK\x03\x04"):
		return nil, false, archiveError{in}
	case starts("\xd0\xcf\x11\xe0"):
		return nil, false, errors.New("this is an old Excel file (.xls), a workbook with a password, or another Office file; " +
			"save it as .xlsx without a password, or as CSV")
	case starts("\x1f\x8b"):
		return nil, false, errors.New("the file is gzipped twice")
	case codePage != "":
		page, err := htmlindex.Get(codePage)
		if err != nil {
			return nil, false, err
		}
		return page.NewDecoder().Reader(in), true, nil
	}
	return in, false, nil
}

// A gunzipper says that its errors are gzip's, which "unexpected EOF" does not.
type gunzipper struct{ r *gzip.Reader }

func (g gunzipper) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

func damaged(err error) error { return fmt.Errorf("the gzip data is damaged or cut short: %w", err) }
