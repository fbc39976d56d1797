package tspio

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// digest reads on some workers, and returns the message or else all that was read.
func digest(r io.Reader, workers int) (message string, numbers []float64, labels []string) {
	s := ReadOptions{}.scanner(r, "test", tsp.ErrInvalidInstance)
	s.Workers = workers
	p, err := readProblem(s)
	if err != nil {
		return err.Error(), nil, nil
	}
	switch in := p.Instance.(type) {
	case *instance.Points:
		for city := range in.Len() {
			numbers = append(numbers, in.Point(city)...)
		}
	case *instance.Geo:
		for _, place := range p.Locations {
			numbers = append(numbers, place.Lat, place.Lon)
		}
	default:
		numbers = slices.Concat(costsOf(in)...)
	}
	return "", numbers, p.Labels
}

// wantSerialReading returns the message of the serial reading.
func wantSerialReading(t *testing.T, what string, open func() io.Reader) string {
	t.Helper()
	wantMessage, wantNumbers, wantLabels := digest(open(), 1)
	message, numbers, labels := digest(open(), 3)
	if message != wantMessage || !slices.Equal(numbers, wantNumbers) || !slices.Equal(labels, wantLabels) {
		t.Errorf("%s: 3 workers read %d numbers and %d labels, with the error %q;\n1 reads %d and %d, with %q",
			what, len(numbers), len(labels), message, len(wantNumbers), len(wantLabels), wantMessage)
	}
	return wantMessage
}

func linesOf(header string, count int, line func(i int) string) string {
	var text strings.Builder
	text.WriteString(header)
	for i := range count {
		text.WriteString(line(i))
	}
	return text.String()
}

// longLists returns a file of each kind that is read in pieces. With scale 1 each
// has a few pieces, and with 4 more than a block.
func longLists(scale int) map[string]string {
	n, side := 18_000*scale, int(280*math.Sqrt(float64(scale)))
	costs := func(layout string, side int) string {
		return strings.NewReplacer("3", fmt.Sprint(side), "UPPER_ROW", layout).Replace(threeCosts)
	}
	return map[string]string{
		"nodes": linesOf(strings.Replace(threeNodes, "3", fmt.Sprint(n), 1), n, func(i int) string {
			return fmt.Sprintf("%d %d %d\n", i*7919%n+1, 1000+i*7919%1000003, 1000+i)
		}) + "EOF\n",
		"nodes in space": linesOf(strings.NewReplacer("3", fmt.Sprint(n), "2D", "3D").Replace(threeNodes), n, func(i int) string {
			return fmt.Sprintf(" %d %d.5 -1 %d\r\n", i+1, i, i%7)
		}),
		"matrix": linesOf(costs("FULL_MATRIX", side), side*side, func(i int) string {
			return fmt.Sprint(i*7919%10007, string(" \n"[i%13/12]))
		}) + "\nEOF\n",
		"triangle on one line": linesOf(costs("UPPER_ROW", side), side*(side-1)/2, func(i int) string { return fmt.Sprint(i, ".25 ") }),
		"table":                linesOf("name,lat,lon\n", n, func(i int) string { return fmt.Sprintf("é%d,%d.5,%d\n", i, i%90, i%180) }),
		"decimal commas":       linesOf("x;y\n", n, func(i int) string { return fmt.Sprintf("%d,5;%d\n\n", i, 1000+i) }),
		// Most cuts fall inside a label, whose lines look like rows.
		"rows in quotes": linesOf("name,x,y\n", n/2, func(i int) string { return fmt.Sprintf("\"\na,1,2\nb,3,4\nc,5,6\n\",%d,7\n", i) }),
	}
}

func TestPiecesReadAsTheWholeDoes(t *testing.T) {
	for name, text := range longLists(4) {
		if message := wantSerialReading(t, name, func() io.Reader { return strings.NewReader(text) }); message != "" {
			t.Errorf("%s: %s", name, message)
		}
	}
}

func TestPiecesFailAsTheWholeDoes(t *testing.T) {
	faults := []string{
		"x", "\x00", "\"", "\n", "\r", ",", ".", "1.234", "1,5", " 7 ", "\nEOF\n", "\n-1\n", "\n1 2 3\n", "1e999", " inf ", "\xff\xfe\xfd\xfc",
		strings.Repeat(" ", scan.MaxIdle-100), strings.Repeat("\n", scan.MaxIdle+scan.ChunkSize/2),
	}
	for name, whole := range longLists(1) {
		rng, refused := rand.New(rand.NewPCG(1, uint64(len(whole)))), 0
		for i, fault := range faults {
			if testing.Short() && i%6 != 0 {
				continue
			}
			at := len(whole)/2 + rng.IntN(len(whole)/2)
			text := whole[:at] + fault + whole[at:]
			if wantSerialReading(t, fmt.Sprintf("%s with %.9q at %d", name, fault, at), func() io.Reader { return strings.NewReader(text) }) != "" {
				refused++
			}
		}
		if refused == 0 && !testing.Short() {
			t.Errorf("%s: no fault was refused", name)
		}
		// Reading ahead must not bring a later failure to light before an earlier fault.
		early := whole[:3*scan.PieceSize] + "\n\"?\" ?\n" + whole[3*scan.PieceSize:]
		for _, text := range []string{whole[:len(whole)-scan.PieceSize/2], whole + whole[len(whole)/2:], early} {
			wantSerialReading(t, name+" with a failing reader", func() io.Reader {
				return io.MultiReader(strings.NewReader(text), iotest.ErrReader(errors.New("unplugged")))
			})
		}
	}
}
