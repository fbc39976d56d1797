// Package xlsx lets package tspio read and write Excel workbooks. It has nothing to
// call. As with the standard library's image formats, import it for its effect:
//
//	import _ "github.com/tsp/tsp/tspio/xlsx"
//
// Then tspio.Read and tspio.ReadRoute recognise workbooks, and tspio.WriteRouteFile
// writes a path that ends in .xlsx. A program without the import does not compile
// excelize, the library that does the work.
package xlsx

import "github.com/tsp/tsp/internal/format/workbook"

type codec struct{}

func init() { workbook.Registered = codec{} }
