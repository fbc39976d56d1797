package geo

import (
	"archive/zip"
	"encoding/xml"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/tsp/tsp/internal/format/scan"
)

// IsKMZ reports whether an archive holds KML.
func IsKMZ(archive *scan.Archive) bool { return slices.ContainsFunc(archive.File, isKMLFile) }

// isKMLFile leaves out the resource forks that macOS packs as "._doc.kml".
func isKMLFile(file *zip.File) bool {
	return strings.EqualFold(path.Ext(file.Name), ".kml") && !strings.HasPrefix(path.Base(file.Name), "._")
}

// ReadKMZ reads every KML file of an archive, in order, since a map's layers may each have one.
func ReadKMZ(s *scan.Scanner, archive *scan.Archive, purpose Purpose) (*Stops, error) {
	r := &kmlReader{stops: newStops(s, purpose)}
	packed := make(map[string]bool)
	for _, file := range archive.File {
		if !isKMLFile(file) {
			continue
		}
		if err := r.readFile(s, file); err != nil {
			return nil, scan.Within(scan.Quote(file.Name), err)
		}
		packed[path.Base(file.Name)] = true
	}
	r.links = slices.DeleteFunc(r.links, func(l link) bool {
		address, err := url.Parse(l.address)
		return err == nil && address.Host == "" && packed[path.Base(address.Path)]
	})
	return r.stops, r.finish()
}

func (r *kmlReader) readFile(s *scan.Scanner, file *zip.File) error {
	text, err := file.Open()
	if err != nil {
		return s.ErrorAt(0, "%v", err)
	}
	defer text.Close()
	inner := s.Inner(text)
	return inner.Outcome(readDocument(inner, func(d *document, root xml.StartElement) error { return r.read(d, root) }))
}
