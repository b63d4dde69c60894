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
	return m.sortBy(args[0], args[0], "items")
}

func sortByKeys(m *Machine, args []Value) Value { return m.sortBy(args[0], args[1], "keys") }

// sortSmall sorts a list of integers that each fit a word, which need no comparing function.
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
	if n < fullFuel {
		slices.Sort(numbers)
	} else if err := m.guard.Await(func() { slices.Sort(numbers) }); err != nil {
		m.stopped(err)
	}
	result := m.newBuilder()
	for _, number := range slices.Backward(numbers) {
		result.push(value.Int(number))
	}
	return result.first.Value(), true
}

// sortBy orders a list by a list of keys. Equal keys keep their order.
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
				_, err = value.Compare(b.key, a.key, m.tick) // to name them as they come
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
