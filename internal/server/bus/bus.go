// Package bus connects to NATS: to a server that it embeds, or to a cluster that exists.
package bus

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
)

// Config says where the bus is, and how it is secured.
type Config struct {
	// URL names the nodes of a cluster, with commas between them. Empty means an embedded server.
	URL string
	// Data is the embedded server's folder, and Listen its address for workers, or nil for none.
	Data   string
	Listen *net.TCPAddr

	Token string
	// Creds is a file with a NATS user's credentials.
	Creds string
	// Cert and Key are the files of the embedded server's certificate, or else of the client's.
	Cert, Key string
	// CA is a file with the authorities that a cluster's certificate may come from.
	CA string
}

// A Bus is a connection, and the server that may be behind it.
type Bus struct {
	Conn *nats.Conn

	embedded *server.Server
	lock     *flock.Flock
}

const (
	// Recovering a large store takes a while.
	startTimeout = 2 * time.Minute
	// A node that misses two pings counts as lost.
	pingInterval  = 5 * time.Second
	reconnectWait = 250 * time.Millisecond
)

// Open connects. If a cluster cannot be reached yet, the connection keeps trying, as it does whenever it is lost.
func Open(c Config, log *slog.Logger) (*Bus, error) {
	b := new(Bus)
	options := []nats.Option{
		nats.Name("tspd"), nats.MaxReconnects(-1), nats.ReconnectWait(reconnectWait), nats.PingInterval(pingInterval),
		// Without a buffer, a write fails at once while the connection is down, and its caller decides what follows.
		nats.ReconnectBufSize(-1), nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(*nats.Conn, error) { log.Warn("lost the bus") }),
		nats.ReconnectHandler(func(*nats.Conn) { log.Info("has the bus again") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			log.Warn("bus error", "cause", withoutAddresses(err.Error()))
		}),
	}
	if c.Token != "" {
		options = append(options, nats.Token(c.Token))
	}
	var err error
	if c.URL != "" {
		b.Conn, err = c.dial(options)
	} else if err = b.embed(c, log); err == nil {
		b.Conn, err = nats.Connect("", append(options, nats.InProcessServer(b.embedded))...)
	}
	if err != nil {
		b.Close()
		return nil, fmt.Errorf("the bus: %w", err)
	}
	return b, nil
}

func (c Config) dial(options []nats.Option) (*nats.Conn, error) {
	if c.Creds != "" {
		options = append(options, nats.UserCredentials(c.Creds))
	}
	if c.Cert != "" {
		options = append(options, nats.ClientCert(c.Cert, c.Key))
	}
	if c.CA != "" {
		options = append(options, nats.RootCAs(c.CA))
	}
	// A wrong token or certificate is an error at once, and only a bus that is not there yet is waited for.
	conn, err := nats.Connect(c.URL, options...)
	if errors.Is(err, nats.ErrNoServers) || errors.As(err, new(*net.DNSError)) || errors.Is(err, os.ErrDeadlineExceeded) {
		return nats.Connect(c.URL, append(options, nats.RetryOnFailedConnect(true))...)
	}
	if bad := new(url.Error); errors.As(err, &bad) { // Its text has the URL, and so any password.
		return nil, errors.New("want URLs such as nats://host:4222, with commas between them")
	}
	return conn, err
}

func (b *Bus) embed(c Config, log *slog.Logger) (err error) {
	if err := os.MkdirAll(c.Data, 0o700); err != nil {
		return err
	}
	b.lock = flock.New(filepath.Join(c.Data, "lock"))
	if isLocked, err := b.lock.TryLock(); !isLocked {
		return cmp.Or(err, fmt.Errorf("another tspd is using the folder %s; give this one its own with --data", c.Data))
	}
	options := &server.Options{
		ServerName: "tspd", NoSigs: true, DontListen: c.Listen == nil, Authorization: c.Token,
		// Every write is on disk before it is acknowledged.
		JetStream: true, StoreDir: c.Data, SyncAlways: true,
	}
	if c.Listen != nil {
		options.Port = cmp.Or(c.Listen.Port, server.RANDOM_PORT)
		if c.Listen.IP != nil {
			options.Host = c.Listen.IP.String()
		}
	}
	if c.Cert != "" {
		pair, err := tls.LoadX509KeyPair(c.Cert, c.Key)
		if err != nil {
			return err
		}
		options.TLS, options.TLSConfig = true, &tls.Config{Certificates: []tls.Certificate{pair}, MinVersion: tls.VersionTLS12}
	}
	if b.embedded, err = server.NewServer(options); err != nil {
		return err
	}
	logger := serverLog{log, make(chan error, 1)}
	b.embedded.SetLogger(logger, false, false)
	b.embedded.Start()
	for began := time.Now(); !b.embedded.ReadyForConnections(reconnectWait) || len(logger.fatal) > 0; {
		if len(logger.fatal) > 0 {
			return <-logger.fatal
		}
		if time.Since(began) > startTimeout {
			return errors.New("the embedded server did not start")
		}
	}
	return nil
}

// Addr returns where workers reach an embedded server, or nil.
func (b *Bus) Addr() net.Addr {
	if b.embedded == nil {
		return nil
	}
	return b.embedded.Addr()
}

// Close sends what is still buffered, and ends the connection and any embedded server.
func (b *Bus) Close() {
	if b.Conn != nil {
		b.Conn.Close()
	}
	if b.embedded != nil {
		b.embedded.Shutdown()
		b.embedded.WaitForShutdown()
	}
	if b.lock != nil {
		_ = b.lock.Close() // The lock ends with the process in any case.
	}
}
