package scan

import (
	"bytes"
	"cmp"
	"context"

	"github.com/tsp/tsp/internal/core/parallel"
)

// A long list is read on several goroutines by speculation. The text ahead is cut
// into pieces, and each is read by the serial code, with a scanner of its own. Then
// they are joined to the list in order, up to the first that met an error, learnt
// something about the decimal mark, or does not fit the list. The serial code goes
// on from the start of that one. So every result and every message is the serial one.

// The sizes of the text that is read at once, and of its pieces.
const (
	BlockSize = MaxIdle - ChunkSize // reading this far ahead cannot trip the limit
	PieceSize = 64 << 10            // at least, to be worth a goroutine's start
)

// A Splitter reads pieces of a list, each into a part of the type P.
type Splitter[P any] struct {
	S    *Scanner
	Ends string // the bytes after which a piece may end

	// Read empties a part, and reads a piece to its end. Calls run side by side.
	Read func(piece *Scanner, part *P) error
	// Join adds a part to the list, or reports false and changes nothing.
	Join func(part *P) bool

	pieces []piece[P]
	tried  int64 // the offset at which the last block ended
}

type piece[P any] struct {
	Scanner
	part P
	err  error
}

// Advance reads a block, if one is due, and reports whether the scanner has moved.
// The scanner must be between two items of the list.
func (sp *Splitter[P]) Advance() bool {
	return sp.S.offset() >= max(sp.tried, 2*PieceSize) && sp.ReadBlock()
}

// ReadBlock is Advance, whether or not a block is due.
func (sp *Splitter[P]) ReadBlock() (moved bool) {
	s := sp.S
	workers := parallel.Workers(s.Workers, BlockSize/PieceSize)
	if workers == 1 {
		sp.tried = 2 * maxText
		return false
	}
	for s.idle() < BlockSize && !s.ended {
		s.fill()
	}
	pieces := sp.cut(s.buf[s.pos:], workers)
	_ = parallel.For(context.Background(), workers, len(pieces), func(_ context.Context, _, i int) error { // never fails
		p := &pieces[i]
		p.err = sp.Read(&p.Scanner, &p.part)
		return nil
	})
	for i := range pieces {
		p := &pieces[i]
		if p.err != nil || p.Decimals != s.Decimals || !sp.Join(&p.part) {
			break
		}
		s.pos, s.Line, s.Last, s.fruitful = s.pos+len(p.buf), p.Line, cmp.Or(p.Last, s.Last), max(p.fruitful, s.fruitful)
		moved = true
	}
	return moved
}

// cut makes pieces of the text at the scanner, without what follows the last end.
// There are more than workers, so that one that starts late holds up no other.
func (sp *Splitter[P]) cut(text []byte, workers int) []piece[P] {
	s, count := sp.S, max(1, min(4*workers, len(text)/PieceSize))
	if len(sp.pieces) < count {
		sp.pieces = make([]piece[P], count)
	}
	start, line := 0, s.Line
	for i := range count {
		end := start + 1 + bytes.LastIndexAny(text[start:len(text)*(i+1)/count], sp.Ends)
		sp.pieces[i].Scanner = Scanner{
			Name: s.Name, invalid: s.invalid, Options: s.Options, Decimals: s.Decimals,
			buf: text[start:end], dropped: s.offset() + int64(start), Line: line, ended: true,
		}
		start, line = end, line+bytes.Count(text[start:end], []byte{'\n'})
	}
	sp.tried = s.offset() + int64(cmp.Or(start, len(text)+1))
	return sp.pieces[:count]
}
