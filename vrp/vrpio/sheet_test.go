package vrpio_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tsp/tsp"
	"github.com/tsp/tsp/tspio"
	_ "github.com/tsp/tsp/tspio/xlsx"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

const hour = 3600.0

const daySheet = `name,lat,lon,weight (kg),pallets,pickup weight,service,window,skills,priority,prize,after,address
Depot,47.141,9.521,0,,,,07:00-16:00,,,,,Yard 1
Bakery,47.166,9.510,120,1,,10,08:00-09:00,,high,,,Mill Lane 4
Dairy,47.209,9.503,300 kg,2,40,0:20,08:00-12:00; 14:00-17:00,"Fridge, lift",3,,,Meadow Road 2
School,47.107,9.528,80.5,-,,,,,,30,bakery,School Street 1
Chalet,47.102,9.609,,,,,5-6,,,,,Pass Road 1
`

var dayOptions = vrpio.ReadOptions{Vehicles: 2, Capacity: []float64{900, 6}, Shift: "08:00-17:00", Speed: 10, Skills: [][]string{{"lift", "FRIDGE"}}}

// sheetOf returns a list of a depot and stops called A, B and so on, with these further cells.
func sheetOf(header string, rows ...string) string {
	text := "name,x (km),y (km)," + header + "\n"
	for i, row := range rows {
		text += fmt.Sprintf("%s,%d,0,%s\n", []string{"Depot", "A", "B", "C"}[i], i, row)
	}
	return text
}

func TestSheet(t *testing.T) {
	f := read(t, dayOptions, daySheet)
	wantEqual(t, f.Problem.Stops, []vrp.Stop{
		{Name: "Bakery", Place: 1, Service: 600, Delivery: []float64{120, 1}, Windows: []vrp.Window{{Open: 8 * hour, Close: 9 * hour}}, Priority: 10},
		{
			Name: "Dairy", Place: 2, Service: 1200, Delivery: []float64{300, 2}, Pickup: []float64{40, 0}, Skills: []string{"fridge", "lift"}, Priority: 3,
			Windows: []vrp.Window{{Open: 8 * hour, Close: 12 * hour}, {Open: 14 * hour, Close: 17 * hour}},
		},
		{Name: "School", Place: 3, Delivery: []float64{80.5, 0}, Prize: 1800},
		{Name: "Chalet", Place: 4, Windows: []vrp.Window{{Open: 5 * hour, Close: 6 * hour}}},
	})
	wantEqual(t, f.Problem.Precedences, []vrp.Precedence{{Before: 0, After: 2}})
	shift, costs := vrp.Window{Open: 8 * hour, Close: 16 * hour}, vrp.Costs{PerTravelTime: 0.9, PerDuration: 0.1}
	wantEqual(t, f.Problem.Vehicles, []vrp.Vehicle{
		{Name: "vehicle 1", Speed: 10, Capacity: []float64{900, 6}, Shift: shift, Costs: costs, Skills: []string{"fridge", "lift"}},
		{Name: "vehicle 2", Speed: 10, Capacity: []float64{900, 6}, Shift: shift, Costs: costs},
	})
	wantEqual(t, f.Warnings, nil)
	wantParts(t, strings.Join(f.Notes, "\n"), `"pallets" gives deliveries of load 2, with a capacity of 6`, `no rule: "address".`, "36 km/h")
}

func TestSheetsOfOtherFormats(t *testing.T) {
	for name, text := range map[string]string{
		"semicolons": "Name;Breitengrad;Längengrad;Menge;Dauer;von;bis\nLager;47,1;9,5;;;;\nA;47,2;9,5;2,5;10;8:30;12:00\n",
		"JSON":       `[{"name":"D","lat":47.1,"lon":9.5},{"name":"A","lat":47.2,"lon":9.5,"demand":2.5,"service":10,"opens":"8:30","closes":"12:00"}]`,
		"GeoJSON": `{"type":"FeatureCollection","features":[{"type":"Feature","properties":{},"geometry":{"type":"Point","coordinates":[9.5,47.1]}},
			{"type":"Feature","properties":{"name":"A","load":2.5,"service_s":600,"window":"8:30-12:00"},"geometry":{"type":"Point","coordinates":[9.5,47.2]}}]}`,
	} {
		t.Run(name, func(t *testing.T) {
			wantEqual(t, read(t, vrpio.ReadOptions{}, text).Problem.Stops, []vrp.Stop{
				{Name: "A", Place: 1, Service: 600, Delivery: []float64{2.5}, Windows: []vrp.Window{{Open: 8.5 * hour, Close: 12 * hour}}},
			})
		})
	}
}

