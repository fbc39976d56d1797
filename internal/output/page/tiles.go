package page

import (
	"cmp"
	"fmt"
	"math"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"github.com/tsp/tsp"
)

// Options are tspio.PageOptions, which documents them.
type Options struct {
	Tiles, TilesCredit string
	Profile            string
}

// Validate refuses a URL that gives no tiles.
func (o Options) Validate() error {
	if o.Tiles == "" {
		return nil
	}
	hasAll := strings.Contains(o.Tiles, "{z}") && strings.Contains(o.Tiles, "{x}") && strings.Contains(o.Tiles, "{y}")
	if !hasAll || o.tileServer() == nil {
		return fmt.Errorf("%w: Tiles is no URL such as https://tiles.example.com/{z}/{x}/{y}.png", tsp.ErrInvalidParameter)
	}
	return nil
}

// tileURL also fills in the subdomain and the resolution that URLs for Leaflet have.
func (o Options) tileURL(z, x, y int) string {
	return strings.NewReplacer("{z}", strconv.Itoa(z), "{x}", strconv.Itoa(x), "{y}", strconv.Itoa(y), "{s}", "a", "{r}", "").Replace(o.Tiles)
}

// tileServer returns nil unless the tiles' host is one that a content security policy can name.
func (o Options) tileServer() *url.URL {
	u, err := url.Parse(o.tileURL(0, 0, 0))
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.User != nil || !regexp.MustCompile(`^[A-Za-z0-9.-]+(:\d+)?$`).MatchString(u.Host) {
		return nil
	}
	return u
}

func (o Options) tileSource() string {
	if o.Tiles == "" {
		return ""
	}
	u := o.tileServer()
	return " " + u.Scheme + "://" + u.Host
}

func (o Options) credit() string {
	if o.Tiles == "" {
		return ""
	}
	return cmp.Or(o.TilesCredit, "Tiles: "+o.tileServer().Hostname()+". Map data © OpenStreetMap contributors")
}

type tile struct {
	URL        string
	X, Y, Size float64
}

// tiles returns those that cover a view of the Web Mercator square, at the zoom level that shows them at
// about their own size.
func (o Options) tiles(v view) (tiles []tile) {
	const tileSize, deepestZoom = 256, 18
	z := int(max(0, min(math.Round(math.Log2(v.scale/tileSize)), deepestZoom)))
	count := 1 << z
	index := func(offset, origin float64) int { return int(math.Floor((origin + offset/v.scale) * float64(count))) }
	for y := max(0, index(0, v.origin.y)); y <= min(count-1, index(v.height, v.origin.y)); y++ {
		for x := index(0, v.origin.x); x <= index(chartWidth, v.origin.x); x++ {
			corner := v.place(point{float64(x) / float64(count), float64(y) / float64(count)})
			// The overlap closes the hairlines that rounding leaves between tiles.
			tiles = append(tiles, tile{o.tileURL(z, (x%count+count)%count, y), corner.x, corner.y, tenth(v.scale/float64(count)) + 0.3})
		}
	}
	return tiles
}
