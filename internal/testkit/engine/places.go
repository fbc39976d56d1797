package engine

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/town"
)

// Valhalla returns the URL of a real Valhalla with the map of Liechtenstein and the paths of
// .ci/valhalla/server.js. It skips the test if VALHALLA_URL is not set.
func Valhalla(t testing.TB) string {
	t.Helper()
	address := os.Getenv("VALHALLA_URL")
	if address == "" || testing.Short() {
		t.Skip("it needs VALHALLA_URL, of a Valhalla that .ci/run installs and starts, and no -short")
	}
	return address
}

func sixDecimals(lat, lon float64) instance.LatLon {
	return instance.LatLon{Lat: math.Round(1e6*lat) / 1e6, Lon: math.Round(1e6*lon) / 1e6}
}

// InTown returns random places in the made-up town. A longer list begins with the shorter ones.
func InTown(n int) []instance.LatLon {
	random, places := rand.New(rand.NewPCG(1, 1)), make([]instance.LatLon, n)
	for i := range places {
		places[i] = sixDecimals(town.South+town.Height*(0.05+0.9*random.Float64()), town.West+town.Width*(0.05+0.9*random.Float64()))
	}
	return places
}

// InLiechtenstein returns random places around the centres of its villages.
func InLiechtenstein(n int, seed uint64) []instance.LatLon {
	villages := [][2]float64{
		{47.139, 9.519}, {47.167, 9.509}, {47.107, 9.526}, {47.067, 9.502}, {47.211, 9.523}, {47.219, 9.543}, {47.239, 9.527}, {47.118, 9.543},
	}
	random, places := rand.New(rand.NewPCG(seed, 1)), make([]instance.LatLon, n)
	for i := range places {
		centre := villages[i%len(villages)]
		places[i] = sixDecimals(centre[0]+0.008*(random.Float64()-0.5), centre[1]+0.008*(random.Float64()-0.5))
	}
	return places
}

// Sheet returns a CSV of a depot and stops at some places, with details and a load of 1 for each stop.
func Sheet(places []instance.LatLon) string {
	var b strings.Builder
	fmt.Fprintf(&b, "name,lat,lon,address,phone,demand\nDepot,%v,%v,1 Yard Road,,\n", places[0].Lat, places[0].Lon)
	for i, p := range places[1:] {
		fmt.Fprintf(&b, "Shop %d,%v,%v,%d High Street,555-01%02d,1\n", i+1, p.Lat, p.Lon, i+2, i%100)
	}
	return b.String()
}
