package generated

import (
	"bufio"
	"context"
	"math"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
	"unsafe"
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

func TestNewWaitsOvertakeABoundedNumberOfTimes(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	synctest.Test(t, func(t *testing.T) {
		pool := new(BufferPool)
		out := bufferPoolGet(t, pool, pool.Cap())
		var served atomic.Bool
		parkInTurn(1, func(int) {
			x, _ := pool.GetWait(t.Context())
			served.Store(true)
			pool.Put(x)
		})
		for _, x := range out[1:] {
			pool.Put(x)
		}
		x, overtakes := out[0], 0
		for ; !served.Load(); overtakes++ {
			pool.Put(x)
			x, _ = pool.GetWait(t.Context())
		}
		if overtakes > bufferPoolOvertakes+1 {
			t.Errorf("the waiter was overtaken %d times", overtakes)
		}
	})
}

// A waiter's channel that was made in a bubble would be fatal in the next, or outside.
func TestAGlobalPoolWaitsInAndOutOfBubblesUnderOneContext(t *testing.T) {
	for _, ctx := range bothContexts(t) {
		handOver := func(t *testing.T) {
			out := bufferPoolGet(t, &globalPool, globalPool.Cap())
			ended := startAndLetPark(t, func() (err error) {
				_, err = globalPool.GetWait(ctx)
				return err
			})
			globalPool.Put(out[0])
			if err := <-ended; err != nil {
				t.Fatal(err)
			}
			for _, x := range out {
				globalPool.Put(x)
			}
		}
		for range 3 {
			synctest.Test(t, handOver)
			synctest.Test(t, handOver)
			handOver(t)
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

func TestTheWaitQueueEmptiesAfterAShortage(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const workers = 16
		pool := new(BufferPool)
		out := bufferPoolGet(t, pool, pool.Cap())
		ctx := &countingContext{Context: t.Context()}
		var running sync.WaitGroup
		for range workers {
			running.Go(func() {
				for range 20_000 {
					x, _ := pool.GetWait(ctx)
					pool.Put(x)
				}
			})
		}
		synctest.Wait()
		for _, x := range out {
			pool.Put(x)
		}
		// A queue that never emptied would park a worker at least once in each run of overtakes.
		if running.Wait(); ctx.parks.Load() > workers*20_000/bufferPoolOvertakes/2 {
			t.Errorf("the workers parked %d times", ctx.parks.Load())
		}
	})
}

func TestALargePoolKeepsReusingAFewObjects(t *testing.T) {
	const held = 50
	pool, used := NewConnPool(10_000), map[*bufio.Reader]bool{}
	for _, x := range connPoolGet(t, pool, pool.Cap()) {
		pool.Put(x)
	}
	out := connPoolGet(t, pool, held)
	for round := range 5000 {
		done := make(chan struct{})
		go func() {
			defer close(done)
			pool.Put(out[round%held])
			out[round%held], _ = pool.Get()
			used[out[round%held]] = true
		}()
		<-done
	}
	if len(used) > held+connPoolHomes {
		t.Errorf("with %d out at a time, %d objects were used", held, len(used))
	}
}

func TestWrongHintsHideNoObject(t *testing.T) {
	pool := NewConnPool(2000)
	for range 3 {
		pool.summary[0].Store(math.MaxUint64)
		for i := range pool.sections {
			pool.sections[i].bare.Store(math.MaxUint64)
		}
		out := connPoolGet(t, pool, pool.Cap())
		if _, ok := pool.Get(); ok {
			t.Fatal("Get succeeded with every object out")
		}
		for _, x := range out {
			pool.Put(x)
		}
	}
}

// Behind the pool's back, an object is freed in a section that is known to be exhausted. A Get that read
// every flag would find it.
func TestAFailingGetSkipsSectionsThatNoPutHasTouched(t *testing.T) {
	pool := NewConnPool(2000)
	connPoolGet(t, pool, pool.Cap())
	pool.Get()
	pool.out[1500] = 0
	pool.Put(&pool.slots[connPoolHomes].object)
	connPoolGet(t, pool, 1)
	if _, ok := pool.Get(); ok {
		t.Error("Get read the flags of an untouched section")
	}
}

// On 32 bits, a 64-bit atomic panics unless its word is aligned as new would align it.
func TestObjectsAreAlignedAsNewAlignsThem(t *testing.T) {
	user := new(struct {
		_    uint32
		pool BufferPool
	})
	for _, x := range bufferPoolGet(t, &user.pool, user.pool.Cap()) {
		if uintptr(unsafe.Pointer(x))%8 != 0 {
			t.Fatalf("an object lies at %p", x)
		}
	}
}

func TestRacingGetsBringFewObjectsIntoUse(t *testing.T) {
	const workers, each = 8, 10
	pool := NewConnPool(10_000)
	var used sync.Map
	var running sync.WaitGroup
	for range workers {
		running.Go(func() {
			for range 2000 {
				for _, x := range connPoolGet(t, pool, each) {
					used.Store(x, true)
					pool.Put(x)
				}
			}
		})
	}
	running.Wait()
	n := 0
	for range used.Range {
		n++
	}
	if n > workers*each {
		t.Errorf("with at most %d out at a time, %d objects were used", workers*each, n)
	}
}

func TestInAShortageNoWaitOvertakes(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool := new(BufferPool)
		x := bufferPoolGet(t, pool, pool.Cap())[0]
		var served atomic.Bool
		parkInTurn(1, func(int) {
			x, _ := pool.GetWait(t.Context())
			served.Store(true)
			pool.Put(x)
		})
		pool.Put(x)
		if _, err := pool.GetWait(t.Context()); err != nil || !served.Load() {
			t.Errorf("a new wait went first, with error %v", err)
		}
	})
}
