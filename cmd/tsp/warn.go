package main

import (
	"context"
	"fmt"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"
)

// warningsKey is the context key of a run's warnings so far, a *[]string.
type warningsKey struct{}

// withWarnings returns a context in which warn also keeps what it prints.
func withWarnings(ctx context.Context) context.Context {
	return context.WithValue(ctx, warningsKey{}, new([]string))
}

// warn tells of something that leaves the result usable.
func warn(cmd *cobra.Command, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if kept, ok := cmd.Context().Value(warningsKey{}).(*[]string); ok {
		*kept = append(*kept, text)
	}
	fmt.Fprintln(cmd.ErrOrStderr(), "tsp: warning:", frontend.Printable(text))
}

// warnings returns the text of each warning of the run so far.
func warnings(cmd *cobra.Command) []string {
	if kept, ok := cmd.Context().Value(warningsKey{}).(*[]string); ok {
		return *kept
	}
	return nil
}
