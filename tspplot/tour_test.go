package tspplot

import (
	"errors"
	"image"
	"image/color"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
)

// inked returns the box around the pixels of one colour.
func inked(img *image.RGBA, col color.RGBA) box {
	var found []point
	for y := img.Rect.Min.Y; y < img.Rect.Max.Y; y++ {
		for x := img.Rect.Min.X; x < img.Rect.Max.X; x++ {
			if img.RGBAAt(x, y) == col {
				found = append(found, point{float64(x), float64(y)})
			}
		}
	}
	return boxAround(found)
}

// Each path ends twice as far east of its start as north.
func TestPixelsKeepTheAspectRatio(t *testing.T) {
	for name, tour := range map[string]Tour{
		"plane":     flatTour([2]float64{5, 5}, [2]float64{9, 5}, [2]float64{9, 7}),
		"far north": earthTour([2]float64{60, 10}, [2]float64{60.01, 10.04}),
		"date line": earthTour([2]float64{0, 179.9}, [2]float64{0.1, -179.9}),
	} {
		tour.Open = true
		img := imageOf(t, tour)
		if way := inked(img, orange).centre().minus(inked(img, green).centre()); way.x < 1000 || math.Abs(way.x/-way.y-2) > 0.01 {
			t.Errorf("%s: the end is %v pixels from the start", name, way)
		}
	}
}

func TestOnlyARoundTripHasItsLastLeg(t *testing.T) {
	tour := flatTour([2]float64{0, 0}, [2]float64{4, 0}, [2]float64{4, 3})
	for open, want := range map[bool]string{false: "3 stops · length 12", true: "3 stops · length 7"} {
		tour.Open = open
		// Of the legs, only the diagonal comes near the middle of the map.
		middle := imageOf(t, tour).SubImage(image.Rect(600, 530, 680, 610)).(*image.RGBA)
		if texts := textsOf(t, tour); !slices.Contains(texts, want) || open != (inked(middle, blue) == box{}) {
			t.Errorf("open is %v: the texts are %q, and the diagonal covers %v", open, texts, inked(middle, blue))
		}
	}
}

func TestWorldMapIsCutAtItsEdge(t *testing.T) {
	places := []instance.LatLon{{Lat: 51, Lon: 0}, {Lat: 35, Lon: 140}, {Lat: 21, Lon: -158}, {Lat: 40, Lon: -74}}
	s := earthScene(places, tsp.Order{0, 1, 2, 3}, earthLine(places, []int{0, 1, 2, 3, 0}, nil))
	s.layOut()
	for _, line := range s.lines {
		for i, p := range line[1:] {
			if p.minus(line[i]).length() > 20 || !s.frame.holds(p) {
				t.Fatalf("the line jumps from %v to %v", line[i], p)
			}
		}
	}
	if len(s.lines) != 2 {
		t.Errorf("a trip round the world is in %d parts", len(s.lines))
	}
}

func TestDegenerateToursAreDrawn(t *testing.T) {
	for name, tour := range map[string]Tour{
		"one city":    flatTour([2]float64{1, 1}),
		"one place":   flatTour(make([][2]float64, 30)...),
		"upright":     flatTour([2]float64{1, 1}, [2]float64{1, 2}),
		"huge":        flatTour([2]float64{-1e150, 0}, [2]float64{1e150, 1}),
		"tiny":        flatTour([2]float64{0, 0}, [2]float64{5e-324, 0}),
		"a pole":      earthTour([2]float64{90, 0}),
		"both poles":  earthTour([2]float64{90, 0}, [2]float64{-90, 0}),
		"over a pole": earthTour([2]float64{70, 0}, [2]float64{70, 180}, [2]float64{70, -180}),
		"antipodes":   earthTour([2]float64{10.1, 20.1}, [2]float64{-10.1, -159.9}),
	} {
		if texts := textsOf(t, tour); !slices.Contains(texts, "start") {
			t.Errorf("%s: the texts are %q", name, texts)
		}
		if !testing.Short() && inked(imageOf(t, tour), green).size().x < 15 {
			t.Errorf("%s: the start is not marked", name)
		}
	}
}

func TestFewStopsAreLabelled(t *testing.T) {
	for n, want := range map[int]int{namedStops: namedStops, namedStops + 1: 2} {
		tour := flatTour(testkit.Grid(n, 1)...)
		tour.Open, tour.Labels = true, slices.Repeat([]string{"shop"}, n)
		if got := strings.Count(strings.Join(textsOf(t, tour), " "), "shop"); got != want {
			t.Errorf("%d stops have %d labels, want %d", n, got, want)
		}
	}
}

