package api

import (
	"net/http"
	"net/url"
	"time"

	"github.com/tsp/tsp/internal/server/task"
)

// quick returns the handler that answers a command while the client waits.
func (s *server) quick(command task.Command) func(http.ResponseWriter, *http.Request) error {
	return func(w http.ResponseWriter, r *http.Request) error {
		arrived := time.Now()
		query, err := queryOf(r)
		if err != nil {
			return err
		}
		o, err := task.Spec{Command: command, Query: query, Roads: s.Roads, Limits: s.QuickLimits}.Options()
		if err != nil {
			return err
		}
		input, release, err := s.bodies.read(w, r, o.Limits.Bytes)
		defer release()
		if err != nil {
			return err
		}
		answer, err := s.Answer(r.Context(), o, input, arrived)
		if err == nil {
			send(w, http.StatusOK, o.MediaType(), answer)
		}
		return err
	}
}

// queryOf is URL.Query, but leaves no broken parameter out.
func queryOf(r *http.Request) (url.Values, error) {
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return nil, task.Refuse(http.StatusBadRequest, "the query is broken: "+err.Error())
	}
	return query, nil
}
