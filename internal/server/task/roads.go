package task

import (
	"context"
	"errors"
	"fmt"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/format/scan"
	"github.com/tsp/tsp/internal/frontend"
	"github.com/tsp/tsp/internal/profile"
	"github.com/tsp/tsp/roads"
)

// A routingError is a failure of the routing engine. Its text does not say where the engine is.
type routingError struct{ error }

var errOffline = errors.New("the routing engine is not to be asked")

func (o *Options) mostInMatrix() int {
	return scan.Options{MaxBytes: o.Limits.Bytes, MaxStops: o.Limits.Stops}.MostInMatrix()
}

// showsLines reports whether the answer's format draws routes.
func (o *Options) showsLines() bool {
	return o.Format != "json" && o.Format != "csv" && o.Format != "xlsx"
}

// client returns that of a vehicle's profile. The parameter profile takes the place of a car.
func (o *Options) client(vehicleProfile string) (roads.Client, error) {
	if profile.Of(vehicleProfile) == profile.Car {
		vehicleProfile = o.profile
	}
	service, err := roads.Open(o.Roads, vehicleProfile)
	return roads.Client{Service: service}, err
}

func (o *Options) fetchTable(ctx context.Context, vehicleProfile string, at []instance.LatLon, name func(place int) string) (*roads.Table, []string, error) {
	if most := o.mostInMatrix(); len(at) > most {
		return nil, nil, fmt.Errorf("%w: there are %d places, and the limit on roads is %d", tsp.ErrTooLarge, len(at), most)
	}
	client, err := o.client(vehicleProfile)
	if err != nil {
		return nil, nil, err
	}
	if o.isOffline {
		return nil, nil, errOffline
	}
	table, err := client.Table(ctx, at)
	if lost := new(roads.PlaceError); errors.As(err, &lost) {
		return nil, nil, routingError{frontend.NameLostPlace(&roads.PlaceError{Place: lost.Place, Err: withoutServer(ctx, lost.Err)}, at, name)}
	} else if err != nil {
		return nil, nil, withoutServer(ctx, err)
	}
	return table, frontend.OffRoadWarnings(table, name), nil
}

func (o *Options) fetchShapes(ctx context.Context, vehicleProfile string, visits []instance.LatLon) ([][]instance.LatLon, error) {
	client, err := o.client(vehicleProfile)
	if err != nil {
		return nil, err
	}
	shapes, err := client.Shapes(ctx, visits)
	return shapes, withoutServer(ctx, err)
}

// withoutServer rewords the error of a routing engine for a client, who is not to learn the engine's address.
func withoutServer(ctx context.Context, err error) error {
	var failed *roads.Error
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil:
		return ctx.Err()
	case errors.Is(err, roads.ErrNoRoad):
		return routingError{roads.ErrNoRoad}
	case !errors.As(err, &failed):
		return err
	case failed.Status == 0:
		return routingError{errors.New("the routing engine did not answer")}
	}
	return routingError{fmt.Errorf("the routing engine's reply, with the status %d, was of no use", failed.Status)}
}
