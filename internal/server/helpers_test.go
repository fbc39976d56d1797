package server_test

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/server"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/daemon"
)

const square = "name,x,y\nDepot,0,0\nMill,4,3\nQuay,4,0\nFarm,0,3\n"

// A process is a server or a worker within the test's own. Each reply that it gives is held to the OpenAPI file.
type process struct {
	t        *testing.T
	url, bus string
	client   *http.Client
	header   http.Header
	stop     func()

	mu  sync.Mutex
	log bytes.Buffer
}

func (p *process) Write(line []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.log.Write(line)
}

func (p *process) logged() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.log.String()
}

func config(t *testing.T) server.Config {
	c := server.Defaults(true)
	c.Listen, c.BusListen, c.Bus.Data, c.Slots, c.MaxWait = "127.0.0.1:0", "127.0.0.1:0", t.TempDir(), 2, time.Minute
	return c
}

func workerConfig(bus string) server.Config {
	c := server.Defaults(false)
	c.Listen, c.Bus.URL, c.Slots = "127.0.0.1:0", bus, 1
	return c
}

// failure returns the error of a process that is not to start.
func failure(t *testing.T, c server.Config) error {
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	return server.Run(ctx, c, slog.New(slog.DiscardHandler), func(net.Addr, net.Addr) { stop() })
}

func start(t *testing.T, c server.Config) *process {
	t.Helper()
	ctx, cancel := context.WithCancel(context.WithoutCancel(t.Context()))
	p := &process{t: t, client: &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}, header: http.Header{}}
	started, ended := make(chan struct{}), make(chan error, 1)
	go func() {
		ended <- server.Run(ctx, c, slog.New(slog.NewJSONHandler(p, &slog.HandlerOptions{Level: slog.LevelDebug})), func(http, bus net.Addr) {
			if p.url = "http://" + http.String(); bus != nil {
				p.bus = "nats://" + bus.String()
			}
			close(started)
		})
	}()
	select {
	case <-started:
	case err := <-ended:
		cancel()
		t.Fatal(err)
	}
	p.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-ended; err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(p.stop)
	return p
}

var router = sync.OnceValue(func() routers.Router {
	return testkit.Must(legacy.NewRouter(testkit.Must(openapi3.NewLoader().LoadFromFile("api/openapi.json"))))
})

type reply struct {
	status int
	header http.Header
	body   []byte
}

func (r reply) has(status int, text string) bool {
	return r.status == status && bytes.Contains(r.body, []byte(text))
}

func (r reply) String() string {
	return http.StatusText(r.status) + " " + string(r.body[:min(len(r.body), 400)])
}

func decode[T any](text []byte) (value T) {
	if err := json.Unmarshal(text, &value); err != nil {
		panic(err.Error() + ": " + string(text))
	}
	return value
}

// do makes a request such as "GET /healthz". The headers are pairs of a name and a value.
func (p *process) do(ctx context.Context, line string, body io.Reader, headers ...string) reply {
	p.t.Helper()
	method, path, _ := strings.Cut(line, " ")
	request := testkit.Must(http.NewRequestWithContext(ctx, method, p.url+path, body))
	request.Header = p.header.Clone()
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	if host := request.Header.Get("Host"); host != "" {
		request.Host = host
	}
	response, err := p.client.Do(request)
	if err != nil {
		return reply{body: []byte(err.Error())}
	}
	defer response.Body.Close()
	r := reply{response.StatusCode, response.Header, testkit.Must(io.ReadAll(response.Body))}
	route, parameters, err := router().FindRoute(request)
	if err != nil {
		if r.status != http.StatusNotFound && r.status != http.StatusMethodNotAllowed {
			p.t.Errorf("%s is not in the OpenAPI file, but gives %v", line, r)
		}
		return r
	}
	input := &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{Request: request, PathParams: parameters, Route: route},
		Status:                 r.status, Header: r.header, Options: &openapi3filter.Options{IncludeResponseStatus: true},
	}
	if err := openapi3filter.ValidateResponse(ctx, input.SetBodyBytes(r.body)); err != nil {
		p.t.Errorf("%s: %v is not as the OpenAPI file says: %.600v", line, r, err)
	}
	return r
}

func (p *process) call(line, body string, headers ...string) reply {
	p.t.Helper()
	return p.do(p.t.Context(), line, strings.NewReader(body), headers...)
}

// want makes a request, whose reply must have a status and some text.
func (p *process) want(status int, text, line, body string, headers ...string) reply {
	p.t.Helper()
	r := p.call(line, body, headers...)
	if !r.has(status, text) {
		p.t.Errorf("%s %q: got %v, want %d with %q", line, headers, r, status, text)
	}
	return r
}

// await repeats a GET until its reply has some text.
func (p *process) await(path, text string) reply {
	p.t.Helper()
	for began := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		r := p.call("GET "+path, "")
		if bytes.Contains(r.body, []byte(text)) {
			return r
		}
		if p.t.Failed() || time.Since(began) > 2*time.Minute {
			p.t.Fatalf("%s gives %v, want %q", path, r, text)
		}
	}
}

// submit returns the path of a new job.
func (p *process) submit(query, body string, headers ...string) string {
	p.t.Helper()
	return p.want(http.StatusAccepted, "", "POST /v1/jobs?"+query, body, headers...).header.Get("Location")
}

func (p *process) done(path string) daemon.Job {
	p.t.Helper()
	return decode[daemon.Job](p.await(path, `"status":"done"`).body)
}

func generated(family instance.Family, n int) (tsp.Instance, string) {
	in := testkit.Must(instance.Generate(family, n, 1))
	return in, string(testkit.Must(daemon.File(in)))
}

// endless is a file whose search goes on for as long as it may.
var endless = sync.OnceValue(func() string {
	_, file := generated(instance.Uniform, 600)
	return file
})

func sample(name string) string {
	return string(testkit.Must(os.ReadFile("../../cmd/tsp/testdata/" + name)))
}
