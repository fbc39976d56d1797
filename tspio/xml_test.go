package tspio

import (
	archive "archive/zip"
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/testkit"
)

const (
	declaration = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"
	gpxSample   = declaration + `<gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><name>no stop</name></metadata>
<wpt lat="1" lon="2"><name>Dépôt</name><link href="a.html"><text>a</text></link></wpt>
<wpt lon=" 4.0" lat="3"><name>b</name><extensions><x:Address><x:City>Vaduz</x:City></x:Address></extensions></wpt>
</gpx>`
	kmlSample = declaration + `<k:kml xmlns:k="http://www.opengis.net/kml/2.2"><k:Document><k:name>no stop</k:name><k:Folder>
<k:Placemark><k:Point><k:coordinates> 2, 1, 0 </k:coordinates></k:Point><k:name><![CDATA[Dépôt]]></k:name>
<k:address>Au 1</k:address><k:ExtendedData><k:Data name="tel"><k:displayName>T</k:displayName><k:value>01</k:value></k:Data></k:ExtendedData></k:Placemark>
</k:Folder><k:Placemark><k:name>b</k:name><k:MultiGeometry><k:Polygon/><k:Point><k:coordinates>4,3</k:coordinates></k:Point></k:MultiGeometry>
<k:ExtendedData><k:SchemaData><k:SimpleData name="tel">02</k:SimpleData></k:SchemaData></k:ExtendedData></k:Placemark>
</k:Document></k:kml>`
)

// packed returns a zip archive of names and their contents.
func packed(files ...string) string {
	var out bytes.Buffer
	w := archive.NewWriter(&out)
	for file := range slices.Chunk(files, 2) {
		testkit.Must(io.WriteString(testkit.Must(w.Create(file[0])), file[1]))
	}
	_ = w.Close() // A buffer cannot fail.
	return out.String()
}

func TestGPXAndKMLAsProgramsSaveThem(t *testing.T) {
	texts := []string{
		packed("images/a.png", "\x00", "__MACOSX/._doc.kml", "\x00", "doc.kml", kmlSample),
		packed("doc.kml", "<kml><NetworkLink><Link><href>layers/a%20b.kml</href></Link></NetworkLink></kml>", "layers/a b.kml", kmlSample),
		strings.NewReplacer("<wpt", "<rte><rtept", "</wpt>", "</rtept></rte>").Replace(gpxSample),
		strings.Replace(gpxSample, "</gpx>", `<rte><rtept lat="3" lon="4"/></rte></gpx>`, 1),
	}
	for _, text := range []string{gpxSample, kmlSample} {
		latin := testkit.Must(charmap.Windows1252.NewEncoder().String(text))
		texts = append(texts, text, zip(t, text), latin, "\n\n"+strings.ReplaceAll(text, "\n", "\r\n"),
			strings.Replace(latin, "UTF-8", "ISO-8859-1", 1), "\ufeff"+strings.Replace(text, "UTF-8", "ISO-8859-1", 1),
			toUTF16("\ufeff"+strings.Replace(text, "UTF-8", "UTF-16", 1), true), strings.TrimPrefix(text, declaration),
			strings.Replace(text, "no stop", strings.Repeat("東", scan.MaxIdle), 1))
	}
	for _, text := range texts {
		p := mustRead(t, text)
		if !slices.Equal(p.Locations, []instance.LatLon{{Lat: 1, Lon: 2}, {Lat: 3, Lon: 4}}) ||
			!slices.Equal(p.Labels, []string{"Dépôt", "b"}) || p.Warnings != nil || p.Details != nil || p.Unit != Metres {
			t.Errorf("%.300q: got %+v", text, p)
		}
	}
	russian := testkit.Must(charmap.Windows1251.NewEncoder().String(strings.Replace(gpxSample, "Dépôt", "Склад", 1)))
	wantAmbiguity(t, russian, "Encoding")
	if p := mustRead(t, strings.Replace(russian, "UTF-8", "windows-1251", 1)); p.Labels[0] != "Склад" {
		t.Errorf("got %q", p.Labels)
	}
}

func TestDetailsOfGPXAndKML(t *testing.T) {
	for text, want := range map[string][]Column{
		gpxSample: {{Name: "link", Cells: []string{"a.html", ""}}, {Name: "City", Cells: []string{"", "Vaduz"}}},
		kmlSample: {{Name: "address", Cells: []string{"Au 1", ""}}, {Name: "tel", Cells: []string{"01", "02"}}},
	} {
		if diff := cmp.Diff(want, mustReadWith(t, ReadOptions{Details: true}, text).Details); diff != "" {
			t.Error(diff)
		}
	}
}

