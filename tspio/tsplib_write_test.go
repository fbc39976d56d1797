package tspio

import (
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/testkit"
)

func mustWrite(t *testing.T, p *Problem) string {
	t.Helper()
	var out strings.Builder
	if err := Write(&out, p); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

// costRows is a user's own Instance.
type costRows [][]float64

func (c costRows) Len() int                  { return len(c) }
func (c costRows) Cost(from, to int) float64 { return c[from][to] }

func randomCosts(rng *rand.Rand, n int, symmetric bool) costRows {
	odd := []float64{math.Inf(1), -7, 1 << 31, 1e18, 1e300, 1e-9, math.SmallestNonzeroFloat64, 0.1, math.Pi}
	rows := make(costRows, n)
	for from := range rows {
		rows[from] = make([]float64, n)
		for to := range from {
			pair := [2]float64{float64(rng.IntN(1e6)), float64(rng.IntN(1e6)) / 100}
			if rng.IntN(5) == 0 {
				pair[rng.IntN(2)] = odd[rng.IntN(len(odd))]
			}
			if symmetric {
				pair[1] = pair[0]
			}
			rows[from][to], rows[to][from] = pair[0], pair[1]
		}
	}
	return rows
}

func TestCostsReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, n := range []int{1, 2, 3, 9, 30} {
		for layout := range fourListed {
			rows := randomCosts(rng, n, layout != FullMatrix)
			wantCosts(t, mustRead(t, mustWrite(t, &Problem{Instance: rows, Layout: layout})).Instance, rows)
		}
	}
	points, err := instance.NewPoints([][2]float64{{0, 0}, {1, 1}, {0.1, -1e-7}, {1e20, math.E}})
	if err != nil {
		t.Fatal(err)
	}
	for metric := instance.Euclidean; metric <= instance.TSPLIBAtt; metric++ {
		in, err := points.WithMetric(metric)
		if err != nil {
			t.Fatal(err)
		}
		wantCosts(t, mustRead(t, mustWrite(t, &Problem{Instance: in})).Instance, costsOf(in))
	}
}

func TestAsymmetricFile(t *testing.T) {
	const want = "NAME: unnamed\nTYPE: ATSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n" +
		"EDGE_WEIGHT_SECTION\n0 100000000\n2 0\nEOF\n"
	if got := mustWrite(t, &Problem{Instance: costRows{{math.NaN(), 1e8}, {2, 9}}}); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestNamesAndCommentsStayText(t *testing.T) {
	for _, text := range []string{
		"a\nDIMENSION: 9", "a\rEOF", "a\u2028EOF\u0085EOF", "\x00\x1b[2J\xff", strings.Repeat("é", 999), strings.Repeat("EOF ", 999),
	} {
		written := mustWrite(t, &Problem{Name: text, Comment: text, Instance: costRows(triangle)})
		wantCosts(t, mustRead(t, written).Instance, triangle)
		head, _, _ := strings.Cut(written, "\nTYPE:")
		for i, line := range strings.Split(head, "\n") {
			if i > 0 && !strings.HasPrefix(line, "COMMENT: ") || len(line) > 250 ||
				strings.ContainsAny(line, "\r\x00\x1b\u2028\u0085") {
				t.Errorf("%.20q gave the line %q", text, line)
			}
		}
	}
}

func TestWriteRefuses(t *testing.T) {
	three := costRows(triangle)
	for i, c := range []struct {
		p    *Problem
		want error
	}{
		{nil, tsp.ErrInvalidInstance},
		{&Problem{}, tsp.ErrInvalidInstance},
		{&Problem{Instance: costRows{}}, tsp.ErrInvalidInstance},
		{&Problem{Instance: costRows{{0, math.NaN()}, {1, 0}}}, tsp.ErrInvalidInstance},
		{&Problem{Instance: costRows{{0, 1}, {math.Inf(-1), 0}}}, tsp.ErrInvalidInstance},
		{&Problem{Instance: three, Locked: []instance.Leg{{To: 3, EitherWay: true}}}, tsp.ErrInvalidInstance},
		{&Problem{Instance: three, Locked: []instance.Leg{{To: 1}}}, tsp.ErrInvalidInstance},
		{&Problem{Instance: costRows{{0, 1}, {2, 0}}, Layout: UpperRow}, tsp.ErrInvalidParameter},
		{&Problem{Instance: three, Layout: "SPIRAL"}, tsp.ErrInvalidParameter},
		{&Problem{Instance: cityCount(scan.MaxMatrixCities + 1)}, tsp.ErrTooLarge},
		{&Problem{Instance: three, Comment: strings.Repeat("a", scan.MaxComment)}, tsp.ErrTooLarge},
	} {
		var out strings.Builder
		if err := Write(&out, c.p); !errors.Is(err, c.want) || out.Len() > 0 {
			t.Errorf("case %d: got %v and %d bytes, want %v", i, err, out.Len(), c.want)
		}
	}
}

func TestWritersReportFailure(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	for _, err := range []error{Write(w, &Problem{Instance: costRows(triangle)}), WriteTour(w, "t", testkit.Identity(3))} {
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("got %v", err)
		}
	}
}

func TestFailedWriteKeepsTheFile(t *testing.T) {
	for _, name := range []string{"a.tsp", "a.tsp.gz"} {
		dir := t.TempDir()
		path := filepath.Join(dir, name)
		if err := WriteFile(path, &Problem{Instance: costRows(triangle)}); err != nil {
			t.Fatal(err)
		}
		err := routefile.Replace(path, func(w io.Writer) error {
			_, err := w.Write(make([]byte, 1000))
			return errors.Join(err, io.ErrShortWrite)
		})
		if !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("got %v", err)
		}
		text, _ := os.ReadFile(path)
		wantCosts(t, mustRead(t, string(text)).Instance, triangle)
		if zipped := text[0] == 0x1f; zipped != (name == "a.tsp.gz") {
			t.Errorf("%s: gzipped is %v", name, zipped)
		}
		if entries, _ := os.ReadDir(dir); len(entries) != 1 {
			t.Errorf("the folder holds %v", entries)
		}
	}
}

func TestWriteKeepsLinkAndMode(t *testing.T) {
	dir := t.TempDir()
	target, link := filepath.Join(dir, "target"), filepath.Join(dir, "link")
	if err := errors.Join(os.WriteFile(target, nil, 0o600), os.Symlink(target, link)); err != nil {
		t.Skip(err)
	}
	before, _ := os.Stat(target)
	if err := WriteTourFile(link, "t", testkit.Identity(3)); err != nil {
		t.Fatal(err)
	}
	if after, _ := os.Stat(target); after.Size() == 0 || after.Mode() != before.Mode() {
		t.Errorf("the target has %d bytes and mode %v", after.Size(), after.Mode())
	}
}
