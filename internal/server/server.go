// Package server puts a process of tspd together: the bus, the store, a worker and HTTP.
//
// Its packages depend one way. api and worker use store, which keeps jobs in JetStream. All three use task, which does one
// request with the library. slots and bus stand alone.
package server

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"log/slog"
	"math"
	"net"
	"net/http"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"

	"github.com/tsp/tsp/internal/server/api"
	"github.com/tsp/tsp/internal/server/bus"
	"github.com/tsp/tsp/internal/server/slots"
	"github.com/tsp/tsp/internal/server/store"
	"github.com/tsp/tsp/internal/server/worker"
)

// After the time for draining, searches are cut, and have so long to deliver what they have.
const deliveryTime = 5 * time.Second

// Run runs a process until ctx ends, and then drains it. It tells started where it listens, for HTTP and for workers. Either
// may be nil.
func Run(ctx context.Context, c Config, log *slog.Logger, started func(http, bus net.Addr)) error {
	addresses, err := c.check()
	if err != nil {
		return err
	}
	listener, err := c.listen(addresses.http)
	if err != nil {
		return err
	}
	if listener != nil {
		defer listener.Close()
	}
	c.Bus.Listen = addresses.bus
	b, err := bus.Open(c.Bus, log)
	if err != nil {
		return err
	}
	defer b.Close()
	var layout *store.Config
	if c.IsServer {
		layout = &c.Store
	}
	s, err := store.Open(ctx, b.Conn, layout, log)
	if ctx.Err() != nil {
		return nil
	} else if err != nil {
		return err
	}

	ctx, drain := context.WithCancel(ctx)
	defer drain()
	hurry, stopHurry := after(ctx, c.Drain)
	defer stopHurry()
	last, stopLast := after(ctx, c.Drain+deliveryTime)
	defer stopLast()
	routes := api.Config{
		Access: api.Access{Token: c.Token, Hosts: c.Hosts, IsLoopback: addresses.http != nil && addresses.http.IP.IsLoopback()},
		Store:  s, Roads: c.Roads, MaxIslands: c.MaxIslands, Draining: ctx, Log: log, Metrics: newMetrics(last, s),
	}
	routes.QuickLimits, routes.JobLimits = c.limits()
	answer := store.Answerer(s.Ask)
	var parts []func() error
	if c.Slots > 0 {
		w := worker.New(hurry, s, &slots.Pool{Size: c.Slots, MaxWaiting: c.MaxWaiting, MaxWait: c.MaxWait}, c.Roads, log, routes.Metrics)
		answer, parts = w.Answer, append(parts, func() error { return w.Run(ctx, last) })
	}
	if c.IsServer {
		routes.Answer = answer
	}
	var httpAddress net.Addr
	if listener != nil {
		httpAddress, parts = listener.Addr(), append(parts, func() error { return serveHTTP(ctx, last, listener, api.New(routes)) })
	}
	// A connection closes for good only if the bus refuses it, as after a change of its token.
	b.Conn.SetClosedHandler(func(*nats.Conn) { drain() })
	defer context.AfterFunc(ctx, func() { log.Info("draining") })()

	ended := make(chan error)
	for _, part := range parts {
		go func() {
			defer drain()
			ended <- part()
		}()
	}
	started(httpAddress, b.Addr())
	for range parts {
		err = errors.Join(err, <-ended)
	}
	if b.Conn.IsClosed() {
		return cmp.Or(err, b.Conn.LastError(), nats.ErrConnectionClosed)
	}
	return err
}

// after returns a context that ends some time after another.
func after(ctx context.Context, delay time.Duration) (context.Context, context.CancelFunc) {
	later, stop := context.WithCancel(context.WithoutCancel(ctx))
	context.AfterFunc(ctx, func() { time.AfterFunc(delay, stop) })
	return later, stop
}

func newMetrics(ctx context.Context, s *store.Store) *prometheus.Registry {
	metrics := prometheus.NewRegistry()
	queued := prometheus.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "tspd_islands_unfinished", Help: "The islands of all jobs on the bus that wait or run. A plain job has one.",
	}, func() float64 {
		count, err := s.Queued(ctx)
		if err != nil {
			return math.NaN()
		}
		return float64(count)
	})
	metrics.MustRegister(queued, collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return metrics
}

func (c Config) listen(address *net.TCPAddr) (net.Listener, error) {
	if address == nil {
		return nil, nil
	}
	var secure *tls.Config
	if c.Cert != "" {
		pair, err := tls.LoadX509KeyPair(c.Cert, c.Key)
		if err != nil {
			return nil, err
		}
		secure = &tls.Config{Certificates: []tls.Certificate{pair}, MinVersion: tls.VersionTLS12}
	}
	listener, err := net.Listen("tcp", address.String())
	if err != nil || secure == nil {
		return listener, err
	}
	return tls.NewListener(listener, secure), nil
}

// serveHTTP answers requests until ctx ends, and then finishes those that it has, until last ends.
func serveHTTP(ctx, last context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler: handler, MaxHeaderBytes: 16 << 10, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute,
		ErrorLog: slog.NewLogLogger(slog.DiscardHandler, slog.LevelError), // Its messages have the addresses of clients.
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	if server.Shutdown(last) != nil {
		return server.Close()
	}
	return nil
}
