package server

import (
	"cmp"
	"net"
	"runtime"
	"time"

	"github.com/tsp/tsp/internal/frontend"
	"github.com/tsp/tsp/internal/server/bus"
	"github.com/tsp/tsp/internal/server/store"
	"github.com/tsp/tsp/internal/server/task"
	"github.com/tsp/tsp/roads"
)

// Config has the settings of a process. The flags of tspd describe them, and errors name them as flags.
type Config struct {
	// IsServer is false for a process that only works.
	IsServer bool

	// Listen is the address for HTTP, and BusListen that of the embedded bus. Empty means none.
	Listen, BusListen string
	Token             string
	Cert, Key         string
	Hosts             []string
	IsInsecure        bool

	Bus   bus.Config
	Store store.Config

	Slots, MaxWaiting int
	MaxWait, Drain    time.Duration
	Roads             string

	MaxBody               int64
	MaxStops, MaxIslands  int
	MaxQuickTime, MaxTime time.Duration
}

// Defaults returns the settings of a process without flags, but for the data folder.
func Defaults(isServer bool) Config {
	c := Config{
		IsServer: isServer,
		Store:    store.Config{Keep: 24 * time.Hour, Lease: 10 * time.Second, MaxBytes: 1 << 30},
		Slots:    runtime.GOMAXPROCS(0), MaxWaiting: 256, MaxWait: 5 * time.Second, Drain: 20 * time.Second,
		MaxBody: 32 << 20, MaxStops: 100_000, MaxIslands: 64, MaxQuickTime: time.Minute, MaxTime: time.Hour,
	}
	if isServer {
		c.Listen = "127.0.0.1:3000"
	}
	return c
}

func (c Config) limits() (quick, job task.Limits) {
	return task.Limits{Bytes: c.MaxBody, Stops: c.MaxStops, Time: min(c.MaxQuickTime, c.MaxTime)}, task.Limits{Bytes: c.MaxBody, Stops: c.MaxStops, Time: c.MaxTime}
}

type addresses struct{ http, bus *net.TCPAddr }

// check refuses settings that are out of range, contradict each other or are unsafe.
func (c Config) check() (a addresses, err error) {
	leastSlots := 1
	if c.IsServer {
		leastSlots = 0
	}
	err = cmp.Or(
		within("slots", c.Slots, leastSlots, 1<<16), within("max-waiting", c.MaxWaiting, 0, 1<<16), within("max-wait", c.MaxWait, 0, time.Hour),
		within("drain", c.Drain, 0, store.MaxAge), within("keep", c.Store.Keep, time.Second, 1000*store.MaxAge),
		within("lease", c.Store.Lease, 100*time.Millisecond, time.Hour), within("replicas", c.Store.Replicas, 0, 5),
		within("max-store", c.Store.MaxBytes, 1, 1<<60), within("max-body", c.MaxBody, 1, 1<<30), within("max-stops", c.MaxStops, 1, 1<<30),
		within("max-islands", c.MaxIslands, 1, 1024), within("max-time", c.MaxTime, time.Millisecond, store.MaxAge/2),
		within("max-quick-time", c.MaxQuickTime, time.Millisecond, store.MaxAge/2))
	isEmbedded := c.Bus.URL == ""
	switch {
	case err != nil:
	case isEmbedded && !c.IsServer:
		err = frontend.Misuse("--bus is missing; it is the server's --bus-listen, as in nats://127.0.0.1:4222")
	case c.IsServer && c.Listen == "":
		err = frontend.Misuse("--listen is empty")
	case isEmbedded && c.Bus.Data == "":
		err = frontend.Misuse("--data is missing, and this user has no folder for it")
	case !isEmbedded && c.BusListen != "":
		err = frontend.Misuse("--bus-listen opens the embedded bus, and --bus uses another; give one of them")
	case isEmbedded && c.Slots == 0 && c.BusListen == "":
		err = frontend.Misuse("with --slots 0 nothing would solve; add --bus-listen or --bus for workers")
	case isEmbedded && (c.Bus.Creds != "" || c.Bus.CA != ""):
		err = frontend.Misuse("--bus-creds and --bus-ca are for a cluster that --bus names")
	case (c.Cert == "") != (c.Key == ""):
		err = frontend.Misuse("--tls-cert and --tls-key go together")
	case (c.Bus.Cert == "") != (c.Bus.Key == ""):
		err = frontend.Misuse("--bus-cert and --bus-key go together")
	case c.Roads != "":
		if _, err = roads.Open(c.Roads, ""); err != nil {
			err = frontend.Misuse("--roads: %s", frontend.CauseOf(err))
		}
	}
	if err != nil {
		return a, err
	}
	if a.http, err = c.resolve("listen", c.Listen, "token", c.Token); err == nil {
		a.bus, err = c.resolve("bus-listen", c.BusListen, "bus-token", c.Bus.Token)
	}
	return a, err
}

func within[T int | int64 | time.Duration](flag string, value, least, most T) error {
	if value < least || value > most {
		return frontend.Misuse("--%s is %v, want %v to %v", flag, value, least, most)
	}
	return nil
}

// resolve returns the address to listen on. One that other machines can reach needs a token.
func (c Config) resolve(flag, text, tokenFlag, token string) (*net.TCPAddr, error) {
	if text == "" {
		return nil, nil
	}
	address, err := net.ResolveTCPAddr("tcp", text)
	switch {
	case err != nil:
		return nil, frontend.Misuse("--%s: %w; want one such as 127.0.0.1:3000", flag, err)
	case !address.IP.IsLoopback() && token == "" && !c.IsInsecure:
		return nil, frontend.Misuse("--%s %s is open to other machines, so it needs --%s, or else --insecure", flag, text, tokenFlag)
	}
	return address, nil
}
