package main

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestMedian(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   float64
	}{{[]float64{7}, 7}, {[]float64{9, 1}, 5}, {[]float64{3, 100, 1, 2, 4}, 3}} {
		before := slices.Clone(c.values)
		if got := median(c.values); got != c.want || !slices.Equal(c.values, before) {
			t.Errorf("median(%v) = %v and left %v, want %v", before, got, c.values, c.want)
		}
	}
}

func TestGeometricMean(t *testing.T) {
	got := geometricMean([]estimate{{1, false}, {2, true}, {32, false}})
	if math.Abs(got.value-4) > 1e-12 || !got.atLeast {
		t.Errorf("got %+v, want at least 4", got)
	}
}

func TestPercentile(t *testing.T) {
	for count, want := range map[int]float64{1: 1, 5: 5, 99: 99, 100: 99, 200: 198} {
		values := make([]float64, count)
		for i := range values {
			values[i] = float64(count - i)
		}
		if got := percentile(values, 99); got != want {
			t.Errorf("of 1 … %d: got %v, want %v", count, got, want)
		}
	}
}

func hit(seconds float64) attempt {
	return attempt{result{Length: 101, Seconds: seconds}, goal{101, 10 * time.Second}}
}
func miss(seconds float64) attempt {
	return attempt{result{Length: 102, Seconds: seconds}, goal{101, 10 * time.Second}}
}

func TestTimeToTarget(t *testing.T) {
	for name, c := range map[string]struct {
		runs   []attempt
		want   estimate
		misses int
	}{
		"no miss":              {[]attempt{hit(3), hit(1), hit(2)}, estimate{2, false}, 0},
		"a miss is kept":       {[]attempt{hit(3), hit(1), miss(10)}, estimate{3, false}, 1},
		"a quick miss is slow": {[]attempt{hit(3), hit(1), miss(0.1)}, estimate{3, false}, 1},
		"most miss":            {[]attempt{hit(1), miss(0.1), miss(10)}, estimate{10, true}, 2},
		"half miss":            {[]attempt{hit(2), miss(10)}, estimate{6, true}, 1},
	} {
		if got, misses := timeToTarget(c.runs); got != c.want || misses != c.misses {
			t.Errorf("%s: got %+v with %d misses, want %+v with %d", name, got, misses, c.want, c.misses)
		}
	}
}

func TestFormatSeconds(t *testing.T) {
	for seconds, want := range map[float64]string{0: "0 s", 0.00012345: "0.000123 s", 0.8: "0.800 s", 12.34: "12.3 s", 4321.9: "4322 s"} {
		if got := formatSeconds(seconds); got != want {
			t.Errorf("formatSeconds(%v) = %q, want %q", seconds, got, want)
		}
	}
}

func TestRaceSheet(t *testing.T) {
	heats := []heat{{
		problem: &problem{name: "easy", optimum: 100},
		theirs:  []result{hit(3).result, hit(2).result, hit(1).result},
		ours:    [][]attempt{{hit(1), hit(3), hit(2)}, {hit(3), hit(1), miss(12)}},
	}, {
		problem: &problem{name: "hard", optimum: 50},
		theirs:  []result{hit(8).result, hit(7).result, hit(9).result},
		ours:    [][]attempt{{hit(2), hit(2), hit(2)}, {hit(1), miss(12), miss(12)}},
	}}
	want := strings.ReplaceAll(`| Instance       | peer excess | peer time | 'm', 1 worker | Ratio |           'm', 2 workers |  Ratio |
|----------------|------------:|----------:|--------------:|------:|-------------------------:|-------:|
| easy           |       1.00% |    2.00 s |        2.00 s |  1.00 |   3.00 s (1 of 3 missed) |   1.50 |
| hard           |     102.00% |    8.00 s |        2.00 s |  0.25 | > 12.0 s (2 of 3 missed) | > 1.50 |
| Geometric mean |             |    4.00 s |        2.00 s |  0.50 |                 > 6.00 s | > 1.50 |
| Runs on target |             |           |        6 of 6 |       |                   3 of 6 |        |

A run that missed the target counts as slower than its time limit; > marks a figure that is then only a lower bound.
`, "'", "`")
	var log strings.Builder
	r := race{peer: peer{name: "peer"}, entrants: onOneAndTwoWorkers("m")}
	s := (&bench{log: &log}).newSheet(r.header(heats[0].problem)...)
	for _, h := range heats {
		s.add(r.row(h)...)
		if !strings.Contains(log.String(), "| "+h.problem.name+" |") {
			t.Errorf("the row of %s is not yet in the log:\n%s", h.problem.name, &log)
		}
	}
	r.sumUp(s, heats)
	if got := s.markdown(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestASlowPeerGetsThreeSeeds(t *testing.T) {
	for seconds, want := range map[float64]int{19: 5, 21: 3} {
		done := []result{{Seconds: seconds}}
		for (race{aim: atLastRun}).peerRunsAgain(&bench{}, done) {
			done = append(done, result{Seconds: 1})
		}
		if len(done) != want {
			t.Errorf("after a run of %v s: got %d seeds, want %d", seconds, len(done), want)
		}
	}
}
