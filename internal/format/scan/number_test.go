package scan

import (
	"slices"
	"testing"
)

func TestLeadingDigits(t *testing.T) {
	for count := range 12 {
		for next := range 256 {
			text := slices.Concat([]byte("x90817263549"[:1+count]), []byte{byte(next)}, []byte("5\xff      "[:next%9]))
			want, wantEnd := digits(text, 1, 0)
			if got, end := leadingDigits(text, 1); got != want || end != wantEnd {
				t.Fatalf("%q: got %d up to %d, want %d up to %d", text, got, end, want, wantEnd)
			}
		}
	}
}