func withPlacemark(part string) string {
	return strings.Replace(kmlSample, "</k:Document>", "<Placemark><name>c</name>"+part+"</Placemark></k:Document>", 1)
}

func TestWhatIsLeftOutIsNamed(t *testing.T) {
	const track = `<trk><trkseg><trkpt lat="1" lon="2"/><trkpt lat="5" lon="6"/></trkseg></trk></gpx>`
	for text, want := range map[string]string{
		strings.Replace(gpxSample, "</gpx>", track, 1): "test:5: the stops are the waypoints; the track points elsewhere, 1 in all",
		"<gpx>" + track: "only a track",
		withPlacemark("<LineString><coordinates>2,1 9,9</coordinates></LineString>"): `test:7: placemarks without a Point`,
		withPlacemark("<Polygon/>"): `first of 1: "c"`,
		strings.Replace(kmlSample, "<k:Folder>", "<k:Folder><NetworkLink><Link><href>b.kml</href></Link></NetworkLink>", 1): `"b.kml" is not followed`,
	} {
		if p := mustRead(t, text); p.Instance.Len() != 2 || len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0], want) {
			t.Errorf("got %d stops and %q, want %q", p.Instance.Len(), p.Warnings, want)
		}
	}
}

func TestBrokenXMLAndArchives(t *testing.T) {
	kmz := packed("doc.kml", kmlSample)
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{strings.TrimSuffix(gpxSample, "</gpx>"), 5, "cut short"},
		{gpxSample + "<gpx/>", 5, "second document"},
		{"\n" + strings.Replace(gpxSample, `lat="3"`, "", 1), 5, "latitude is missing"},
		{strings.Replace(gpxSample, `"3"`, `"NaN"`, 1), 4, `"NaN" is not a number`},
		{strings.Replace(gpxSample, `"3"`, `"93"`, 1), 4, "swapped"},
		{strings.Replace(gpxSample, "Vaduz", "A & B", 1), 4, "&amp;"},
		{`<!DOCTYPE gpx [<!ENTITY a "b">]><gpx>&a;</gpx>`, 1, "entity"},
		{"<gpx/>", 0, "no waypoint"},
		{"<osm/>", 1, "want GPX or KML"},
		{withPlacemark("<address>Au 2</address>"), 7, `an address but no coordinates: "c"`},
		{withPlacemark("<Point><coordinates>9,5,47,1</coordinates></Point>"), 7, "decimal points"},
		{withPlacemark("<Point/>"), 7, "0 positions"},
		{"<kml><NetworkLink/></kml>", 1, "NetworkLink"},
		{packed("doc.kml", withPlacemark("<Point/>")), 7, `(in "doc.kml")`},
		{kmz[:len(kmz)-9], 0, "cut short"},
		{kmz[:99] + "??" + kmz[101:], 0, "damaged"},
		{packed("stops.csv", csvSample), 0, "unpack it"},
		{packed("mimetype", "", "content.xml", ""), 0, ".ods"},
		{packed("xl/workbook.xml", ""), 0, "tsp/tspio/xlsx"},
		{"\xd0\xcf\x11\xe0", 0, ".xls"},
	})
	var bomb bytes.Buffer
	w := archive.NewWriter(&bomb)
	for _, name := range []string{"a.kml", "b.kml"} {
		testkit.Must(w.CreateRaw(&archive.FileHeader{Name: name, UncompressedSize64: scan.MaxArchive/2 + 1}))
	}
	_ = w.Close()
	wantRefusals(t, tsp.ErrTooLarge, []refusal{
		{bomb.String(), 0, "256 MiB"},
		{"<kml>" + strings.Repeat("<Folder>", 200), 1, "nested"},
	})
	_, err := Read(io.MultiReader(strings.NewReader("<kml>"), &endless{text: strings.Repeat(" ", 4096)}), "test")
	refusal{"endless blanks", 1, "64 MiB"}.check(t, err, tsp.ErrTooLarge)
}

func FuzzXML(f *testing.F) {
	f.Add(gpxSample)
	f.Add(kmlSample)
	f.Add(withPlacemark("<LineString><coordinates>2,1 9,9</coordinates></LineString>"))
	f.Fuzz(func(t *testing.T, text string) {
		checkRead(t, text)
		if _, err := (ReadOptions{Details: true}).Read(strings.NewReader(packed("doc.kml", text)), "test"); err != nil {
			checkError(t, err, tsp.ErrInvalidInstance)
		}
	})
}

func FuzzArchive(f *testing.F) {
	f.Add(packed("doc.kml", kmlSample))
	f.Fuzz(func(t *testing.T, text string) { checkRead(t, text) })
}
