// Package stack is a lock-free stack of two items: a correct bag, but newest first.
package stack

import "sync/atomic"

const capacity = 2

type node struct {
	item, depth int
	below       *node
}

type Bag struct{ top atomic.Pointer[node] }

func (b *Bag) Producer() (*Bag, error) { return b, nil }
func (b *Bag) Consumer() (*Bag, error) { return b, nil }

func (b *Bag) Insert(x int) bool {
	for {
		below, depth := b.top.Load(), 0
		if below != nil {
			depth = below.depth
		}
		if depth == capacity {
			return false
		}
		if b.top.CompareAndSwap(below, &node{x, depth + 1, below}) {
			return true
		}
	}
}

func (b *Bag) Take() (int, bool) {
	for {
		top := b.top.Load()
		if top == nil {
			return 0, false
		}
		if b.top.CompareAndSwap(top, top.below) {
			return top.item, true
		}
	}
}
