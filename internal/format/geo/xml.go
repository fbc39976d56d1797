package geo

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format"
	"github.com/tsp/tsp/internal/format/scan"
)

const (
	maxXMLNesting = 100
	// maxXMLIdle is the most XML that may pass without a point. It is more than in other
	// formats, since styles, pictures and the outlines of areas stand between the points.
	maxXMLIdle = 64 << 20
)

// ReadXML reads GPX or KML. The scanner is at its first line that has text.
func ReadXML(s *scan.Scanner, purpose Purpose) (*Stops, error) {
	stops := newStops(s, purpose)
	kml := &kmlReader{stops: stops}
	isKML := false
	err := readDocument(s, func(d *document, root xml.StartElement) error {
		switch tag(root) {
		case "gpx":
			return readGPX(d, stops)
		case "kml", "document", "folder", "placemark":
			isKML = true
			return kml.read(d, root)
		case "workbook":
			return d.errorf("this is a workbook in Excel's XML of 2003; save it as .xlsx or CSV")
		case "html", "table":
			return d.errorf("this is HTML, such as a web page; save its table as .xlsx or CSV")
		}
		return d.errorf("this is XML of the kind %s; want GPX or KML", scan.Quote(root.Name.Local))
	})
	if err == nil && isKML {
		err = kml.finish()
	}
	return stops, err
}

// A document walks through XML, within the limits. Namespaces and letter case are ignored.
type document struct {
	s       *scan.Scanner
	decoder *xml.Decoder
	above   int // the count of lines before the XML
	depth   int
	idle    int // the bytes read since the last point
}

// readDocument has readRoot read the one outermost element.
func readDocument(s *scan.Scanner, readRoot func(*document, xml.StartElement) error) error {
	s.Peek()
	d := &document{s: s, above: s.Line - 1}
	text, err := d.text()
	if err != nil {
		return err
	}
	d.decoder = xml.NewDecoder(text)
	d.decoder.Entity = xml.HTMLEntity
	d.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // It is UTF-8 by now.
	roots := 0
	err = d.children(func(root xml.StartElement) error {
		if roots++; roots > 1 {
			return d.errorf("a second document begins; want one")
		}
		return readRoot(d, root)
	})
	if err == nil && roots == 0 {
		return s.ErrorAt(0, "the XML has no element; want GPX or KML")
	}
	return err
}

// declaredEncoding returns the encoding that an XML declaration names, or "".
func declaredEncoding(head []byte) string {
	match := regexp.MustCompile(`^<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)`).FindSubmatch(head)
	if match == nil {
		return ""
	}
	return string(match[1])
}

// text returns the document in UTF-8. A byte-order mark and the option of an encoding
// come before the declaration, which editors leave as it was when they convert a file.
func (d *document) text() (io.Reader, error) {
	name := strings.ToLower(declaredEncoding(d.s.Head()))
	if d.s.IsConverted || name == "" || strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return &xmlText{d: d, mends: true}, nil
	}
	page, err := htmlindex.Get(name)
	if err != nil {
		return nil, d.s.Ambiguous(d.s.Line, "the declared encoding "+scan.Quote(name)+" is unknown", "Encoding", "utf-8", "windows-1252")
	}
	return page.NewDecoder().Reader(&xmlText{d: d}), nil
}

// An xmlText hands the scanner's text to the decoder.
type xmlText struct {
	d     *document
	mends bool // Text that is not UTF-8 is taken as Windows-1252.
	rest  []byte
}

func (t *xmlText) Read(p []byte) (int, error) {
	s := t.d.s
	if len(t.rest) == 0 {
		if t.d.idle > maxXMLIdle {
			s.Last = s.Line
			return 0, s.TooLarge("the XML without a point is longer than the limit of %d MiB", maxXMLIdle>>20)
		}
		// A piece ends with a tag or a word if it can, and never inside a character.
		head := s.Head()
		size := bytes.LastIndexAny(head, "> \n") + 1
		if size == 0 {
			size = len(head)
			for cut := size - 1; size == scan.HeadSize && cut >= size-utf8.UTFMax; cut-- {
				if utf8.RuneStart(head[cut]) {
					size = cut
				}
			}
		}
		if size == 0 {
			return 0, io.EOF
		}
		line := s.Line
		t.rest, t.d.idle = s.Take(size), t.d.idle+size
		s.Progress()
		if t.mends && !utf8.Valid(t.rest) {
			if err := t.mend(line); err != nil {
				return 0, err
			}
		}
	}
	n := copy(p, t.rest)
	t.rest = t.rest[n:]
	return n, nil
}

