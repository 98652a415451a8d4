package sandbox

import (
	"context"
	"runtime"
	"testing"
	"time"
)

// A hook is a context that never ends. It runs each time that TakeBatch is about to select.
type hook struct {
	context.Context
	run func()
}

func (h hook) Done() <-chan struct{} {
	h.run()
	return nil
}

func TestATickEndsOnlyItsOwnBatch(t *testing.T) {
	if cap(time.NewTimer(0).C) == 0 {
		t.Fatal("timers have no buffer")
	}
	b := new(Bag)
	p, _ := b.Producer()
	c, _ := b.Consumer()
	insert := func() { p.Insert(0) }
	insertAfterTick := func() {
		for len(c.state.timer.C) == 0 {
			runtime.Gosched()
		}
		insert()
	}
	dst := make([]int, 32)
	// Each select picks at random between the tick and the item, so both ways come up.
	for round := 0; round < 64; round++ {
		insert()
		if n, err := c.TakeBatch(hook{context.Background(), insertAfterTick}, dst[:2], 1); n != 2 || err != nil {
			t.Fatalf("TakeBatch = %d, %v; want both items", n, err)
		}
		insert()
		if n, err := c.TakeBatch(hook{context.Background(), insert}, dst, time.Hour); n != len(dst) || err != nil {
			t.Fatalf("TakeBatch = %d, %v: ended by an earlier tick", n, err)
		}
	}
}