func TestATangleIsDrawnWhereItBelongs(t *testing.T) {
	tour := flatTour(testkit.Points(2000, 1)...) // in no order, and so past longestSmooth
	b := inked(imageOf(t, tour), blue)
	if b.low.minus(point{76, 148}).length() > 25 || b.size().minus(point{1128, 1128}).length() > 40 {
		t.Errorf("the legs cover %v", b)
	}
}

func TestLabelsStayText(t *testing.T) {
	for label, want := range map[string]string{
		"</text><script>&":           "</text><script>&",
		"a\x00\x1b\n\uffff\u202e\tb": "a b",
		"$\\frac{$ %d 東京\xff":        "$\\frac{$ %d 東京\ufffd",
		`<svg "`:                     `<svg "`,
	} {
		tour := flatTour([2]float64{0, 0}, [2]float64{1, 0})
		tour.Title, tour.Labels = label, []string{label, label}
		chart := Chart{Title: label, Series: []*Series{{Name: label, Samples: []Sample{{1, 1}}}}}
		for _, p := range []picture{tour, chart} {
			texts := textsOf(t, p)
			if got := slices.DeleteFunc(slices.Clone(texts), func(s string) bool { return s != want }); len(got) != 2 {
				t.Errorf("got %q, want %q twice", texts, want)
			}
		}
	}
	tour := flatTour([2]float64{0, 0})
	tour.Title = strings.Repeat("long", 1e6)
	if texts := textsOf(t, tour); !slices.ContainsFunc(texts, func(s string) bool { return strings.HasSuffix(s, "…") && len(s) < 120 }) {
		t.Error("a long title is not cut")
	}
}

func TestTourErrors(t *testing.T) {
	two, matrix := flatTour([2]float64{0, 0}, [2]float64{1, 0}), tourOf(instance.NewMatrix([][]int{{0, 1}, {1, 0}}))
	wantRefusal(t, Tour{}, tsp.ErrInvalidInstance, "nil")
	wantRefusal(t, flatTour(), tsp.ErrInvalidInstance, "no cities")
	wantRefusal(t, matrix, tsp.ErrInvalidParameter, "needs coordinates")
	wantRefusal(t, Tour{Instance: two.Instance}, tsp.ErrInvalidTour, "0 cities")
	wantRefusal(t, Tour{Instance: two.Instance, Labels: []string{"a"}}, tsp.ErrInvalidInstance, "1 labels")
	matrix.Locations = []instance.LatLon{{}, {Lat: 91}}
	wantRefusal(t, matrix, tsp.ErrInvalidInstance, "city 1")
	matrix.Locations[1].Lat = 1
	if texts := textsOf(t, matrix); !slices.Contains(texts, "2 stops · length 2") || !slices.Contains(texts, "20 km") {
		t.Errorf("a matrix with locations has the texts %q", texts)
	}
}

func TestFiles(t *testing.T) {
	tour, dir := flatTour([2]float64{0, 0}, [2]float64{1, 0}), t.TempDir()
	unsolved := Tour{Instance: tour.Instance}
	for name, magic := range map[string]string{"a.svg": "<?xml", "b.PNG": "\x89PNG"} {
		path := filepath.Join(dir, name)
		if err := errors.Join(unsolved.CheckFile(path), tour.WriteFile(path)); err != nil {
			t.Fatal(err)
		}
		err := unsolved.WriteFile(path)
		if text, _ := os.ReadFile(path); err == nil || !strings.HasPrefix(string(text), magic) {
			t.Errorf("%s: after the error %v the file holds %.9q", name, err, text)
		}
	}
	for kind, err := range map[error]error{
		tsp.ErrInvalidParameter: tour.CheckFile(filepath.Join(dir, "a.jpg")),
		tsp.ErrInvalidInstance:  Tour{}.CheckFile(filepath.Join(dir, "a.svg")),
		fs.ErrNotExist:          tour.CheckFile(filepath.Join(dir, "missing", "a.svg")),
	} {
		if !errors.Is(err, kind) {
			t.Errorf("got %v, want %v", err, kind)
		}
	}
}

func TestNumber(t *testing.T) {
	for v, want := range map[float64]string{
		0: "0", 100: "100", -1234567.8: "-1,234,568", 1234.5678: "1,234.57", 0.1 + 0.2: "0.3", 999.99999: "1,000", 2e-9: "2e-09",
	} {
		if got := number(v, 6); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
