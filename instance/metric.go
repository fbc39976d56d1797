package instance

import "fmt"

// A Metric is a rule for the distance between two points.
type Metric int

// The first three metrics are not rounded. The others are TSPLIB's, and give the
// same whole numbers on every platform.
const (
	Euclidean  Metric = iota // the straight line
	Manhattan                // the sum of the differences along the axes
	Maximum                  // the greatest of those differences
	TSPLIBEuc                // EUC_2D, EUC_3D: Euclidean, rounded with halves up
	TSPLIBCeil               // CEIL_2D: Euclidean, rounded up
	TSPLIBMan                // MAN_2D, MAN_3D: Manhattan, rounded with halves up
	TSPLIBMax                // MAX_2D, MAX_3D: Maximum, rounded with halves up
	TSPLIBAtt                // ATT: Euclidean over √10, rounded up
	TSPLIBGeo                // GEO: kilometres, from latitude and longitude as degrees.minutes
	TSPLIBGeom               // GEOM: metres, from latitude and longitude as decimal degrees
)

// The constants have the values of geom.Metric, to which they are converted.
var metricNames = [...]string{
	"Euclidean", "Manhattan", "Maximum", "TSPLIBEuc", "TSPLIBCeil", "TSPLIBMan", "TSPLIBMax", "TSPLIBAtt", "TSPLIBGeo",
	"TSPLIBGeom",
}

func (m Metric) valid() bool { return m >= 0 && int(m) < len(metricNames) }

// String returns the name of the metric's constant.
func (m Metric) String() string {
	if !m.valid() {
		return fmt.Sprintf("Metric(%d)", int(m))
	}
	return metricNames[m]
}
