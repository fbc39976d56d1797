package server_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/daemon"
)

func TestForeignPagesAreRefused(t *testing.T) {
	c := config(t)
	c.Hosts = []string{"routes.example"}
	s := start(t, c)
	for status, all := range map[int][][]string{
		200: {{"Origin", s.url}, {"Host", "localhost:1"}, {"Host", "[::1]"}, {"Host", "routes.example"}, {"Origin", "https://routes.example"}},
		403: {
			{"Origin", "http://other.example"}, {"Origin", "null"}, {"Origin", "http://127.0.0.1:1"},
			{"Host", "other.example", "Origin", "http://other.example"}, {"Host", "127.0.0.1.other.example"},
		},
	} {
		for _, headers := range all {
			s.want(status, "", "POST /v1/solve", square, headers...)
			s.want(status, "", "GET /", "", headers...)
		}
	}
}

// certificate writes the one that package httptest has for loopback.
func certificate(t *testing.T) (certFile, keyFile string, client *http.Client) {
	s := httptest.NewTLSServer(nil)
	s.Close()
	certFile, keyFile = filepath.Join(t.TempDir(), "cert"), filepath.Join(t.TempDir(), "key")
	key := testkit.Must(x509.MarshalPKCS8PrivateKey(s.TLS.Certificates[0].PrivateKey))
	for path, block := range map[string]*pem.Block{certFile: {Type: "CERTIFICATE", Bytes: s.Certificate().Raw}, keyFile: {Type: "PRIVATE KEY", Bytes: key}} {
		if err := os.WriteFile(path, pem.EncodeToMemory(block), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	roots := x509.NewCertPool()
	roots.AddCert(s.Certificate())
	return certFile, keyFile, &http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}, DisableKeepAlives: true}}
}

func TestTokensAndTLS(t *testing.T) {
	cert, key, client := certificate(t)
	c := config(t)
	c.Slots, c.Token, c.Cert, c.Key = 0, "http-secret", cert, key
	c.Bus.Token, c.Bus.Cert, c.Bus.Key = "bus-secret", cert, key
	s := start(t, c)
	if status, _, _ := daemon.Do(t.Context(), http.MethodGet, s.url+"/healthz", "", nil); status == http.StatusOK {
		t.Error("it answers without TLS")
	}
	s.url, s.client = strings.Replace(s.url, "http", "https", 1), client
	for _, path := range []string{"/", "/healthz", "/readyz", "/health", "/openapi.json"} {
		s.want(200, "", "GET "+path, "")
	}
	for _, line := range []string{"POST /", "POST /v1/solve", "POST /v1/route", "POST /v1/jobs", "GET /v1/jobs/x", "DELETE /v1/jobs/x", "GET /v1/jobs/x/events", "GET /metrics"} {
		s.want(401, "", line, "")
		s.want(401, "", line, "", "Authorization", "Bearer bus-secret")
	}
	s.want(200, "", "GET /metrics", "", "Authorization", "Basic YW55Omh0dHAtc2VjcmV0") // any:http-secret

	w := workerConfig(s.bus)
	for _, wrong := range [][2]string{{"", cert}, {"http-secret", cert}, {"bus-secret", ""}} {
		if w.Bus.Token, w.Bus.CA = wrong[0], wrong[1]; failure(t, w) == nil {
			t.Errorf("a worker with %q was let in", wrong)
		}
	}
	w.Bus.Token, w.Bus.CA = "bus-secret", cert
	worker := start(t, w)
	s.header.Set("Authorization", "Bearer http-secret")
	path := s.submit("name=Elm+Street", strings.ReplaceAll(square, "Mill", "Elm Street"))
	s.done(path)
	s.want(400, "Elm Street", "POST /v1/jobs?start=Elm+Street", square)
	worker.stop()
	for _, private := range []string{"secret", "Elm", "127.0.0.1", strings.TrimPrefix(path, "/v1/jobs/")} {
		if log := s.logged() + worker.logged(); strings.Contains(log, private) || !strings.Contains(log, "job ended") {
			t.Errorf("the log has %q:\n%s", private, log)
		}
	}
}

func TestLimits(t *testing.T) {
	c := config(t)
	c.MaxBody, c.MaxStops = 20_000, 200
	s := start(t, c)
	rows := func(count int, format string) (text string) {
		for i := range count {
			text += fmt.Sprintf(format, i+1)
		}
		return text
	}
	pack := func(text string, open func(io.Writer) (io.Writer, io.Closer)) string {
		var b bytes.Buffer
		w, closer := open(&b)
		testkit.Must(io.WriteString(w, text))
		if err := closer.Close(); err != nil {
			t.Fatal(err)
		}
		return b.String()
	}
	gzipped := func(w io.Writer) (io.Writer, io.Closer) { z := gzip.NewWriter(w); return z, z }
	zipped := func(w io.Writer) (io.Writer, io.Closer) {
		z := zip.NewWriter(w)
		return testkit.Must(z.Create("doc.kml")), z
	}
	padded := square + strings.Repeat("\n", 30_000)
	for name, file := range map[string]string{
		"bytes":       padded,
		"gzip":        pack(padded, gzipped),
		"zip":         pack(padded, zipped),
		"gzip in zip": pack(pack("<kml>"+strings.Repeat(" ", 300_000), gzipped), zipped),
		"points":      "x,y\n" + rows(201, "%d,7\n"),
		"a dimension": "TYPE: TSP\nDIMENSION: 9000000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n",
		"pairs":       "from,to,cost\n" + rows(150, "depot,s%d,1\n"),
	} {
		for _, path := range []string{"/v1/solve", "/v1/route", "/v1/jobs"} {
			if r := s.call("POST "+path, file); !r.has(413, `"code":4`) {
				t.Errorf("%s to %s: got %v", name, path, r)
			}
		}
	}
	s.want(413, `"code":4`, "POST /", `{"vehicles":[{"id":1,"start":[9,47]}],"jobs":[`+rows(300, `{"id":%d,"location":[9,47]},`)+`{}]}`)
	jobs := `],"jobs":[` + rows(150, `{"id":%d,"location":[9,47]},`) + `{"id":0,"location":[9,47]}]}`
	s.want(413, "dimensions", "POST /", `{"vehicles":[{"id":1,"start":[9,47],"capacity":[`+rows(190, "%d,")+`1]}`+jobs)
	s.want(413, "kinds", "POST /", `{"vehicles":[`+rows(150, `{"id":%d,"start":[9,47],"skills":[%[1]d]},`)+`{"id":0,"start":[9,47]}`+jobs)
	s.want(413, "vehicles", "POST /v1/route?vehicles=1000000", square)
	if r := s.do(t.Context(), "POST /v1/solve", io.MultiReader(strings.NewReader(padded))); !r.has(413, "") {
		t.Errorf("a body of unknown length: got %v", r)
	}
	s.want(200, `"length":14`, "POST /v1/solve", pack(square, gzipped), "Content-Encoding", "gzip")
	s.want(200, `"cities":200`, "POST /v1/solve?method=greedy", "x,y\n"+rows(200, "%d,7\n"))
}
