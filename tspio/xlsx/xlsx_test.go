package xlsx_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tspio"
	_ "github.com/tsp/tsp/tspio/xlsx"
)

// The cells' styles 1 to 5 are 0.0, [h]:mm, a date, 00000 and a number with a unit.
const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0"/><numFmt numFmtId="165" formatCode="[h]:mm"/>
<numFmt numFmtId="166" formatCode="00000"/><numFmt numFmtId="167" formatCode="0 &quot;days&quot;"/></numFmts>
<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="14"/><xf numFmtId="166"/><xf numFmtId="167"/></cellXfs></styleSheet>`

// book returns a workbook of sheets' names and rows. A name that begins with "." is hidden.
func book(sheets ...string) []byte {
	const relation = `<Relationship Id="r%d" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/%s" Target="%s"/>`
	const relations = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">%s</Relationships>`
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	add := func(name, text string) { testkit.Must(io.WriteString(testkit.Must(w.Create(name)), text)) }
	const namespace = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	var list, targets string
	for i := 0; i < len(sheets); i += 2 {
		state := "visible"
		if strings.HasPrefix(sheets[i], ".") {
			state = "hidden"
		}
		list += fmt.Sprintf(`<sheet name="%s" sheetId="%d" state="%s" r:id="r%[2]d"/>`, sheets[i], i+1, state)
		targets += fmt.Sprintf(relation, i+1, "worksheet", fmt.Sprintf("worksheets/sheet%d.xml", i))
		add(fmt.Sprintf("xl/worksheets/sheet%d.xml", i), "<worksheet><sheetData>"+sheets[i+1]+"</sheetData></worksheet>")
	}
	add("_rels/.rels", fmt.Sprintf(relations, fmt.Sprintf(relation, 0, "officeDocument", "xl/workbook.xml")))
	add("xl/_rels/workbook.xml.rels", fmt.Sprintf(relations, targets))
	add("xl/workbook.xml", `<workbook`+namespace+` xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets>`+list+"</sheets></workbook>")
	add("xl/styles.xml", strings.Replace(styles, "<styleSheet", "<styleSheet"+namespace, 1))
	_ = w.Close() // A buffer cannot fail.
	return out.Bytes()
}

// rows turns lines of cells between "|" into XML. A cell is XML already, a number, or text.
func rows(lines ...string) string {
	var out strings.Builder
	for _, line := range lines {
		out.WriteString("<row>")
		for cell := range strings.SplitSeq(line, "|") {
			switch {
			case strings.HasPrefix(cell, "<"):
				out.WriteString(cell)
			case strings.Trim(cell, "0123456789.") == "":
				out.WriteString("<c><v>" + cell + "</v></c>")
			default:
				out.WriteString(`<c t="inlineStr"><is><t>` + cell + "</t></is></c>")
			}
		}
		out.WriteString("</row>")
	}
	return out.String()
}

func styled(style int, value string) string {
	return fmt.Sprintf(`<c s="%d"><v>%s</v></c>`, style, value)
}

func read(o tspio.ReadOptions, file []byte) (*tspio.Problem, error) {
	return o.Read(bytes.NewReader(file), "test")
}

// points is a table of two points that are a distance apart.
func points(distance string) string { return rows("name|x|y", "a|0|0", "b|0|"+distance) }

func TestValuesAreNotAsDisplayed(t *testing.T) {
	for cell, want := range map[string]float64{
		styled(1, "0.12345678901234568"): 0.12345678901234568, styled(5, "1.234"): 1.234, styled(0, "1.5E-3"): 0.0015,
		"<c><f>1+1</f><v>2</v></c>": 2, `<c t="str"><f>A1</f><v>12</v></c>`: 12,
	} {
		for _, o := range []tspio.ReadOptions{{}, {Decimal: tspio.DecimalComma, Encoding: "shift_jis"}} {
			if p, err := read(o, book("A", points(cell))); err != nil || p.Instance.Cost(0, 1) != want || p.Warnings != nil {
				t.Errorf("%s with %+v: got %+v, %v", cell, o, p, err)
			}
		}
	}
}

func TestCellsAsText(t *testing.T) {
	cells := []string{
		styled(2, "1.0625"), styled(2, "3.4722222222222224E-2"), styled(3, "45292"), styled(4, "1067"), `<c t="b"><v>1</v></c>`,
		"Dépôt, \"a\";\nb", `<c s="2" t="inlineStr"><is><t>0.5</t></is></c>`,
	}
	want := []string{"25:30:00", "0:50:00", "2024-01-01", "01067", "TRUE", `Dépôt, "a"; b`, "0.5"}
	lines := []string{"|Title", "", "|name|x|y|note"}
	for i, cell := range cells {
		lines = append(lines, fmt.Sprintf("|%s|%d|1", cell, i))
	}
	if p, err := read(tspio.ReadOptions{}, book("A", rows(lines...))); err != nil || !slices.Equal(p.Labels, want) || p.Comment != "Title" {
		t.Errorf("got %+v, %v", p, err)
	}
}

