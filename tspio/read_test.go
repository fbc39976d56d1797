package tspio

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/testkit"
)

func toUTF16(text string, bigEndian bool) string {
	var out []byte
	for _, u := range utf16.Encode([]rune(text)) {
		if bigEndian {
			u = u<<8 | u>>8
		}
		out = append(out, byte(u), byte(u>>8))
	}
	return string(out)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{nodesSample, costsSample, jsonSample, csvSample} {
		crlf := strings.ReplaceAll(text, "\n", "\r\n")
		for name, saved := range map[string]string{
			"plain":             text,
			"mark":              "\ufeff" + text,
			"CRLF":              crlf,
			"CR":                strings.ReplaceAll(text, "\n", "\r"),
			"no last line end":  strings.TrimSpace(text),
			"blanks":            "\n \n" + strings.ReplaceAll(text, "\n", " \n\n  "),
			"DOS end":           crlf + "\x1a",
			"lower case":        strings.ToLower(text),
			"upper case":        strings.ToUpper(text),
			"UTF-16LE":          toUTF16("\ufeff"+crlf, false),
			"UTF-16BE":          toUTF16("\ufeff"+text, true),
			"UTF-16LE, no mark": toUTF16(text, false),
			"UTF-16BE, no mark": toUTF16(text, true),
			"UTF-32LE":          "\xff\xfe\x00\x00" + toUTF16(toUTF16(text, false), false),
			"gzip":              zip(t, text),
			"gzip in two parts": zip(t, text[:9]) + zip(t, text[9:]),
			"gzipped UTF-16":    zip(t, toUTF16("\ufeff"+text, false)),
		} {
			t.Run(name, func(t *testing.T) {
				wantCosts(t, mustRead(t, saved).Instance, triangle)
			})
		}
	}
}

func TestCases(t *testing.T) {
	for file, want := range map[string]float64{
		"one-city.csv": 0, "two-cities.csv": 20, "unit-grid.csv": 8 + math.Sqrt2, "tiny-square.csv": 0.0008,
		"duplicates.csv": 20, "three-non-metric.json": 13, "huge-sentinel.json": 12,
		"lower-row.tsp": 42, "lower-diag-col.tsp": 42, "half-rounds-up.tsp": 10,
	} {
		p, err := ReadFile("testdata/" + file)
		if err != nil {
			t.Fatal(err)
		}
		if got := shortest(p.Instance, testkit.Identity(p.Instance.Len()), 1); math.Abs(got-want) > 1e-12 {
			t.Errorf("%s: the optimum is %v, want %v", file, got, want)
		}
		if !strings.HasPrefix(file, p.Name+".") {
			t.Errorf("%s: the name is %q", file, p.Name)
		}
	}
	for file, want := range map[string]error{
		"cut-short.tsp": tsp.ErrInvalidInstance, "claims-too-much.atsp": tsp.ErrTooLarge, "absent": fs.ErrNotExist,
	} {
		if _, err := ReadFile("testdata/" + file); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", file, err, want)
		}
	}
}

// shortest tries every order of the cities after the fixed ones.
func shortest(in tsp.Instance, order tsp.Order, fixed int) float64 {
	best := tsp.Length(in, order)
	for i := fixed; i < len(order); i++ {
		order[fixed], order[i] = order[i], order[fixed]
		best = min(best, shortest(in, order, fixed+1))
		order[fixed], order[i] = order[i], order[fixed]
	}
	return best
}

func TestFilesOfNoFormat(t *testing.T) {
	zipped := zip(t, nodesSample)
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{"", 0, "empty"},
		{"\ufeff \r\n", 0, "empty"},
		{"<html>", 1, "HTML"},
		{"```csv\nx,y\n", 1, "code fence"},
		{"// costs\n[[0]]", 1, "comment"},
		{"PK\x03\x04...", 0, "zip archive"},
		{"x,y\n1,2\n3,4\x005\n", 3, "not text"},
		{"Dear reader,\n", 1, "want TSPLIB"},
		{zipped[:5], 0, "gzip"},
		{zipped[:len(zipped)-1], 10, "gzip"},
		{zipped[:len(zipped)-8] + "\x01\x02\x03\x04" + zipped[len(zipped)-4:], 10, "checksum"},
		{zip(t, zipped), 0, "twice"},
	})
}

func TestReaderErrorIsNotTheFilesFault(t *testing.T) {
	broken := errors.New("broken")
	for _, text := range []string{nodesSample, costsSample, jsonSample, csvSample, zip(t, csvSample)} {
		for cut := range len(text) + 1 {
			_, err := Read(io.MultiReader(strings.NewReader(text[:cut]), iotest.ErrReader(broken)), "test")
			if !errors.Is(err, broken) || errors.Is(err, tsp.ErrInvalidInstance) {
				t.Fatalf("%q: got %v", text[:cut], err)
			}
		}
	}
}

