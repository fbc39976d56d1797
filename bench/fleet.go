package main

// This file has the routing problems, and runs a solver on one.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

var errNoRouting = errors.New("it needs the routing files: set ROUTING_DIR or -routing")

// routingFiles returns the files of a folder whose names match a pattern, with a prefix before
// each name. They are listed in best-known.tsv, with their costs and perhaps their vehicles.
func routingFiles(folder, pattern, prefix string) set {
	return func(b *bench) ([]*problem, error) {
		if b.routing == "" {
			return nil, errNoRouting
		}
		text, err := os.ReadFile(filepath.Join(b.routing, "best-known.tsv"))
		if err != nil {
			return nil, err
		}
		var sets []set
		for line := range strings.Lines(string(text)) {
			fields := append(strings.Fields(line), "0", "0")
			file, inFolder := strings.CutPrefix(fields[0], folder+"/")
			name := strings.TrimSuffix(file, filepath.Ext(file))
			if matches, _ := filepath.Match(pattern, name); !inFolder || !matches {
				continue
			}
			sets = append(sets, named(prefix+name, func(_ *bench, p *problem) error {
				_, err := fmt.Sscan(fields[1]+" "+fields[2], &p.optimum, &p.vehicles)
				if err == nil {
					p.path, err = filepath.Abs(filepath.Join(b.routing, fields[0]))
				}
				if err == nil {
					_, err = os.Stat(p.path)
				}
				return err
			}))
		}
		return joined(sets...)(b)
	}
}

// without leaves one problem out of a set.
func (s set) without(name string) set {
	return func(b *bench) ([]*problem, error) {
		problems, err := s(b)
		return slices.DeleteFunc(problems, func(p *problem) bool { return p.name == name }), err
	}
}

// drawnRequests returns so many VROOM requests of one size. They have seeds in a row, and names
// such as day50-1 and day50-2.
func drawnRequests(kind string, draw func(seed uint64, stops int) []byte, count uint64, stops int) set {
	var sets []set
	for i := range count {
		sets = append(sets, named(fmt.Sprintf("%s%d-%d", kind, stops, i+1), func(b *bench, p *problem) error {
			p.path = filepath.Join(b.scratch, p.name+".json")
			return os.WriteFile(p.path, draw(b.draw+i, stops), 0o600)
		}))
	}
	return joined(sets...)
}

// A router is a program that plans routes.
type router struct {
	name  string // of a peer's binary on PATH
	notes []string
	// launch returns the run that writes a plan to planFile. It may put other files beside that one.
	launch func(ctx context.Context, t trial, f *vrpio.File, planFile string) (launch, error)
	// readPlan is nil for a .sol file or VROOM's reply.
	readPlan func(f *vrpio.File, planFile string) (vrp.Plan, error)
}

// ourRouter runs tsp route for the time that limit gives.
func ourRouter(name string, workers int, limit func(trial) time.Duration) contestant {
	return contestant{name, router{launch: func(ctx context.Context, t trial, _ *vrpio.File, planFile string) (launch, error) {
		binary, err := t.ourCommand(ctx)
		return launch{Program: binary, Cores: workers, Args: []string{
			"route", t.problem.path, "--workers", strconv.Itoa(workers), "--seed", strconv.Itoa(t.seed), "--time", limit(t).String(), "--out", planFile,
		}}, err
	}}.measure}
}

func lasting(limit time.Duration) func(trial) time.Duration {
	return func(trial) time.Duration { return limit }
}

// shareOfPeer gives a share of the time that the peer has just taken, or a second without a peer.
func shareOfPeer(share float64) func(trial) time.Duration {
	return func(t trial) time.Duration {
		if theirs := t.earlier.by(peerSide); !theirs.empty() {
			return time.Duration(share * theirs.last().Seconds * float64(time.Second))
		}
		return time.Second
	}
}

// contestant runs a peer, if it is installed.
func (ro router) contestant() contestant {
	return contestant{peerSide, ro.measure}.unless(func(trial) bool { return !peer{name: ro.name}.installed() })
}

// measure runs the program, and checks its plan.
func (ro router) measure(ctx context.Context, t trial) (r result, err error) {
	f, err := vrpio.ReadFile(t.problem.path)
	if err != nil {
		return r, err
	}
	folder, err := os.MkdirTemp(t.scratch, "plan")
	if err != nil {
		return r, err
	}
	defer os.RemoveAll(folder)
	planFile := filepath.Join(folder, "plan.json") // the readers go by content, and only our command by the name
	l, err := ro.launch(ctx, t, f, planFile)
	if err != nil {
		return r, err
	}
	if _, r, err = l.execute(ctx, folder); err != nil {
		return r, err
	}
	if ro.readPlan == nil {
		ro.readPlan = (*vrpio.File).ReadPlanFile
	}
	plan, err := ro.readPlan(f, planFile)
	if errors.Is(err, os.ErrNotExist) {
		r.Length, r.fault = math.NaN(), "it wrote no plan"
		return r, nil
	}
	if err != nil {
		return r, err
	}
	return r, r.check(t.problem, &f.Problem, plan)
}

// check measures a plan. For a problem with a best known cost, it must serve all stops that have no prize.
func (r *result) check(p *problem, rules *vrp.Problem, plan vrp.Plan) error {
	plan, violations, err := vrp.Check(rules, plan)
	if err != nil {
		return err
	}
	r.plan, r.Length = plan, plan.Cost
	if p.vehicles > 0 {
		r.Length = reduce(sum, plan.Routes, func(route vrp.Route) float64 { return route.Distance })
	}
	switch {
	case len(violations) > 0:
		r.Length, r.fault = math.NaN(), violations[0].Message
	case p.optimum != 0 && slices.ContainsFunc(plan.Unserved, func(u vrp.Unserved) bool { return rules.Stops[u.Stop].Prize == 0 }):
		r.Length, r.fault = math.NaN(), "it left out "+plural(len(plan.Unserved), "stop")
	}
	return nil
}
