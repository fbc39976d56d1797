package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The tests run on a rectangle of 30 by 40, whose tours measure 140, 160 and 180.
const rectangle = "NAME: pr1002\nTYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
	"NODE_COORD_SECTION\n1 0 0\n2 30 0\n3 30 40\n4 0 40\nEOF\n"

// TestMain lets the test binary stand in for every solver.
func TestMain(m *testing.M) {
	serveAsLauncher()
	if journal := os.Getenv("BENCH_TEST_JOURNAL"); journal != "" {
		if err := standIn(journal, os.Args[1:]); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		return
	}
	os.Exit(m.Run())
}

// standIn records a call and answers it. As linkern it understates its costs,
// and ends at 180 with seed 1 and at 160 otherwise. As tsp it misses with seed 3.
func standIn(journal string, args []string) error {
	value := func(flag string) string {
		if at := slices.Index(args, flag); at >= 0 {
			return args[at+1]
		}
		return "none"
	}
	file, err := os.OpenFile(journal, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o644)
	if err != nil {
		return err
	}
	defer file.Close()
	switch filepath.Base(os.Args[0]) {
	case "LKH":
		return standInForLKH(file, args[0])
	case "GA-EAX":
		return standInForGAEAX(file, args)
	case "linkern":
		fmt.Fprintln(file, "linkern", value("-s"))
		tour := "4 4\n0 1 1\n1 3 1\n3 2 1\n2 0 1\n"
		if value("-s") == "1" {
			tour = "4 4\n0 2 1\n2 1 1\n1 3 1\n3 0 1\n"
		}
		return os.WriteFile(value("-o"), []byte(tour), 0o644)
	}
	fmt.Fprintln(file, value("--method"), value("--seed"), "to", value("--target"))
	if value("--seed") == "3" {
		fmt.Println(`{"length": 180, "tour": [0, 2, 1, 3]}`)
	} else {
		fmt.Println(`{"length": 140, "tour": [0, 1, 2, 3]}`)
	}
	return nil
}

// standInForLKH ends at 180 with seed 1 and at 160 otherwise.
func standInForLKH(journal io.Writer, parameterFile string) error {
	text, err := os.ReadFile(parameterFile)
	if err != nil {
		return err
	}
	values := make(map[string]string)
	for line := range strings.Lines(string(text)) {
		key, value, _ := strings.Cut(strings.TrimSpace(line), " = ")
		values[key] = value
	}
	fmt.Fprintln(journal, "LKH", values["SEED"], "to", values["OPTIMUM"])
	tour := "1 2 4 3"
	if values["SEED"] == "1" {
		tour = "1 3 2 4"
	}
	return os.WriteFile(values["TOUR_FILE"], []byte("TYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n"+tour+"\n-1\nEOF\n"), 0o644)
}

// standInForGAEAX records its first city, and always gives the same numbers. They
// measure 160 on the rectangle, and 180 if that begins at its second city.
func standInForGAEAX(journal io.Writer, args []string) error {
	text, err := os.ReadFile(args[4])
	if err != nil {
		return err
	}
	fmt.Fprintln(journal, "GA-EAX", args[2], args[3], "from", strings.Split(string(text), "\n")[5])
	return os.WriteFile(args[1]+"_BestSol", []byte("4 1\n1 2 4 3 \n"), 0o644)
}

// A rig is a folder that serves as TSPLIB, the cache and PATH.
type rig struct {
	t      *testing.T
	folder string
}

func newRig(t *testing.T, programs ...string) rig {
	r := rig{t, t.TempDir()}
	self, err := os.Executable()
	r.check(err)
	for _, program := range programs {
		if err := os.Symlink(self, r.path(program)); err != nil || filepath.Ext(self) == ".exe" {
			t.Skip("this system cannot run the test binary under another name")
		}
	}
	r.check(os.Mkdir(r.path("tsp"), 0o755))
	r.check(os.WriteFile(r.path("tsp/pr1002.tsp"), []byte(rectangle), 0o644))
	r.check(os.WriteFile(r.path("optima.tsv"), []byte("name\toptimum\npr1002\t140\n"), 0o644))
	t.Setenv("PATH", r.folder)
	t.Setenv("TSPLIB_DIR", r.folder)
	t.Setenv("BENCH_TEST_JOURNAL", r.path("journal"))
	t.Setenv("GORACE", "atexit_sleep_ms=0")
	return r
}

