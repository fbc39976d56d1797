package tspplot

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Sizes are in points, from the lower left corner.
const (
	pageWidth = 640.0
	margin    = 20.0
	headroom  = 56.0 // for the title and the line below it
	textSize  = 10.0
	normalDPI = 144
)

var (
	paper  = color.RGBA{0xff, 0xff, 0xff, 0xff}
	veil   = color.NRGBA{0xff, 0xff, 0xff, 0xd0}
	ink    = color.RGBA{0x22, 0x28, 0x31, 0xff}
	grey   = color.RGBA{0x66, 0x6e, 0x7a, 0xff}
	faint  = color.RGBA{0xe2, 0xe6, 0xeb, 0xff}
	blue   = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	orange = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	rust   = color.RGBA{0xa8, 0x2a, 0x1e, 0xff}
	green  = color.RGBA{0x00, 0x9e, 0x73, 0xff}
)

// A canvas draws on gonum/plot's vector graphics. The package plot above them is
// left out: it parses twelve fonts as a program starts, whether it draws or not.
type canvas struct {
	out    vg.Canvas
	font   *opentype.Font
	pixels *image.RGBA // behind out; nil for an SVG
}

// render writes a picture of the given height. The dpi is for a PNG.
func render(w io.Writer, format Format, height float64, dpi int, paint func(*canvas)) error {
	if err := format.check(); err != nil {
		return err
	}
	sans, err := opentype.Parse(liberationsansregular.TTF)
	if err != nil {
		return err
	}
	if format == PNG {
		img := vgimg.NewWith(vgimg.UseWH(pageWidth, vg.Length(height)), vgimg.UseDPI(dpi))
		pixels, _ := img.Image().(*image.RGBA)
		paint(&canvas{img, sans, pixels})
		return png.Encode(w, img.Image())
	}
	svg := vgsvg.New(pageWidth, vg.Length(height))
	c := &canvas{out: svg, font: sans}
	c.fill(paper, box{high: point{pageWidth, height}}.corners()...)
	paint(c)
	var text bytes.Buffer
	if _, err := svg.WriteTo(&text); err != nil {
		return err
	}
	// vgsvg can set neither round joins nor other fonts to fall back on. Both
	// patterns have a character that it escapes in labels.
	_, err = strings.NewReplacer(
		`<svg `, `<svg stroke-linejoin="round" `,
		`"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`,
	).WriteString(w, text.String())
	return err
}

func (p point) vg() vg.Point { return vg.Point{X: vg.Length(p.x), Y: vg.Length(p.y)} }

func pathThrough(points []point) vg.Path {
	path := make(vg.Path, 0, len(points)+1)
	path.Move(points[0].vg())
	for _, p := range points[1:] {
		path.Line(p.vg())
	}
	return path
}

// stroke draws a line through points. It goes piece by piece, since the
// rasteriser's time grows with the square of a path's crossings of one row.
func (c *canvas) stroke(col color.Color, width float64, points ...point) {
	const piece = 64
	c.out.SetColor(col)
	c.out.SetLineWidth(vg.Length(width))
	for first := 0; first+1 < len(points); first += piece {
		// One leg of overlap hides the joint between two pieces.
		c.out.Stroke(pathThrough(points[first:min(first+piece+2, len(points))]))
	}
}

// scratch draws a line one pixel wide, without smoothing, straight into a PNG.
// The rasteriser would take minutes over the long legs of a large random tour.
func (c *canvas) scratch(col color.RGBA, points []point) {
	size := c.pixels.Rect.Size()
	scale := float64(size.X) / pageWidth
	for i := 1; i < len(points); i++ {
		at, leg := points[i-1].times(scale), points[i].minus(points[i-1]).times(scale)
		steps := 1 + int(max(math.Abs(leg.x), math.Abs(leg.y)))
		step := leg.times(1 / float64(steps))
		for range steps {
			c.pixels.SetRGBA(int(at.x), size.Y-1-int(at.y), col)
			at = at.plus(step)
		}
	}
}

func (c *canvas) dash(lengths ...vg.Length) { c.out.SetLineDash(lengths, 0) }

func (c *canvas) fill(col color.Color, corners ...point) {
	path := pathThrough(corners)
	path.Close()
	c.out.SetColor(col)
	c.out.Fill(path)
}

func (c *canvas) disc(col color.Color, centre point, radius float64) {
	var path vg.Path
	path.Move(centre.plus(point{radius, 0}).vg())
	path.Arc(centre.vg(), vg.Length(radius), 0, 2*math.Pi)
	path.Close()
	c.out.SetColor(col)
	c.out.Fill(path)
}

func (c *canvas) face(size float64) font.Face {
	return font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: vg.Length(size)}, Face: c.font}
}

func (c *canvas) width(size float64, text string) float64 {
	face := c.face(size)
	return float64(face.Width(text))
}

// text draws from the left end of the baseline. A user's text must come from fit.
func (c *canvas) text(col color.Color, size float64, at point, text string) {
	c.out.SetColor(col)
	c.out.FillString(c.face(size), at.vg(), text)
}

// fit makes a user's text into one printable line, cut to a width.
func (c *canvas) fit(size, width float64, text string) string {
	const most = 300 // more than any line holds
	var line []rune
	for _, r := range text {
		if !unicode.IsGraphic(r) && r != '\u200c' && r != '\u200d' { // Persian, for one, needs the joiners
			r = ' '
		}
		if line = append(line, r); len(line) > most {
			break
		}
	}
	text = strings.Join(strings.Fields(string(line)), " ")
	for line = []rune(text); len(line) > 0 && c.width(size, text) > width; {
		line = line[:len(line)-1]
		text = string(line) + "…"
	}
	return text
}

// heading draws a title, and a line of facts below it.
func (c *canvas) heading(height float64, title, facts string) {
	const titleSize = 15
	c.text(ink, titleSize, point{margin, height - 28}, c.fit(titleSize, pageWidth-2*margin, title))
	c.text(grey, textSize, point{margin, height - 44}, facts)
}
