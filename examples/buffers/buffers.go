// Package buffers copies streams with buffers from a free list.
package buffers

import "io"

//go:generate go run ../../cmd/baggen buffers.yaml

type buffer [32 << 10]byte

// A Copier keeps up to 64 buffers between copies. Unlike a sync.Pool it never keeps more, and never loses one to the
// garbage collector. Its zero value is ready.
type Copier struct{ free freeList }

// Copy is io.Copy.
func (c *Copier) Copy(to io.Writer, from io.Reader) (int64, error) {
	b, ok := c.free.Take()
	if !ok {
		b = new(buffer)
	}
	defer c.free.Insert(b) // which drops it if the list is full

	// The wrappers hide ReadFrom and WriteTo, which would make a buffer of their own.
	return io.CopyBuffer(struct{ io.Writer }{to}, struct{ io.Reader }{from}, b[:])
}
