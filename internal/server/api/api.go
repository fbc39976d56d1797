// Package api is the HTTP side of tspd. openapi.json describes its routes, and the tests hold the two together.
package api

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"log/slog"
	"math"
	"net/http"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/tsp/tsp/internal/server/store"
	"github.com/tsp/tsp/internal/server/task"
)

//go:embed openapi.json page.html
var files embed.FS

const (
	// A client has so long to send its body, and as long to take a reply.
	transferTimeout = time.Minute
	// The store has so long for each thing that a request asks of it, which is enough for an election.
	storeTimeout = 15 * time.Second
)

// Config is what the routes need.
type Config struct {
	Access Access
	Store  *store.Store
	// Answer does quick requests. If it is nil, there are only the routes of health and metrics.
	Answer store.Answerer
	// Roads is the operator's --roads.
	Roads string
	// QuickLimits hold for quick requests, and JobLimits for jobs.
	QuickLimits, JobLimits task.Limits
	MaxIslands             int
	// Draining ends when the process has been told to stop.
	Draining context.Context
	Log      *slog.Logger
	Metrics  *prometheus.Registry
}

type server struct {
	Config
	bodies   bodyBudget
	checking chan struct{} // has an entry for each job whose file is being read
	requests *prometheus.CounterVec
	seconds  *prometheus.HistogramVec
}

// A route's handler returns an error only if it has written nothing.
type route struct {
	pattern string
	isOpen  bool // It needs no token.
	handle  func(w http.ResponseWriter, r *http.Request) error
}

func (s *server) routes() []route {
	metrics := promhttp.HandlerFor(s.Metrics, promhttp.HandlerOpts{})
	operations := []route{
		{"GET /healthz", true, s.health},
		{"GET /readyz", true, s.ready},
		{"GET /metrics", false, func(w http.ResponseWriter, r *http.Request) error {
			metrics.ServeHTTP(w, r)
			return nil
		}},
	}
	if s.Answer == nil {
		return operations
	}
	return append(operations, []route{
		{"GET /health", true, s.ready}, // This is the name that vroom-express has.
		{"GET /{$}", true, serveFile("page.html", "text/html; charset=utf-8")},
		{"GET /openapi.json", true, serveFile("openapi.json", "application/json")},
		{"POST /{$}", false, s.quick(task.VROOM)},
		{"POST /v1/solve", false, s.quick(task.Solve)},
		{"POST /v1/route", false, s.quick(task.Route)},
		{"POST /v1/jobs", false, s.submit},
		{"GET /v1/jobs/{id}", false, s.job(s.Store.Look)},
		{"DELETE /v1/jobs/{id}", false, s.job(s.Store.Cancel)},
		{"GET /v1/jobs/{id}/events", false, s.events},
	}...)
}

// New returns the handler of all routes.
func New(c Config) http.Handler {
	metrics := promauto.With(c.Metrics)
	s := &server{
		Config: c, checking: make(chan struct{}, runtime.GOMAXPROCS(0)),
		requests: metrics.NewCounterVec(prometheus.CounterOpts{Name: "tspd_requests_total", Help: "The HTTP requests that have ended."}, []string{"route", "status"}),
		seconds: metrics.NewHistogramVec(prometheus.HistogramOpts{
			Name: "tspd_request_seconds", Help: "The time from a request's header to the end of its reply.", Buckets: prometheus.ExponentialBuckets(0.001, 4, 10),
		}, []string{"route"}),
	}
	s.bodies.most = bodiesInMemory * c.QuickLimits.Bytes
	mux, methods := http.NewServeMux(), map[string][]string{}
	for _, r := range s.routes() {
		mux.Handle(r.pattern, s.serve(r))
		method, path, _ := strings.Cut(r.pattern, " ")
		methods[path] = append(methods[path], method)
	}
	for path, allowed := range methods {
		mux.Handle(path, s.serve(route{"other", true, func(w http.ResponseWriter, _ *http.Request) error {
			w.Header().Set("Allow", strings.Join(allowed, ", "))
			return task.Refuse(http.StatusMethodNotAllowed, "this route takes "+strings.Join(allowed, " or "))
		}}))
	}
	mux.Handle("/", s.serve(route{"other", true, func(http.ResponseWriter, *http.Request) error {
		return task.Refuse(http.StatusNotFound, "there is no such route; /openapi.json lists them")
	}}))
	return mux
}

