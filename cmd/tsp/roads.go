package main

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/output/places"
	"github.com/tsp/tsp/internal/profile"
	"github.com/tsp/tsp/roads"
	"github.com/tsp/tsp/tspio"
)

// roadFlags are --roads and the flags that go with it.
type roadFlags struct {
	spec, profile, cache string
	timeout              time.Duration
	// service stands in for the one that the flags name, in the demo.
	service roads.Service
	// So many tables have been fetched. --time does not count what they have spent.
	tables int
	spent  time.Duration
}

func (f *roadFlags) addTo(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.spec, "roads", "", "take travel times and shapes from this `ENGINE`: osrm=URL or valhalla=URL")
	flags.StringVar(&f.profile, "profile", "", "go on roads by this `PROFILE`: car (the default), bicycle, foot or truck")
	flags.StringVar(&f.cache, "cache", "", "keep travel times in the folder `DIR`, and fetch only those that it lacks")
	flags.DurationVar(&f.timeout, "roads-timeout", 0, "wait this `DURATION` for each reply of the engine (default 30s)")
}

func (f *roadFlags) given() bool { return f.spec != "" || f.service != nil }

// check refuses bad flags before any file is read.
func (f *roadFlags) check(cmd *cobra.Command) error {
	if err := frontend.RefuseEmpty(cmd.Flags(), "roads", "profile", "cache"); err != nil {
		return err
	}
	for _, flag := range []string{"profile", "cache", "roads-timeout"} {
		if cmd.Flags().Changed(flag) && !f.given() {
			return frontend.Misuse("--%s needs --roads", flag)
		}
	}
	if cmd.Flags().Changed("roads-timeout") && f.timeout <= 0 {
		return frontend.Misuse("--roads-timeout is %v, want more than 0", f.timeout)
	}
	if !f.given() {
		return nil
	}
	_, err := f.client("")
	return err
}

// profileFor returns the profile that a vehicle goes by. --profile takes the place of a car.
func (f *roadFlags) profileFor(vehicleProfile string) string {
	if profile.Of(vehicleProfile) == profile.Car {
		return f.profile
	}
	return vehicleProfile
}

// client returns the client for a vehicle's profile.
func (f *roadFlags) client(vehicleProfile string) (roads.Client, error) {
	c := roads.Client{Service: f.service, Cache: f.cache, Timeout: f.timeout}
	var err error
	if c.Service == nil {
		if c.Service, err = roads.Open(f.spec, f.profileFor(vehicleProfile)); err != nil {
			err = frontend.Misuse("--roads: %s", frontend.CauseOf(err))
		}
	}
	return c, err
}

// table fetches the table of some places, and warns of those that are far from a road.
func (f *roadFlags) table(cmd *cobra.Command, vehicleProfile string, at []instance.LatLon, name func(place int) string) (*roads.Table, error) {
	client, err := f.client(vehicleProfile)
	if err != nil {
		return nil, err
	}
	began, clearLine := time.Now(), showFetching(cmd, &client, "travel times")
	table, err := client.Table(cmd.Context(), at)
	clearLine()
	f.tables, f.spent = f.tables+1, f.spent+time.Since(began)
	if err != nil {
		return nil, frontend.NameLostPlace(err, at, name)
	}
	if asked := f.profileFor(vehicleProfile); profile.Of(asked) != profile.Car && strings.HasPrefix(strings.ToLower(f.spec), "osrm") {
		warn(cmd, "an OSRM server answers with the profile that its data were made for, which may not be %q", asked)
	}
	for _, warning := range frontend.OffRoadWarnings(table, name) {
		warn(cmd, "%s", warning)
	}
	return table, nil
}

// putOnRoads gives a problem the costs on roads that --cost asks for, and returns the table.
func (f *roadFlags) putOnRoads(cmd *cobra.Command, problem *tspio.Problem) (*roads.Table, error) {
	table, err := f.table(cmd, "", problem.Locations, func(city int) string { return frontend.StopName(problem, city) })
	if err != nil {
		return nil, err
	}
	problem.Instance, problem.Unit, problem.Layout = table.Seconds, tspio.Seconds, ""
	if strings.EqualFold(cmd.Flag("cost").Value.String(), string(tspio.Distance)) {
		problem.Instance, problem.Unit = table.Metres, tspio.Metres
	}
	return table, nil
}

// locate gives a problem its Locations, which roads need.
func locate(problem *tspio.Problem) (err error) {
	if problem.Locations, err = places.Of(problem.Instance, problem.Locations); err == nil && len(problem.Locations) == 0 {
		return frontend.Misuse("--roads needs latitudes and longitudes, and the file has none")
	}
	return err
}

// shapes fetches the roads of a route. The Ctrl-C that has ended a search does not stop it.
func (f *roadFlags) shapes(cmd *cobra.Command, vehicleProfile string, visits []instance.LatLon) ([][]instance.LatLon, error) {
	client, err := f.client(vehicleProfile)
	if err != nil {
		return nil, err
	}
	defer showFetching(cmd, &client, "the route's shape")()
	shapes, err := client.Shapes(context.WithoutCancel(cmd.Context()), visits)
	if err != nil {
		return nil, fmt.Errorf("the maps have straight lines, since the roads' shapes could not be fetched: %w", err)
	}
	return shapes, nil
}

// showFetching shows a client's progress on a terminal, until stop is called.
func showFetching(cmd *cobra.Command, client *roads.Client, what string) (stop func()) {
	if !isTerminal(cmd.ErrOrStderr()) {
		return func() {}
	}
	var percent atomic.Int64
	client.Progress = func(done, total int) { percent.Store(100 * int64(done) / int64(max(total, 1))) }
	return showStatus(cmd.ErrOrStderr(), time.Now(), 0, func() string {
		return fmt.Sprintf("%s %d%% of %s", bar(float64(percent.Load())/100), percent.Load(), what)
	})
}
