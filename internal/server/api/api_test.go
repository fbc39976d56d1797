package api

import (
	"context"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/google/go-cmp/cmp"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/tsp/tsp/internal/server/task"
	"github.com/tsp/tsp/internal/testkit"
)

func stubbed(log *strings.Builder, answer func(input []byte) []byte) Config {
	return Config{
		Log: slog.New(slog.NewTextHandler(log, nil)), Metrics: prometheus.NewRegistry(), QuickLimits: task.Limits{Bytes: 1000, Stops: 10, Time: time.Second},
		Answer: func(_ context.Context, _ *task.Options, input []byte, _ time.Time) ([]byte, error) {
			return answer(input), nil
		},
	}
}

func post(handler http.Handler, body string) *httptest.ResponseRecorder {
	w := httptest.NewRecorder()
	handler.ServeHTTP(w, httptest.NewRequest(http.MethodPost, "/v1/solve", strings.NewReader(body)))
	return w
}

// The tests of package server hold every reply to the file too.
func TestOpenAPIHasTheRoutesAndTheirParameters(t *testing.T) {
	doc := testkit.Must(openapi3.NewLoader().LoadFromData(testkit.Must(files.ReadFile("openapi.json"))))
	if err := doc.Validate(t.Context()); err != nil {
		t.Fatal(err)
	}
	type description struct {
		IsOpen     bool
		Parameters []string
	}
	described := map[string]description{}
	for path, item := range doc.Paths.Map() {
		for method, operation := range item.Operations() {
			d := description{IsOpen: operation.Security != nil}
			for _, p := range operation.Parameters {
				if p.Value.In == openapi3.ParameterInQuery {
					d.Parameters = append(d.Parameters, p.Value.Name)
				}
			}
			slices.Sort(d.Parameters)
			described[method+" "+path] = d
		}
	}
	tour, fleet := task.Parameters(task.Solve), task.Parameters(task.Route)
	job := slices.DeleteFunc(slices.Concat(tour, fleet, []string{"islands", "command"}), func(name string) bool { return name == "format" })
	slices.Sort(job)
	parameters := map[string][]string{"POST /": fleet, "POST /v1/solve": tour, "POST /v1/route": fleet, "POST /v1/jobs": slices.Compact(job)}
	served := map[string]description{}
	for _, r := range (&server{Config: stubbed(nil, nil)}).routes() {
		name := strings.TrimSuffix(r.pattern, "{$}")
		served[name] = description{r.isOpen, parameters[name]}
	}
	if difference := cmp.Diff(served, described); difference != "" {
		t.Error(difference)
	}
}

func TestAPanicCostsOneRequest(t *testing.T) {
	var log strings.Builder
	handler := New(stubbed(&log, func(input []byte) []byte {
		if len(input) > 0 {
			panic(string(input))
		}
		return nil
	}))
	if w := post(handler, "Elm Street"); w.Code != http.StatusInternalServerError || w.Body.String() != `{"code":1,"error":"internal error"}`+"\n" {
		t.Errorf("got %d %s", w.Code, w.Body)
	}
	if w := post(handler, ""); w.Code != http.StatusOK || !strings.Contains(log.String(), "api_test.go") || strings.Contains(log.String(), "Elm") {
		t.Errorf("got %d, and the log %s", w.Code, &log)
	}
}

func TestBodiesInMemoryAreBounded(t *testing.T) {
	var handler http.Handler
	held, body := 0, strings.Repeat("x", 999)
	// Each request makes another while it holds its body.
	handler = New(stubbed(new(strings.Builder), func([]byte) []byte {
		held++
		return post(handler, body).Body.Bytes()
	}))
	for round := 1; round <= 2; round++ {
		if w := post(handler, body); held != round*bodiesInMemory || !strings.Contains(w.Body.String(), "busy") {
			t.Errorf("after %d bodies: %s", held, w.Body)
		}
	}
}