// serve puts a route behind the checks of access, and counts and logs its requests. The log has the route's pattern, and
// nothing that the client has sent.
func (s *server) serve(route route) http.Handler {
	name := strings.TrimSuffix(route.pattern, "{$}")
	return http.HandlerFunc(func(inner http.ResponseWriter, r *http.Request) {
		began, w := time.Now(), &recorder{ResponseWriter: inner, status: http.StatusOK}
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("X-Frame-Options", "DENY")
		w.Header().Set("Cache-Control", "no-store")
		if r.ContentLength != 0 {
			// This also bounds the wait for a body that no handler reads.
			_ = http.NewResponseController(w).SetReadDeadline(began.Add(transferTimeout))
		}
		err := s.Access.check(r, route.isOpen)
		if err == nil {
			err = task.Guard(func() error { return route.handle(w, r) })
		}
		if err != nil && r.Context().Err() != nil && !errors.Is(err, errSlowBody) {
			const clientClosedRequest = 499
			w.WriteHeader(clientClosedRequest)
		} else if err != nil {
			s.fail(w, err)
		}
		seconds, level := time.Since(began).Seconds(), slog.LevelInfo
		s.requests.WithLabelValues(name, strconv.Itoa(w.status)).Inc()
		s.seconds.WithLabelValues(name).Observe(seconds)
		if r.Method == http.MethodGet && w.status == http.StatusOK {
			level = slog.LevelDebug // Probes and polls would drown the rest.
		}
		s.Log.Log(r.Context(), level, "request", "route", name, "status", w.status, "seconds", seconds)
	})
}

type recorder struct {
	http.ResponseWriter
	status int
}

func (r *recorder) WriteHeader(status int) {
	r.status = status
	r.ResponseWriter.WriteHeader(status)
}

func (r *recorder) Unwrap() http.ResponseWriter { return r.ResponseWriter }

// An errorReply is VROOM's form of an error, which every route has.
type errorReply struct {
	Code  int    `json:"code"`
	Error string `json:"error"`
}

func (s *server) fail(w http.ResponseWriter, err error) {
	switch {
	case errors.Is(err, store.ErrNotFound):
		err = task.Refuse(http.StatusNotFound, store.ErrNotFound.Error())
	case errors.Is(err, store.ErrKeyReused):
		err = task.Refuse(http.StatusUnprocessableEntity, store.ErrKeyReused.Error())
	case errors.Is(err, store.ErrFull):
		err = task.Unavailable(store.ErrFull.Error(), time.Minute)
	case errors.Is(err, store.ErrUnavailable):
		s.Log.Warn("the store did not answer", "cause", err.Error())
		err = task.Unavailable(store.ErrUnavailable.Error(), 0)
	}
	f := task.FailureOf(err, s.Log)
	if f.RetryAfter > 0 {
		w.Header().Set("Retry-After", strconv.Itoa(int(math.Ceil(f.RetryAfter.Seconds()))))
	}
	if f.Status == http.StatusUnauthorized {
		w.Header().Set("WWW-Authenticate", "Bearer")
	}
	send(w, f.Status, "application/json", marshal(errorReply{f.Code, f.Message}))
}

func marshal[T errorReply | jobReply | healthReply](reply T) []byte {
	text, _ := json.Marshal(reply) // These types cannot fail, since a job's result is JSON that a worker has written.
	return append(text, '\n')
}

func send(w http.ResponseWriter, status int, mediaType string, body []byte) {
	_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(transferTimeout))
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body) // It fails only if the client has gone.
}

func serveFile(name, mediaType string) func(http.ResponseWriter, *http.Request) error {
	return func(w http.ResponseWriter, _ *http.Request) error {
		text, err := files.ReadFile(name)
		if err == nil {
			send(w, http.StatusOK, mediaType, text)
		}
		return err
	}
}

type healthReply struct {
	Status string `json:"status"`
}

func (*server) health(w http.ResponseWriter, _ *http.Request) error {
	send(w, http.StatusOK, "application/json", marshal(healthReply{"ok"}))
	return nil
}

var errDraining = task.Unavailable("the server is stopping", 0)

func (s *server) ready(w http.ResponseWriter, r *http.Request) error {
	if s.Draining.Err() != nil {
		return errDraining
	}
	if err := s.Store.Ready(r.Context()); err != nil {
		return errors.Join(store.ErrUnavailable, err)
	}
	return s.health(w, r)
}
