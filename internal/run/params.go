package run

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/tsp/tsp"
)

// MaxWorkers is the most workers that an algorithm may be asked for.
const MaxWorkers = 1024

// A Number is the type of a numeric parameter.
type Number interface{ ~int | ~int64 | ~float64 }

// NonNegative returns an error that names a parameter, such as "EFDRA.Trials",
// if it is negative or NaN. Join several with cmp.Or.
func NonNegative[T Number](name string, value T) error {
	if value >= 0 {
		return nil
	}
	return fmt.Errorf("%w: %s is %v, want 0 or more", tsp.ErrInvalidParameter, name, value)
}

// InRange is NonNegative for the range low … high.
func InRange[T Number](name string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%w: %s is %v, want %v to %v", tsp.ErrInvalidParameter, name, value, low, high)
}

// CheckWorkers is NonNegative for a Workers field.
func CheckWorkers(name string, workers int) error { return InRange(name, workers, 0, MaxWorkers) }

// Within applies a TimeLimit field, where zero means none.
func Within(ctx context.Context, limit time.Duration) (context.Context, context.CancelFunc) {
	if limit <= 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, limit)
}

// Rand returns one of the independent random streams of a Seed field.
func Rand(seed uint64, stream int) *rand.Rand {
	// Odd multipliers spread small numbers over all the bits of the state.
	return rand.New(rand.NewPCG((seed+1)*0x9e3779b97f4a7c15, (uint64(stream)+1)*0xd1342543de82ef95))
}