func (r rig) path(name string) string { return filepath.Join(r.folder, name) }

func (r rig) check(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

// expect runs the command, and checks the calls it makes and parts of its output.
func (r rig) expect(args, wantCalls string, wantParts ...string) {
	r.t.Helper()
	r.check(os.WriteFile(r.path("journal"), nil, 0o644))
	var output strings.Builder
	common := []string{"-tsp", r.path("ours"), "-cache", r.path("cache"), "-instances", "pr1*", "-workers", "1"}
	r.check(execute(r.t.Context(), append(common, strings.Fields(args)...), &output, io.Discard))
	journal, err := os.ReadFile(r.path("journal"))
	r.check(err)
	if calls := strings.ReplaceAll(strings.TrimSpace(string(journal)), "\n", "; "); calls != wantCalls {
		r.t.Errorf("%s made the calls\n%s\nwant\n%s", args, calls, wantCalls)
	}
	for _, part := range wantParts {
		if !strings.Contains(output.String(), part) {
			r.t.Errorf("%s printed\n%s\nwhich lacks %q", args, &output, part)
		}
	}
}

func TestRace(t *testing.T) {
	r := newRig(t, "ours", "linkern")
	r.expect("-seeds 3 linkern",
		"linkern 1; linkern 2; linkern 3; "+
			"linkern 1; greedy,lk 1 to 160; linkern 2; greedy,lk 2 to 160; linkern 3; greedy,lk 3 to 160",
		"14.29%", "(1 of 3 missed)", "Geometric mean")
	r.expect("-seeds 1 linkern", "linkern 1; greedy,lk 1 to 180", "28.57%")
	r.expect("-seeds 1 -reuse -method eax linkern", "eax 1 to 180", "from the cache")

	r.check(os.WriteFile(r.path("tsp/pr1002.tsp"), []byte(strings.ReplaceAll(rectangle, "0\n", "00\n")), 0o644))
	err := execute(t.Context(), []string{"-tsp", r.path("ours"), "-cache", r.path("cache"), "-instances", "pr1002", "-seeds", "1", "-reuse", "linkern"},
		io.Discard, io.Discard)
	journal, _ := os.ReadFile(r.path("journal"))
	if err == nil || !strings.Contains(string(journal), "linkern 1") {
		t.Errorf("a changed instance gave the error %v after the calls\n%s\nwant a new run of the peer, and our false length caught", err, journal)
	}
}

func TestRaceAimsAtTheLastRun(t *testing.T) {
	r := newRig(t, "ours", "LKH", "GA-EAX")
	r.expect("-seeds 2 lkh", "LKH 1 to 140; auto 1 to 180; LKH 2 to 140; auto 2 to 160", "2 of 2")
	r.expect("-seeds 2 ga-eax",
		"GA-EAX 100 30 from 1 0 0; eax 1 to 160; auto 1 to 160; GA-EAX 100 30 from 1 30 0; eax 2 to 180; auto 2 to 180", "takes no seed")
}

func TestRaceToTheOptimum(t *testing.T) {
	r := newRig(t, "ours", "LKH")
	r.check(os.Rename(r.path("tsp"), r.path("atsp")))
	r.check(os.Rename(r.path("atsp/pr1002.tsp"), r.path("atsp/br17.atsp")))
	r.check(os.WriteFile(r.path("optima.tsv"), []byte("name\toptimum\nbr17\t140\n"), 0o644))
	var calls string
	for seed := 1; seed <= 5; seed++ {
		calls += fmt.Sprintf("LKH %d to 140; auto %[1]d to 140; ", seed)
	}
	calls += "auto 6 to 140; auto 7 to 140; auto 8 to 140; auto 9 to 140; auto 10 to 140"
	r.expect("-instances br17 lkh-asymmetric", calls, "14.29% (5 of 5 missed)", "(1 of 10 missed)", "9 of 10")
}

func TestSymmetric(t *testing.T) {
	r := newRig(t, "ours", "linkern")
	r.check(os.WriteFile(r.path("optima.tsv"), []byte("name\toptimum\npr14\t140\nhp4\t110\n"), 0o644))
	r.check(os.WriteFile(r.path("tsp/pr14.tsp"), []byte(rectangle), 0o644))
	r.expect("-seeds 3 symmetric",
		"linkern 1; auto 1 to none; auto 1 to 140; linkern 2; auto 2 to none; auto 2 to 140; linkern 3; auto 3 to none; auto 3 to 140",
		"2 of 3 (66.7%)", "9.524%", "19.048%", "pr14 (1 of 3 missed)")

	fixed := strings.Replace(rectangle, "EOF", "FIXED_EDGES_SECTION\n1 2\n-1\nEOF", 1)
	r.check(os.WriteFile(r.path("tsp/hp4.tsp"), []byte(fixed), 0o644))
	r.expect("-seeds 1 -instances hp4 symmetric", "auto 1 to none; auto 1 to 140", "With a fixed edge", "1 of 1")
	if _, err := (&problem{path: r.path("tsp/hp4.tsp")}).measure([]int{0, 2, 1, 3}); err == nil {
		t.Error("a tour without the fixed edge passed")
	}
}

func TestLatency(t *testing.T) {
	newRig(t).expect("-instances road10,road10-2 latency", "", "| 10    |         2 |", "not on PATH")
	var runs []sample
	for _, c := range []struct{ length, seconds, bytes, allocations, theirSeconds float64 }{
		{100, 0.001, 1000, 1, 0.01}, {99, 0.002, 2000, 2, 0.2}, {104, 0.03, 6000, 9, 0.03},
	} {
		p, figures := &problem{}, map[string]float64{"bytes": c.bytes, "allocations": c.allocations}
		runs = append(runs,
			sample{problem: p, contestant: "LKH, untimed", result: result{Length: 100}},
			sample{problem: p, contestant: "LKH", result: result{Length: 101, Seconds: c.theirSeconds}},
			sample{problem: p, contestant: "ours", result: result{Length: c.length, Seconds: c.seconds, extra: figures}})
	}
	cells := serviceTables(&options{})[0].cells(row{}, view{runs, runs})[1:]
	if got, want := strings.Join(cells, ", "), "3, 2.00 ms, 30.0 ms, 3 kB, 4, 2, 1, 1.000%, 30.0 ms, 0.100"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCrowd(t *testing.T) {
	s, err := (&bench{log: io.Discard}).measure(t.Context(), crowdTable(crowd{goroutines: 8, rounds: 2, solves: 12, stops: 15, seeds: 4}))
	if err != nil {
		t.Fatal(err)
	}
	var solves, equal, uncancelled int
	last := s.rows[len(s.rows)-1]
	_, err = fmt.Sscanf(last[1]+" "+last[4], "%d %d of %d", &solves, &equal, &uncancelled)
	if err != nil || solves != 24 || equal != uncancelled || equal < 8 {
		t.Errorf("got\n%s\nwant 24 solves, and the last round's 8 or more uncancelled ones equal", s.markdown())
	}
}

func TestRaceWithoutThePeer(t *testing.T) {
	newRig(t, "ours").expect("-seeds 2 linkern", "greedy,lk 1 to none; greedy,lk 2 to none", "0.00%", "not on PATH")
}

func TestStages(t *testing.T) {
	newRig(t).expect("stages", "", "1 symmetric file", "`greedy,lk`", "0.00%")
}

func TestBadArguments(t *testing.T) {
	newRig(t)
	for args, want := range map[string]error{
		"":                             errUsage,
		"nonesuch":                     errUsage,
		"-seeds 0 linkern":             errUsage,
		"-workers 1,x linkern":         errUsage,
		"-instances nothing linkern":   errNoInstances,
		"-instances nothing stages":    errNoInstances,
		"-instances nothing latency":   errNoInstances,
		"-instances nothing deadlines": errNoInstances,
		"-instances nothing symmetric": errNoInstances,
		"-tsplib nowhere linkern":      os.ErrNotExist,
	} {
		if err := execute(t.Context(), strings.Fields(args), io.Discard, io.Discard); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", args, err, want)
		}
	}
}
