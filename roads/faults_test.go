package roads_test

import (
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit/engine"
	"github.com/tsp/tsp/roads"
)

func answer(status int, body string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		for i := 0; i < len(header); i += 2 {
			w.Header().Set(header[i], header[i+1])
		}
		w.WriteHeader(status)
		fmt.Fprint(w, body)
	}
}

func serve(t *testing.T, handler http.HandlerFunc) string {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func stall(w http.ResponseWriter, r *http.Request) {
	fmt.Fprint(w, `{"code":"Ok","durations":[[0,`)
	_ = http.NewResponseController(w).Flush()
	<-r.Context().Done()
}

func TestFaults(t *testing.T) {
	table := func(durations string) http.HandlerFunc {
		return answer(200, `{"code":"Ok","distances":[[0,1],[1,0]],"durations":`+durations+`}`)
	}
	for name, c := range map[string]struct {
		fault     http.HandlerFunc
		isPassing bool
		words     string
	}{
		"429":           {answer(429, `{"message":"Slow down"}`), true, "status 429: Slow down"},
		"500":           {answer(500, ""), true, "status 500: Internal Server Error"},
		"error page":    {answer(502, "<html><style>p{}</style><h1>Bad\nGateway</h1> &amp; more</html>"), true, "status 502: Bad Gateway & more"},
		"cut":           {answer(200, `{"code":"Ok",`, "Content-Length", "500"), true, "broke off"},
		"cut, unsaid":   {answer(200, `{"code":"Ok","durations":[[0,`), true, "not the JSON"},
		"hung up":       {func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }, true, "no reply"},
		"stalled":       {stall, true, "gave up after"},
		"login page":    {answer(200, "<!DOCTYPE html><p>Sign in\x1b[2J</p>"), false, "Sign in [2J"},
		"refusal":       {answer(400, `{"code":"InvalidValue","message":"No good"}`), false, "InvalidValue: No good"},
		"refusal, 200":  {answer(200, `{"code":"NoTable"}`), false, "NoTable"},
		"redirect":      {answer(302, "", "Location", "/elsewhere"), false, "redirects are not followed"},
		"long pause":    {answer(429, "quota", "Retry-After", "86400"), false, "pause of 24h"},
		"pause by date": {answer(503, "", "Retry-After", time.Now().Add(time.Hour).UTC().Format(http.TimeFormat)), false, "pause of"},
		"always big":    {answer(413, "too much"), false, "too much"},
		"nothing":       {answer(200, `{}`), false, "0 rows"},
		"no distances":  {answer(200, `{"code":"Ok","durations":[[0,1],[1,0]]}`), false, "0 of distances"},
		"short row":     {table(`[[0,1],[1]]`), false, "a row of 1"},
		"null row":      {table(`[[0,1],null]`), false, "a row of 0"},
		"more rows":     {table(`[[0,1],[1,0],[1,1]]`), false, "3 rows"},
		"negative":      {table(`[[0,-5],[1,0]]`), false, "-5 s"},
		"text":          {table(`[[0,"1"],[1,0]]`), false, "not the JSON"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var always atomic.Bool
			server := &engine.OSRM{Intercept: func(w http.ResponseWriter, r *http.Request, count int) bool {
				isFaulty := always.Load() || count == 1 || !c.isPassing
				if isFaulty {
					c.fault(w, r)
				}
				return isFaulty
			}}
			client, places := clientOf(t, "osrm="+server.Start(t)), engine.InTown(2)
			if c.isPassing {
				if name == "stalled" {
					client.Timeout, client.Tries = 200*time.Millisecond, 100
				}
				wantTown(t, fetch(t, client, places), places)
			}
			always.Store(true)
			client.Tries = 2
			_, err := client.Table(t.Context(), places)
			if err == nil || !strings.Contains(err.Error(), c.words) || strings.Contains(err.Error(), "tried 2 times") != c.isPassing {
				t.Errorf("got %v, want %q", err, c.words)
			}
			if _, err := client.Route(t.Context(), places); err == nil {
				t.Error("a route came of it")
			}
		})
	}
}

