package browser

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"image"
	"image/png"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/tsp/tsp/instance"
	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/engine"
	"github.com/tsp/tsp/internal/town"
	"github.com/tsp/tsp/roads"
	"github.com/tsp/tsp/tspio"
	"github.com/tsp/tsp/vrp"
	"github.com/tsp/tsp/vrp/vrpio"
)

// A day is a plan on roads, and the URL of its page.
type day struct {
	file *vrpio.File
	plan vrp.Plan
	url  string
}

func planDay(t *testing.T, service roads.Service, sheet string, options vrpio.ReadOptions, pageOptions tspio.PageOptions) day {
	t.Helper()
	client := roads.Client{Service: service}
	options.Roads = func(_ string, f *vrpio.File) (vrp.Travel, error) {
		table := testkit.Must(client.Table(t.Context(), f.Locations))
		return vrp.Travel{Time: table.Seconds, Distance: table.Metres}, nil
	}
	file := testkit.Must(options.Read(strings.NewReader(sheet), "<b>Monday & co.csv"))
	plan := testkit.Must(vrp.Solve(t.Context(), &file.Problem, vrp.Options{}))
	shapes := testkit.Must(file.Shapes(plan, func(_ string, places []instance.LatLon) ([][]instance.LatLon, error) {
		return client.Shapes(t.Context(), places)
	}))
	path := filepath.Join(t.TempDir(), "day.html")
	if err := (vrpio.WriteOptions{Shapes: shapes, Page: pageOptions}).WritePlanFile(path, file, plan); err != nil {
		t.Fatal(err)
	}
	return day{file, plan, "file://" + filepath.ToSlash(path)}
}

func TestPageAtEachSize(t *testing.T) {
	b := newTab(t)
	for _, c := range []struct{ stops, vehicles int }{{12, 1}, {60, 3}, {300, 2}} {
		var service roads.Service = town.New()
		places := engine.InTown(c.stops + 1)
		// Real roads make the better screenshots, but take a minute to fetch.
		if address := os.Getenv("VALHALLA_URL"); address != "" && os.Getenv("SCREENSHOT_DIR") != "" {
			service, places = testkit.Must(roads.NewValhalla(roads.Server{URL: address})), engine.InLiechtenstein(c.stops+1, 2)
		}
		options := vrpio.ReadOptions{Capacity: []float64{float64(c.stops / c.vehicles)}, Vehicles: c.vehicles, Shift: "08:00-20:00"}
		d := planDay(t, service, engine.Sheet(places), options, tspio.PageOptions{})
		for device, size := range map[string][2]int64{"phone": {360, 740}, "desktop": {1280, 800}} {
			name := fmt.Sprint(c.stops, "-", device)
			b.run(chromedp.EmulateViewport(size[0], size[1]), chromedp.Navigate(d.url))
			b.keep(name+"-overview.png", b.screenshot)
			checkLayout(b, name, c.stops)
			checkChoosing(b, name)
		}
		checkLinks(b, d)
		var pdf []byte
		b.run(chromedp.ActionFunc(func(ctx context.Context) (err error) {
			pdf, _, err = page.PrintToPDF().WithPreferCSSPageSize(true).Do(ctx)
			return err
		}))
		b.keep(fmt.Sprint(c.stops, ".pdf"), func() []byte { return pdf })
		if sheets, parts := len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1)), evaluate[int](b, `all(".part").length`); sheets < parts || sheets > parts*3/2 {
			t.Errorf("%d stops: %d parts are printed on %d sheets", c.stops, parts, sheets)
		}
	}
	if requests := b.requested(); len(requests) > 0 {
		t.Errorf("the page asked for %q", requests)
	}
}

func checkLayout(b *tab, name string, stops int) {
	for fault, expression := range map[string]string{
		"it scrolls sideways":   `document.documentElement.scrollWidth > innerWidth`,
		"a stop has no row":     fmt.Sprint(`all("tr.stop").length != `, stops),
		"a stop has no number":  `all("tr.stop").some(row => all(".marker[data-of=" + row.id + "]")[0].textContent.trim() != row.cells[0].textContent)`,
		"a number is too small": `all(".marker text").some(text => text.getBoundingClientRect().height < 10)`,
		"a button is too small": `all("a.button").some(a => a.offsetWidth < 44 || a.offsetHeight < 44)`,
		"markers cover another": `all(".map").some(map => {
			const boxes = [...map.querySelectorAll(".marker")].map(marker => marker.getBoundingClientRect());
			const gap = (a, b) => Math.hypot(a.x + a.width/2 - b.x - b.width/2, a.y + a.height/2 - b.y - b.height/2) - (a.width + b.width)/2;
			return boxes.some((a, i) => boxes.slice(i + 1).some(b => gap(a, b) < -1));
		})`,
	} {
		if evaluate[bool](b, expression) {
			b.t.Errorf("%s: %s", name, fault)
		}
	}
}

func checkChoosing(b *tab, name string) {
	const chosen = `all("tr.chosen, .marker.chosen").filter(e => {
		const box = e.getBoundingClientRect();
		return e.contains(document.elementFromPoint(box.x + box.width/2, box.y + box.height/2));
	}).map(e => e.id || e.dataset.of)`
	b.run(chromedp.Evaluate(`document.getElementById("v1-4").scrollIntoView()`, nil), chromedp.Click("#v1-5 .name", chromedp.ByQuery))
	b.keep(name+".png", b.screenshot)
	if got := evaluate[[]string](b, chosen); !slices.Equal(got, []string{"v1-5", "v1-5"}) {
		b.t.Errorf("%s: choosing a row marks %q", name, got)
	}
	b.run(chromedp.Evaluate(`document.querySelector("#v1 .maps").scrollLeft = 0`, nil))
	at := evaluate[[2]float64](b, `all(".marker[data-of=v1-9]").map(e => e.getBoundingClientRect()).map(r => [r.x + r.width/2, r.y + r.height/2])[0]`)
	b.run(chromedp.MouseClickXY(at[0], at[1]))
	if got := evaluate[[]string](b, chosen); !slices.Equal(got, []string{"v1-9", "v1-9"}) {
		b.t.Errorf("%s: choosing a stop marks %q", name, got)
	}
}

