package vm

import (
	"cmp"
	"slices"
	"unsafe"

	"lispkit/internal/lang/value"
)

func sort(m *Machine, args []Value) Value {
	if sorted, ok := m.sortSmall(args[0]); ok {
		return sorted
	}
	if sorted, ok := m.sortStrings(args[0]); ok {
		return sorted
	}
	return m.sortBy(args[0], args[0], "items")
}

func sortByKeys(m *Machine, args []Value) Value { return m.sortBy(args[0], args[1], "keys") }

// sortSmall sorts a list of small integers as plain numbers, which is quickest. ok is false for any other list.
func (m *Machine) sortSmall(list Value) (sorted Value, ok bool) {
	n := m.length(list)
	m.reserve(8 * n)
	numbers := make([]int64, 0, n)
	for item := range list.Items() {
		if !item.Small() {
			return sorted, false
		}
		numbers = append(numbers, item.N)
	}
	m.await(n, func() { slices.Sort(numbers) })
	result := m.newBuilder()
	for _, number := range slices.Backward(numbers) {
		result.push(value.Int(number))
	}
	return result.first.Value(), true
}

// sortStrings sorts a list of strings; ok is false for any other list. It keeps the first bytes of each
// string as a number, and comparing those numbers usually decides.
func (m *Machine) sortStrings(list Value) (sorted Value, ok bool) {
	type row struct {
		start uint64
		item  Value
	}
	if !list.IsPair() || !list.Pair().Head.IsString() {
		return sorted, false
	}
	n := m.length(list)
	m.reserve(n * int(unsafe.Sizeof(row{})))
	rows := make([]row, 0, n)
	for item := range list.Items() {
		if !item.IsString() {
			return sorted, false
		}
		rows = append(rows, row{item.FirstBytes(), item})
	}
	m.await(n, func() {
		slices.SortFunc(rows, func(a, b row) int {
			if a.start != b.start {
				return cmp.Compare(a.start, b.start)
			}
			return value.CompareStrings(a.item, b.item)
		})
	})
	result := m.newQueue()
	for _, r := range rows {
		result.add(r.item)
	}
	return result.first.Value(), true
}

// await calls sort, which sorts n items and cannot be interrupted. A long sort runs on another goroutine,
// so that Ctrl-C or the time limit can end the run without waiting for it.
func (m *Machine) await(n int, sort func()) {
	if n < fullFuel {
		sort()
	} else if err := m.guard.Await(sort); err != nil {
		m.stopped(err)
	}
}

// sortBy orders the items of list by their keys, which are in a second list. Items with equal keys keep
// their order. If two keys cannot be compared, the error calls them by the word in what: "items" or "keys".
func (m *Machine) sortBy(keys, list Value, what string) Value {
	type row struct {
		key, item Value
		index     int
	}
	n := m.length(list)
	m.reserve(n * int(unsafe.Sizeof(row{})))
	rows := make([]row, 0, n)
	for item := range list.Items() {
		var key Value
		key, keys = m.split(&Site{}, keys)
		rows = append(rows, row{key, item, len(rows)})
	}
	slices.SortFunc(rows, func(a, b row) int {
		order, err := value.Compare(a.key, b.key, m.tick)
		if err != nil {
			if a.index > b.index {
				_, err = value.Compare(b.key, a.key, m.tick) // the error should name the earlier item first
			}
			s := &Site{InPrelude: true}
			panic(m.errorAt(s, wholeNode, "%s cannot order the %s of its list: it %v", m.subject(s), what, err))
		}
		return cmp.Or(order, a.index-b.index)
	})
	sorted := m.newBuilder()
	for _, r := range slices.Backward(rows) {
		sorted.push(r.item)
	}
	return sorted.first.Value()
}
