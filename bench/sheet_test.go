package main

import (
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

func TestPercentile(t *testing.T) {
	for count, want := range map[int]float64{1: 1, 5: 5, 99: 99, 100: 99, 200: 198} {
		values := make([]float64, count)
		for i := range values {
			values[i] = float64(count - i)
		}
		if got := percentile(99)(values); got != want {
			t.Errorf("of 1 … %d: got %v, want %v", count, got, want)
		}
	}
}

func hit(seconds float64) result {
	return result{Length: 101, Seconds: seconds, asked: request{target: 101, limit: 10 * time.Second}}
}

func miss(seconds float64) result {
	r := hit(seconds)
	r.Length++
	return r
}

// raceSheet lays out a race's results, given by problem and then by contestant.
func raceSheet(t *testing.T, problems []*problem, results ...[][]result) sheet {
	newRig(t, "peer")
	declared := race{peer: peer{name: "peer"}, ours: []request{{method: "m", workers: 1}, {method: "m", workers: 2}}}.table(&options{})
	declared.notes = nil
	var rows []row
	var runs []sample
	for i, p := range problems {
		rows = append(rows, row{labels: []string{p.name}})
		for k, some := range results[i] {
			for _, r := range some {
				runs = append(runs, sample{result: r, row: i, problem: p, contestant: declared.contestants[k].name})
			}
		}
	}
	s, err := declared.sheet(rows, view{runs, runs})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestTimeToTarget(t *testing.T) {
	for want, runs := range map[string][]result{
		"2.00 s":                   {hit(3), hit(1), hit(2)},
		"3.00 s (1 of 3 missed)":   {hit(3), hit(1), miss(0.1)},
		"> 10.0 s (2 of 3 missed)": {hit(1), miss(0.1), miss(10)},
		"> 6.00 s (1 of 2 missed)": {hit(2), miss(10)},
	} {
		if got := raceSheet(t, []*problem{{optimum: 100}}, [][]result{runs, runs, runs}).rows[1][3]; got != want {
			t.Errorf("got %s, want %s", got, want)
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
	s := raceSheet(t, []*problem{{name: "easy", optimum: 100}, {name: "hard", optimum: 50}},
		[][]result{{hit(3), hit(2), hit(1)}, {hit(1), hit(3), hit(2)}, {hit(3), hit(1), miss(12)}},
		[][]result{{hit(8), hit(7), hit(9)}, {hit(2), hit(2), hit(2)}, {hit(1), miss(12), miss(12)}})
	want := strings.ReplaceAll(`| Instance       | peer excess | peer time | 'm', 1 worker | Ratio |           'm', 2 workers |  Ratio |
|----------------|------------:|----------:|--------------:|------:|-------------------------:|-------:|
| easy           |       1.00% |    2.00 s |        2.00 s |  1.00 |   3.00 s (1 of 3 missed) |   1.50 |
| hard           |     102.00% |    8.00 s |        2.00 s |  0.25 | > 12.0 s (2 of 3 missed) | > 1.50 |
| Geometric mean |             |    4.00 s |        2.00 s |  0.50 |                 > 6.00 s | > 1.50 |
| Runs on target |             |           |        6 of 6 |       |                   3 of 6 |        |

A run that missed the target counts as slower than its time limit; > marks a figure that is then only a lower bound.
`, "'", "`")
	if got := s.markdown(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestASlowPeerGetsThreeSeeds(t *testing.T) {
	for seconds, want := range map[float64]int{19: 5, 21: 3} {
		done := []sample{{result: result{Seconds: seconds}}}
		for !peerHasRunEnough(view{runs: done}) {
			done = append(done, sample{result: result{Seconds: 1}})
		}
		if len(done) != want {
			t.Errorf("after a run of %v s: got %d seeds, want %d", seconds, len(done), want)
		}
	}
}
