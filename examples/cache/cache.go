// Package cache buffers a cache's writes, so that writers never queue for its lock.
package cache

import (
	"context"
	"sync"
)

//go:generate go run ../../cmd/baggen writes.yaml

type write[K comparable, V any] struct {
	key     K
	value   V
	applied chan struct{} // set only in the marker that Wait sends
}

// A Cache applies writes in the background, oldest first.
type Cache[K comparable, V any] struct {
	writes *writeBuffer[K, V]

	lock   sync.RWMutex
	values map[K]V
}

// New starts a cache that can be so many writes behind.
func New[K comparable, V any](backlog int) *Cache[K, V] {
	c := &Cache[K, V]{writes: newWriteBuffer[K, V](backlog), values: map[K]V{}}
	go c.applyWrites()
	return c
}

// Set returns false if the write was dropped, because the cache is behind or closed.
func (c *Cache[K, V]) Set(key K, value V) bool {
	return c.writes.Insert(write[K, V]{key: key, value: value})
}

// Get may not see a Set yet.
func (c *Cache[K, V]) Get(key K) (V, bool) {
	c.lock.RLock()
	defer c.lock.RUnlock()
	value, ok := c.values[key]
	return value, ok
}

// Wait returns once every earlier Set has been applied, whichever goroutine made it, or once ctx ends.
func (c *Cache[K, V]) Wait(ctx context.Context) error {
	marker := write[K, V]{applied: make(chan struct{})}
	if err := c.writes.InsertWait(ctx, marker); err != nil {
		return err
	}
	select {
	case <-marker.applied:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Close ends the background goroutine, once it has applied what is left.
func (c *Cache[K, V]) Close() { c.writes.Close() }

func (c *Cache[K, V]) applyWrites() {
	taker, _ := c.writes.Consumer() // the only claim, so it cannot fail
	defer taker.Release()
	batch := make([]write[K, V], 64)
	for batch[0] = range taker.All(context.Background()) {
		n := 1 + taker.TakeMany(batch[1:]) // whatever else is there shares one turn of the lock
		c.lock.Lock()
		for _, w := range batch[:n] {
			if w.applied != nil {
				close(w.applied)
			} else {
				c.values[w.key] = w.value
			}
		}
		c.lock.Unlock()
		clear(batch[:n])
	}
}
