package conformance

import "testing"

// A Direct is an open ring without handles, waiting calls or batches. It may also have Close and InsertEvict.
type Direct interface {
	Insert(int) bool
	Take() (int, bool)
	Cap() int
}

type closer interface {
	Close()
	Closed() bool
}

// RunDirect checks the concurrent histories of such a ring, which make no other calls.
func RunDirect(t *testing.T, shape Shape, newRing func() Direct) {
	checkConcurrent(t, func(t fataler) *subject {
		ring := newRing()
		bag := directBag{Direct: ring}
		bag.closer, _ = ring.(closer)
		evictor, _ := ring.(Evictor)
		return newSubject(t, Instance{
			Bag: bag, Evictor: evictor, neverCloses: bag.closer == nil,
			Producer: Shared[Producer](directProducer{ring: ring}), Consumer: Shared[Consumer](directConsumer{ring: ring}),
		}, shape)
	})
}

// In these, a call that the ring lacks panics.
type (
	directBag struct {
		Direct
		closer
	}
	directProducer struct {
		Producer
		ring Direct
	}
	directConsumer struct {
		Consumer
		ring Direct
	}
)

func (directBag) Len() int                 { panic("a direct ring has no Len") }
func (b directBag) Closed() bool           { return b.closer != nil && b.closer.Closed() }
func (p directProducer) Insert(x int) bool { return p.ring.Insert(x) }
func (c directConsumer) Take() (int, bool) { return c.ring.Take() }
