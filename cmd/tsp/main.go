// Tsp solves travelling salesman problems from files.
//
//	tsp demo                   an embedded sample, through several pipelines
//	tsp solve FILE             find a short round trip or path
//	tsp route FILE             plan routes for vehicles, under rules
//	tsp check FILE PLAN        measure a plan, and list the rules that it breaks
//	tsp matrix FILE            fetch travel times from a routing engine
//	tsp length FILE TOURFILE   measure a tour
//	tsp bound FILE             prove a lower bound
//	tsp generate FAMILY        write a random instance
//	tsp methods                list the stages of --method
//
// "tsp help COMMAND" lists a command's flags, and docs/cli.md is the reference.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal ends the search and a second the process. The pause is
	// for wrappers such as timeout(1), which deliver one signal twice.
	context.AfterFunc(ctx, func() { time.AfterFunc(100*time.Millisecond, restore) })
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