func TestASheetWithoutUnitsHasPlainTimes(t *testing.T) {
	f := read(t, vrpio.ReadOptions{}, "CUST NO.,XCOORD.,YCOORD.,DEMAND,READY TIME,DUE DATE,SERVICE TIME\n0,40,50,0,0,1236,0\n1,45,68,10,912,967,90\n2,45,70,30,825,870,90\n")
	stop := f.Problem.Stops[0]
	if f.Problem.Clock || stop.Service != 90 || stop.Windows[0] != (vrp.Window{Open: 912, Close: 967}) || f.Problem.Vehicles[0].Shift.Close != 1236 {
		t.Errorf("got %+v", f.Problem)
	}
}

func TestAColumnOfRulesIsNoLabel(t *testing.T) {
	f := read(t, vrpio.ReadOptions{}, "demand,x,y\n0,0,0\n5,1,0\n7,2,0\n")
	wantEqual(t, f.Problem.Stops[1], vrp.Stop{Name: "stop 2", Place: 2, Delivery: []float64{7}})
	wantEqual(t, f.Labels, nil)
}

func TestWindowsAtNight(t *testing.T) {
	for _, c := range []struct {
		shift, depot, window string
		want                 []vrp.Window
	}{
		{"22:00-06:00", "", "23:00-01:00", []vrp.Window{{Open: 23, Close: 25}}},
		{"22:00-06:00", "", "01:00-03:00", []vrp.Window{{Open: 25, Close: 27}}},
		{"", "22:00-06:00", "01:00-03:00", []vrp.Window{{Open: 25, Close: 27}}},
		{"22:00-06:00", "", "before 2:00", []vrp.Window{{Close: 26}}},
		{"22:00-06:00", "", "before 23:00", []vrp.Window{{Close: 23}}},
		{"22:00-06:00", "", "after 2:00", []vrp.Window{{Open: 26}}},
		{"22:00-06:00", "", "5:00-23:00", []vrp.Window{{Open: 5, Close: 23}, {Open: 29, Close: 47}}},
		{"04:00-12:00", "", "22:00-06:00", []vrp.Window{{Close: 6}, {Open: 22, Close: 30}}},
	} {
		got := read(t, vrpio.ReadOptions{Shift: c.shift}, sheetOf("window", c.depot, c.window)).Problem.Stops[0].Windows
		for i, w := range got {
			got[i] = vrp.Window{Open: w.Open / hour, Close: w.Close / hour}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestDepotsOfASheet(t *testing.T) {
	text := sheetOf("code", "d", "a", "b") + "Depot,0,0,d\n"
	for _, c := range []struct {
		options vrpio.ReadOptions
		want    string
	}{
		{vrpio.ReadOptions{}, "0 0 [1 2]"},
		{vrpio.ReadOptions{Open: true}, "0 -1 [1 2]"},
		{vrpio.ReadOptions{End: "B"}, "0 2 [1]"},
		{vrpio.ReadOptions{Start: "a", End: "Depot"}, "1 0 [2]"},
	} {
		p := read(t, c.options, text).Problem
		var places []int
		for _, stop := range p.Stops {
			places = append(places, stop.Place)
		}
		wantEqual(t, fmt.Sprint(p.Vehicles[0].Start, p.Vehicles[0].End, places), c.want)
	}
}

func TestPlainProblemsKeepTheirUnits(t *testing.T) {
	for text, want := range map[string][2]float64{
		"minutes,D,A\nD,0,12\nA,14,0\n":           {26 * 60, 0},
		"km,D,A\nD,0,3\nA,2,0\n":                  {500, 5000},
		"x (km),y (km)\n0,0\n3,4\n":               {1000, 10000},
		`{"code":"Ok","durations":[[0,7],[8,0]]}`: {15, 0},
	} {
		f := read(t, vrpio.ReadOptions{Speed: 10}, text)
		plan, _, err := vrp.Check(&f.Problem, vrp.NewPlan([][]int{{0}}))
		if err != nil || [2]float64{plan.Routes[0].Duration, plan.Routes[0].Distance} != want {
			t.Errorf("%q: got %+v, %v", text, plan, err)
		}
	}
}

func TestSheetWarnings(t *testing.T) {
	for _, c := range []struct {
		options    vrpio.ReadOptions
		text, want string
	}{
		{vrpio.ReadOptions{}, sheetOf("demand", "", "1"), `nothing limits "demand"; give --capacity`},
		{vrpio.ReadOptions{Capacity: []float64{9}}, sheetOf("weight,volume", ",", "1,1"), `nothing limits "volume"`},
		{vrpio.ReadOptions{Capacity: []float64{9}}, sheetOf("note", "", ""), "each stop counts as 1"},
		{vrpio.ReadOptions{}, sheetOf("skills", "", "lift"), "no vehicle has skills"},
		{vrpio.ReadOptions{Vehicles: 3}, sheetOf("note", "", ""), "add --balance"},
		{vrpio.ReadOptions{}, sheetOf("service", "15", "5"), `:2: "Depot" is a depot, so its "15"`},
		{vrpio.ReadOptions{}, sheetOf("service", "", "10:00"), "hours and minutes"},
		{vrpio.ReadOptions{}, sheetOf("opens,closes", ",", "17:00,8:00"), `:3: "A" is taken to be open through midnight`},
		{vrpio.ReadOptions{Shift: "8-17"}, sheetOf("note", "", ""), "40 km/h"},
	} {
		wantParts(t, strings.Join(read(t, c.options, c.text).Warnings, "\n"), c.want)
	}
}

func TestBrokenSheets(t *testing.T) {
	for text, want := range map[string]string{
		"Monday\n\n" + sheetOf("demand", "", "1", "lots"): `:6: invalid instance: column "demand" of "B": "lots" is not a number`,
		sheetOf("demand", "", "-3"):                       `"-3" is negative`,
		sheetOf("demand", "", "1.250"):                    "--decimal",
		sheetOf("weight", "", "3 kg", "2 lb"):             `"2 lb" is not in "kg"`,
		sheetOf("weight (kg),pickup (lb)", ",", "3,2"):    `is not in "kg"`,
		sheetOf("weight,volume,pickup", ",,", "1,1,1"):    "which load",
		sheetOf("opens,closes", ",", "9:00,5:00"):         `column "closes" of "A": "5:00" closes at 05:00, before it opens`,
		sheetOf("opens,earliest,closes", ",,", "8,8,9"):   "do not pair up",
		sheetOf("opens,closes,window", ",,", "8,9,8-10"):  "differs",
		sheetOf("window", "", "8:00-25"):                  `has "25", which is no time of day`,
		sheetOf("service,duration", ",", "1,2"):           "say the same thing",
		sheetOf("priority", "", "1.5"):                    "is no priority",
		sheetOf("after", "", "Depto"):                     `did you mean "Depot"?`,
		sheetOf("after", "", "A"):                         "itself",
		sheetOf("before", "", "B", "C", "B"):              "both after and before",
		"name,x,y,opens\nD,0,0,\nA,1,1,8:00\n":            "no unit",
		"TYPE: TSP\nEDGE_WEIGHT_TYPE: EUC_2D\nFIXED_EDGES_SECTION\n1 2\n-1\nNODE_COORD_SECTION\n1 0 0\n2 4 3\n3 4 0\nEOF\n": "fixed edges",
	} {
		_, err := vrpio.Read(strings.NewReader(text), "day.csv")
		if at := (*tspio.Error)(nil); !errors.As(err, &at) || !errors.Is(err, tsp.ErrInvalidInstance) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestOptionsThatDoNotSuitASheet(t *testing.T) {
	for want, o := range map[string]vrpio.ReadOptions{
		"--start":           {Start: "Nowhere"},
		"--capacity has 3":  {Capacity: []float64{1, 2, 3}},
		"is no window":      {Shift: "8"},
		"outside the hours": {Shift: "18-20"},
		"--skills":          {Vehicles: 1, Skills: [][]string{{"a"}, {"b"}}},
		"--vehicles":        {Vehicles: 1 << 30},
		`mean "pallets"`:    {Ignore: []string{"palets"}},
	} {
		if _, err := o.Read(strings.NewReader(daySheet), ""); !errors.Is(err, tsp.ErrInvalidParameter) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	wantEqual(t, read(t, vrpio.ReadOptions{Ignore: []string{"Pallets"}}, daySheet).Dimensions, []string{"weight (kg)"})
}
