package main

import (
	"errors"
	"log/slog"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/frontend"
	"github.com/tsp/tsp/internal/server"
)

// addFlags declares a flag for each setting. The defaults are those of c.
func addFlags(f *pflag.FlagSet, c *server.Config) {
	f.SortFlags = false
	if c.IsServer {
		f.StringVar(&c.Listen, "listen", c.Listen, "answer HTTP at this `ADDRESS`")
		f.StringVar(&c.Bus.Data, "data", "", "keep the embedded bus's jobs in the folder `DIR` (default: tspd in the user's configuration folder)")
		f.IntVar(&c.Slots, "slots", c.Slots, "run `N` solves at once, on a core each; 0 leaves them all to workers")
		f.StringVar(&c.BusListen, "bus-listen", "", "open the embedded bus to workers at this `ADDRESS`")
		f.StringVar(&c.Bus.URL, "bus", "", "use the NATS cluster at these `URLS`, in place of the embedded bus")
		f.StringVar(&c.Roads, "roads", "", "take travel times and shapes from this `ENGINE`: osrm=URL or valhalla=URL")
	} else {
		f.StringVar(&c.Bus.URL, "bus", "", "take work from the bus at these `URLS`")
		f.IntVar(&c.Slots, "slots", c.Slots, "run `N` solves at once, on a core each")
		f.StringVar(&c.Listen, "listen", "", "answer /healthz, /readyz and /metrics at this `ADDRESS`")
		f.StringVar(&c.Roads, "roads", "", "reach the routing engine as this `ENGINE`, in place of the server's --roads")
	}
	f.StringVar(&c.Token, "token", "", "ask HTTP clients for this `SECRET`")
	f.StringVar(&c.Cert, "tls-cert", "", "answer HTTPS with the certificate in `FILE`")
	f.StringVar(&c.Key, "tls-key", "", "take that certificate's key from `FILE`")
	f.StringSliceVar(&c.Hosts, "host", nil, "accept this `NAME` as a Host and an Origin, as behind a proxy; may be repeated")
	f.StringVar(&c.Bus.Token, "bus-token", "", "use this `SECRET` on the bus")
	f.StringVar(&c.Bus.Cert, "bus-cert", "", "show the certificate in `FILE` on the bus: as the embedded server, or else as a client")
	f.StringVar(&c.Bus.Key, "bus-key", "", "take that certificate's key from `FILE`")
	f.StringVar(&c.Bus.CA, "bus-ca", "", "trust the authorities in `FILE` for the certificate of --bus")
	f.StringVar(&c.Bus.Creds, "bus-creds", "", "log in to --bus with the NATS credentials in `FILE`")
	f.BoolVar(&c.IsInsecure, "insecure", false, "listen beyond loopback without a token")
	f.DurationVar(&c.MaxWait, "max-wait", c.MaxWait, "let a quick request wait this `DURATION` for a slot")
	f.IntVar(&c.MaxWaiting, "max-waiting", c.MaxWaiting, "let `N` quick requests wait")
	if c.IsServer {
		f.Var((*byteSize)(&c.MaxBody), "max-body", "refuse a file above this `SIZE`, after unpacking")
		f.IntVar(&c.MaxStops, "max-stops", c.MaxStops, "refuse more than `N` stops or vehicles")
		f.DurationVar(&c.MaxQuickTime, "max-quick-time", c.MaxQuickTime, "give a quick request at most this `DURATION`")
		f.DurationVar(&c.MaxTime, "max-time", c.MaxTime, "give a job, or each of its islands, at most this `DURATION`")
		f.IntVar(&c.MaxIslands, "max-islands", c.MaxIslands, "give a job at most `N` islands")
		f.Var((*byteSize)(&c.Store.MaxBytes), "max-store", "accept no job that would make the store larger than this `SIZE`")
		f.DurationVar(&c.Store.Keep, "keep", c.Store.Keep, "keep a job's result for this `DURATION`")
		f.DurationVar(&c.Store.Lease, "lease", c.Store.Lease, "give a job to another worker if its own is silent for this `DURATION`")
		f.IntVar(&c.Store.Replicas, "replicas", 0, "keep jobs on `N` nodes of a cluster (default: 3 in a cluster, and else 1)")
	}
	f.DurationVar(&c.Drain, "drain", c.Drain, "on SIGTERM, let quick requests search on for this `DURATION`")
}

// fromEnvironment sets each flag that was not given from its variable, unless that is empty.
func fromEnvironment(flags *pflag.FlagSet) (err error) {
	flags.VisitAll(func(f *pflag.Flag) {
		name := "TSPD_" + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
		if value := os.Getenv(name); value != "" && !f.Changed && err == nil {
			if err = flags.Set(f.Name, value); err != nil {
				err = frontend.Misuse("%s: %w", name, err)
			}
		}
	})
	return err
}

// defaultData returns the data folder, or nothing if the user has no home.
func defaultData() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "tspd")
}

// A byteSize is the value of a flag such as 32MiB.
type byteSize int64

func (s *byteSize) Type() string   { return "size" }
func (s *byteSize) String() string { return strings.ReplaceAll(scan.Size(int64(*s)), " ", "") }

func (s *byteSize) Set(text string) error {
	units := map[string]int64{"": 1, "b": 1, "bytes": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30}
	text = strings.ToLower(text)
	digits := strings.TrimRight(text, "bytesikmg")
	unit := units[text[len(digits):]]
	count, err := strconv.ParseInt(strings.TrimSpace(digits), 10, 64)
	if err != nil || unit == 0 || count < 0 || count > math.MaxInt64/unit {
		return errors.New("want a whole number and a unit, such as 500kB, 32MiB or 2GiB")
	}
	*s = byteSize(count * unit)
	return nil
}

// A logLevel is a slog.Level as the value of a flag.
type logLevel struct{ level slog.Level }

func (l logLevel) Level() slog.Level      { return l.level }
func (l *logLevel) Type() string          { return "level" }
func (l *logLevel) String() string        { return strings.ToLower(l.level.String()) }
func (l *logLevel) Set(text string) error { return l.level.UnmarshalText([]byte(text)) }
