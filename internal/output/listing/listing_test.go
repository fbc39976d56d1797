package listing

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
)

func appendLine(dst []byte, i int) []byte { return fmt.Appendln(dst, i) }

func TestWriteKeepsTheOrder(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(3))
	for _, n := range []int{0, 1, batchSize, batchSize + 1, 50*batchSize - 1} {
		var got strings.Builder
		var want []byte
		for i := range n {
			want = appendLine(want, i)
		}
		if err := Write(&got, n, appendLine); err != nil || got.String() != string(want) {
			t.Errorf("%d items: got %d bytes and %v, want %d bytes", n, got.Len(), err, len(want))
		}
	}
}

func TestWriteReturnsTheWritersError(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	if err := Write(w, 3, appendLine); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestAppendJSONIsMarshal(t *testing.T) {
	for b := range 256 {
		text := "a" + string([]byte{byte(b)})
		want, err := json.Marshal(text)
		if got := AppendJSON([]byte("x"), text); err != nil || string(got) != "x"+string(want) {
			t.Errorf("%q: got %s, want x%s", text, got, want)
		}
	}
}
