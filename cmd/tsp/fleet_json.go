package main

import (
	"fmt"
	"strings"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// printReply prints a plan as VROOM's reply, with all the warnings of the run. JSON lets some
// control characters through, and frontend.Printable's escapes are JSON's too.
func printReply(cmd *cobra.Command, file *vrpio.File, plan vrp.Plan, shapes *vrpio.Shapes) error {
	file.Warnings = warnings(cmd)
	var reply strings.Builder
	if err := (vrpio.WriteOptions{Shapes: shapes}).WritePlan(&reply, ".json", file, plan); err != nil {
		return err
	}
	_, err := fmt.Fprintln(cmd.OutOrStdout(), frontend.Printable(strings.TrimSpace(reply.String())))
	return err
}
