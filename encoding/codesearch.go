package encoding

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/digits"
	"github.com/tsp/tsp/internal/run"
	"github.com/tsp/tsp/internal/solver/rank"
)

// defaultWork bounds the digits that a codeSearch decodes when nothing else limits it.
const defaultWork = 100_000_000

// errTimeUp ends a codeSearch at its time limit.
var errTimeUp = errors.New("the time is up")

// A searchSpec is a search over the codes of any Encoder, with the fields that all
// such searches have.
type searchSpec struct {
	name       string
	newEncoder func(tsp.Instance) (tsp.Encoder, error)
	radius     int
	iterations int
	timeLimit  time.Duration
	invalid    error // in the search's own fields
	search     func(w *codeSearch) error
}

func (s searchSpec) check() error {
	return cmp.Or(
		run.NonNegative(s.name+".Radius", s.radius),
		run.NonNegative(s.name+".Iterations", s.iterations),
		run.NonNegative(s.name+".TimeLimit", s.timeLimit),
		s.invalid,
	)
}

func (s searchSpec) construct(ctx context.Context, in tsp.Instance) (tsp.Order, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	// The limit must not end the set-up, which would leave no tour to return.
	deadline := s.deadline()
	return run.Construct(ctx, in, func(r *run.Run) ([]int32, error) { return s.run(r, in, nil, deadline) })
}

func (s searchSpec) improve(ctx context.Context, in tsp.Instance, start tsp.Tour) (tsp.Order, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	deadline := s.deadline()
	ctx, cancel := run.Within(ctx, s.timeLimit)
	defer cancel()
	return run.Improve(ctx, in, start, func(r *run.Run, order []int32) ([]int32, error) {
		return s.run(r, in, r.Export(order), deadline)
	})
}

// deadline returns the end of the time limit, or zero if there is none.
func (s searchSpec) deadline() time.Time {
	if s.timeLimit == 0 {
		return time.Time{}
	}
	return time.Now().Add(s.timeLimit)
}

// run walks from the code of start, or from all zeros if that is nil.
func (s searchSpec) run(r *run.Run, in tsp.Instance, start tsp.Order, deadline time.Time) ([]int32, error) {
	w := &codeSearch{Run: r, in: in, radius: cmp.Or(s.radius, rank.Paper(r.N).Radius), deadline: deadline}
	var err error
	if s.newEncoder == nil {
		w.encoder, err = newRank(r.Ctx, in, r.Model)
	} else {
		w.encoder, err = s.newEncoder(in)
	}
	if err == nil {
		err = w.begin(start)
	}
	if err == nil && len(w.digits) > 0 {
		err = s.search(w)
	}
	spent := errors.Is(err, errTimeUp) || budget.Ended(r.Ctx, err)
	if err != nil && (w.best == nil || !spent) {
		return nil, fmt.Errorf("%s: %w", s.name, err)
	}
	return w.best, nil
}

// A codeSearch is one run of a searchSpec. Its methods fail once the budget is spent.
type codeSearch struct {
	*run.Run
	in       tsp.Instance
	encoder  tsp.Encoder
	radius   int
	deadline time.Time // of the time limit, or zero

	digits  []int // those that have a choice of values
	radices digits.Radices
	code    []int
	length  int64 // of code

	best       []int32
	bestLength int64
}

func (w *codeSearch) begin(start tsp.Order) (err error) {
	if w.encoder == nil || w.encoder.Len() < 0 {
		return fmt.Errorf("%w: the Encoder is nil, or has a negative length", tsp.ErrInvalidParameter)
	}
	w.radices = digits.RadicesOf(w.encoder)
	w.digits, w.code = w.radices.Free(), make([]int, len(w.radices))
	if start != nil {
		if w.code, err = w.encoder.Encode(start); err != nil {
			return err
		}
		w.code = slices.Clone(w.code)
	}
	if err := digits.Check(w.encoder, w.code); err != nil {
		return fmt.Errorf("the Encoder's first code: %w", err)
	}
	w.length, err = w.price()
	return err
}

// span returns the least and the greatest value within the radius of a digit.
func (w *codeSearch) span(digit int) (low, high int) {
	return w.radices.Span(w.code, digit, w.radius)
}

// try returns the length that the code would have with one digit changed.
func (w *codeSearch) try(digit, value int) (int64, error) {
	// An Encoder may be slow, so the context gets a look at each decode.
	if err := w.Err(); err != nil {
		return 0, err
	}
	if !w.deadline.IsZero() && time.Until(w.deadline) <= 0 {
		return 0, errTimeUp
	}
	old := w.code[digit]
	w.code[digit] = value
	length, err := w.price()
	w.code[digit] = old
	return length, err
}

// price returns the length of the code, and keeps its tour if that is the best.
func (w *codeSearch) price() (int64, error) {
	tour, err := w.encoder.Decode(w.code)
	if err == nil {
		err = tsp.Validate(w.in, tour)
	}
	if err != nil {
		return 0, fmt.Errorf("decoding: %w", err)
	}
	order := w.Import(tour)
	length := w.Length(order)
	if w.best == nil || length < w.bestLength {
		w.best, w.bestLength = order, length
		w.Report(length, func() []int32 { return order })
	}
	return length, nil
}

// steps applies the defaults of an Iterations field, for steps that take the given
// number of decodes.
func (w *codeSearch) steps(iterations, perDigit, decodes int) int {
	switch {
	case iterations > 0:
		return iterations
	case !w.deadline.IsZero():
		return math.MaxInt
	}
	most := defaultWork / len(w.code) / decodes
	return max(1, int(min(int64(perDigit)*int64(len(w.digits)), int64(most))))
}
