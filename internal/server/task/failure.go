package task

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/frontend"
)

// The codes of errors are those of VROOM and of its server, vroom-express.
const (
	codeInternal = 1
	codeInput    = 2
	codeRouting  = 3
	codeTooLarge = 4
)

// A Failure is an error as a client is told of it.
type Failure struct {
	Status     int           `json:"status"`
	Code       int           `json:"code"`
	Message    string        `json:"message"`
	RetryAfter time.Duration `json:"retry_after_ns,omitempty"`
}

func (f *Failure) Error() string { return f.Message }

// Refuse returns the Failure of a request that is the client's fault.
func Refuse(status int, message string) *Failure {
	return &Failure{Status: status, Code: codeInput, Message: message}
}

// Unavailable returns the Failure of a request that may succeed later.
func Unavailable(message string, retryAfter time.Duration) *Failure {
	return &Failure{Status: http.StatusServiceUnavailable, Code: codeInternal, Message: message, RetryAfter: max(retryAfter, time.Second)}
}

// FailureOf says what a client is to be told of an error. It logs one that is the server's own fault, whose text the
// client does not get. Other errors may quote a file, and are never logged.
func FailureOf(err error, log *slog.Logger) *Failure {
	var failure *Failure
	switch {
	case errors.As(err, &failure):
		return failure
	case errors.As(err, new(routingError)):
		return &Failure{Status: http.StatusInternalServerError, Code: codeRouting, Message: err.Error()}
	case errors.Is(err, tsp.ErrTooLarge):
		return &Failure{Status: http.StatusRequestEntityTooLarge, Code: codeTooLarge, Message: err.Error()}
	case errors.Is(err, tsp.ErrNoTour):
		return Refuse(http.StatusUnprocessableEntity, err.Error())
	case frontend.IsMisuse(err), errors.Is(err, tsp.ErrInvalidInstance), errors.Is(err, tsp.ErrInvalidParameter), errors.Is(err, tsp.ErrInvalidTour):
		return Refuse(http.StatusBadRequest, frontend.AdviseFlag(err).Error())
	case errors.Is(err, context.Canceled), errors.Is(err, context.DeadlineExceeded):
		return Unavailable("the time ended before there was an answer", 0)
	}
	log.Error("internal error", "cause", err.Error())
	return &Failure{Status: http.StatusInternalServerError, Code: codeInternal, Message: "internal error"}
}

// Guard turns a panic into an error. A panic on one of the library's goroutines arrives at its caller too.
func Guard(do func() error) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case runtime.Error:
			err = fmt.Errorf("panic: %s\n%s", cause.Error(), debug.Stack())
		default: // Any other value may quote a file.
			err = fmt.Errorf("panic with a %T\n%s", cause, debug.Stack())
		}
	}()
	return do()
}
