package tspio

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp"
)

func TestReadTour(t *testing.T) {
	for _, text := range []string{
		tourSample, zip(t, tourSample), toUTF16("\ufeff"+strings.ToLower(tourSample), true),
		"TOUR_SECTION 2 3 1 -1 -1 EOF", "TOUR_SECTION\n2 3 1\nEOF\n", "DIMENSION: 3\nTOUR_SECTION\n2 3 1",
		"TOUR_SECTION\n1 2 0\n-1\n", "DIMENSION: 3\nTOUR_SECTION\n2 3 1 2 -1\n",
		"3\n1 2 0 \n", "3\r\n1\r\n2\r\n0", "3 3\n1 2 4\n2 0 5\n0 1 -3\n",
	} {
		if got, err := ReadTour(strings.NewReader(text), "test"); err != nil || !slices.Equal(got, tsp.Order{1, 2, 0}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestBrokenTours(t *testing.T) {
	const three = "DIMENSION: 3\nTOUR_SECTION\n"
	for _, r := range []refusal{
		{"", 0, "empty"},
		{"1 2 3\n", 1, "want a TSPLIB tour"},
		{nodesSample, 2, "want TOUR"},
		{"TYPE: TOUR\n", 1, "without a TOUR_SECTION"},
		{three + "-1\n", 3, "no cities"},
		{three + "1\n2\n1\n", 5, "city 1 comes twice"},
		{three + "0 1 3 -1\n", 3, "numbered from 0"},
		{three + "1 2 3 1 2\n", 3, "city 1 comes twice"},
		{"3\n1 2", 2, "after 2 of the 3 cities"},
		{"3\n1 2 3", 2, "0…2"},
		{"3\n1 2 1", 2, "twice"},
		{"3\n1 2 0\n1", 3, "follows the 3 cities"},
		{"0\n1\n2\n", 1, "want a TSPLIB tour"},
		{"3 2\n0 1 5\n1 2 5\n", 1, "as many edges"},
		{"3 3\n0 1 5\n1 2 5\n", 3, "after 2 of the 3 edges"},
		{"3 3\n0 1 5\n1 2 5\n2 0", 4, "its cost"},
		{"3 3\n0 1 5\n2 0 5\n", 3, "ends at city 1"},
		{"3 3\n0 1 5\n1 0 5\n0 2 5\n", 4, "twice"},
		{"3 3\n0 1 5\n1 2 5\n2 1 5\n", 4, "last edge"},
		{three + "1 2 4 -1\n", 3, "outside 1…3"},
		{three + "1 2.5 3 -1\n", 3, `"2.5"`},
		{three + "1\n2\n-1\nEOF\n", 6, "has 2 cities, but DIMENSION is 3"},
		{three + "1 2 3 -1\n3 2 1 -1\n", 4, "second tour"},
		{"TOUR_SECTION\n1 2 3 -1\nDIMENSION: 2\n", 3, "has 3 cities, but DIMENSION is 2"},
		{"TOUR_SECTION\n1 2", 2, "cut short"},
		{"TOUR_SECTION\n1 3 -1", 2, "only 2 cities"},
	} {
		_, err := ReadTour(strings.NewReader(r.text), "test")
		r.check(t, err, tsp.ErrInvalidTour)
	}
}

func TestCutConcordeToursAreRefused(t *testing.T) {
	const n = 25
	order := rand.New(rand.NewPCG(5, 6)).Perm(n)
	cycle, edges := fmt.Sprintln(n), fmt.Sprintln(n, n)
	for i, city := range order {
		cycle, edges = cycle+fmt.Sprint(" ", city), edges+fmt.Sprintln(city, order[(i+1)%n], 7)
	}
	for _, text := range []string{cycle, strings.TrimSpace(edges)} {
		for size := range len(text) + 1 {
			got, err := ReadTour(strings.NewReader(text[:size]), "test")
			if whole := size == len(text); whole != (err == nil) || whole && !slices.Equal(got, order) {
				t.Errorf("%q: got %v, %v", text[:size], got, err)
			}
		}
	}
}

func FuzzConcordeTour(f *testing.F) {
	f.Add("3\n1 2 0\n")
	f.Add("3 3\n1 2 4\n2 0 5\n0 1 3\n")
	f.Add("TOUR_SECTION 0 2 1 0 -1")
	f.Fuzz(func(t *testing.T, text string) {
		order, err := ReadTour(strings.NewReader(text), "test")
		if err != nil {
			checkError(t, err, tsp.ErrInvalidTour)
		} else if err := tsp.Validate(cityCount(len(order)), order); err != nil {
			t.Fatal(err)
		}
	})
}

func TestTourReadsBack(t *testing.T) {
	want := tsp.Order(rand.New(rand.NewPCG(3, 4)).Perm(30_000))
	path := filepath.Join(t.TempDir(), "a.tour.gz")
	if err := WriteTourFile(path, "a\nTOUR_SECTION\n1\n-1", want); err != nil {
		t.Fatal(err)
	}
	for _, bad := range []tsp.Tour{nil, tsp.Order{}, tsp.Order{0, 0}, tsp.Order{1, 2}} {
		if err := WriteTourFile(path, "a", bad); !errors.Is(err, tsp.ErrInvalidTour) {
			t.Errorf("%v: got %v", bad, err)
		}
	}
	if got, err := ReadTourFile(path); err != nil || !slices.Equal(got, want) {
		t.Errorf("got another tour, or %v", err)
	}
}
