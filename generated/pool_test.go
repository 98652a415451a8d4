package generated

import (
	"context"
	"sync/atomic"
	"testing"
	"testing/synctest"
)

var globalPool BufferPool

func TestPutsWakeAsManyWaiters(t *testing.T) {
	for range 3 { // one bubble after another, on one global
		synctest.Test(t, func(t *testing.T) {
			out := bufferPoolGet(t, &globalPool, globalPool.Cap())
			ctx, cancel := context.WithCancel(t.Context())
			var served atomic.Int32
			for range 5 {
				go func() {
					if x, err := globalPool.GetWait(ctx); err == nil {
						served.Add(1)
						<-ctx.Done()
						globalPool.Put(x)
					}
				}()
			}
			synctest.Wait()
			for _, x := range out[:3] {
				globalPool.Put(x)
			}
			if synctest.Wait(); served.Load() != 3 {
				t.Errorf("%d waiters were served, want 3", served.Load())
			}
			cancel()
			synctest.Wait()
			for _, x := range out[3:] {
				globalPool.Put(x)
			}
		})
	}
}

func TestAPoolAtAnyOffsetInAStruct(t *testing.T) {
	user := new(struct {
		_      uint32
		first  BufferPool
		_      uint32
		second LockPool
	})
	bufferPoolCheckLending(t, &user.first)
	lockPoolCheckLending(t, &user.second)
}