// An endless reader repeats its text.
type endless struct {
	text string
	read int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.read%len(e.text):])
	e.read += n
	return n, nil
}

func TestEndlessInputIsRefused(t *testing.T) {
	for _, c := range [][2]string{
		{"", " "}, {"", "\n"}, {"", "a"}, {"", "COMMENT: a\n"}, {"", "DIMENSION: 3\n"},
		{threeNodes, "1"}, {threeCosts, "1"}, {threeCosts + "1", " "}, {nodesSample, "EOF\n"},
		{"[[", "1,"}, {"[[", "1"}, {"[[1,", "\n"},
		{`{"a":"`, "a"}, {`{"a":[`, "1,"}, {`{"a":`, "["}, {"{", `"a":1,`}, {`{"sources":[`, "null,"},
		{`{"sources":[`, "[],"}, {`{"coordinates":[`, "1,"}, {`{"rows":[{"elements":[`, `{"duration":{"value":1}},`},
		{"x,y\n", ",\n"}, {"x,y\n", "1,"}, {"x,y\n\"", "a\n"},
	} {
		tail := &endless{text: strings.Repeat(c[1], 1000)}
		_, err := Read(io.MultiReader(strings.NewReader(c[0]), tail), "test")
		if !errors.Is(err, tsp.ErrTooLarge) || tail.read > 2*scan.MaxIdle {
			t.Errorf("%q, then %q for ever: got %v after %d bytes", c[0], c[1], err, tail.read)
		}
	}
}

func TestLimits(t *testing.T) {
	wantRefusals(t, tsp.ErrTooLarge, []refusal{
		{"DIMENSION: 10000001\n", 1, "10000000 points"},
		{"DIMENSION: 99999999999999999999999\n", 1, "the limit"},
		{strings.Replace(threeCosts, "3", "20001", 1), 4, "20000"},
		{zip(t, strings.Repeat(" ", 2*scan.MaxIdle)), 1, "1 MiB"},
	})
}

func TestMemoryFollowsTheBytes(t *testing.T) {
	matrix := strings.Replace(threeCosts, "3", "20000", 1)
	for _, text := range []string{
		strings.Replace(threeNodes, "3", "10000000", 1) + "1 0 0\n",
		matrix + "1 2 3",
		strings.Replace(matrix, "UPPER_ROW", "FULL_MATRIX", 1) + strings.Repeat("1 ", 50_000),
		`[{"originIndex":19999,"destinationIndex":19999}]`,
		"[[" + strings.Repeat("1,", 19_999) + "1], [1",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(strings.NewReader(text), "test")
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, tsp.ErrInvalidInstance) || used > 2<<20 {
			t.Errorf("%.60q: got %v, with %d bytes allocated", text, err, used)
		}
	}
}

// bulk returns a file of each kind with about side² numbers.
func bulk(side int) map[string]string {
	var nodes, table, costs, rows strings.Builder
	for i := range side * side / 2 {
		fmt.Fprintf(&nodes, "%d %d.25 %.5e\n", i+1, i*7919%1000003, float64(i))
		fmt.Fprintf(&table, "\"stop %d\",%d.25,%v\n", i, i*7919%1000003, math.Sqrt(float64(i)))
	}
	for i := range side {
		row := make([]string, side)
		for j := range row {
			row[j] = fmt.Sprint((i*side + j) * 7919 % 100003)
		}
		costs.WriteString(strings.Join(row, " ") + "\n")
		rows.WriteString(",[" + strings.Join(row, ",") + "]")
	}
	return map[string]string{
		"nodes":  strings.Replace(threeNodes, "3", fmt.Sprint(side*side/2), 1) + nodes.String(),
		"csv":    table.String(),
		"matrix": strings.NewReplacer("3", fmt.Sprint(side), "UPPER_ROW", "FULL_MATRIX").Replace(threeCosts) + costs.String(),
		"json":   "[" + rows.String()[1:] + "]",
	}
}

func TestNoAllocationPerNumber(t *testing.T) {
	if info, ok := debug.ReadBuildInfo(); ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector empties sync.Pool at random, so regexp allocates more")
	}
	for name, text := range bulk(200) {
		if count := testing.AllocsPerRun(1, func() { mustRead(t, text) }); count > 2000 {
			t.Errorf("%s: %v allocations for 40,000 numbers", name, count)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for name, text := range bulk(1414) {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Read(strings.NewReader(text), name); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
