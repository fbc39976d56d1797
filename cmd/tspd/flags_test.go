package main

import (
	"context"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"github.com/tsp/tsp/internal/server"
	"github.com/tsp/tsp/internal/testkit"
)

func TestBadSettingsAreRefusedBeforeAnythingListens(t *testing.T) {
	t.Setenv("TSPD_DATA", t.TempDir())
	for args, want := range map[string]string{
		"":                                  "serve or work",
		"serve now":                         "unexpected argument",
		"serve --listen :0":                 "needs --token",
		"serve --listen 0.0.0.0:0":          "needs --token",
		"serve --bus-listen :0 --token abc": "needs --bus-token",
		"serve --listen 3000":               "want one such as",
		"serve --slots 0":                   "nothing would solve",
		"serve --slots -1":                  "--slots is -1",
		"serve --lease 0":                   "--lease is 0s",
		"serve --max-body 12XB":             "such as 500kB",
		"serve --tls-cert a":                "go together",
		"serve --roads here":                "--roads",
		"work":                              "--bus is missing",
		"serve --bus nats://127.0.0.1:1 --bus-listen 127.0.0.1:0": "give one of them",
	} {
		ctx, stop := context.WithTimeout(t.Context(), time.Minute)
		var stdout, stderr strings.Builder
		if status := run(ctx, strings.Fields(args), &stdout, &stderr); status != 2 || !strings.Contains(stderr.String(), want) {
			t.Errorf("%q: got %d and %q, want %q", args, status, stderr.String(), want)
		}
		stop()
	}
}

func TestAFlagBeatsItsVariable(t *testing.T) {
	t.Setenv("TSPD_SLOTS", "7")
	t.Setenv("TSPD_MAX_BODY", "2MiB")
	t.Setenv("TSPD_BUS_TOKEN", "from the environment")
	c, flags := server.Defaults(true), pflag.NewFlagSet("", pflag.ContinueOnError)
	addFlags(flags, &c)
	if err := flags.Parse([]string{"--slots", "3", "--max-store", "5kB"}); err != nil {
		t.Fatal(err)
	}
	if err := fromEnvironment(flags); err != nil || c.Slots != 3 || c.MaxBody != 2<<20 || c.Store.MaxBytes != 5000 || c.Bus.Token != "from the environment" {
		t.Errorf("got %+v, %v", c, err)
	}
	t.Setenv("TSPD_KEEP", "long")
	if err := fromEnvironment(flags); err == nil || !strings.Contains(err.Error(), "TSPD_KEEP") {
		t.Errorf("got %v", err)
	}
}

func TestTheManualNamesEveryFlag(t *testing.T) {
	manual := string(testkit.Must(os.ReadFile("../../docs/server.md")))
	for _, cmd := range rootCommand().Commands() {
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !strings.Contains(manual, "`--"+f.Name+"`") {
				t.Errorf("it lacks --%s", f.Name)
			}
		})
	}
}
