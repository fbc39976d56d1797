package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestTheDocsShowTheDeclaredColumns compares each table of the docs with its declaration.
func TestTheDocsShowTheDeclaredColumns(t *testing.T) {
	newRig(t, "linkern", "LKH", "GA-EAX")
	headers := make(map[string][]string)
	for _, declared := range allTables(&options{}) {
		if headers[declared.name] != nil {
			t.Errorf("two tables are called %s", declared.name)
		}
		headers[declared.name] = declared.header()
	}
	delete(headers, "latency-cache") // it has no figures
	for _, page := range []string{"benchmarks", "papers", "choosing", "fleets"} {
		text, err := os.ReadFile("../docs/" + page + ".md")
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range regexp.MustCompile("(?m)^`bench ([a-z-]+)`\\s+\\| +(.*?) +\\|\\r?$").FindAllStringSubmatch(string(text), -1) {
			if shown := regexp.MustCompile(` +\| +`).Split(match[2], -1); !slices.Equal(shown, headers[match[1]]) {
				t.Errorf("%s has the columns %q, and the docs show %q", match[1], headers[match[1]], shown)
			}
			delete(headers, match[1])
		}
	}
	for name := range headers {
		t.Errorf("the docs do not show %s", name)
	}
}

// toyTable has known lengths, and records its runs.
func toyTable(calls *[]string) table {
	toy := func(name string, factor float64) contestant {
		return contestant{name, func(_ context.Context, t trial) (result, error) {
			if calls != nil {
				*calls = append(*calls, fmt.Sprint(t.problem.name, name, t.seed))
			}
			return result{Length: 100 + factor*float64(t.seed*citiesIn(t.problem.name))}, nil
		}}
	}
	return table{
		labels:      []string{"Instance"},
		rows:        []row{{instances: joined(road.inMemory(1), road.inMemory(3)), reference: toy("r", 0)}},
		contestants: []contestant{toy("a", 1), toy("b", 2).unless(afterFirstSeed)},
		seeds:       2,
		columns: []column{
			averaged("A", formatPercent, mean.of(excess).by("a")),
			optional("Absent", formatPercent, mean.of(excess).by("c")),
			extreme("B", formatLength, greatest, mean.of(length).by("b")),
		},
		summary: []summary{meanRow, allRow},
	}
}

func TestEveryScheduleGivesTheSameSheet(t *testing.T) {
	const want = "[[Instance A B] [road1 1.50% 102 (road1)] [road3 4.50% 106 (road3)] [Mean 3.00% ] [All 3.00% 106 (road3)]]"
	for order, wantCalls := range map[schedule]string{
		rowByRow:   "road1r0 road3r0 road1a1 road1b1 road1a2 road3a1 road3b1 road3a2",
		seedBySeed: "road1r0 road3r0 road1a1 road1b1 road3a1 road3b1 road1a2 road3a2",
		onAllCores: "",
	} {
		var calls []string
		toy := toyTable(&calls)
		if order == onAllCores {
			toy = toyTable(nil)
		}
		toy.schedule = order
		s, err := (&bench{log: io.Discard}).measure(t.Context(), toy)
		if got := fmt.Sprint(s.rows); err != nil || got != want || strings.Join(calls, " ") != wantCalls {
			t.Errorf("schedule %d: got %s and %v after %v", order, got, err, calls)
		}
	}
}

func TestAFailedTableHasLoggedItsFinishedRows(t *testing.T) {
	var log strings.Builder
	toy := toyTable(nil)
	toy.rows = append(toy.rows, row{instances: road.inMemory(5), contestants: []contestant{method("nonesuch")}})
	_, err := (&bench{log: &log}).measure(t.Context(), toy)
	if err == nil || !strings.HasPrefix(err.Error(), "road5, nonesuch, seed 1:") || !strings.Contains(log.String(), "| road3 | 4.50% |") {
		t.Errorf("got %v, after the log\n%s", err, &log)
	}
}

func TestAnInterruptedTableIsAnError(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (&bench{log: io.Discard}).measure(ctx, toyTable(nil)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestContestantsThatMustAgree(t *testing.T) {
	for length, agrees := range map[float64]bool{100: true, 101: false} {
		runs := []sample{{contestant: "a", problem: &problem{}, result: result{Length: 100}}, {contestant: "b", result: result{Length: length}}}
		if err := (view{runs: runs}).agree("a", "b", sameLength); (err == nil) != agrees {
			t.Errorf("100 and %v: got %v", length, err)
		}
	}
}
