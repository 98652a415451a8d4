package generated

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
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

func TestAGoroutineInALoopStarvesNoWaiter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool := new(BufferPool)
		bufferPoolGet(t, pool, pool.Cap()-2)
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		var turns [8]int
		var workers sync.WaitGroup
		for i := range turns {
			workers.Go(func() {
				for x, err := pool.GetWait(ctx); err == nil; x, err = pool.GetWait(ctx) {
					turns[i]++
					time.Sleep(time.Millisecond)
					pool.Put(x)
				}
			})
		}
		if workers.Wait(); slices.Min(turns[:]) < 200 {
			t.Errorf("turns = %v, want about 250 each", turns)
		}
	})
}

func TestAPutDoesNotSendTheScanBack(t *testing.T) {
	pool := new(BufferPool)
	pool.Put(bufferPoolGet(t, pool, 20)[0])
	for range 3 {
		for _, x := range bufferPoolGet(t, pool, 2) {
			pool.Put(x)
		}
		if start := pool.start.Load(); start+bufferPoolReach <= 20 {
			t.Fatalf("the next scan starts at %d, among the objects that are held", start)
		}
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
