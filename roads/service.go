package roads

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tsp/tsp/instance"
)

// A Service is a routing engine, for one way of travel. Each call is one request, and the calls
// may run side by side.
//
// Its errors tell a [Client] what to do next. One that matches tsp.ErrTooLarge makes it ask for
// less, and an [*Error] that is Temporary makes it try again.
type Service interface {
	Info() Info
	// Block measures the way from each source to each target.
	Block(ctx context.Context, sources, targets []instance.LatLon) (Block, error)
	// Legs returns the way from each of two or more places to the next.
	Legs(ctx context.Context, places []instance.LatLon) ([]Leg, error)
}

// Info describes a [Service]. A limit of zero means that there is none.
type Info struct {
	// ID differs between any two services whose answers may differ. A cache keeps them apart by it.
	ID string
	// MaxPairs limits a block's sources times its targets, and MaxPlaces how many different places
	// it has.
	MaxPairs, MaxPlaces int
	// MaxWaypoints limits the places of one call of Legs.
	MaxWaypoints int
}

// A Block is a part of a table.
type Block struct {
	// Seconds and Metres have a row for each source, with a value for each target. Seconds is +Inf
	// where there is no way.
	Seconds, Metres [][]float64
	// Snapped has the point on a road that the service took for each source, or is nil.
	Snapped []instance.LatLon
}

// A Leg is the way from one place to the next.
type Leg struct {
	Seconds, Metres float64
	// Shape follows the roads. It is empty if the two places are the same.
	Shape []instance.LatLon
}

// ErrNoRoad is matched by the error of a request that may have failed for a place near no road. A [Client]
// then looks for that place.
var ErrNoRoad = errors.New("no road is near")

// An Error is a request that failed.
type Error struct {
	// Server names the service, without any key or password.
	Server string
	// Status is that of the HTTP reply, or zero if there was none.
	Status int
	// Message has the server's own words, or else says what was wrong with its reply.
	Message string
	// Temporary is true if the same request may succeed later.
	Temporary bool
	// RetryAfter is how long the server asked to be left alone.
	RetryAfter time.Duration
	// Err is tsp.ErrTooLarge, [ErrNoRoad] or nil.
	Err error
}

func (e *Error) Error() string {
	if e.Status < 300 {
		return e.Server + ": " + e.Message
	}
	return fmt.Sprintf("%s: status %d: %s", e.Server, e.Status, e.Message)
}

func (e *Error) Unwrap() error { return e.Err }

// A PlaceError is the failure of a table because of one place that is near no road.
type PlaceError struct {
	Place int // an index into the places that were given
	Err   error
}

func (e *PlaceError) Error() string { return fmt.Sprintf("place %d: %v", e.Place, e.Err) }

func (e *PlaceError) Unwrap() error { return e.Err }
