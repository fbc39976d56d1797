package frontend

import (
	"fmt"
	"time"

	"github.com/spf13/pflag"

	params "github.com/tsp/tsp/internal/run"
)

// SearchFlags are those that "tsp solve" and "tsp route" share for their searches.
type SearchFlags struct {
	Time    time.Duration
	Seed    uint64
	Workers int
}

// AddTo declares the flags.
func (f *SearchFlags) AddTo(flags *pflag.FlagSet) {
	flags.DurationVar(&f.Time, "time", 0, "keep improving for this `DURATION`, such as 2s or 500ms")
	flags.Uint64Var(&f.Seed, "seed", 0, "seed the random choices with `N`")
	flags.IntVar(&f.Workers, "workers", 0, "use at most `N` cores (default: as many as help)")
}

// Check refuses a value that is out of range.
func (f *SearchFlags) Check(flags *pflag.FlagSet) error {
	if flags.Changed("time") && f.Time <= 0 {
		return fmt.Errorf("--time is %v, want more than 0", f.Time)
	}
	return params.CheckWorkers("--workers", f.Workers)
}
