package main

import (
	"context"
	"net/http"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/daemon"
)

func TestRealProcesses(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("it needs the go command, and no -short")
	}
	folder := t.TempDir()
	testkit.Must(daemon.NewLab(t.Context(), folder))
	withLab := func(name string, test func(ctx context.Context, t *testing.T, lab *daemon.Lab)) {
		t.Run(name, func(t *testing.T) {
			ctx, stop := context.WithTimeout(t.Context(), 3*time.Minute)
			defer stop()
			lab := testkit.Must(daemon.NewLab(ctx, folder))
			defer lab.Close()
			test(ctx, t, lab)
		})
	}
	const jobs = 20
	for name, trial := range map[string]func(*daemon.Lab, context.Context, int) (daemon.Outcome, error){
		"each job has one result after SIGKILLs": (*daemon.Lab).Crashes, "each job has one result after a node is lost": (*daemon.Lab).LostNode,
	} {
		withLab(name, func(ctx context.Context, t *testing.T, lab *daemon.Lab) {
			if got, err := trial(lab, ctx, jobs); err != nil || got.Valid != jobs || got.Written != jobs || got.Kills == 0 {
				t.Errorf("got %+v, %v", got, err)
			}
		})
	}
	withLab("another worker resumes after SIGKILL and SIGTERM", testResuming)
}

func testResuming(ctx context.Context, t *testing.T, lab *daemon.Lab) {
	if runtime.GOOS == "windows" {
		t.Skip("there is no SIGTERM")
	}
	server := testkit.Must(lab.Serve(ctx, "--slots", "0", "--lease", "1s"))
	worker := testkit.Must(lab.Work(ctx, server.Bus, 1))[0]
	in := testkit.Must(instance.Generate(instance.Uniform, 3000, 1))
	url := testkit.Must(daemon.Submit(ctx, server.URL, "time=1h", "", testkit.Must(daemon.File(in))))
	when := func(holds func(daemon.Job) bool) daemon.Job {
		return testkit.Must(daemon.Patiently(ctx, http.MethodGet, url, "", nil, holds))
	}
	first := when(func(j daemon.Job) bool { return j.Result != nil })
	worker.Kill()
	killed := when(nil)
	if err := worker.Start(ctx); err != nil {
		t.Fatal(err)
	}
	when(func(j daemon.Job) bool { return j.Cost < killed.Cost })
	if status := worker.Signal(syscall.SIGTERM); status != 0 || !strings.Contains(worker.Log(), "handed a job back") {
		t.Errorf("the worker ended with %d:\n%s", status, worker.Log())
	}
	if status := server.Signal(syscall.SIGTERM); status != 0 || server.Start(ctx) != nil {
		t.Fatalf("the server ended with %d:\n%s", status, server.Log())
	}
	last := when(nil)
	if length, err := daemon.CheckTour(in, last.Result); err != nil || last.Status != "queued" || length >= first.Cost {
		t.Errorf("the job is %s with %v, %v, after %v", last.Status, length, err, first.Cost)
	}
}
