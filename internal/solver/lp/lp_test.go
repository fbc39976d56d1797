package lp

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
	oracle "gonum.org/v1/gonum/optimize/convex/lp"
)

// A model is a program as dense rows, kept beside the sparse one.
type model struct {
	Program
	random          *rand.Rand
	a               [][]float64
	costs           []float64
	columnBounds    [][2]float64
	rowBounds       [][2]float64
	density, spread float64
}

func (m *model) coefficients(n int) (dense []float64, sparse []Entry) {
	dense = make([]float64, n)
	for k := range dense {
		if v := float64(m.random.IntN(6) - 2); v != 0 && m.random.Float64() < m.density {
			dense[k], sparse = v, append(sparse, Entry{int32(k), v})
		}
	}
	return dense, sparse
}

// addRow adds a row that as a rule holds near the middle of the columns' bounds.
func (m *model) addRow() {
	dense, sparse := m.coefficients(len(m.costs))
	middle := 0.0
	for j, v := range dense {
		middle += v * (m.columnBounds[j][0] + m.columnBounds[j][1]) / 2
	}
	low := middle - float64(m.random.IntN(3))*m.spread
	bounds := [2]float64{low, low + float64(m.random.IntN(4)*m.random.IntN(4))*m.spread}
	m.a, m.rowBounds = append(m.a, dense), append(m.rowBounds, bounds)
	m.AddRow(bounds[0], bounds[1], sparse)
}

func (m *model) addColumn() {
	dense, sparse := m.coefficients(len(m.a))
	for i, v := range dense {
		m.a[i] = append(m.a[i], v)
	}
	cost, low := float64(m.random.IntN(9)-4), -float64(m.random.IntN(2))
	bounds := [2]float64{low, low + float64(1+m.random.IntN(2))}
	m.costs, m.columnBounds = append(m.costs, cost), append(m.columnBounds, bounds)
	m.AddColumn(cost, bounds[0], bounds[1], sparse)
}

func (m *model) removeSome() {
	rows, columns := make([]bool, m.Rows()), make([]bool, m.Columns())
	for i := len(rows) - 1; i >= 0; i-- {
		if rows[i] = m.IsBasicRow(i) && m.random.IntN(3) == 0; rows[i] {
			m.a, m.rowBounds = slices.Delete(m.a, i, i+1), slices.Delete(m.rowBounds, i, i+1)
		}
	}
	for j := len(columns) - 1; j > 0; j-- {
		if columns[j] = !m.IsBasicColumn(j) && m.random.IntN(8) == 0; columns[j] {
			m.costs, m.columnBounds = slices.Delete(m.costs, j, j+1), slices.Delete(m.columnBounds, j, j+1)
			for i := range m.a {
				m.a[i] = slices.Delete(m.a[i], j, j+1)
			}
		}
	}
	m.Remove(rows, columns)
}

// dualBound returns what the duals prove, by weak duality.
func (m *model) dualBound() (bound float64) {
	reduced := slices.Clone(m.costs)
	for i, row := range m.a {
		y := m.Dual(i)
		bound += min(y*m.rowBounds[i][0], y*m.rowBounds[i][1])
		for j, v := range row {
			reduced[j] -= y * v
		}
	}
	for j, d := range reduced {
		bound += min(d*m.columnBounds[j][0], d*m.columnBounds[j][1])
	}
	return bound
}

const cutoff = 1e5

// solve returns the optimum, or +Inf, and checks its certificate.
func (m *model) solve(t *testing.T) float64 {
	t.Helper()
	if status := m.Solve(Limits{Cutoff: cutoff, Pivots: 100_000}); status != Optimal {
		if status != AboveCutoff || !(m.dualBound() > cutoff) {
			t.Fatalf("got status %d, with duals that prove %v", status, m.dualBound())
		}
		return math.Inf(1)
	}
	cost := 0.0
	isWithin := func(v float64, bounds [2]float64) bool { return v > bounds[0]-1e-6 && v < bounds[1]+1e-6 }
	for j, c := range m.costs {
		if cost += c * m.Value(j); !isWithin(m.Value(j), m.columnBounds[j]) {
			t.Fatalf("column %d is %v", j, m.Value(j))
		}
	}
	for i, row := range m.a {
		activity := 0.0
		for j, v := range row {
			activity += v * m.Value(j)
		}
		if !isWithin(activity, m.rowBounds[i]) || math.Abs(activity-m.Activity(i)) > 1e-6 {
			t.Fatalf("row %d is %v, and is said to be %v", i, activity, m.Activity(i))
		}
	}
	if math.Abs(cost-m.Objective()) > 1e-6 || math.Abs(cost-m.dualBound()) > 1e-6 {
		t.Fatalf("the cost is %v, the objective %v and the dual bound %v", cost, m.Objective(), m.dualBound())
	}
	return cost
}

