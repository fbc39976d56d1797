package api

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/server/task"
)

const (
	// The bodies in memory may together be as large as so many of the largest.
	bodiesInMemory = 8
	// A body's buffer begins with at most so many bytes, so a header alone takes little of the budget.
	firstBufferSize = 64 << 10
	bufferGrowth    = 4
)

var errSlowBody = task.Refuse(http.StatusRequestTimeout, "the body came too slowly")

// A bodyBudget bounds the memory of all the bodies that are being read, are waiting or are being solved.
type bodyBudget struct {
	most int64
	held atomic.Int64
}

// checkBody refuses a body by its header alone.
func checkBody(r *http.Request, limit int64) error {
	// The readers know gzip by its content, and count the bytes that it unpacks to.
	switch encoding := strings.ToLower(r.Header.Get("Content-Encoding")); {
	case encoding != "" && encoding != "gzip" && encoding != "identity":
		return task.Refuse(http.StatusUnsupportedMediaType, "the only Content-Encoding is gzip")
	case strings.HasPrefix(strings.ToLower(r.Header.Get("Content-Type")), "multipart/"):
		return task.Refuse(http.StatusUnsupportedMediaType, "send the file itself as the body and not a form, as curl does with --data-binary @FILE")
	case r.ContentLength > limit:
		return tooLarge(limit)
	}
	return nil
}

func tooLarge(limit int64) error {
	return fmt.Errorf("%w: the body is larger than the limit of %s", tsp.ErrTooLarge, scan.Size(limit))
}

// read returns a request's body. The caller must call release, also after an error.
func (b *bodyBudget) read(w http.ResponseWriter, r *http.Request, limit int64) (body []byte, release func(), err error) {
	var taken int64
	release = func() { b.held.Add(-taken) }
	if err := checkBody(r, limit); err != nil {
		return nil, release, err
	}
	most := limit + 1 // The last byte shows the end.
	if r.ContentLength >= 0 {
		most = r.ContentLength + 1
	}
	for err == nil {
		if len(body) == cap(body) {
			if taken == most {
				return nil, release, tooLarge(limit)
			}
			more := min(max(firstBufferSize, bufferGrowth*taken), most) - taken
			if taken += more; b.held.Add(more) > b.most {
				return nil, release, task.Unavailable("the server is busy", 0)
			}
			body = append(make([]byte, 0, taken), body...)
		}
		var n int
		n, err = r.Body.Read(body[len(body):cap(body)])
		body = body[:len(body)+n]
	}
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return nil, release, errSlowBody
	case !errors.Is(err, io.EOF):
		return nil, release, task.Refuse(http.StatusBadRequest, "the body was cut short")
	case int64(len(body)) > limit:
		return nil, release, tooLarge(limit)
	}
	// From here on, the only read is the one that notices a client that hangs up.
	_ = http.NewResponseController(w).SetReadDeadline(time.Time{})
	return body, release, nil
}