// checkLinks follows no link, but reads each as Google's documentation of them says.
func checkLinks(b *tab, d day) {
	queries := func(selector string) (all []url.Values) {
		for _, link := range evaluate[[]string](b, fmt.Sprintf(`all(%q).map(a => a.href)`, selector)) {
			query, ok := strings.CutPrefix(link, "https://www.google.com/maps/dir/?api=1&")
			if !ok || len(link) > 2048 {
				b.t.Errorf("got the link %s", link)
			}
			all = append(all, testkit.Must(url.ParseQuery(query)))
		}
		return all
	}
	for i, route := range d.plan.Routes {
		var want, single []string
		for _, visit := range route.Visits {
			want = append(want, fmt.Sprintf("%v,%v", d.file.Locations[visit.Place].Lat, d.file.Locations[visit.Place].Lon))
		}
		for _, query := range queries(fmt.Sprintf("#v%d .action a", i+1)) {
			single = append(single, query.Get("destination"))
		}
		joined := want[:1:1]
		for _, query := range queries(fmt.Sprintf("#v%d .stretches a", i+1)) {
			waypoints := strings.FieldsFunc(query.Get("waypoints"), func(r rune) bool { return r == '|' })
			if query.Get("origin") != joined[len(joined)-1] || len(waypoints) > 3 {
				b.t.Errorf("the stretch %v follows %s", query, joined[len(joined)-1])
			}
			joined = append(append(joined, waypoints...), query.Get("destination"))
		}
		if !slices.Equal(single, want) || !slices.Equal(joined, want) {
			b.t.Errorf("route %d: the links lead through %v and %v, want %v", i, single, joined, want)
		}
	}
	if evaluate[bool](b, `all("a[href^='#']").some(a => !document.querySelector(a.hash)) || all("tr.stop").some(row => !row.querySelector("a[href^='tel:555']"))`) {
		b.t.Error("a link within the page leads nowhere, or a telephone number is no link")
	}
}

func TestTextStaysText(t *testing.T) {
	texts := []string{
		"</script><script>console.log(1)</script>", `"><img src=x onerror=console.log(2)>`, "{{.Title}} &amp; <!--", "javascript:console.log(3)",
		"مخبز 12", "東京 🚚", strings.Repeat("W", 300),
	}
	var sheet strings.Builder
	rows := [][]string{{"name", "lat", "lon", "<i>phone</i>", "demand"}}
	for i, p := range engine.InTown(len(texts)) {
		rows = append(rows, []string{texts[i], fmt.Sprint(p.Lat), fmt.Sprint(p.Lon), texts[i], fmt.Sprint(i % 2 * 9)})
	}
	if err := csv.NewWriter(&sheet).WriteAll(rows); err != nil {
		t.Fatal(err)
	}
	b := newTab(t)
	d := planDay(t, town.New(), sheet.String(), vrpio.ReadOptions{Capacity: []float64{5}}, tspio.PageOptions{})
	b.run(chromedp.EmulateViewport(360, 740), chromedp.Navigate(d.url))
	for _, selector := range []string{".timetable .name bdi", ".timetable dl div:first-child dd"} {
		got := evaluate[[]string](b, fmt.Sprintf("all(%q).map(e => e.textContent)", selector))
		if slices.Sort(got); !slices.Equal(slices.Compact(got), slices.Sorted(slices.Values(texts))) {
			t.Errorf("%s: got %q", selector, got)
		}
	}
	if got := evaluate[string](b, `[document.title, all("script, img, i, dd a").length, all("tr.left-out").length, document.documentElement.scrollWidth].join()`); got != "<b>Monday & co,1,3,360" {
		t.Errorf("got %s", got)
	}
}

func TestTilesAndPrintingOneVehicle(t *testing.T) {
	b := newTab(t)
	var tile bytes.Buffer
	if err := png.Encode(&tile, image.NewAlpha(image.Rect(0, 0, 256, 256))); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(tile.Bytes()) }))
	defer server.Close()
	d := planDay(t, town.New(), town.Stops, vrpio.ReadOptions{Vehicles: 3, Capacity: []float64{400}, Shift: "08:00-13:00"},
		tspio.PageOptions{Tiles: server.URL + "/{z}/{x}/{y}.png", TilesCredit: "© <our> tiles"})
	b.run(chromedp.EmulateViewport(360, 740), chromedp.Navigate(d.url))
	b.keep("demo-overview.png", b.screenshot)
	checkChoosing(b, "demo")
	// By OpenStreetMap's formula, the depot at 52.5075, 5.6125 is in these tiles.
	if requests := b.requested(); !slices.Contains(requests, server.URL+"/12/2111/1343.png") && !slices.Contains(requests, server.URL+"/13/4223/2686.png") {
		t.Errorf("the page asked for %q", requests)
	}
	if !evaluate[bool](b, `all(".map").every(map => map.querySelector("figcaption").textContent == "© <our> tiles")`) {
		t.Error("a map lacks the credit")
	}
	const printed = `{
		let ids;
		window.print = () => ids = all("section:not(.unprinted)").map(section => section.id);
		all("#v2 button")[0].click();
		return ids;
	}`
	if got := evaluate[[]string](b, printed); !slices.Equal(got, []string{"v2"}) {
		t.Errorf("a vehicle's button prints %q", got)
	}
}
