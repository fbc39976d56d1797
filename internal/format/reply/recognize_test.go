package reply

import (
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/format/scan"
)

func TestOtherJSONIsLeftAlone(t *testing.T) {
	for text, want := range map[string]struct {
		declined string
		found    bool
	}{
		`{"rows":5,"sources":["survey"],"distances":"km","units":[]}`:         {"rows sources distances units", false},
		`{"rows":[[0,1],[1,0]],"status":"planned","message":"Monday"}`:        {"rows", false},
		`{"rows":[{"name":"A","lat":1,"lon":2}],"solution":{"order":[0]}}`:    {"rows solution", false},
		`{"destinations":[{"name":"A","location":[1,2]}]}`:                    {"destinations", false},
		`{"distances":[{"from":"A","to":"B","km":1}]}`:                        {"distances", false},
		`{"weights":[[1,2],[3,4],[5,6]],"points":[[0,0]]}`:                    {"points", false},
		`{"destinations":[{"name":"A","location":[1,2]}],"durations":[[0]]}`:  {"", true},
		`{"rows":[],"status":"REQUEST_DENIED"}`:                               {"rows", true},
		`{"error":{"code":6004,"message":"Too many"},"request":{"id":"abc"}}`: {"request", true},
	} {
		s := scan.New(strings.NewReader(text), "test", tsp.ErrInvalidInstance, scan.Options{})
		r := NewReader(s)
		var declined []string
		err := s.Object(func(key []byte) error {
			if known, err := r.Member(key); known {
				return err
			}
			declined = append(declined, string(key))
			return s.Skip(false)
		})
		if err != nil || strings.Join(declined, " ") != want.declined || r.Found() != want.found {
			t.Errorf("%s: declined %q, found %v, error %v", text, declined, r.Found(), err)
		}
	}
}

func TestIsRoutesElement(t *testing.T) {
	for head, want := range map[string]bool{
		`{"status":{},"duration":"0s"}`:                   true,
		`{"origin_index":1,"travel_advisory":{"a":[1,`:    true,
		`{"note":1,"condition":"ROUTE_EXISTS"}`:           true,
		`{"error":{"code":400}}`:                          true,
		`{"status":"OK"}`:                                 false,
		`{"name":"A","duration":5,"lat":1,"lon":2}`:       false,
		`{"originIndex":0,"destinationIndex":1,"cost":5}`: false,
		`{"duration":[[0]]}`:                              false,
	} {
		if got := IsRoutesElement([]byte(head)); got != want {
			t.Errorf("%s: got %v", head, got)
		}
	}
}
