package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/tsp/tsp/internal/frontend"

	"github.com/spf13/cobra"

	"github.com/tsp/tsp/internal/format/workbook"
	"github.com/tsp/tsp/internal/output/atomicfile"
	"github.com/tsp/tsp/internal/output/routefile"
	"github.com/tsp/tsp/internal/output/units"
	"github.com/tsp/tsp/roads"
	"github.com/tsp/tsp/tspio"
)

// A matrixJob is one "tsp matrix" and its flags.
type matrixJob struct {
	files outFlags
	roads roadFlags
}

func matrixCommand() *cobra.Command {
	job := &matrixJob{}
	cmd := &cobra.Command{
		Use:   "matrix FILE",
		Short: "Fetch the travel times between stops, to solve them often",
		Long: `Fetch the table of the places in FILE from a routing engine. As JSON it has the
times, the distances, the labels and the places, and every other command reads it.
Without --out it goes to standard output.`,
		Example: `  tsp matrix stops.csv --roads valhalla=http://localhost:8002 --out table.json
  tsp solve table.json --start Depot --out route.gpx`,
		Args: operands("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return job.run(cmd, args[0]) },
	}
	cmd.Flags().SortFlags = false
	job.roads.addTo(cmd)
	cmd.Flags().Var(&job.files.out, "out", "write the table to `FILE`: .json; .csv for one measure and the labels; .atsp for one measure; may be repeated")
	return cmd
}

func (j *matrixJob) run(cmd *cobra.Command, path string) error {
	if err := cmp.Or(j.roads.check(cmd), j.files.checkPaths(cmd, path)); err != nil {
		return err
	}
	if !j.roads.given() {
		return frontend.Misuse("--roads is missing")
	}
	for _, out := range j.files.out {
		if !slices.Contains([]string{".json", ".csv", ".atsp", ".tsp"}, routefile.Extension(out)) {
			return frontend.Misuse("--out %s: want a name that ends in .json, .csv or .atsp", out)
		}
		if err := atomicfile.Check(out); err != nil {
			return err
		}
	}
	problem, _, err := readWithDetails(cmd, path, "", j.roads.given(), noDetails)
	if err != nil {
		return err
	}
	if err := locate(problem); err != nil {
		return err
	}
	table, err := j.roads.putOnRoads(cmd, problem)
	if err != nil {
		return err
	}
	if len(j.files.out) == 0 {
		return writeTableJSON(cmd.OutOrStdout(), problem, table)
	}
	if !j.files.out.has(".json") {
		warn(cmd, "only a .json file keeps the places, which maps need")
	}
	for _, out := range j.files.out {
		err = joinInLine(err, routefile.Replace(out, func(w io.Writer) error {
			switch routefile.Extension(out) {
			case ".json":
				return writeTableJSON(w, problem, table)
			case ".csv":
				return writeTableCSV(w, problem)
			}
			return tspio.Write(w, problem)
		}))
	}
	return err
}

// writeTableJSON writes the form of OSRM's reply, with a label for each source.
func writeTableJSON(w io.Writer, problem *tspio.Problem, table *roads.Table) error {
	b, n := bufio.NewWriter(w), table.Seconds.Len() // b keeps the first error for Flush
	list := func(key string, appendItem func(dst []byte, i int) []byte) {
		fmt.Fprintf(b, ",\n%q:[", key)
		for i := range n {
			_, _ = b.Write(appendItem(append(b.AvailableBuffer(), ",\n"[1-min(i, 1):]...), i))
		}
		fmt.Fprint(b, "]")
	}
	rows := func(cost func(from, to int) float64) func([]byte, int) []byte {
		return func(dst []byte, from int) []byte {
			for to := range n {
				dst = routefile.AppendJSONNumber(append(dst, "[,"[min(to, 1)]), cost(from, to))
			}
			return append(dst, ']')
		}
	}
	waypoint := func(dst []byte, i int) []byte {
		dst = routefile.AppendLonLat(append(dst, `{"location":`...), problem.Locations[i])
		if len(problem.Labels) > 0 {
			dst = frontend.AppendJSON(append(dst, `,"label":`...), problem.Labels[i])
		}
		return append(dst, '}')
	}
	fmt.Fprint(b, `{"code":"Ok"`)
	list("durations", rows(table.Seconds.Cost))
	list("distances", rows(table.Metres.Cost))
	list("sources", waypoint)
	list("destinations", waypoint)
	fmt.Fprintln(b, "}")
	return b.Flush()
}

// writeTableCSV writes a square table, whose corner names the unit.
func writeTableCSV(w io.Writer, problem *tspio.Problem) error {
	name := func(city int) string {
		if len(problem.Labels) > 0 && routefile.Line(problem.Labels[city]) != "" {
			return routefile.Line(problem.Labels[city])
		}
		return "stop " + units.Exact(float64(city))
	}
	corner := map[tspio.Unit]string{tspio.Seconds: "seconds", tspio.Metres: "metres"}[problem.Unit]
	columns := []routefile.Column{{Name: corner, Cell: func(from int) workbook.Cell { return workbook.Cell{Text: name(from)} }}}
	for to := range problem.Instance.Len() {
		columns = append(columns, routefile.Column{Name: name(to), Cell: func(from int) workbook.Cell {
			return routefile.Number(problem.Instance.Cost(from, to))
		}})
	}
	return routefile.WriteCSV(w, columns, problem.Instance.Len())
}