func TestRetryAfterIsKept(t *testing.T) {
	t.Parallel()
	var allowed atomic.Int64
	server := &engine.OSRM{Intercept: func(w http.ResponseWriter, r *http.Request, count int) bool {
		if count == 1 {
			allowed.Store(time.Now().Add(time.Second).UnixNano())
			answer(429, "", "Retry-After", "1")(w, r)
		} else if time.Now().UnixNano() < allowed.Load() {
			t.Error("a request came during the pause")
		}
		return count == 1
	}}
	places := engine.InTown(3)
	wantTown(t, fetch(t, clientOf(t, "osrm="+server.Start(t)), places), places)
}

func TestDeadlineEndsAStall(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	client := clientOf(t, "valhalla="+serve(t, func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		stall(w, r)
	}))
	if _, err := client.Table(ctx, engine.InTown(3)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestReplyIsCappedAfterUnpacking(t *testing.T) {
	service, err := roads.NewOSRM(roads.Server{MaxReply: 1000, URL: serve(t, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Encoding", "gzip")
		zipped := gzip.NewWriter(w)
		fmt.Fprint(zipped, strings.Repeat(" ", 100_000))
		zipped.Close()
	})})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := (roads.Client{Service: service}).Table(t.Context(), engine.InTown(2)); err == nil || !strings.Contains(err.Error(), "more than 1000 bytes") {
		t.Errorf("got %v", err)
	}
}

func TestSecretsAreSentAndNeverShown(t *testing.T) {
	for key, sent := range map[string][2]string{"s3cr/et+k==": {"api_key", "s3cr/et+k=="}, "access_token=s3cret<k>": {"access_token", "s3cret<k>"}} {
		t.Setenv("TSP_ROADS_KEY", key)
		t.Setenv("TSP_ROADS_HEADER", "x-token: Bearer s3cret-header")
		for _, form := range []func(said string) string{
			func(said string) string { return said },
			func(said string) string { return "<p>" + html.EscapeString(said) },
			func(said string) string { return fmt.Sprintf(`{"error":%q}`, said) },
		} {
			address := serve(t, func(w http.ResponseWriter, r *http.Request) {
				_, password, _ := r.BasicAuth()
				if r.URL.Query().Get(sent[0]) != sent[1] || r.Header.Get("X-Token") != "Bearer s3cret-header" || password != "s3cret-word" {
					t.Errorf("got %v with %v", r.URL, r.Header)
				}
				answer(403, form(fmt.Sprint("refused ", r.URL, " ", sent[1], " ", password, " ", r.Header.Values("X-Token"), r.Header.Values("Authorization"))))(w, r)
			})
			_, err := clientOf(t, "valhalla="+strings.Replace(address, "//", "//me:s3cret-word@", 1)).Table(t.Context(), engine.InTown(2))
			if err == nil || strings.Contains(err.Error(), "s3cr") || strings.Contains(err.Error(), "bWU6") || !strings.Contains(err.Error(), "refused") {
				t.Errorf("got %v", err)
			}
		}
	}
	silent := serve(t, func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) })
	_, err := clientOf(t, "osrm="+silent).Table(t.Context(), engine.InTown(2))
	_, badURL := roads.Open("osrm=http://[s3cret", "")
	t.Setenv("TSP_ROADS_HEADER", "s3cret")
	_, badHeader := roads.Open("osrm="+silent, "")
	for _, err := range []error{err, badURL, badHeader} {
		if err == nil || strings.Contains(err.Error(), "s3cr") {
			t.Errorf("got %v", err)
		}
	}
}

func TestValhallasWaysOfSayingNoWay(t *testing.T) {
	a, b := []instance.LatLon{{Lat: 1}}, []instance.LatLon{{Lat: 2}}
	noPath := answer(400, `{"error_code":442,"error":"No path could be found for input"}`)
	for _, reply := range []http.HandlerFunc{noPath, answer(200, `{"sources_to_targets":[[{"time":null,"distance":3}]]}`)} {
		if block, err := clientOf(t, "valhalla="+serve(t, reply)).Service.Block(t.Context(), a, b); err != nil || !math.IsInf(block.Seconds[0][0], 1) {
			t.Errorf("got %v and %v", block, err)
		}
	}
	// Neither a refusal of a whole table nor a cell without a time says that there is no way.
	for _, reply := range []http.HandlerFunc{noPath, answer(200, `{"sources_to_targets":[[{"distance":3}]]}`)} {
		if _, err := clientOf(t, "valhalla="+serve(t, reply)).Table(t.Context(), a); err == nil {
			t.Error("no error")
		}
	}
}
