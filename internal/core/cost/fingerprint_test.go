package cost_test

import (
	"slices"
	"testing"

	"github.com/tsp/tsp/internal/testkit"
	"github.com/tsp/tsp/internal/testkit/models"
)

func TestFingerprintsTellCyclesApart(t *testing.T) {
	for want, costs := range map[int]testkit.Matrix{5040: testkit.Asymmetric(8, 1), 2520: testkit.Symmetric(8, 1)} {
		m, seen := models.ModelOf(t, costs), map[uint64]bool{}
		for tour := range testkit.Tours(8) {
			order := m.Import(tour)
			seen[m.Fingerprint(order)] = true
			seen[m.Fingerprint(slices.Concat(order[3:], order[:3]))] = true
		}
		if len(seen) != want {
			t.Errorf("symmetric %v: %d fingerprints, want %d", m.Symmetric, len(seen), want)
		}
	}
}
