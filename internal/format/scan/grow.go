package scan

// Grow makes room for more items by doubling. Append's own growth, by a quarter,
// would copy a long list four times over, and touch the room that stays unused.
// A header's promise of an expected length, or 0, counts once an eighth has come.
func Grow[T any](list []T, more, expected int) []T {
	need := len(list) + more
	if need <= cap(list) {
		return list
	}
	room := max(need, 2*cap(list))
	if expected/8 <= need && need <= expected {
		room = expected
	}
	return append(make([]T, 0, room), list...)
}

// Push is append with the growth of grow.
func Push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = Grow(list, 1, 0)
	}
	return append(list, item)
}
