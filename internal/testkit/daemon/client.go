package daemon

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/tspio"
)

var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 1024}, Timeout: 2 * time.Minute}

// Do makes a request, with an idempotency key unless that is empty.
func Do(ctx context.Context, method, url, key string, body []byte) (status int, reply []byte, err error) {
	request, err := http.NewRequestWithContext(ctx, method, url, bytes.NewReader(body))
	if err != nil {
		return 0, nil, err
	}
	if key != "" {
		request.Header.Set("Idempotency-Key", key)
	}
	response, err := client.Do(request)
	if err != nil {
		return 0, nil, err
	}
	defer response.Body.Close()
	reply, err = io.ReadAll(response.Body)
	return response.StatusCode, reply, err
}

// A Job is the server's description of one.
type Job struct {
	ID, Status, Error string
	Cost              float64
	Result            json.RawMessage
}

// Patiently makes a request about a job, again and again while the server is down or unavailable, until isEnough holds for
// the reply. If that is nil, any reply is enough.
func Patiently(ctx context.Context, method, url, key string, body []byte, isEnough func(Job) bool) (Job, error) {
	for {
		status, reply, err := Do(ctx, method, url, key, body)
		var job Job
		switch {
		case ctx.Err() != nil:
			return job, fmt.Errorf("%s %s: %w", method, url, ctx.Err())
		case err != nil, status == http.StatusServiceUnavailable:
		case status != http.StatusOK && status != http.StatusAccepted:
			return job, fmt.Errorf("%s %s: %d %s", method, url, status, reply)
		default:
			if err := json.Unmarshal(reply, &job); err != nil || isEnough == nil || isEnough(job) {
				return job, err
			}
		}
		time.Sleep(20 * time.Millisecond)
	}
}

// Submit posts a job until it is accepted, and returns its URL.
func Submit(ctx context.Context, server, query, key string, body []byte) (string, error) {
	job, err := Patiently(ctx, http.MethodPost, server+"/v1/jobs?"+query, key, body, nil)
	return server + "/v1/jobs/" + job.ID, err
}

// Await returns a job once it has ended.
func Await(ctx context.Context, url string) (Job, error) {
	return Patiently(ctx, http.MethodGet, url, "", nil, func(j Job) bool { return j.Status != "queued" && j.Status != "running" })
}

// File returns an instance as a TSPLIB file.
func File(in tsp.Instance) ([]byte, error) {
	var b bytes.Buffer
	err := tspio.Write(&b, &tspio.Problem{Name: "trial", Instance: in})
	return b.Bytes(), err
}

// CheckTour returns the length of an answer's round trip, if it is one of the instance and has the length that it claims.
func CheckTour(in tsp.Instance, answer []byte) (float64, error) {
	var got struct {
		Length float64
		Tour   tsp.Order
	}
	if err := json.Unmarshal(answer, &got); err != nil {
		return 0, err
	}
	if err := tsp.Validate(in, got.Tour); err != nil {
		return 0, err
	}
	if length := tsp.Length(in, got.Tour); length != got.Length {
		return 0, fmt.Errorf("the tour claims the length %v, but has %v", got.Length, length)
	}
	return got.Length, nil
}
