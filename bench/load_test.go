package main

import (
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"testing"
)

func TestServiceCheck(t *testing.T) {
	c := serviceCase{status: 200, costs: costTable{{0, 4, math.Inf(1)}, {5, 0, 2}, {9, 3, 0}}}
	for reply, right := range map[string]bool{
		`{"order": [0,1,2], "length": 15, "closed": true}`: true,
		`{"order": [0,1,2], "length": 14, "closed": true}`: false,
		`{"order": [0,2,1], "length": 8, "closed": true}`:  false,
		`{"order": [1,2,0], "length": 15, "closed": true}`: false,
		`{"order": [0,1], "length": 9, "closed": true}`:    false,
		`{"order": [0,1,2], "length": 6}`:                  false,
	} {
		if err := c.check(200, []byte(reply)); (err == nil) != right {
			t.Errorf("%s: got %v", reply, err)
		}
	}
	if c.check(422, []byte(`{}`)) == nil {
		t.Error("a refusal of a sound request passed")
	}
}

func TestServiceOutcomes(t *testing.T) {
	for _, c := range []struct {
		want, got        int
		retry, body, end string
	}{
		{200, 200, "", `{"order": [0,1], "length": 9, "closed": true}`, "route"},
		{200, 422, "", `{}`, "none found"},
		{422, 422, "", `{}`, "refused"},
		{200, 503, "1", ``, "shed"},
		{200, 503, "", ``, "failed"},
		{400, 500, "", ``, "failed"},
	} {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Retry-After", c.retry)
			w.WriteHeader(c.got)
			fmt.Fprint(w, c.body)
		}))
		outcome, _, err := serviceCase{status: c.want, costs: costTable{{0, 4}, {5, 0}}}.post(t.Context(), server.Client(), server.URL)
		if server.Close(); outcome != c.end || err != nil {
			t.Errorf("%+v: got %q and %v", c, outcome, err)
		}
	}
}