// byGonum solves the standard form: each column less its lower bound, and a slack for each other bound.
func (m *model) byGonum() (float64, error) {
	n, rows := len(m.costs), len(m.costs)+2*len(m.a)
	a, b, c, constant := mat.NewDense(rows, n+rows, nil), make([]float64, rows), make([]float64, n+rows), 0.0
	for j, bounds := range m.columnBounds {
		a.Set(j, j, 1)
		b[j], c[j], constant = bounds[1]-bounds[0], m.costs[j], constant+m.costs[j]*bounds[0]
	}
	for i, row := range m.a {
		k := n + 2*i
		b[k], b[k+1] = m.rowBounds[i][1], -m.rowBounds[i][0]
		for j, v := range row {
			a.Set(k, j, v)
			a.Set(k+1, j, -v)
			b[k], b[k+1] = b[k]-v*m.columnBounds[j][0], b[k+1]+v*m.columnBounds[j][0]
		}
	}
	for k := range rows {
		a.Set(k, n+k, 1)
		b[k] += 1e-9 * (1 + math.Sin(float64(k*k))/2) // It keeps gonum's method from degenerate bases.
	}
	optimum, _, err := oracle.Simplex(c, a, b, 1e-10, nil)
	if errors.Is(err, oracle.ErrInfeasible) {
		return math.Inf(1), nil
	}
	return optimum + constant, err
}

func newModel(seed uint64, columns, rows int, density, spread float64) *model {
	m := &model{random: rand.New(rand.NewPCG(seed, 1)), density: density, spread: spread}
	for range columns {
		m.addColumn()
	}
	for range rows {
		m.addRow()
	}
	return m
}

func TestAgainstGonum(t *testing.T) {
	feasible, infeasible := 0, 0
	for seed := range uint64(100) {
		m := newModel(seed, 2+int(seed%7), int(seed%5), 0.7, 0.5)
		for range 4 {
			got := m.solve(t)
			switch want, err := m.byGonum(); {
			case err != nil: // Gonum has failed, and the certificate has been checked.
			case math.IsInf(got, 1) && got == want:
				infeasible++
			case math.Abs(got-want) < 1e-5:
				feasible++
			default:
				t.Fatalf("seed %d: got %v, want %v", seed, got, want)
			}
			m.removeSome()
			m.addRow()
			m.addColumn()
		}
	}
	if feasible < 100 || infeasible < 20 {
		t.Errorf("only %d feasible and %d infeasible programs were compared", feasible, infeasible)
	}
}

func TestWarmStartsOfLargerPrograms(t *testing.T) {
	for seed := range uint64(6) {
		m := newModel(seed, 300, 100, 0.03, 0.1*float64(seed%3))
		for range 6 {
			want := m.solve(t)
			m.SetBasis(m.Basis())
			if pivots := m.Pivots; !math.IsInf(want, 1) && (math.Abs(m.solve(t)-want) > 1e-6 || m.Pivots > pivots) {
				t.Fatalf("seed %d: the optimal basis took %d pivots", seed, m.Pivots-pivots)
			}
			m.removeSome()
			for range 10 {
				m.addRow()
				m.addColumn()
			}
		}
		if m.Pivots < mostUpdates {
			t.Errorf("seed %d: only %d pivots", seed, m.Pivots)
		}
	}
}

func TestTrialEqualsASolve(t *testing.T) {
	var spare Program
	for seed := range uint64(20) {
		m := newModel(seed, 60, 15, 0.1, 0)
		dense, sparse := m.coefficients(60)
		m.a, m.rowBounds = append(m.a, dense), append(m.rowBounds, [2]float64{-1000, 1000})
		m.AddRow(-1000, 1000, sparse)
		before := m.solve(t)
		low := m.Activity(15) + 0.5
		brief, whole := m.Trial(&spare, 15, low, 1000, Limits{Cutoff: cutoff, Pivots: 1}), m.Trial(&spare, 15, low, 1000, Limits{Cutoff: cutoff})
		m.a, m.rowBounds = append(m.a, dense), append(m.rowBounds, [2]float64{low, 1000})
		m.AddRow(low, 1000, sparse)
		if want := m.solve(t); math.Abs(min(whole, cutoff)-min(want, cutoff)) > 1e-6 || brief < before-1e-6 || min(brief, cutoff) > whole+1e-6 {
			t.Errorf("seed %d: from %v the trials gave %v and %v, want %v", seed, before, brief, whole, want)
		}
	}
}

func TestSingularBasisIsMended(t *testing.T) {
	for seed := range uint64(50) {
		m := newModel(seed, 30, 12, 0.15, 0.2)
		want, basis := m.solve(t), m.Basis()
		m.random.Shuffle(len(basis.sides), func(i, k int) { basis.sides[i], basis.sides[k] = basis.sides[k], basis.sides[i] })
		m.SetBasis(basis)
		if got := m.solve(t); got != want && !(math.Abs(got-want) < 1e-6) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}
