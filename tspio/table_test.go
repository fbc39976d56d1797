package tspio

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tsp/tsp"
)

// A costTable is a matrix that tests write out in many ways.
type costTable struct {
	costs [][]float64
	names []string
}

func newCostTable(rng *rand.Rand, n int, symmetric bool) costTable {
	c := costTable{costs: make([][]float64, n)}
	for i := range n {
		c.costs[i], c.names = make([]float64, n), append(c.names, fmt.Sprintf("Stop%c%d", 'A'+i%26, i))
		for j := range i {
			c.costs[i][j], c.costs[j][i] = float64(20+rng.IntN(400)), float64(20+rng.IntN(400))
			if symmetric {
				c.costs[j][i] = c.costs[i][j]
			}
		}
	}
	return c
}

// join lists an item for each city, without the empty ones.
func (c costTable) join(separator string, item func(i int) string) string {
	var items []string
	for i := range c.costs {
		if text := item(i); text != "" {
			items = append(items, text)
		}
	}
	return strings.Join(items, separator)
}

func (c costTable) name(i int) string { return c.names[i] }

// row lists the costs from a city to those that are kept, each through a pattern.
func (c costTable) row(i int, separator, pattern string, keep func(i, j int) bool) string {
	return c.join(separator, func(j int) string {
		if !keep(i, j) {
			return ""
		}
		return fmt.Sprintf(pattern, c.costs[i][j])
	})
}

// grid writes a line for each city, whose beginning is a pattern of its number and its name.
func (c costTable) grid(start, separator, pattern string, keep func(i, j int) bool) string {
	return c.join("\n", func(i int) string {
		return strings.NewReplacer("#0", fmt.Sprint(i), "#1", fmt.Sprint(i+1), "NAME", c.names[i]).Replace(start) + c.row(i, separator, pattern, keep)
	}) + "\n"
}

// pairs writes an item for each pair that is kept, through a pattern with FROM, TO and COST.
// It leaves a large table empty, since 30 stops have enough pairs.
func (c costTable) pairs(separator, pattern string, keep func(i, j int) bool) string {
	return c.join(separator, func(i int) string {
		return c.join(separator, func(j int) string {
			if !keep(i, j) || len(c.costs) > 100 {
				return ""
			}
			return strings.NewReplacer("FROM", c.names[i], "TO", c.names[j], "#I", fmt.Sprint(10+i), "#J", fmt.Sprint(10+j),
				"COST", fmt.Sprint(c.costs[i][j]), "SEQ", fmt.Sprint(i*len(c.costs)+j)).Replace(pattern)
		})
	})
}

func (c costTable) withDiagonal(cell string) string {
	return c.join("\n", func(i int) string {
		return c.join(",", func(j int) string {
			if i == j {
				return cell
			}
			return fmt.Sprint(c.costs[i][j])
		})
	})
}