func TestChoiceOfSheet(t *testing.T) {
	notes := rows("Read me")
	for _, test := range []struct {
		sheet   string
		file    []byte
		want    float64
		warning string
	}{
		{"", book("Empty", "", "Notes", notes, "Stops", points("1")), 1, ""},
		{"", book(".Old", points("1"), "New", points("2")), 2, ""},
		{"", book("Notes", notes, ".Old", points("1")), 1, ""},
		{"", book("Mon", points("1"), "Tue", points("2")), 1, `--sheet chooses another that holds a problem: "Tue"`},
		{"tUE", book("Mon", points("1"), "Tue", points("2")), 2, ""},
		{"", book("Mon", points("1")+rows("c|1|?"), "Tue", points("2")), 2, `"Mon" cannot be`},
	} {
		p, err := read(tspio.ReadOptions{Sheet: test.sheet}, test.file)
		if err != nil || p.Instance.Cost(0, 1) != test.want || (p.Warnings == nil) != (test.warning == "") ||
			!strings.Contains(strings.Join(p.Warnings, ""), test.warning) {
			t.Errorf("got %+v, %v; want %v and %q", p, err, test.want, test.warning)
		}
	}
	if _, err := read(tspio.ReadOptions{Sheet: "Wed"}, book("Mon", "", "Tue", "")); err == nil || !strings.Contains(err.Error(), `only "Mon", "Tue"`) {
		t.Errorf("got %v", err)
	}
}

func TestBrokenWorkbooks(t *testing.T) {
	for _, test := range []struct {
		file  []byte
		kind  error
		line  int
		cause string
	}{
		{book("Notes", rows("Read me"), "Stops", rows("")+points(`<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`)), tsp.ErrInvalidInstance, 4, `#DIV/0!`},
		{book("A", points("<c><f>1+1</f><v/></c>")), tsp.ErrInvalidInstance, 0, "formula in C3"},
		{book("A", points("1")+rows("A & B|1|1")), tsp.ErrInvalidInstance, 0, "damaged"},
		{book("A", points(`<c t="s"><v>7</v></c>`)), tsp.ErrInvalidInstance, 0, "damaged"},
		{book("A", points(`<c t="s"><v>-7</v></c>`)), tsp.ErrInvalidInstance, 0, "damaged"},
		{book("A", `<row r="99999999999"/>`), tsp.ErrInvalidInstance, 0, "damaged"},
		{book("A", ""), tsp.ErrInvalidInstance, 0, "empty"},
		{book("A", points("1")+`<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`), tsp.ErrTooLarge, 0, "XFD1048576"},
	} {
		_, err := read(tspio.ReadOptions{}, test.file)
		if e := new(tspio.Error); !errors.As(err, &e) || !errors.Is(err, test.kind) || e.Line != test.line || !strings.Contains(err.Error(), test.cause) {
			t.Errorf("got %v, want %q at line %d", err, test.cause, test.line)
		}
	}
	// Empty cells that only have a style cost nothing.
	if _, err := read(tspio.ReadOptions{}, book("A", points("1")+`<row r="1048576"><c r="XFD1048576" s="1"/></row>`)); err != nil {
		t.Error(err)
	}
}

func TestRouteReadsBack(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	p := testkit.Must(tspio.Read(strings.NewReader("name,x,y\n=1+1,0,0\n007,3,0\n007,3,-4\n"), "test"))
	p.Details = []tspio.Column{{Name: "phone", Cells: []string{"0123", "+4 <b>", "_x0041_"}}}
	for _, open := range []bool{false, true} {
		var out bytes.Buffer
		if err := tspio.WriteRoute(&out, tspio.RouteXLSX, tspio.Route{Problem: p, Order: tsp.Order{0, 2, 1}, Open: open}); err != nil {
			t.Fatal(err)
		}
		got, err := tspio.ReadRoute(bytes.NewReader(out.Bytes()), "test", p)
		if want := (tspio.SavedRoute{Order: tsp.Order{0, 2, 1}, Open: open}); err != nil || !cmp.Equal(got, want) {
			t.Errorf("got %+v, %v", got, err)
		}
		f := testkit.Must(excelize.OpenReader(&out))
		want := [][]string{
			{"stop", "leg_cost", "running_total", "visit", "phone", "x", "y"},
			{"=1+1", "0", "0", "1", "0123", "0", "0"}, {"007", "5", "5", "2", "_x0041_", "3", "-4"}, {"007", "4", "9", "3", "+4 <b>", "3", "0"},
		}
		if diff := cmp.Diff(want, testkit.Must(f.GetRows("Route"))[:4]); diff != "" {
			t.Error(diff)
		}
		for cell, isText := range map[string]bool{"A2": true, "A3": true, "E2": true, "B3": false, "D3": false, "G3": false} {
			if kind := testkit.Must(f.GetCellType("Route", cell)); isText != (kind == excelize.CellTypeInlineString) {
				t.Errorf("%s has the type %v", cell, kind)
			}
		}
	}
	if left := testkit.Must(os.ReadDir(folder)); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(points(styled(2, "0.5")))
	f.Add(rows("|a|b", "a|0|"+styled(3, "1"), `b|<c r="C3" t="b"><f>A1</f><v>1</v></c>`))
	f.Fuzz(func(t *testing.T, sheet string) { checkRead(t, book("A", sheet)) })
}

func FuzzWorkbook(f *testing.F) {
	f.Add(book("A", points("1")))
	f.Fuzz(checkRead)
}

func checkRead(t *testing.T, file []byte) {
	_, err := read(tspio.ReadOptions{Details: true}, file)
	if e := new(tspio.Error); err != nil && (!errors.As(err, &e) || strings.ContainsAny(err.Error(), "\n\r\x1b") ||
		!errors.Is(err, tsp.ErrInvalidInstance) && !errors.Is(err, tsp.ErrTooLarge)) {
		t.Fatalf("improper error %q", err)
	}
}
