// Package lap solves linear assignment problems on int64 costs, exactly, by the
// shortest augmenting path method of Jonker and Volgenant. It stores no matrix.
//
// Each column has a dual value, and a pair's net cost is its cost less that
// value. An assignment is optimal when every row has a column of least net cost.
// Rows are added one by one along shortest augmenting paths (Jonker and
// Volgenant, 1987), and that only ever lowers the columns' duals.
//
// So net costs only rise, and a lower bound on them stays true. Each row keeps a
// core of its best few pairs, and such a bound on all its others. A search looks
// at those others only when it gets as far as the bound, and then renews the
// core. The answer needs no final check against the full costs, and on easy costs
// most rows are read once.
//
// Where all rows want the same columns, paths grow long and cores go stale. An
// auction then finds nearly optimal duals, and the paths start again from those.
package lap

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/tsp/tsp/internal/core/budget"
	"github.com/tsp/tsp/internal/core/candidates"
	"github.com/tsp/tsp/internal/core/cost"
)

const (
	// Absent is the cost of a pair that must not be used.
	Absent = 1 << 62
	// Room bounds the magnitude of any other cost, times the number of rows.
	Room = 1 << 57

	far  = 1 << 61 // above the net cost of every usable pair, and below the others
	none = -1      // for a row or a column
)

// Costs is a matrix that is read by rows.
type Costs interface {
	// Row returns a row, for reading only. It may use buffer, which is as long.
	Row(row int32, buffer []int64) []int64
}

// An Assignment gives each row a column of its own, at least cost.
type Assignment struct {
	ColumnOf []int32
	// Row[i]+Column[j] is at most the cost of any pair, and equal for those chosen.
	// If there are spare columns, Column is 0 for them and at most 0 for the rest.
	Row, Column []int64
}

// A ShortageError proves that there is no assignment.
type ShortageError struct {
	Rows []int32 // in order; between them they can use one column too few
}

func (*ShortageError) Error() string { return "some rows have too few columns" }

// Solve assigns the rows to the columns, of which there are at least as many. It
// fails with a *ShortageError, or when ctx ends.
func Solve(ctx context.Context, costs Costs, rows, columns int) (*Assignment, error) {
	s := newSolver(costs, rows, columns)
	if err := s.solve(ctx); err != nil {
		return nil, err
	}
	return s.assignment(), nil
}

// assignment hands over a complete assignment. An auction lowers all the columns'
// duals, so it first shifts them until the greatest is 0.
func (s *solver) assignment() *Assignment {
	if s.square && len(s.rows) > 0 {
		drift := slices.Max(s.columnDual)
		for i := range s.rowDual {
			s.rowDual[i] += drift
			s.columnDual[i] -= drift
		}
	}
	return &Assignment{ColumnOf: s.columnOf, Row: s.rowDual, Column: s.columnDual}
}

// A solver holds a partial assignment and its duals. Between augmentations, an
// assigned row's dual is the net cost of its pair, and no pair of it has a lower.
type solver struct {
	costs      Costs
	treeSearch *candidates.DiscountSearch // finds a row's best pairs without reading it; may be nil
	meter      *budget.Meter
	// Work is counted in costs read. Past patience for each row, the auction takes over.
	work, patience int64
	readWork       int  // of reading a whole row
	square         bool // the auction needs it

	rows                []int32 // those that take part
	barred              []int32 // a column that each row must not have, or none
	columnOf, rowOf     []int32
	rowDual, columnDual []int64 // cand0.Hidden takes a column out

	cores  []core
	buffer []int64
	picked shortlist
	search search
}

func newSolver(costs Costs, rows, columns int) *solver {
	return &solver{
		costs: costs, readWork: columns, square: rows == columns, patience: patiencePasses*int64(columns) + patienceBase,
		rows: cost.Identity(rows), barred: unassigned(rows), columnOf: unassigned(rows), rowOf: unassigned(columns),
		rowDual: make([]int64, rows), columnDual: make([]int64, columns),
		cores: make([]core, rows), buffer: make([]int64, columns), search: newSearch(rows, columns),
	}
}

func unassigned(n int) []int32 { return slices.Repeat([]int32{none}, n) }

// The work for each row that paths may take before the auction is tried: so many
// passes over the costs, and so much besides.
const (
	patiencePasses = 4
	patienceBase   = 3000
)

var errImpatient = errors.New("the paths take too long")

// solve completes the assignment.
func (s *solver) solve(ctx context.Context) error {
	s.meter = budget.New(ctx)
	if err := s.meter.Err(); err != nil {
		return err
	}
	if !s.square {
		return s.assignAll(far)
	}
	err := s.assignAll(s.work + s.patience*int64(len(s.rows)))
	if !errors.Is(err, errImpatient) {
		return err
	}
	s.auction()
	return s.assignAll(far)
}

// assignAll gives every free row a column, unless the work passes a limit first.
func (s *solver) assignAll(workLimit int64) error {
	var waiting []int32
	for _, row := range s.rows {
		if s.columnOf[row] != none {
			continue
		}
		if s.spend(coreSize) {
			return s.meter.Err()
		}
		if column, net, _ := s.favourite(row); column != none && s.rowOf[column] == none {
			s.columnOf[row], s.rowOf[column], s.rowDual[row] = column, row, net
		} else {
			waiting = append(waiting, row)
		}
	}
	// In their own order, neighbouring rows would use up the free columns near them,
	// and the last would have far to go.
	rng := rand.New(rand.NewPCG(0, 0))
	rng.Shuffle(len(waiting), func(i, j int) { waiting[i], waiting[j] = waiting[j], waiting[i] })
	for _, row := range waiting {
		if s.work > workLimit {
			return errImpatient
		}
		if err := s.augment(row); err != nil {
			return err
		}
	}
	return nil
}

// spend counts work, and reports whether the context has ended.
func (s *solver) spend(work int) bool {
	s.work += int64(work)
	return s.meter.Spent(work)
}

// release frees a row and its column.
func (s *solver) release(row int32) {
	if column := s.columnOf[row]; column != none {
		s.columnOf[row], s.rowOf[column] = none, none
	}
}
