package portfolio

import "testing"

func TestCurveInterpolates(t *testing.T) {
	c := curve{{10, 100}, {20, 0}, {40, 60}}
	for n, want := range map[int]int{0: 100, 10: 100, 13: 70, 20: 0, 30: 30, 40: 60, 1 << 30: 60} {
		if got := c.at(n); got != want {
			t.Errorf("at %d: got %d, want %d", n, got, want)
		}
	}
}

func TestPopulationsVarySmoothly(t *testing.T) {
	for _, c := range []curve{symmetricPopulation, asymmetricPopulation} {
		for n := ExactCities; n < 20_000; n++ {
			if a, b := c.at(n), c.at(n+1); a < leastPopulation || 4*max(a, b) > 5*min(a, b) {
				t.Fatalf("%d members for %d cities, and %d for one more", a, n, b)
			}
		}
	}
}
