package vrpio_test

import (
	"bytes"
	"compress/gzip"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/tsptest"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

func wantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestVRPLIBSections(t *testing.T) {
	p := read(t, vrpio.ReadOptions{}, fleetFile).Problem
	wantEqual(t, p.Stops, []vrp.Stop{
		{
			Name: "node 2", Place: 2, Service: 2, Delivery: []float64{5}, Pickup: []float64{1}, Skills: []string{"2"},
			Windows: []vrp.Window{{Close: math.SmallestNonzeroFloat64}},
		},
		{Name: "node 3", Place: 3, Service: 2, Delivery: []float64{6}, Pickup: []float64{0}, Windows: []vrp.Window{{Open: 1, Close: 9}}},
		{
			Name: "node 4", Place: 4, Service: 2, Delivery: []float64{1}, Pickup: []float64{0}, Skills: []string{"3"},
			Windows: []vrp.Window{{Close: 99}}, Prize: 7,
		},
	})
	wantEqual(t, p.Vehicles, []vrp.Vehicle{
		{
			Name: "vehicle 1", Capacity: []float64{10}, Skills: []string{"2"}, Shift: vrp.Window{Close: 90}, MaxDuration: 50,
			Costs: vrp.Costs{Fixed: 100, PerDistance: 2},
		},
		{
			Name: "vehicle 2", Start: 1, End: 1, Capacity: []float64{20}, Skills: []string{"3"}, Shift: vrp.Window{Open: 5, Close: 80},
			MaxDuration: 50, Costs: vrp.Costs{Fixed: 200, PerDistance: 3},
		},
	})
}

func TestLengthLimitCountsService(t *testing.T) {
	plain := read(t, vrpio.ReadOptions{}, "DISTANCE : 30\n"+cvrp).Problem.Vehicles[0]
	served := read(t, vrpio.ReadOptions{}, "DISTANCE : 30\nSERVICE_TIME : 1\n"+cvrp).Problem.Vehicles[0]
	wantEqual(t, []float64{plain.MaxDistance, plain.MaxDuration, served.MaxDistance, served.MaxDuration}, []float64{30, 0, 0, 30})
}

func TestRounding(t *testing.T) {
	for round, want := range map[vrpio.Rounding][2]float64{
		"": {1, 2}, vrpio.RoundNearest: {1, 2}, vrpio.RoundExact: {math.Sqrt2, 1.5}, vrpio.RoundUp: {2, 2}, vrpio.RoundDown: {1, 1},
		vrpio.RoundTenths: {1.4, 1.5},
	} {
		if round == "" {
			want[1] = 1.5
		}
		points := read(t, vrpio.ReadOptions{Round: round}, cvrp).Problem.Travel.Distance
		matrix := read(t, vrpio.ReadOptions{Round: round}, tsptw).Problem.Travel.Distance
		wantEqual(t, [2]float64{points.Cost(0, 4), matrix.Cost(0, 1)}, want)
		_, isPoints := points.(*instance.Points)
		if _, isGeometric := points.(instance.GeometricInstance); !isPoints && !isGeometric {
			t.Errorf("%q: a %T has no coordinates", round, points)
		}
		if err := tsptest.CheckInstance(points); err != nil {
			t.Error(err)
		}
	}
}

func TestFleetOptions(t *testing.T) {
	wantEqual(t, len(read(t, vrpio.ReadOptions{}, cvrp).Problem.Vehicles), 4)
	wantEqual(t, len(read(t, vrpio.ReadOptions{Vehicles: math.MaxInt}, cvrp).Problem.Vehicles), 4)
	wantEqual(t, len(read(t, vrpio.ReadOptions{}, edit(cvrp, "1\n-1", "1\n2\n-1")).Problem.Vehicles), 6)
	for _, text := range []string{cvrp, fleetFile, solomon, liLim} {
		vehicles := read(t, vrpio.ReadOptions{Vehicles: 1, Capacity: []float64{77}}, text).Problem.Vehicles
		if len(vehicles) != 1 || vehicles[0].Capacity[0] != 77 {
			t.Errorf("got %+v", vehicles)
		}
	}
}

func TestOtherFamilies(t *testing.T) {
	wantEqual(t, measure(t, read(t, vrpio.ReadOptions{}, solomon), []int{0}, []int{1}), 2*1.4+6)
	wantEqual(t, measure(t, read(t, vrpio.ReadOptions{}, tsptw), []int{0, 1}), 1.5+4+5)
	wantEqual(t, measure(t, read(t, vrpio.ReadOptions{}, edit(cvrp, "CVRP", "OVRP")), []int{0, 1}), 3+4)

	f := read(t, vrpio.ReadOptions{}, liLim)
	wantEqual(t, f.Problem.Shipments, []vrp.Shipment{{Pickup: 1, Delivery: 0, Amount: []float64{10}}})
	wantEqual(t, measure(t, f, []int{1, 0}), 30+12)

	for _, text := range []string{sop, edit(sop, "SECTION\n5\n", "SECTION\n")} {
		f = read(t, vrpio.ReadOptions{}, text)
		wantEqual(t, f.Problem.Precedences, []vrp.Precedence{{Before: 0, After: 1}, {Before: 1, After: 2}})
		wantEqual(t, measure(t, f, []int{0, 1, 2}), 1+4+7+9)
	}
}

func TestEncodings(t *testing.T) {
	reply := func(text string) string {
		var b strings.Builder
		if err := read(t, vrpio.ReadOptions{}, text).WriteReply(&b, vrp.NewPlan([][]int{{0}})); err != nil {
			t.Fatal(err)
		}
		reply, _, _ := strings.Cut(b.String(), `"warnings"`)
		return reply
	}
	for _, text := range samples {
		var zipped bytes.Buffer
		w := gzip.NewWriter(&zipped)
		testkit.Must(w.Write([]byte(text)))
		w.Close()
		utf16 := "\xff\xfe" + strings.Join(strings.Split(text, ""), "\x00") + "\x00"
		for _, variant := range []string{zipped.String(), utf16, "\xef\xbb\xbf\n\n" + text, strings.ReplaceAll(text, "\n", " \r\n")} {
			wantEqual(t, reply(variant), reply(text))
		}
	}
}
