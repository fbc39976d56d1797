package solve

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/tsp/tsp"
)

// A step is an algorithm with the parameters that a pipeline's text gave it, or a
// value that the caller made.
type step struct {
	algorithm
	value  reflect.Value // read-only once parsed: each run works on a copy
	given  []setting
	custom bool // value is the caller's, of any type, and runs as it is
}

type setting struct{ name, text string }

// shared is what Options hands to the fields that the text left open.
type shared struct {
	seed     uint64
	workers  int
	deadline time.Time // zero if there is no TimeLimit
}

func newStep(a algorithm) step { return step{algorithm: a, value: reflect.New(a.typ).Elem()} }

// customStep returns the step of a Constructor or an Improver that is not nil.
func customStep(stage any) step {
	a := algorithm{name: fmt.Sprintf("(%T)", stage), typ: reflect.TypeOf(stage)}
	return step{algorithm: a, value: reflect.ValueOf(stage), custom: true}
}

func (s step) has(name string) bool {
	return slices.ContainsFunc(s.given, func(given setting) bool { return given.name == name })
}

// filled returns the algorithm's struct, ready to run now.
func (s step) filled(with shared) reflect.Value {
	value := reflect.New(s.typ).Elem()
	value.Set(s.value)
	for _, f := range fieldsOf(s.typ) {
		switch target := value.FieldByIndex(f.index); {
		case s.has(f.Name):
		case f.Parameter == Parameter{"seed", "uint"}:
			target.SetUint(with.seed)
		case f.Parameter == Parameter{"workers", "int"}:
			target.SetInt(int64(with.workers))
		case f.Parameter == Parameter{"timelimit", "duration"} && !with.deadline.IsZero():
			target.SetInt(max(1, int64(time.Until(with.deadline)))) // zero would mean no limit
		}
	}
	return value
}

// constructor returns the step as a Constructor. Chain checks the result of a caller's stage.
func (s step) constructor(with shared) tsp.Constructor {
	if s.custom {
		return tsp.Chain(s.value.Interface().(tsp.Constructor))
	}
	return s.filled(with).Interface().(tsp.Constructor)
}

// improve runs the step from a tour. Sequence gives a caller's stage a copy, and checks its
// result. Such a stage has no timelimit to fill in, so the deadline comes with its context.
func (s step) improve(ctx context.Context, in tsp.Instance, tour tsp.Order, with shared) (tsp.Order, error) {
	if !s.custom {
		return s.filled(with).Interface().(tsp.Improver).Improve(ctx, in, tour)
	}
	if !with.deadline.IsZero() {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, with.deadline)
		defer cancel()
	}
	return tsp.Sequence(s.value.Interface().(tsp.Improver)).Improve(ctx, in, tour)
}
