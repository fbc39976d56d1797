package roads

import (
	"bytes"
	"cmp"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/twpayne/go-polyline"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
)

// An endpoint exchanges JSON with a server.
type endpoint struct {
	name, id string
	profile  string // as the engine names it
	base     *url.URL
	header   http.Header
	client   http.Client
	maxReply int64
	secrets  secrets
}

// A refusal is what the engines say of a request that they do not answer.
type refusal struct {
	Code         string `json:"code"` // OSRM's
	Message      string `json:"message"`
	ValhallaCode int    `json:"error_code"`
	Error        string `json:"error"`
}

// exchange makes a request, which is a POST if it has a body, and decodes the reply. If the server
// refuses, it also returns what that said.
func exchange[Reply any](ctx context.Context, e *endpoint, path, query string, body []byte) (reply Reply, refused refusal, failure *Error) {
	response, data, failure := e.roundTrip(ctx, path, query, body)
	if failure != nil {
		return reply, refused, failure
	}
	// A reply of another form leaves the refusal empty, or fills it in part.
	_ = json.Unmarshal(data, &refused)
	status, said := response.StatusCode, strings.Trim(cmp.Or(refused.Error, refused.Code+": "+refused.Message), ": ")
	if status == http.StatusOK && refused.Error == "" && cmp.Or(refused.Code, "Ok") == "Ok" {
		if err := json.Unmarshal(data, &reply); err != nil {
			var syntax *json.SyntaxError
			failure = e.failure(status, "the reply is not the JSON of this engine: %s", e.secrets.quote(data))
			failure.Temporary = errors.As(err, &syntax) && syntax.Offset == int64(len(data)) // It was cut short.
		}
		return reply, refused, failure
	}
	if said != "" {
		data = []byte(said)
	}
	failure = e.failure(status, "%s", cmp.Or(e.secrets.quote(data), http.StatusText(status)))
	switch {
	case status == http.StatusRequestEntityTooLarge, status == http.StatusRequestURITooLong:
		failure.Err = tsp.ErrTooLarge
	case status == http.StatusTooManyRequests, status == http.StatusRequestTimeout, status >= 500 && status != http.StatusNotImplemented:
		failure.Temporary = true
		if failure.RetryAfter = retryAfter(response.Header.Get("Retry-After")); failure.RetryAfter > 0 {
			failure.Message += fmt.Sprintf("; it asks for a pause of %v", failure.RetryAfter.Round(time.Second))
		}
	case status/100 == 3:
		failure.Message += "; redirects are not followed, so give the final URL"
	}
	return reply, refused, failure
}

func (e *endpoint) failure(status int, format string, args ...any) *Error {
	return &Error{Server: e.name, Status: status, Message: fmt.Sprintf(format, args...)}
}

func (e *endpoint) roundTrip(ctx context.Context, path, query string, body []byte) (*http.Response, []byte, *Error) {
	target, method := *e.base, http.MethodGet
	target.Path, target.RawPath = strings.TrimSuffix(target.Path, "/")+path, ""
	target.RawQuery = strings.Trim(query+"&"+target.RawQuery, "&")
	if body != nil {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(ctx, method, target.String(), bytes.NewReader(body))
	if err != nil {
		return nil, nil, e.broken("no request", err)
	}
	request.Header.Set("User-Agent", "tsp-roads")
	if body != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	for name, values := range e.header {
		request.Header[name] = values
	}
	response, err := e.client.Do(request)
	if err != nil {
		return nil, nil, e.broken("no reply", err)
	}
	defer response.Body.Close()
	data, err := io.ReadAll(io.LimitReader(response.Body, min(e.maxReply, math.MaxInt64-1)+1))
	switch {
	case err != nil:
		return nil, nil, e.broken("the reply broke off", err)
	case int64(len(data)) > e.maxReply:
		return nil, nil, e.failure(response.StatusCode, "the reply has more than %d bytes", e.maxReply)
	}
	return response, data, nil
}

// broken describes a fault of the connection. It drops the URL that package http puts into its errors.
func (e *endpoint) broken(what string, err error) *Error {
	if withURL := new(url.Error); errors.As(err, &withURL) {
		err = withURL.Err
	}
	failure := e.failure(0, "%s: %s", what, e.secrets.quote([]byte(err.Error())))
	lookup, certificate := new(net.DNSError), new(tls.CertificateVerificationError)
	isUnknownHost := errors.As(err, &lookup) && lookup.IsNotFound
	failure.Temporary = !isUnknownHost && !errors.As(err, &certificate) && !errors.Is(err, http.ErrSchemeMismatch)
	return failure
}

// retryAfter reads the header, which has seconds or a date.
func retryAfter(value string) time.Duration {
	if seconds, err := strconv.ParseUint(value, 10, 64); err == nil {
		return time.Duration(min(seconds, math.MaxInt32)) * time.Second
	}
	if date, err := http.ParseTime(value); err == nil {
		return max(0, time.Until(date))
	}
	return 0
}

// A measure is a number of a reply. Its null means that there is no way, which a missing one must not.
type measure struct {
	value float64
	given bool
}

func (m *measure) UnmarshalJSON(text []byte) (err error) {
	if m.given = true; string(text) == "null" {
		m.value = math.Inf(1)
		return nil
	}
	m.value, err = strconv.ParseFloat(string(text), 64)
	return err
}

// number returns NaN for a missing number, which the client's checks refuse.
func (m measure) number() float64 {
	if !m.given {
		return math.NaN()
	}
	return m.value
}

func mapRows[Cell any](rows [][]Cell, value func(Cell) float64) [][]float64 {
	values := make([][]float64, len(rows))
	for i, row := range rows {
		values[i] = make([]float64, len(row))
		for k, cell := range row {
			values[i][k] = value(cell)
		}
	}
	return values
}

// decodeShape reads an encoded polyline with six decimals.
func (e *endpoint) decodeShape(text string) ([]instance.LatLon, error) {
	coordinates, _, err := polyline.Codec{Dim: 2, Scale: 1e6}.DecodeCoords([]byte(text))
	if err != nil || len(coordinates) == 0 {
		return nil, e.failure(0, "a route's shape is no encoded polyline")
	}
	shape := make([]instance.LatLon, len(coordinates))
	for i, c := range coordinates {
		shape[i] = rounded(instance.LatLon{Lat: c[0], Lon: c[1]})
	}
	return shape, nil
}
