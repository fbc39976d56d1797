package tspio

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
)

// Whatever a locale prints is read right or asked about, and the option settles it.
func TestNumbersOfEveryLocale(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	asked := 0
	for locale, mark := range map[string]DecimalMark{
		"en": DecimalPoint, "de-CH": DecimalPoint, "de": DecimalComma, "fr": DecimalComma, "sv": DecimalComma,
	} {
		printer := message.NewPrinter(language.MustParse(locale))
		for range 300 {
			decimals := rng.IntN(5)
			// A small whole number keeps 1,234 from passing for a fraction.
			text, want := "x\ty\n7\t0\n", []float64{7}
			for range 1 + rng.IntN(3) {
				size := math.Pow10(rng.IntN(9))
				v, _ := strconv.ParseFloat(strconv.FormatFloat(rng.NormFloat64()*size, 'f', decimals, 64), 64)
				text += printer.Sprintf("%."+strconv.Itoa(decimals)+"f\t0\n", v)
				want = append(want, v)
			}
			p, err := Read(strings.NewReader(text), "test")
			if err != nil {
				asked++
				wantAmbiguity(t, text, "Decimal")
				p = mustReadWith(t, ReadOptions{Decimal: mark}, text)
			}
			for city, x := range want {
				if got := p.Instance.(*instance.Points).Point(city)[0]; got != x {
					t.Fatalf("%q: got %v, want %v", text, got, x)
				}
			}
		}
	}
	if asked == 0 || asked > 300 {
		t.Errorf("%d of 1500 files were ambiguous", asked)
	}
}

func TestDecimalMarks(t *testing.T) {
	for text, want := range map[string]float64{
		"x,y\n0,0\n1.234,0":                     1.234,
		"x;y\n0;0\n1,234;0":                     1.234,
		"x\ty\n0\t0\n1.234\t0":                  1.234,
		"x;y\n0;0\n1.234;0\n0.5;7":              1.234,
		"x;y\n0;0\n1,234;0\n7;12,5":             1.234,
		"x;y\n0;0\n1.234,5;0":                   1234.5,
		"x;y\n0;0\n1\xa0234,5;0":                1234.5,
		"x,y\n0,0\n\"1,234,567\",0":             1234567,
		"x,y\n0,0\n\"1,5\",0":                   1.5,
		"0;0\n-1,5E+02;0":                       150,
		threeNodes + "1 0 0\n2 2,5 0\n3 9 9":    3,
		threeCosts + "1,5 2 3":                  1.5,
		"Monday\n# Exported: 1\n" + costsSample: 3,
	} {
		if got := mustRead(t, text).Instance.Cost(0, 1); got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
	for _, text := range []string{
		"x;y\n1.234;0", "x;y\n1,234;950", "x\ty\n1.234\t950", "x\ty\n1,234\t0", "x,y\n\"1,234\",0",
		"x;y\n1.234;0,5", "x;y\n1.234;1.234,5", threeCosts + "1.234 2,5 3", threeCosts + "1,234 2 3",
	} {
		wantAmbiguity(t, text, "Decimal")
	}
	comma := ReadOptions{Decimal: DecimalComma}
	if got := mustReadWith(t, comma, threeCosts+"1.234 2,5 3").Instance.Cost(0, 1); got != 1234 {
		t.Errorf("got %v, want 1234", got)
	}
	if _, err := comma.Read(strings.NewReader(threeCosts+"1.5 2 3"), "test"); err == nil {
		t.Error("1.5 passed with a decimal comma")
	}
	for _, text := range []string{"1,2,3", "1.234.5", "1,234,5", "1.23,4", "12 34", "1,", ",5", "-,5", "1 234 5", "-+1", "0.123.456"} {
		if scan.IsLocalNumber([]byte(text)) {
			t.Errorf("%q passed for a number", text)
		}
	}
}