func (c costTable) withTotals(label string, labelled bool) string {
	sums, grand := make([]float64, len(c.costs)), 0.0
	text := c.join("\n", func(i int) string {
		sum := 0.0
		for j, cost := range c.costs[i] {
			sum, sums[j], grand = sum+cost, sums[j]+cost, grand+cost
		}
		return strings.Repeat(c.names[i]+",", count(labelled)) + c.row(i, ",", "%v", every) + fmt.Sprint(",", sum)
	})
	last := c.join(",", func(j int) string { return fmt.Sprint(sums[j]) }) + fmt.Sprint(",", grand)
	if !labelled {
		return text + "\n" + last
	}
	return "Sum of km,Column Labels\nRow Labels," + c.join(",", c.name) + "," + label + "\n" + text + "\n" + label + "," + last
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

func every(_, _ int) bool    { return true }
func apart(i, j int) bool    { return i != j }
func below(i, j int) bool    { return j < i }
func above(i, j int) bool    { return j > i }
func notBelow(i, j int) bool { return j >= i }
func notAbove(i, j int) bool { return j <= i }

// A spelling is a file, and whether it has the names of the stops.
type spelling struct {
	text  string
	named bool
}

func (c costTable) spellings() map[string]spelling {
	numbered := func(pattern string, first int, separator string) string {
		return c.join(separator, func(i int) string { return fmt.Sprintf(pattern, first+i) })
	}
	names, quoted := c.join(",", c.name), `"`+c.join(`", "`, c.name)+`"`
	rows := "[" + c.join(",\n", func(i int) string { return "[" + c.row(i, ", ", "%v", every) + "]" }) + "]"
	record := func(i int) string {
		return "{" + c.join(", ", func(j int) string { return fmt.Sprintf("%q: %v", c.names[j], c.costs[i][j]) }) + "}"
	}
	return map[string]spelling{
		"labelled":             {"," + names + "\n" + c.grid("NAME,", ",", "%v", every), true},
		"bare":                 {c.grid("", ",", "%v", every), false},
		"count first":          {fmt.Sprintln(len(c.costs)) + c.grid("", " ", "%v", every), false},
		"row labels":           {c.grid("NAME,", ",", "%v", every), true},
		"row numbers":          {c.grid("#0,", ",", "%v", every), false},
		"column labels":        {names + "\n" + c.grid("", ",", "%v", every), true},
		"pandas":               {"," + numbered("%d", 0, ",") + "\n" + c.grid("#0,", ",", "%.1f", every), false},
		"pandas, no index":     {numbered("%d", 0, ",") + "\n" + c.grid("", ",", "%v", every), false},
		"pandas, named index":  {"," + numbered("%d", 0, ",") + "\n" + c.grid("NAME,", ",", "%v", every), true},
		"pandas, named header": {"," + names + "\n" + c.grid("#0,", ",", "%v", every), true},
		"pandas, both indexes": {",name," + names + "\n" + c.grid("#0,NAME,", ",", "%v", every), true},
		"pandas, pivot":        {"to," + names + "\nfrom,,\n" + c.grid("NAME,", ",", "%v", every), true},
		"pandas, printed":      {"   " + c.join("  ", c.name) + "\n" + c.grid("NAME ", "  ", "%5v", every), true},
		"R":                    {`"",` + numbered(`"V%d"`, 1, ",") + "\n" + c.grid(`"#1",`, ",", "%v", every), false},
		"R, table":             {numbered(`"V%d"`, 1, " ") + "\n" + c.grid(`"#1" `, " ", "%v", every), false},
		"R, mangled names":     {`"",` + c.join(",", func(i int) string { return "X" + fmt.Sprint(i+1) }) + "\n" + c.grid("#1,", ",", "%v", every), false},
		"numpy":                {"# costs\n" + c.grid("", " ", "%.18e", every), false},
		"zero in the corner":   {"0," + numbered("%d", 1, ",") + "\n" + c.grid("#1,", ",", "%v", every), false},
		"large diagonal":       {c.withDiagonal("9999"), false},
		"infinite diagonal":    {c.withDiagonal("inf"), false},
		"dashed diagonal":      {c.withDiagonal("-"), false},
		"errors on a diagonal": {c.withDiagonal("#DIV/0!"), false},
		"totals":               {c.withTotals("Grand Total", true), true},
		"totals in Swedish":    {c.withTotals("Totalsumma", true), true},
		"bare totals":          {c.withTotals("", false), false},
		"units":                {";" + c.join(";", c.name) + "\n" + c.grid("NAME;", ";", "%v km", every), true},
		"bare units":           {c.grid("", "\t", "%vmin", every), false},
		"money":                {c.grid("NAME,", ",", "$%v", every), true},
		"pairs":                {"origin,destination,minutes\n" + c.pairs("\n", "FROM,TO,COST", apart), true},
		"pairs, cost first":    {"km;nach;von\n" + c.pairs("\n", "COST;TO;FROM", every), true},
		"pairs, no header":     {c.pairs("\n", "FROM,TO,COST", apart), true},
		"pairs of numbers":     {c.pairs("\n", "#I #J COST", apart), false},
		"pairs, R":             {`"","Var1","Var2","value"` + "\n" + c.pairs("\n", "SEQ,FROM,TO,COST", every), true},
		"pairs, stacked":       {"level_0,level_1,0\n" + c.pairs("\n", "#I,#J,COST", every), false},
		"pairs, letters":       {"i,j,d\n" + c.pairs("\n", "#I,#J,COST", apart), false},
		"pgRouting":            {"seq|start_vid|end_vid|agg_cost\n" + c.pairs("\n", "SEQ|#I|#J|COST", apart), false},
		"QGIS":                 {"InputID,TargetID,Distance\n" + c.pairs("\n", "FROM,TO,COST", apart), true},
		"QGIS, network":        {"origin_id,destination_id,entry_cost,network_cost,total_cost\n" + c.pairs("\n", "FROM,TO,1,2,COST", every), true},
		"pairs, two measures":  {"from,to,from_lat,from_lon,to_lat,to_lon,dist_km,duration\n" + c.pairs("\n", "FROM,TO,1.5,2,3,4,7,COST", apart), true},
		"pairs, psql":          {" start_vid | end_vid | agg_cost\n-----------+---------+----------\n" + c.pairs("\n", " #I | #J | COST", apart) + "\n(12 rows)\n", false},
		"pairs, boxed":         {"+----+----+---+\n| from | to | cost |\n+----+----+---+\n" + c.pairs("\n", "| FROM | TO | COST |", apart) + "\n+----+----+---+", true},
		"pairs, melted":        {",index,variable,value\n" + c.pairs("\n", "SEQ,#I,#J,COST", every), false},
		"pairs, reset index":   {",level_0,level_1,0\n" + c.pairs("\n", "SEQ,FROM,TO,COST", every), true},
		"note below":           {"," + names + "\n" + c.grid("NAME,", ",", "%v", every) + "\nSource: own survey of 2024", true},
		"from and to beside":   {",,To\n,," + names + "\nFrom" + c.grid(",NAME,", ",", "%v", every), true},
		"JSON, quoted":         {"[" + c.join(",", func(i int) string { return "[" + c.row(i, ", ", `"%v"`, every) + "]" }) + "]", false},
		"reply, quoted":        {`{"code": "Ok", "durations": [` + c.join(",", func(i int) string { return "[" + c.row(i, ", ", `"%v"`, every) + "]" }) + "]}", false},
		"JSON pairs":           {"[" + c.pairs(",", `{"cost": COST, "to": "TO", "from": "FROM"}`, apart) + "]", true},
		"JSON pairs, a line":   {c.pairs("\n", `{"source": #I, "target": #J, "weight": COST}`, apart), false},
		"JSON triples":         {"[" + c.pairs(",", `["FROM", "TO", COST]`, apart) + "]", true},
		"JSON edges":           {`{"nodes": [{"id": 1}], "edges": [` + c.pairs(",", `[#I, #J, COST]`, apart) + "]}", false},
		"JSON under a key":     {`{"names": [` + quoted + `], "time_windows": [[0, 5], [7, 12]], "time_matrix": ` + rows + "}", true},
		"JSON under two keys":  {`{"status": "ok", "data": {"m": ` + rows + `, "n": 5}}`, false},
		"JSON split":           {`{"columns": [` + quoted + `], "index": [` + quoted + `], "data": ` + rows + "}", true},
		"JSON records":         {"[" + c.join(",", record) + "]", true},
		"JSON objects":         {"{" + c.join(",", func(i int) string { return fmt.Sprintf("%q: %s", c.names[i], record(i)) }) + "}", true},
	}
}

func (c costTable) triangles() map[string]spelling {
	array := func(keep func(i, j int) bool) string {
		return "[" + c.join(",", func(i int) string { return "[" + c.row(i, ",", "%v", keep) + "]" }) + "]"
	}
	return map[string]spelling{
		"lower":         {c.grid("", ",", "%v", notAbove), false},
		"lower, strict": {c.grid("", " ", "%v", below), false},
		"upper":         {c.grid("", ";", "%v", notBelow), false},
		"upper, strict": {c.grid("", ",", "%v", above), false},
		"lower, header": {c.join(",", c.name) + "\n" + c.grid("", ",", "%v", notAbove), true},
		"lower, labels": {fmt.Sprintln(len(c.costs)) + c.grid("NAME ", " ", "%v", below), true},
		"upper, padded": {c.join("\n", func(i int) string { return strings.Repeat(",", i+1) + c.row(i, ",", "%v", above) }), false},
		"road atlas":    {c.join("\n", func(i int) string { return c.row(i, "", "%v,", below) + c.names[i] }), true},
		"R, lower": {"," + c.join(",", func(i int) string { return fmt.Sprint("V", i+1) }) + "\n" + c.join("\n", func(i int) string {
			return fmt.Sprint(i+1) + c.row(i, "", ",%v", below) + strings.Repeat(",NA", len(c.costs)-i)
		}), false},
		"JSON, lower":      {array(notAbove), false},
		"JSON, strict":     {array(below), false},
		"pairs once":       {"start_vid\tend_vid\tagg_cost\n" + c.pairs("\n", "#I\t#J\tCOST", above), false},
		"bare pairs, once": {c.pairs("\n", "#I,#J,COST", above), false},
	}
}

func TestCostsInEverySpelling(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	// The largest have more rows than the evidence is taken from.
	for _, n := range []int{4, 5, 6, 9, 30, 260} {
		for _, symmetric := range []bool{false, true} {
			c := newCostTable(rng, n, symmetric)
			files := c.spellings()
			if symmetric {
				maps.Copy(files, c.triangles())
			}
			for name, file := range files {
				if n > 100 && (testing.Short() || len(file.text) < n*n || symmetric && name == "zero in the corner") {
					continue
				}
				p, err := Read(strings.NewReader(file.text), "test")
				switch {
				case err != nil:
					t.Errorf("%s, %d stops: %v", name, n, err)
				case !slices.EqualFunc(costsOf(p.Instance), c.costs, slices.Equal), p.Warnings != nil,
					file.named && !slices.Equal(p.Labels, c.names):
					t.Errorf("%s, %d stops: got %d with the labels %.99q and the warnings %q", name, n, p.Instance.Len(), p.Labels, p.Warnings)
				}
			}
		}
	}
}

func TestSmallMatrices(t *testing.T) {
	for _, text := range []string{
		"a,b,c\n0,3,5\n3,0,4\n5,4,0", "0,1,2\n0,3,5\n3,0,4\n5,4,0", ",V1,V2,V3\n1,0,3,5\n2,3,0,4\n3,5,4,0",
		"0\n3,0\n5,4,0", "a,b,3\na,c,5\nb,c,4", "from,to,cost\n1,2,3\n3,1,5\n2,3,4", "-,3,5\n3,-,4\n5,4,-",
		",a,b,c,Total\na,0,3,5,8\nb,3,0,4,7\nc,5,4,0,9", ",a,b,c\na,0,3,5\nb,3,0,4\nc,5,4,0\nSumme,8,7,9",
		",a,b,c,All\na,0,3,5,2.7\nb,3,0,4,2.3\nc,5,4,0,3\nAll,2.7,2.3,3,2.7",
		",a,1,2\na,0,3,5\n1,3,0,4\n2,5,4,0", "From,To\nkm,0,1,2\n0,0,3,5\n1,3,0,4\n2,5,4,0", "2024\n0\n3,0\n5,4,0", "Miles\na,0\nb,3,0\nc,5,4,0", "c,b,a,\n5 km,3 km,0 km,a\n4 km,0 km,3 km,b\n0 km,4 km,5 km,c", "Monday,van 2\n0,3,5\n,0,4\n,,0",
		"W,0\nX,3,0\nY,5,4,0", `[["0", "3", "5"], ["3", "0", "4"], ["5", "4", "0"]]`,
		",a,b,Total\na,0,3,5\nb,3,0,4\nTotal,5,4,0", // a filling station
	} {
		p := mustRead(t, text)
		if wantCosts(t, p.Instance, triangle); p.Warnings != nil {
			t.Errorf("%q: %q", text, p.Warnings)
		}
	}
	for _, text := range []string{"0,3,5\n3,0,4\n5,4,0", "a,0,3,5\nb,3,0,4\nc,5,4,0", "7,3,5\n3,8,4\n5,4,9"} {
		wantCosts(t, mustReadWith(t, ReadOptions{Columns: "matrix"}, text).Instance, triangle)
	}
}

func TestCostsWithUnits(t *testing.T) {
	for cells, want := range map[[3]string]struct {
		costs [3]float64
		unit  Unit
	}{
		{"3 km", "5,5 km", "4km"}:                   {[3]float64{3, 5.5, 4}, Kilometres},
		{"850 m", "1,2 km", "2 km"}:                 {[3]float64{850, 1200, 2000}, Metres},
		{"0:12:00", "1:00:30", "25:00:00"}:          {[3]float64{720, 3630, 90000}, Seconds},
		{"12 mins", "1 hour 5 mins", "2 h"}:         {[3]float64{720, 3900, 7200}, Seconds},
		{"45m", "1h 5m", "1h"}:                      {[3]float64{2700, 3900, 3600}, Seconds},
		{"0 days 00:01:00", "1 day 00:00:01", "7s"}: {[3]float64{60, 86401, 7}, Seconds},
		{"3 Min.", "5 min", "4 min"}:                {[3]float64{3, 5, 4}, Minutes},
	} {
		p := mustRead(t, fmt.Sprintf(";a;b;c\na;0;%s;%s\nb;;0;%s\nc;;;0", cells[0], cells[1], cells[2]))
		if got := [3]float64{p.Instance.Cost(1, 0), p.Instance.Cost(2, 0), p.Instance.Cost(2, 1)}; got != want.costs || p.Unit != want.unit {
			t.Errorf("%q: got %v in %q, want %v", cells, got, p.Unit, want)
		}
	}
}

func TestChoiceOfCosts(t *testing.T) {
	for _, text := range []string{
		"from,to,metres,seconds\na,b,30,3\nb,a,40,4",
		`{"distance_matrix": [[0, 30], [40, 0]], "time_matrix": [[0, 3], [4, 0]], "locations": [[1, 2], [3, 4]]}`,
	} {
		wantCosts(t, mustRead(t, text).Instance, [][]float64{{0, 3}, {4, 0}})
		wantCosts(t, mustReadWith(t, ReadOptions{Cost: Distance}, text).Instance, [][]float64{{0, 30}, {40, 0}})
	}
	const edges = "source,target,cost,reverse_cost\na,b,3,9\nb,a,4,9"
	wantAmbiguity(t, edges, "Columns")
	wantCosts(t, mustReadWith(t, ReadOptions{Columns: "from,to,cost"}, edges).Instance, [][]float64{{0, 3}, {4, 0}})
	const twoTables = `{"car": [[0, 3], [4, 0]], "bike": [[0, 5], [6, 0]]}`
	wantAmbiguity(t, twoTables, "Sheet")
	wantCosts(t, mustReadWith(t, ReadOptions{Sheet: "bike"}, twoTables).Instance, [][]float64{{0, 5}, {6, 0}})
	const holed = "from,to,cost\na,b,3\nb,a,3\nb,c,4\nc,a,5"
	wantAmbiguity(t, holed, "Blank")
	inf := math.Inf(1)
	wantCosts(t, mustReadWith(t, ReadOptions{Blank: BlankForbidden}, holed).Instance, [][]float64{{0, 3, inf}, {3, 0, 4}, {5, inf, 0}})
}

func TestPlacesInEverySpelling(t *testing.T) {
	want := mustRead(t, "name,lat,lon\na,47.14,9.52\nb,47.16,9.51\nc,47.21,9.53")
	for _, file := range [][3]string{
		{"stopName,stopLat,stopLng\n", "NAME,LAT,LON\n"}, {"Nombre,Latitud,Longitud\n", "NAME,LAT,LON\n"},
		{"Nr;Kunde;Breitengrad;L\xe4ngengrad\n", "#;NAME;LAT;LON\n"}, {"Länge;Breite;Name\n", "LON;LAT;NAME\n"},
		{"nome,latitudine,longitudine\n", "NAME,LAT,LON\n"}, {"naam;breedtegraad;lengtegraad\n", "NAME;LAT;LON\n"},
		{"Kunde,GPSLatitude,GPSLongitude,von,bis,Dauer\n", "NAME,LAT,LON,8,12,5\n"},
		{"Address,City,lat,lon\n", "NAME,Vaduz,LAT,LON\n"}, {"day,lat,lon,customer\n", "Monday,LAT,LON,NAME\n"},
		{"name,coordinates\n", "NAME,\"LAT, LON\"\n"}, {"name;GPS\n", "NAME;LAT, LON\n"}, {"name\tlon/lat\n", "NAME\tLON LAT\n"},
		{"Stops\nLocation,Lat Long\n", "NAME,\"(LAT,LON)\"\n"}, {"", "NAME,\"LAT, LON\"\n"},
		{"WKT,name\n", "\"POINT (LON LAT)\",NAME\n"}, {"id,geom,name\n", "#,SRID=4326;POINT Z(LON LAT 400),NAME\n"},
		{"name,geom\n", "NAME,SRID=4326;POINT(LON LAT)\n"}, {"WKT,name\n", "MULTIPOINT ((LON LAT)),NAME\n"},
		{"name;Ubicación\n", "NAME;LAT° N, LON° E\n"}, {"name,lat,lon\n", "NAME,LAT N,LON°E\n"}, {"name;where\n", "NAME;LAT00, LON00\n"},
		{"X,Y,name,lat,lon\n", "LON,LAT,NAME,LAT,LON\n"}, {"name,latitude,longtitude\n", "NAME,LAT,LON\n"},
		{"name  lat  lon\n----  ---  ---\n", "NAME  LAT  LON\n"},
		{`{"results": [`, `{"name": "NAME", "geometry": {"location": {"lat": LAT, "lng": LON}, "viewport": {"northeast": {"lat": 48, "lng": 10}}}},`, "]}"},
		{"", `{"type": "Feature", "properties": {"name": "NAME"}, "geometry": {"type": "Point", "coordinates": [LON, LAT]}}` + "\n"},
		{"name lat lon\n", "NAME  LAT  LON\n"}, {"# name lat lon\n", "\"NAME\" LAT LON\n"},
		{"[", `{"name": "NAME", "lat": LAT, "lng": LON, "note": null},`, "]"},
		{`{"count": 3, "stops": [`, `{"id": #, "title": "NAME", "position": {"latitude": "LAT", "longitude": "LON"}},`, "]}"},
		{`{"data": {"rows": [`, `{"name": "NAME", "lngLat": [LON, LAT]},`, "]}}"},
		{"", `{"name": "NAME", "lat": LAT, "lon": LON}` + "\n"},
		{"{", `"NAME": {"lat": LAT, "lon": LON},`, "}"},
		{`{"values": [["name", "lat", "lon"],`, `["NAME", "LAT", "LON"],`, "]}"},
		{`{"name": ["a", "b", "c"], "lat": [47.14, 47.16, 47.21], "lon": [9.52, 9.51, 9.53]}`},
		{`{"lat":{"a":47.14,"b":47.16,"c":47.21},"lon":{"a":9.52,"b":9.51,"c":9.53}}`},
	} {
		text := file[0]
		for i, place := range want.Locations {
			text += strings.NewReplacer("NAME", want.Labels[i], "LAT", fmt.Sprint(place.Lat), "LON", fmt.Sprint(place.Lon), "#", fmt.Sprint(i)).Replace(file[1])
		}
		p, err := Read(strings.NewReader(strings.TrimSuffix(text, ",")+file[2]), "test")
		if err != nil || !slices.Equal(p.Locations, want.Locations) || !slices.Equal(p.Labels, want.Labels) || p.Warnings != nil {
			t.Errorf("%q: got %+v, %v", file, p, err)
		}
	}
}

func TestPointsInEverySpelling(t *testing.T) {
	for _, text := range []string{
		"id,x_coord,y_coord\n1,0,0\n2,3,0\n3,3,4", "posX;posY\n0;0\n3;0\n3;4", "XCOORD.,YCOORD.\n0,0\n3,0\n3,4", "Easting,Northing\n0,0\n3,0\n3,4",
		"x;y;Breite;Länge\n0;0;7;7\n3;0;8;8\n3;4;9;9", "3\n0 0\n3 0\n3 4", "# made by hand\n0.0e+00 0\n 3   0\n3\t 4", "My three stops\n0 0\n3 0\n3 4",
		",0,1\n0,0,0\n1,3,0\n2,3,4", `"V1","V2"` + "\n0,0\n3,0\n3,4", `"V1" "V2"` + "\n\"1\" 0 0\n\"2\" 3 0\n\"3\" 3 4", "0,1,2\na,0,0\nb,3,0\nc,3,4",
		"name,position\na,\"0, 0\"\nb,\"3, 0\"\nc,\"3, 4\"", "WKT\nPOINT (500000.5 0)\nPOINT (500003.5 0)\nPOINT (500003.5 4)",
		`{"0":{"0":0,"1":3,"2":3},"1":{"0":0,"1":0,"2":4}}`,
		"[[0, 0], [3, 0], [3, 4]]", `{"points": [[0, 0], [3, 0], [3, 4]]}`, `{"cities": [[0, 0, 0], [3, 0, 0], [3, 4, 0]]}`,
		`[["a", 0, 0], ["b", 3, 0], ["c", 3, 4]]`, `[{"x": 0, "y": 0}, {"y": 0, "x": 3}, {"x": 3, "y": 4}]`, `{"a": [0, 0], "b": [3, 0], "c": [3, 4]}`,
	} {
		p, err := Read(strings.NewReader(text), "test")
		if err != nil || p.Warnings != nil || !slices.EqualFunc(costsOf(p.Instance), triangle, slices.Equal) {
			t.Errorf("%q: got %+v, %v", text, p, err)
		}
	}
}

func TestDetailsOfATable(t *testing.T) {
	o := ReadOptions{Details: true}
	want := []Column{
		{Name: "Tel", Cells: []string{"+423 1", ""}}, {Name: "Breite", Cells: []string{"47.5", "47"}, Coordinate: true},
		{Name: "Länge", Cells: []string{"9.25", "-9"}, Coordinate: true},
	}
	for _, text := range []string{
		"Tel;Name;Breite;Länge;\n+423 1;a;47,5;9,25;\n;b;47;-9;",
		`[{"Tel": "+423 1", "Name": "a", "Breite": 47.5, "Länge": 9.25}, {"Tel": null, "Name": "b", "Breite": 47, "Länge": -9}]`,
	} {
		if diff := cmp.Diff(want, mustReadWith(t, o, text).Details); diff != "" {
			t.Errorf("%q (-want +got):\n%s", text, diff)
		}
		if p := mustRead(t, text); p.Details != nil {
			t.Errorf("%q has details that were not asked for", text)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	wantRefusals(t, tsp.ErrInvalidInstance, []refusal{
		{"name,Breitengrad,Höhe\na,47.1,400\nb,47.2,500", 1, "no longitude"},
		{"name,address\na,Main Street\nb,Mill Lane", 1, "neither coordinates nor costs"},
		{",a,b,c\na,0,#REF!,2\nb,1,0,2\nc,1,2,0", 2, "formula"},
		{"0,1,2,3\n4,0,five,6\n7,8,0,9\n1,2,3,0", 2, `"five"`},
		{",a,b,c\na,0,3 km,2 km\nb,1 km,0,2 min\nc,1 km,2 km,0", 3, "does not measure"},
		{",a,b,c\na,0,0:10:00,0:20:00\nb,0:10:00,0,0.5\nc,0:10:00,0:20:00,0", 3, "no unit"},
		{"0\n3,0\n5,4,0\n6,7,0\n", 4, "triangle"},
		{"0,1,2,3,4\n0,5,6,7\n0,8,9\n", 3, "ends after 3"},
		{"from,to,cost\na,b,1\nb,a,2\na,b,3", 0, "comes twice"},
		{"from,to,cost\na,b,1\nb,a,far\na,c,2\nc,a,2", 3, `"far"`},
		{"a,b,far\na,c,1\nb,c,2\nb,a,1\nc,a,1\nc,b,1", 1, `"far"`},
		{"4\n0\n3 0\n5 4 0", 1, "announces"},
		{",a,b,c\na,far,3 km,2 km\nb,1 km,0 km,2 km\nc,1 km,2 km,0 km", 2, `"far"`},
		{",a,b,c\n,0 km,3 km,2 km\n,1 km,9 km,2 km\n,1 km,2 km,1 km", 2, "begins no matrix"},
		{"u,v,id\n1,2,7\n1,3,5\n2,1,9\n2,3,4\n3,1,8\n3,2,6", 1, "names neither"},
		{"8;64\n88", 2, "1 cells"},
		{"WKT\n\"POINT (1 2)\"\n\"MULTIPOINT (1 2,3 4)\"", 3, "two coordinates"},
		{"lat,lon\n47°70'N,9°E", 2, "lat coordinate"},
		{"lat,lon\n-47°S,9°E", 2, "lat coordinate"},
		{"[[0, \"\"], [1, 0]]", 1, "row 0, column 1"},
		{"4\n0 0\n3 0\n3 4", 1, "not the number of stops"},
		{"name,coordinates\na,\"47.1, 9.5\"\nb,unknown", 3, `"unknown"`},
		{"[{\"x\": 1, \"y\": 2},\n{\"x\": 3}]", 2, "missing"},
		{"[{\"x\": 1, \"y\": 2},\n{}]", 2, "empty"},
		{"{\"points\": [[1, 2], [3, 4], [5, 6]],\n\"matrix\": [[0, 1, 2, 3],\n[1, 0]]}", 3, "row 1 has 2"},
	})
}

func TestDegreesMinutesAndSeconds(t *testing.T) {
	for _, text := range []string{
		"name\tGPS\na\t33°52'30.0\"S 70°45'00\"W\nb\t33°30′S, 70,25° W",
		"lat;lon\n33° 52,5' S;70.75W\n-33.5°;70\xb015' W",
	} {
		got := mustRead(t, text).Locations
		if len(got) != 2 || got[0].Lat != -33.875 || got[0].Lon != -70.75 || got[1].Lat != -33.5 || got[1].Lon != -70.25 {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestLettersAsStopsAreNoAxes(t *testing.T) {
	wantCosts(t, mustRead(t, "W,X,Y,Z\n0,1,2,3\n4,0,5,6\n7,8,0,9\n3,2,1,0").Instance,
		[][]float64{{0, 1, 2, 3}, {4, 0, 5, 6}, {7, 8, 0, 9}, {3, 2, 1, 0}})
	wantCosts(t, mustRead(t, "i,x,y,q\n0,0,0,0\n1,3,0,5\n2,3,4,7").Instance, triangle)
}

func TestStackedMatrixOfManyStops(t *testing.T) {
	const n = 255 // The evidence ends within the first stop's rows.
	for _, start := range []string{"", "SEQ,"} {
		var text strings.Builder
		text.WriteString(strings.Repeat(",", 2+count(start != "")) + "0\n")
		for k := range n * n {
			fmt.Fprintf(&text, "%s%d,%d,%d\n", strings.Replace(start, "SEQ", fmt.Sprint(k), 1), k/n, k%n, k*7%1000)
		}
		if in := mustRead(t, text.String()).Instance; in.Len() != n || in.Cost(2, 1) != (2*n+1)*7%1000 {
			t.Errorf("%q: got %d stops", start, in.Len())
		}
	}
}

func TestDoubtsAreSettledByTheirFlags(t *testing.T) {
	for _, c := range []struct {
		text, flag string
		options    ReadOptions
		stops      int
	}{
		{"-1,3,5\n3,-1,4\n5,4,-1", "--columns matrix", ReadOptions{Columns: "matrix"}, 3},
		{"701,322,518\n0,3,5\n3.5,0,4\n5,4,0", "--columns matrix", ReadOptions{Columns: "matrix"}, 3},
		{"0,5895,1353,6917,3719\n5895,0,68,31,80\n1353,68,0,75,91\n6917,31,75,0,79\n3719,80,91,79,0", "--header yes", ReadOptions{Header: HeaderYes}, 4},
		{"48.85,2.35\n52.52,13.41\n41.89,12.48\n48.21,16.37\n52.23,21.01\n50.85,4.35", "lat,lon", ReadOptions{Columns: "lat,lon"}, 6},
		{"51.51,-0.13\n35.68,139.69\n-33.87,151.21\n40.71,-74.01\n-23.55,-46.63\n30.04,31.24\n19.08,72.88\n34.05,-118.24", "lat,lon", ReadOptions{Columns: "lat,lon"}, 8},
	} {
		if got := mustRead(t, c.text).Warnings; len(got) != 1 || !strings.Contains(got[0], c.flag) {
			t.Errorf("%q: got the warnings %q, want one with %s", c.text, got, c.flag)
		}
		if p := mustReadWith(t, c.options, c.text); p.Instance.Len() != c.stops || p.Warnings != nil {
			t.Errorf("%q with %s: got %d stops and %q", c.text, c.flag, p.Instance.Len(), p.Warnings)
		}
	}
}

// After the first features, the reader passes over the properties that it has no use for.
func TestLabelsOfManyFeatures(t *testing.T) {
	for _, key := range []string{"Name", "street"} {
		var features, want []string
		for i := range 1100 {
			want = append(want, fmt.Sprint("Mill Lane ", i))
			features = append(features, fmt.Sprintf(`{"type": "Feature", "_geometry": 1, "properties": {"kind": "shop", %q: %q},
				"geometry": {"type": "Point", "coordinates": [9.%04d, 47]}}`, key, want[i], i))
		}
		if p := mustRead(t, `{"type": "FeatureCollection", "features": [`+strings.Join(features, ",")+"]}"); !slices.Equal(p.Labels, want) {
			t.Errorf("%s: got %.99q", key, p.Labels)
		}
	}
}
