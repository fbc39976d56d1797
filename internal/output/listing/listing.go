// Package listing writes long lists as text. Spelling a million numbers, and fetching
// as many labels in tour order, takes far longer than writing them, so it does that
// on every core.
package listing

import (
	"context"
	"encoding/json"
	"io"
	"runtime"

	"github.com/tsp/tsp/internal/core/parallel"
)

const batchSize = 2048 // items

// Write writes the items 0 … n-1 in order. The calls of appendItem run side by side.
func Write(w io.Writer, n int, appendItem func(dst []byte, i int) []byte) error {
	batches := (n + batchSize - 1) / batchSize
	texts := make([][]byte, min(batches, 8*parallel.Workers(0, batches)))
	for first := 0; first < batches; first += len(texts) {
		round := texts[:min(len(texts), batches-first)]
		_ = parallel.For(context.Background(), 0, len(round), func(_ context.Context, _, k int) error { // never fails
			text, start := round[k][:0], (first+k)*batchSize
			for i := start; i < min(n, start+batchSize); i++ {
				text = appendItem(text, i)
			}
			round[k] = text
			return nil
		})
		for _, text := range round {
			if _, err := w.Write(text); err != nil {
				return err
			}
		}
	}
	return nil
}

// Label returns labels[order[i]], for a caller whose i counts up. Now and then it
// touches the labels to come, so that their cache misses overlap.
func Label(labels []string, order []int, i int) string {
	const ahead = 64
	if i%ahead == 0 {
		var sum byte
		for _, city := range order[i:min(i+ahead, len(order))] {
			if label := labels[city]; label != "" {
				sum += label[0] + label[len(label)-1]
			}
		}
		runtime.KeepAlive(sum)
	}
	return labels[order[i]]
}

// Plain reports whether text is printable ASCII that neither JSON nor XML escapes.
func Plain(text string) bool {
	for i := range len(text) {
		if b := text[i]; b < ' ' || b > '~' || b == '"' || b == '\\' || b == '<' || b == '>' || b == '&' {
			return false
		}
	}
	return true
}

// AppendJSON appends text as a JSON string. It escapes <, > and & too, so that it is
// safe within a web page.
func AppendJSON(dst []byte, text string) []byte {
	if Plain(text) {
		return append(append(append(dst, '"'), text...), '"')
	}
	quoted, _ := json.Marshal(text) // a string cannot fail
	return append(dst, quoted...)
}
