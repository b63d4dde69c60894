// Package queue is a priority queue.
package queue

import "container/heap"

// Queue gives its least item first.
type Queue[T any] struct{ items items[T] }

// New returns an empty queue.
func New[T any](less func(a, b T) bool) *Queue[T] { return &Queue[T]{items[T]{less: less}} }

// Len counts the items.
func (q *Queue[T]) Len() int { return q.items.Len() }

// Put adds an item.
func (q *Queue[T]) Put(item T) { heap.Push(&q.items, item) }

// Take removes the least.
func (q *Queue[T]) Take() T { return heap.Pop(&q.items).(T) }

type items[T any] struct {
	all  []T
	less func(a, b T) bool
}

func (h *items[T]) Len() int           { return len(h.all) }
func (h *items[T]) Less(i, j int) bool { return h.less(h.all[i], h.all[j]) }
func (h *items[T]) Swap(i, j int)      { h.all[i], h.all[j] = h.all[j], h.all[i] }
func (h *items[T]) Push(item any)      { h.all = append(h.all, item.(T)) }

func (h *items[T]) Pop() any {
	last := h.all[len(h.all)-1]
	h.all = h.all[:len(h.all)-1]
	return last
}
