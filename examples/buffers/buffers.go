// Package buffers copies streams within a fixed budget of memory.
package buffers

import (
	"context"
	"io"
)

//go:generate go run ../../cmd/baggen buffers.yaml

type buffer struct{ bytes []byte }

// A Copier runs at most 64 copies at once, and so never holds more than 64 buffers. Its zero value is ready.
type Copier struct{ pool bufferPool }

// Copy is io.Copy, after a wait for a buffer if all are in use.
func (c *Copier) Copy(ctx context.Context, to io.Writer, from io.Reader) (int64, error) {
	b, err := c.pool.GetWait(ctx)
	if err != nil {
		return 0, err
	}
	defer c.pool.Put(b)
	if b.bytes == nil {
		b.bytes = make([]byte, 32<<10) // on first use; the pool keeps it from then on
	}
	return io.CopyBuffer(to, from, b.bytes)
}