// mend converts the piece that begins in a line, one element's text at a time.
func (t *xmlText) mend(line int) error {
	var mended []byte
	for part := range bytes.SplitAfterSeq(t.rest, []byte(">")) {
		if !scan.Legible(part) {
			t.d.s.Last = line
			return t.d.s.Illegible(bytes.TrimSpace(part))
		}
		mended, line = scan.AppendText(mended, part), line+bytes.Count(part, []byte("\n"))
	}
	t.rest = mended
	return nil
}

func tag(e xml.StartElement) string { return strings.ToLower(e.Name.Local) }

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if strings.EqualFold(a.Name.Local, name) {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// line returns the line that the decoder has reached.
func (d *document) line() int {
	line, _ := d.decoder.InputPos()
	return d.above + line
}

func (d *document) errorf(format string, args ...any) error {
	return d.s.ErrorAt(d.line(), format, args...)
}

// content reads to the end of the current element. It calls child, which must read to the
// end of its own, for each element inside, and adds the text between them to text, unless that is nil.
func (d *document) content(text *[]byte, child func(xml.StartElement) error) error {
	if d.depth++; d.depth > maxXMLNesting {
		return d.s.TooLarge("elements are nested more than %d deep", maxXMLNesting)
	}
	defer func() { d.depth-- }()
	for {
		token, err := d.decoder.Token()
		d.s.Last = d.line()
		if err != nil {
			return d.explain(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if err := child(token); err != nil {
				return err
			}
		case xml.EndElement:
			return nil
		case xml.CharData:
			if text != nil {
				*text = append(*text, token...)
			}
		}
	}
}

// explain words an error of the decoder. The end of the file is an error only inside an
// element, and the decoder then calls it a syntax error.
func (d *document) explain(err error) error {
	var (
		ours   *scan.Error
		syntax *xml.SyntaxError
	)
	cause := err.Error()
	switch {
	case errors.Is(err, io.EOF):
		return nil
	case errors.As(err, &ours):
		return err
	case errors.As(err, &syntax) && strings.HasPrefix(syntax.Msg, "unexpected EOF"):
		return d.errorf("the XML is cut short")
	case syntax != nil:
		cause = syntax.Msg
	}
	if strings.Contains(cause, "entity") {
		return d.errorf("the XML is broken: %s; write & as &amp;", scan.QuoteUpTo(cause, 100))
	}
	return d.errorf("the XML is broken: %s", scan.QuoteUpTo(cause, 100))
}

func (d *document) children(child func(xml.StartElement) error) error { return d.content(nil, child) }

func (d *document) skip(xml.StartElement) error { return d.children(d.skip) }

// allText returns the text of the current element, with that of any elements inside it.
func (d *document) allText() (string, error) {
	var (
		text []byte
		add  func(xml.StartElement) error
	)
	add = func(xml.StartElement) error { return d.content(&text, add) }
	err := d.content(&text, add)
	return string(bytes.TrimSpace(text)), err
}

// leaves adds a property for each element that has text, from e down, named by its tag.
func (d *document) leaves(e xml.StartElement, properties *[]property) error {
	var text []byte
	err := d.content(&text, func(child xml.StartElement) error { return d.leaves(child, properties) })
	if text = bytes.TrimSpace(text); len(text) > 0 {
		*properties = append(*properties, property{e.Name.Local, string(text)})
	}
	return err
}

// place parses a latitude and a longitude, which count as progress.
func (d *document) place(lat, lon string) (instance.LatLon, error) {
	var degrees [2]float64
	for axis, text := range []string{lat, lon} {
		// Programs that follow their user's language write a decimal comma.
		v, ok := scan.ParseNumber([]byte(strings.Replace(text, ",", ".", 1)))
		if name := []string{"latitude", "longitude"}[axis]; text == "" {
			return instance.LatLon{}, d.errorf("the %s is missing", name)
		} else if !ok {
			return instance.LatLon{}, d.errorf("the %s %s is not a number of degrees", name, scan.Quote(text))
		}
		degrees[axis] = v
	}
	d.idle = 0
	p := instance.LatLon{Lat: degrees[0], Lon: degrees[1]}
	return p, format.CheckPlace(d.s, p)
}
