package main

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	params "github.com/tsp/tsp/internal/run"
)

// searchFlags are those that "tsp solve" and "tsp route" share for their searches.
type searchFlags struct {
	time    time.Duration
	seed    uint64
	workers int
}

func (f *searchFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.DurationVar(&f.time, "time", 0, "keep improving for this `DURATION`, such as 2s or 500ms")
	flags.Uint64Var(&f.seed, "seed", 0, "seed the random choices with `N`")
	flags.IntVar(&f.workers, "workers", 0, "use at most `N` cores (default: as many as help)")
}

func (f *searchFlags) check(cmd *cobra.Command) error {
	if cmd.Flags().Changed("time") && f.time <= 0 {
		return fmt.Errorf("--time is %v, want more than 0", f.time)
	}
	return params.CheckWorkers("--workers", f.workers)
}

// refuseEmpty refuses the first of these flags that was given without a text.
func refuseEmpty(cmd *cobra.Command, flags ...string) error {
	for _, flag := range flags {
		if cmd.Flags().Changed(flag) && cmd.Flag(flag).Value.String() == "" {
			return misuse("--%s is empty", flag)
		}
	}
	return nil
}
